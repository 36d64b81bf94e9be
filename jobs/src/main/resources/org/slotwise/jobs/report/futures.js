// What the lists need, and each list's future. A list's weeks are in the file of its first practitioner.
let listShown = 0;
const listName = row => row.practitioner_id ?? `${row.pool} (pool)`;

function showFuture(number) {
  listShown = number;
  byId('list').value = number;
  load(number, 'future-charts');
  drawFuture();
}

function futureChart(id, what, kind, column, planned) {
  const line = (name, series, color, type) => [
    { type: 'line', stack: name, data: series.map(band => band[1]), lineStyle: { opacity: 0 }, symbol: 'none', silent: true, tooltip: { show: false } },
    { type: 'line', stack: name, data: series.map(band => band[2] - band[1]), lineStyle: { opacity: 0 }, areaStyle: { color, opacity: 0.18 }, symbol: 'none', silent: true, tooltip: { show: false } },
    { type: 'line', name, data: series.map(band => band[0]), color, lineStyle: { type }, symbol: 'none' },
  ];
  const ends = series => `${fixed(series.at(-1)[0])}, between ${fixed(series.at(-1)[1])} and ${fixed(series.at(-1)[2])}`;
  const asItIs = kind[column], withPlan = kind[column + '_with_plan'];
  chart(id, `${what}: from ${fixed(asItIs[0][0])} to ${ends(asItIs)}.` + (planned ? ` With the plan, to ${ends(withPlan)}.` : ''), {
    legend: { right: 0, icon: 'roundRect', selectedMode: false }, tooltip: { trigger: 'axis' },
    xAxis: { type: 'category', boundaryGap: false, data: kind.sundays.map(sunday => day(sunday).slice(4)) },
    yAxis: { name: what, nameTextStyle: { align: 'left' }, minInterval: 1 },
    series: [...line('As it is', asItIs, '#a8480f', 'solid'), ...planned ? line('With the plan (dashed)', withPlan, '#1f5f99', 'dashed') : []],
  });
}

function drawFuture() {
  const [future] = loaded.get(listShown)?.future ?? [];
  if (!future || byId('future-charts').dataset.drawn === `${listShown}`) return;
  byId('future-charts').querySelectorAll('.chart').forEach(box => window.echarts?.dispose(box));
  byId('future-charts').dataset.drawn = listShown;
  byId('future-advice').textContent = future.advice;
  const box = id => Object.assign(element('div', 'chart'), { id });
  byId('future-charts').replaceChildren(...future.kinds.flatMap((kind, n) => [
    element('h3', '', ({ open: 'Slots that are open to anyone', none: 'Requests that no session suits' })[kind.slot_type] ?? `Slots kept for ${words(kind.slot_type)}`),
    element('div', 'pair', box(`future-waiting-${n}`), box(`future-late-${n}`)),
  ]));
  future.kinds.forEach((kind, n) => {
    futureChart(`future-waiting-${n}`, 'Waiting', kind, 'waiting', future.planned);
    futureChart(`future-late-${n}`, 'Past target', kind, 'past_target', future.planned);
  });
}

const advised = data.lists.filter(row => row.advice);
byId('ahead').hidden = !advised.length;
if (advised.length) {
  const numbers = new Map(data.futures);
  byId('ahead-note').textContent = (run.expected_breaches == null ? '' : `In all, about ${fixed(run.expected_breaches)} patients will breach in the weeks forecast, ` +
    `or ${fixed(run.expected_breaches_with_plan)} if every step is taken. `) + 'The table capacity_plan has the steps week by week, and request_forecast has each patient\'s likely date.' + rest(advised, 'list_outlook');
  table('advice', advised, [['The lists in most trouble first', row => row.advice]], '', 5);
  const option = ([name, number]) => new Option(name, number);
  const first = [listName(advised[0]), numbers.get(listName(advised[0]))];
  byId('list').replaceChildren(option(first));
  // A list of thousands is built only once someone goes to use it.
  const fill = () => { if (byId('list').length < numbers.size) { byId('list').replaceChildren(...data.futures.map(option)); byId('list').value = listShown; } };
  ['focus', 'pointerdown'].forEach(event => byId('list').addEventListener(event, fill));
  byId('list').onchange = event => showFuture(+event.target.value);
  showFuture(first[1]);
}

byId('looking-back').hidden = !data.actuals.length;
table('actuals', data.actuals, [
  ['Week of', row => day(row.week), 'short'], ['Sessions', row => fixed(row.sessions), 'figure'],
  ...[['Seen', 'seen', 0], ['Wait, min', 'wait_minutes', 1], ['Overtime, min', 'overtime_minutes', 1]].flatMap(([heading, column, digits]) => [
    [`${heading}: forecast`, row => fixed(row['forecast_' + column], digits), 'figure'], [`${heading}: actual`, row => fixed(row['actual_' + column], digits), 'figure']]),
], '');
