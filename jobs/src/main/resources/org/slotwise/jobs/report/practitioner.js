// One practitioner at a time. Their rows come from a numbered script, since a local page cannot fetch.
const loaded = new Map();
const fetched = new Set();
let showing = 0;

function receive(rows) {
  for (const [number, name, row] of rows) {
    if (!loaded.has(number)) loaded.set(number, { sessions: [], session_forecast: [], appointments: [], booked_risk: [], heat: [], kept: [], future: [] });
    loaded.get(number)[name].push(row);
  }
  if (loaded.has(showing)) draw(loaded.get(showing));
  drawFuture();
}

// Asks for the file that has a practitioner's rows, and says in the box named if it is missing.
function load(number, box) {
  const file = Math.floor(number / data.perFile);
  if (fetched.has(file)) return;
  fetched.add(file);
  const script = Object.assign(document.createElement('script'), { src: `${data.run.run_id}/${file}.js` });
  script.onerror = () => {
    fetched.delete(file);
    [box, 'calendar'].forEach(id => byId(id).replaceChildren('This could not be loaded. Keep the report together with its folder.'));
  };
  document.head.append(script);
}

function show(number) {
  if (!data.practitioners.length) return byId('practitioner').hidden = true;
  showing = (number + data.practitioners.length) % data.practitioners.length;
  byId('who').value = data.practitioners[showing];
  if (loaded.has(showing)) return draw(loaded.get(showing));
  load(showing, 'calendar');
}

function link(id) {
  const number = data.practitioners.indexOf(id);
  if (number < 0) return id;
  const button = element('button', 'link', id);
  button.onclick = () => { show(number); byId('next').focus(); byId('practitioner').scrollIntoView(); };
  return button;
}

const minutesOf = time => 60 * time.slice(0, 2) + +time.slice(3);
const lengthOf = row => row.ends_time ? (minutesOf(row.ends_time) - minutesOf(row.starts_time) + 1440) % 1440 : 0;
const holds = (span, row) => span.starts_date === row.starts_date && (minutesOf(row.starts_time) - minutesOf(span.starts_time) + 1440) % 1440 < lengthOf(span);

function entry(row, rows) {
  if (row.kept_for) return element('div', 'entry kept', element('span', '', row.starts_time), element('span', '', `Empty, kept for ${words(row.kept_for)}`));
  const p = row.show_probability;
  const long = lengthOf(row) >= 1.5 * (rows.sessions.find(session => holds(session, row))?.slot_minutes ?? Infinity);
  const kept = rows.kept.find(slot => holds(slot, row));
  const closed = !row.request_id && data.displaced.some(one => ['practitioner_id', 'starts_date', 'starts_time'].every(key => one[key] === row[key]));
  const marks = [closed && 'now closed', row.urgent && 'urgent', row.days_late > 0 && 'late', row.series_visit && `visit ${row.series_visit}`, row.overbooked && 'shared', long && `to ${row.ends_time}`, kept && `${words(kept.kept_for)} slot`];
  const kinds = [row.request_id && 'proposed', long && 'long', row.series_visit && 'course', kept && 'kept'];
  const made = element('div', ['entry', `risk${[0.85, 0.72, 0.6].filter(limit => p < limit).length}`, ...kinds].filter(Boolean).join(' '),
    element('span', '', row.starts_time), element('span', '', [row.patient_id ?? row.appointment_id ?? 'booked', ...marks].filter(Boolean).join(', ')),
    element('span', '', (p < 0.6 ? '! ' : '') + percent(p)), element('span', 'spoken', row.request_id ? 'proposed' : 'booked'));
  made.title = row.request_id ? `Request ${row.request_id}. ${row.why}; expected wait ${fixed(row.expected_wait_minutes)} min` : row.risk_factors;
  return made;
}

function draw(rows) {
  const inOrder = (a, b) => (a.starts_date + a.starts_time).localeCompare(b.starts_date + b.starts_time);
  const patients = [...rows.booked_risk, ...rows.appointments, ...rows.kept.filter(slot => slot.empty)].sort(inOrder);
  const weeks = new Map();
  for (const date of new Set(rows.sessions.sort(inOrder).map(session => session.starts_date))) {
    const noon = new Date(date + 'T12:00Z');
    const monday = new Date(noon - 864e5 * ((noon.getUTCDay() + 6) % 7)).toISOString();
    const outlook = rows.session_forecast.filter(row => row.starts_date === date).sort(inOrder)
      .map(row => `From ${row.starts_time}: wait ${fixed(row.mean_wait_minutes)} min, ${percent(row.overrun_probability)} chance to overrun.`);
    weeks.set(monday, [...weeks.get(monday) ?? [], element('div', 'day', element('b', '', day(date)), element('p', 'note', outlook.join(' ')),
      ...patients.filter(row => row.starts_date === date).map(row => entry(row, rows)))]);
  }
  byId('calendar').replaceChildren(...weeks.size ? [...weeks].flatMap(([monday, days]) => [element('h3', '', `Week of ${day(monday)}`), element('div', 'week', ...days)]) : ['No sessions on the days planned.']);
  drawHeatMap(rows.heat[0]);
}

// Patients differ far more than slots do, so each row is shaded against its own mean.
function drawHeatMap({ slots, requests, percent: values }) {
  const means = values.map(row => row.reduce((sum, value) => sum + value, 0) / row.length);
  const cells = values.flatMap((row, y) => row.map((value, x) => [x, y, value - means[y]]));
  byId('heat-note').textContent = cells.length ? `The ${requests.length} strongest claims on the first week's shortlist, in its free slots. Each cell is the chance of coming, ` +
    'in points above or below that patient\'s own mean, which follows the request. Darker is riskier.' : 'Nobody was shortlisted.';
  byId('heat').hidden = byId('best-slots').hidden = !cells.length;
  if (!cells.length) return;
  const reach = Math.ceil(cells.reduce((most, cell) => Math.max(most, Math.abs(cell[2])), 1));
  const names = slots.map(slot => `${day(slot).slice(0, 3)} ${slot.slice(11, 16)}`);
  chart('heat', 'A heat map of requests by slot. The table below gives the best and worst slot of each.', {
    grid: { left: 16, right: 70, top: 6, bottom: 6, containLabel: true },
    xAxis: { type: 'category', data: names },
    yAxis: { type: 'category', data: requests.map((id, y) => `${id} (${fixed(means[y])}%)`), inverse: true, axisLabel: { fontSize: 10, interval: 0, width: 150, overflow: 'truncate' } },
    visualMap: { min: -reach, max: reach, right: 0, top: 'middle', text: [`+${reach}`, `−${reach}`], inRange: { color: ['#7a3008', '#f0a95e', '#fffaf3'] } },
    tooltip: { formatter: ({ value: [x, y] }) => `${requests[y]}, ${names[x]}: ${fixed(values[y][x])}%` },
    series: [{ type: 'heatmap', data: cells, progressive: 0 }],
  });
  const extreme = pick => y => { const value = pick(...values[y]); return `${names[values[y].indexOf(value)]}, ${fixed(value)}%`; };
  table('best-slots', [...requests.keys()], [['Request', y => requests[y]], ['Best slot', extreme(Math.max)], ['Worst slot', extreme(Math.min)]], '', 5);
}
