// What the lists need, and each list's future. A list's weeks are in the file of its first practitioner.
const listName = row => row.practitioner_id ?? `${row.pool} (pool)`;
const futures = new Map(data.futures);
let futureShown;

function futureChart(id, what, kind, column, planned) {
  const line = (name, series, color, type) => [
    { type: 'line', stack: name, data: series.map(band => band[1]), lineStyle: { opacity: 0 }, symbol: 'none', silent: true, tooltip: { show: false } },
    { type: 'line', stack: name, data: series.map(band => band[2] - band[1]), lineStyle: { opacity: 0 }, areaStyle: { color, opacity: 0.18 }, symbol: 'none', silent: true, tooltip: { show: false } },
    { type: 'line', name, data: series.map(band => band[0]), color, lineStyle: { type }, symbol: 'none' },
  ];
  const ends = series => `${fixed(series.at(-1)[0])}, between ${fixed(series.at(-1)[1])} and ${fixed(series.at(-1)[2])}`;
  const asItIs = kind[column], withPlan = kind[column + '_with_plan'];
  chart(id, `${what}: from ${fixed(asItIs[0][0])} to ${ends(asItIs)}.` + (planned ? ` With the plan, to ${ends(withPlan)}.` : ''), {
    legend: { left: 130, icon: 'roundRect', selectedMode: false }, tooltip: { trigger: 'axis' },
    xAxis: { type: 'category', boundaryGap: false, data: kind.sundays.map(sunday => day(sunday)), axisLabel: { interval: Math.floor(kind.sundays.length / 3), align: 'left' } },
    yAxis: { name: what, nameTextStyle: { align: 'left' }, minInterval: 1 },
    series: [...line('As it is', asItIs, '#a8480f', 'solid'), ...planned ? line('With the plan (dashed)', withPlan, '#1f5f99', 'dashed') : []],
  });
}

function drawFuture(future) {
  byId('future-charts').querySelectorAll('.chart').forEach(box => window.echarts?.dispose(box));
  byId('future-advice').textContent = future.advice;
  const box = id => Object.assign(element('div', 'chart'), { id });
  byId('future-charts').replaceChildren(...future.kinds.flatMap((kind, n) => [
    element('h3', '', ({ open: 'Slots that are open to anyone', none: 'Requests that no session suits' })[kind.slot_type] ?? `Slots kept for ${words(kind.slot_type)}`),
    element('div', 'pair', box(`future-waiting-${n}`), box(`future-late-${n}`)),
  ]));
  future.kinds.forEach((kind, n) => {
    futureChart(`future-waiting-${n}`, 'Not yet seen', kind, 'waiting', future.planned);
    futureChart(`future-late-${n}`, 'Past target', kind, 'past_target', future.planned);
  });
}

async function showFuture(name) {
  if (name === futureShown) return;
  futureShown = name;
  if (byId('list').length < futures.size) byId('list').replaceChildren(new Option(name, name));
  byId('list').value = name;
  const [future] = (await weeksOf(data.practitioners[futures.get(name)][0])).future ?? [];
  if (name === futureShown && future) drawFuture(future);
}

function drawAdvice(lists) {
  const advised = (lists.list_outlook ?? []).filter(row => row.advice);
  byId('ahead').hidden = !advised.length;
  byId('ahead-note').textContent = run.expected_breaches == null ? '' : `In the whole clinic, about ${fixed(run.expected_breaches)} patients will breach in the weeks forecast, ` +
    `or ${fixed(run.expected_breaches_with_plan)} if every step is taken.`;
  table('advice', advised, [['The lists in most trouble first', row => row.advice]], '', 5);
}

// The list in the address, or else the one in most trouble among those on show.
function followFuture(lists) {
  const first = lists.list_outlook?.find(row => row.advice);
  return first && showFuture(futures.has(view.list) ? view.list : listName(first));
}

// A list of thousands is built only once someone goes to use it.
['focus', 'pointerdown'].forEach(event => byId('list').addEventListener(event, () => {
  if (byId('list').length === futures.size) return;
  byId('list').replaceChildren(...data.futures.map(([name]) => new Option(name, name)));
  byId('list').value = futureShown;
}));
byId('list').onchange = event => go({ list: event.target.value });

byId('looking-back').hidden = !data.actuals.length;
table('actuals', data.actuals, [
  ['Week of', row => day(row.week), 'short'], ['Sessions', row => fixed(row.sessions), 'figure'],
  ...[['Seen', 'seen', 0], ['Wait, min', 'wait_minutes', 1], ['Overtime, min', 'overtime_minutes', 1]].flatMap(([heading, column, digits]) => [
    [`${heading}: forecast`, row => fixed(row['forecast_' + column], digits), 'figure'], [`${heading}: actual`, row => fixed(row['actual_' + column], digits), 'figure']]),
], '');
