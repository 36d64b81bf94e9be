// The model and the data.
const held = data.model_metrics.find(row => row.chosen && row.period === 'hold-out' && row.brier != null);
const live = data.model_metrics.find(row => row.period === 'live' && row.brier != null);

// What giving everyone the period's own attendance would score. No single rate can do better.
function baseRate({ actual }) {
  const entropy = share => share ? -share * Math.log(share) : 0;
  return { auc: 0.5, brier: actual * (1 - actual), log_loss: entropy(actual) + entropy(1 - actual), riskiest_tenth: 0.1, predicted: actual, actual };
}

// The interval is Hanley and McNeil's, for an AUC.
function judged(scores) {
  const [came, missed] = [scores.actual, 1 - scores.actual].map(share => share * scores.appointments);
  const auc = scores.auc;
  if (auc == null || Math.min(came, missed) < 30) return 'Those are too few to judge by.';
  const margin = 1.96 * Math.sqrt((auc * (1 - auc) + (came - 1) * (auc / (2 - auc) - auc ** 2) + (missed - 1) * (2 * auc ** 2 / (1 + auc) - auc ** 2)) / (came * missed));
  const skill = 1 - scores.brier / baseRate(scores).brier;
  const error = `its squared error is ${percent(Math.abs(skill), 1)} ${skill > 0 ? 'lower' : 'higher'} than the base rate's`;
  const ranking = `AUC ${fixed(auc, 3)}, 95% interval ${fixed(auc - margin, 3)} to ${fixed(Math.min(1, auc + margin), 3)}`;
  if (auc - margin <= 0.5) return `These do not show that it ranks patients better than chance (${ranking}), and ${error}. Do not rely on the order of the calls until they do.`;
  return skill > 0 ? `It beats the base rate: it ranks patients better than chance (${ranking}), and ${error}.` :
    `It ranks patients better than chance (${ranking}), but ${error}. Trust the order of the calls more than the percentages.`;
}

function scores() {
  const period = row => `${counted(row.appointments, 'appointment')} from ${day(row.first_date)} to ${day(row.last_date)}`;
  byId('model').textContent = !held ? 'There was too little history to try a model, so everyone has the base rate, and no patient is ranked above another.' :
    `The model (${run.model}) was tried on ${period(held)}, which it had not seen. ${judged(held)}`;
  byId('live').textContent = !live ? 'There are no live scores yet. They start once appointments that an earlier night predicted have their outcomes.' :
    `Live, earlier nights' predictions have met ${period(live)}. ${held ? judged(live) : ''} ` +
    (data.drift ?? `No drift is detected: ${percent(live.actual, 1)} came, where ${percent(live.predicted, 1)} was predicted.`);
  const periods = [['Held out', held], ['Live', live]].filter(([, row]) => row);
  const score = value => fixed(value, 3), share = value => percent(value, 1);
  table('scores', !periods.length ? [] : [
    ['AUC (higher is better)', 'auc', score], ['Brier score (lower is better)', 'brier', score], ['Log loss (lower is better)', 'log_loss', score],
    ['No-shows among the riskiest tenth', 'riskiest_tenth', share], ['Predicted to come', 'predicted', share], ['Came', 'actual', share],
  ], [['Score', ([name]) => name], ...periods.flatMap(([name, row]) => [
    [`${name}: model`, ([, column, format]) => format(row[column]), 'figure'], [`${name}: base rate`, ([, column, format]) => format(baseRate(row)[column]), 'figure']])], '');
  byId('scores-note').textContent = periods.length ? 'The base rate gives everyone the attendance of that same period, which is the best that one rate can do.' : '';
}

function inputs() {
  table('inputs', data.inputs, [
    ['Input', ([name]) => name], ['Rows read', ([, rows]) => fixed(rows), 'figure'], ['Rejected', ([, , rejected]) => fixed(rejected), 'figure'],
    ['Share rejected', ([, rows, rejected]) => rows ? percent(rejected / rows, 1) : null, 'figure'], ['Repeats set aside', ([, , , repeats]) => fixed(repeats), 'figure'],
  ], '');
  byId('inputs-note').textContent = run.rejected_rows ? 'The table rejected_rows has each, with its line and the remedy.' : '';
}

function calibration() {
  byId('calibration').parentElement.hidden = !data.model_calibration.length;
  const most = Math.max(...data.model_calibration.map(row => row.appointments));
  const axis = (name, nameGap) => ({ name, min: 0, max: 100, nameLocation: 'middle', nameGap, axisLabel: { formatter: '{value}%' } });
  const said = data.model_calibration.map(row => `${percent(row.predicted)} predicted and ${percent(row.actual)} came`).join('; ');
  chart('calibration', `Held-out appointments in bands: ${said}.`, {
    grid: { left: 30, right: 24, top: 10, bottom: 30, containLabel: true }, xAxis: axis('Predicted to come', 26), yAxis: axis('Came', 42),
    tooltip: { formatter: ({ value }) => `${fixed(value[2])} appointments: ${fixed(value[0])}% predicted, ${fixed(value[1])}% came` },
    series: [
      { type: 'line', data: [[0, 0], [100, 100]], symbol: 'none', silent: true, lineStyle: { type: 'dashed', color: '#888', width: 1 } },
      { type: 'scatter', data: data.model_calibration.map(row => [100 * row.predicted, 100 * row.actual, row.appointments]), symbolSize: value => 5 + 16 * Math.sqrt(value[2] / most) },
    ],
  });
}

function slotChoice() {
  const points = share => fixed(100 * share, 1);
  const interval = () => `95% interval ${points(run.slot_gain_low)} to ${points(run.slot_gain_high)}`;
  byId('slot-gain').textContent = run.slot_gain == null ? 'This model has no estimate of what the choice of slot is worth.' :
    run.slot_effects ? `Choosing each patient's slot adds ${points(run.slot_gain)} points of attendance (${interval()}), tried on ${fixed(run.slot_gain_visits)} held-out visits.` :
      `No effect of the choice of slot could be detected in ${fixed(run.slot_gain_visits)} visits (${interval()} points of attendance).`;
  table('slot-rules', data.model_rules.filter(row => row.slot_difference != null).sort(ascending(row => -row.slot_difference)), [
    ['Finding', row => row.rule], ['In the better slot', row => percent(row.show_probability), 'figure'],
    ['In the worse', row => percent(row.show_probability - row.slot_difference), 'figure'],
  ], 'No group of patients clearly does better at one time than another.', 6);
}

// Patients differ far more than slots do, so each row is shaded against its own mean.
function drawHeatMap({ practitioner_id, slots, requests, percent: values }) {
  const means = values.map(row => row.reduce((sum, value) => sum + value, 0) / row.length);
  const cells = values.flatMap((row, y) => row.map((value, x) => [x, y, value - means[y]]));
  byId('heat-note').textContent = cells.length ? `The ${requests.length} strongest claims on the first week's shortlist of ${practitioner_id}, in its free slots. Each cell is the chance of coming, ` +
    'in points above or below that patient\'s own mean, which follows the request. Darker is riskier.' : `Nobody was shortlisted for ${practitioner_id}.`;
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

scores();
inputs();
notes('problems', [], run.warnings.split('\n').filter(text => text), 'There are none.');
calibration();
slotChoice();
