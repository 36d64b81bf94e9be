// Gain, targets and capacity.
const unit = data.currency ?? 'in your currency';
const money = value => data.currency ? value.toLocaleString('en', { style: 'currency', currency: data.currency, maximumFractionDigits: 0, minimumFractionDigits: 0 }) : fixed(value);
const amount = value => money(Math.abs(value)) + (data.currency ? '' : ' in your currency');
const difference = column => run[column] - run['baseline_' + column];

function change(what, column) {
  const [before, after] = [run['baseline_' + column], run[column]].map(value => fixed(value, 1));
  return before === after ? `${what} stays at ${after} minutes` : `${what} ${difference(column) > 0 ? 'rises' : 'falls'} from ${before} to ${after} minutes`;
}

// The loss is split as the forecast measured it, into fees and the price of time.
function whyLess(gain) {
  const fees = difference('expected_revenue'), time = fees - gain, fewer = -difference('booked');
  const cause = fewer > 0 ? `, and it proposes ${counted(fewer, 'appointment')} fewer` : difference('expected_attendance') < -0.0005 ? ', since the patients whom it proposes are less likely to come' : '';
  const parts = [fees <= -0.5 && `its fees are ${amount(fees)} lower${cause}`, time >= 0.5 && `its waiting, idle time and overtime cost ${amount(time)} more`].filter(part => part);
  const offset = fees >= 0.5 ? `, which its ${amount(fees)} of further fees do not make up for` : time <= -0.5 ? `, which the ${amount(time)} that it saves in waiting and overtime does not make up for` : '';
  const noise = 2 * Math.sqrt((sums('variance_in_thousandths')[0]?.[0] ?? 0) / 1000);
  return [
    parts.length && `It is worth less because ${parts.join(', and because ')}${offset}.`,
    -gain < noise && 'So small a difference may be chance in the simulation.',
    data.keepsProposals && 'The plan keeps earlier proposals where it can, since patients may have been told of them, while the comparison starts afresh.',
    run.planner === 'weekly' && time >= 0.5 && 'The clinic’s method chooses by who will come, and does not weigh waiting or overtime.',
    fewer > 0 && run.planner === 'joint' && 'A request that is put off to a quieter day still earns its fee later, which this figure leaves out.',
  ];
}

function verdict() {
  const gain = difference('net_value'), seen = difference('expected_seen');
  if (!run.sessions) return 'No sessions were planned.';
  return [
    `Against booking each patient into the first free slot, the plan is expected to see ${Math.abs(seen) < 0.05 ? 'as many' : `${fixed(Math.abs(seen), 1)} ${seen < 0 ? 'fewer' : 'more'}`} patients.`,
    `${change('The wait on the day', 'mean_wait_minutes')}, and ${change('a session’s overtime', 'mean_overtime_minutes')}.`,
    `With that time priced and taken off the fees, the plan is worth ${Math.abs(gain) < 0.5 ? 'the same' : `${amount(gain)} ${gain < 0 ? 'less' : 'more'}`}` +
      (data.currency || Math.abs(gain) < 0.5 ? '.' : `, where a follow-up's fee is ${fixed(data.fee)}.`),
    ...gain <= -0.5 ? whyLess(gain) : [],
  ].filter(part => part).join(' ');
}

function headlines() {
  byId('verdict').textContent = verdict();
  const minutes = value => fixed(value, 1) + ' min';
  byId('headlines').replaceChildren(...[
    ['Appointments proposed', 'booked', fixed], ['Expected attendance', 'expected_attendance', value => percent(value, 1)], ['Seen, with bookings', 'expected_seen', value => fixed(value, 1)],
    ['Wait on the day', 'mean_wait_minutes', minutes], ['Overtime a session', 'mean_overtime_minutes', minutes], [data.currency ? 'Net value' : `Net value, ${unit}`, 'net_value', value => money(value ?? 0)],
  ].map(([label, column, format]) => Object.assign(
    element('div', 'tile', element('span', '', label), element('b', '', format(run[column])), element('span', '', `First free slot: ${format(run['baseline_' + column])}`)), { id: column })));
}

function spread(id, unit) {
  const counts = new Map(sums(id).map(([from, count]) => [Number(from), count]));
  const bins = Array.from({ length: Math.max(15, ...counts.keys()) / 5 + 1 }, (unused, bin) => 5 * bin);
  const said = bins.filter(from => counts.has(from)).map(from => `${counts.get(from)} from ${from}`).join(', ');
  chart(id, `Sessions by ${unit.toLowerCase()}: ${said}.`, {
    xAxis: { type: 'category', data: bins.map(from => from < 120 ? `${from}–${from + 5}` : '120+'), name: unit, nameLocation: 'middle', nameGap: 28 },
    yAxis: { name: 'Sessions', minInterval: 1 },
    series: [{ type: 'bar', data: bins.map(from => counts.get(from) ?? null), label: { show: true, position: 'top' } }],
  });
}

function reasons() {
  const LABELS = { offer_accepted: 'with an accepted offer', duplicate_request: 'listed twice', deceased: 'for patients who have died' };
  const total = rows => rows.reduce((sum, [, count]) => sum + count, 0);
  const [waiting, settled] = [sums('reason').sort(ascending(([, count]) => -count)), sums('settled')];
  table('reasons', waiting.length ? [...waiting, ['In all', total(waiting)]] : [],
    [['Reason', ([reason]) => reason], ['Requests', ([, count]) => fixed(count), 'figure']], 'Every request that needs an appointment has one proposed.');
  byId('reasons').querySelector('tbody tr:last-child')?.classList.add('total');
  byId('needless').textContent = !settled.length ? '' : `Not counted here: ${counted(total(settled), 'request on the list that needs', 'requests on the list that need')} no new appointment ` +
    `(${settled.map(([code, count]) => `${fixed(count)} ${LABELS[code] ?? words(code)}`).join(', ')}).`;
}

function uptake() {
  const byPractitioner = new Map();
  sums('uptake').forEach(([id, result, count]) => byPractitioner.set(id, { ...byPractitioner.get(id), [result]: count }));
  const fates = counts => Object.values(counts).reduce((sum, count) => sum + count, 0);
  byId('loop').hidden = !data.outreach_effect.length && !byPractitioner.size;
  table('uptake', [...byPractitioner], [
    ['Practitioner', ([id]) => practitionerLink(id, 'manager')], ['Share taken', ([, counts]) => percent((counts.taken ?? 0) / fates(counts)), 'figure'],
    ...[['Taken', 'taken'], ['Other time', 'other_time'], ['Declined', 'declined'], ['Not offered', 'refused'], ['Lapsed', 'lapsed']].map(([heading, result]) => [heading, ([, counts]) => fixed(counts[result] ?? 0), 'figure']),
  ], 'No proposal was settled since the last report.', 6);
}

// The lists that follow the choice of practitioner, pool, specialty or site.
function drawManager(lists) {
  const { breaches = [], list_outlook = [], session_forecast = [], kept_slots = [] } = lists;
  const owner = row => ownerOf(row, 'manager');
  drawAdvice(lists);
  byId('late').textContent = run.breaches == null ? 'No target is set. Ask your data team to give each priority a target, or the waiting list a target date.' :
    `In the whole clinic, ${fixed(run.breaches)} of the ${fixed(run.with_target)} requests with a target ${run.breaches === 1 ? 'is' : 'are'} or will be late: ${fixed(run.breaches_booked)} booked, ${fixed(run.breaches_proposed)} proposed and ${fixed(run.breaches_waiting)} waiting.` +
    (run.without_target ? ` No target is set for ${fixed(run.without_target)} more.` : '') + (view.scope ? ` Of the late ones, ${counted(breaches.length, 'belongs', 'belong')} here.` : '') +
    (breaches.length ? ' Urgent ones come first, and then the latest. One that waits is counted to the end of the days planned.' : '');
  table('breaches', breaches, [
    ['Patient', row => patientCell(row, 'manager')], ['With', owner], ['Priority', row => row.priority ? sentence(row.priority) : row.urgent ? 'Urgent' : null], ['Target', row => day(row.target_date), 'short'],
    ['State', row => lines(sentence(row.state), row.starts_date && day(row.starts_date)), 'short'], ['Days late', row => fixed(row.days_late), 'figure'],
  ], '', 6);
  table('lists', list_outlook, [
    ['List', owner], ['Not yet seen', row => fixed(row.waiting), 'figure'], ['Breaches', row => row.breaches == null ? 'No target set' : fixed(row.breaches), 'figure'],
    ...[['Sustainable list', 'target_list'], ['Demand a week', 'demand_a_week'], ['Capacity a week', 'capacity_a_week'],
      ['Extra slots a week', 'extra_slots_a_week']].map(([heading, column]) => [heading, row => fixed(row[column]), 'figure']),
    ['Weeks to get there', row => row.demand_a_week != null && row.weeks_to_target == null ? 'Never' : fixed(row.weeks_to_target), 'figure'],
  ], 'There is no list here.', 10);
  table('overruns', session_forecast, [
    ['Practitioner', owner], ['Session', when, 'short'], ['Patients', row => fixed(row.bookings + row.proposed), 'figure'], ['Chance of overtime', row => percent(row.overrun_probability), 'figure'],
    ['Mean overtime, min', row => fixed(row.mean_overtime_minutes), 'figure'], ['9 days in 10 within, min', row => fixed(row.p90_overtime_minutes), 'figure'],
  ], 'No sessions were planned.', 6);
  byId('template').hidden = !kept_slots.length;
  table('kept', kept_slots, [
    ['Practitioner', owner], ['Kept for', row => words(row.slot_type)], ['Slots', row => fixed(row.slots), 'figure'], ['Empty', row => fixed(row.unused), 'figure'],
  ], '', 6);
}

headlines();
reasons();
uptake();
spread('waits', 'Mean wait, minutes');
spread('overtimes', 'Mean overtime, minutes');
byId('equipment').hidden = !data.resource_weeks.length;
table('resources', data.resource_weeks.sort(ascending(row => -(1e6 * row.overbooked_minutes + 1e3 * row.kept_waiting + (row.share_used ?? 0)))), [
  ['Resource', row => row.resource_id], ['Week of', row => day(row.week), 'short'], ['Booked or proposed, min', row => fixed(row.booked_minutes + row.proposed_minutes), 'figure'],
  ['Share of its hours', row => percent(row.share_used), 'figure'], ['Overbooked, min', row => fixed(row.overbooked_minutes), 'figure'], ['Requests that wait only for it', row => fixed(row.kept_waiting), 'figure'],
], '', 6);
table('effects', data.outreach_effect, [
  ['Outcome', row => ({ no_show: 'No-shows', arrival: 'Arrivals' })[row.outcome]], ['Contact', row => percent(row.contact_rate, 1), 'figure'], ['Control', row => percent(row.control_rate, 1), 'figure'],
  ['Difference, 95% interval', row => row.low == null ? '–' : `${percent(row.low, 1)} to ${percent(row.high, 1)}`, 'figure'],
  ['Conclusion', row => ({ too_early: `Too early${row.more_patients_needed ? `: about ${fixed(row.more_patients_needed)} more patients` : ''}`, no_clear_effect: 'No clear effect', lower: 'Lower with contact', higher: 'Higher with contact' })[row.conclusion]],
], 'There is no control arm, so no effect is claimed. Set outreach.control_share to measure one.');
table('fairness', data.fairness.sort((a, b) => (a.dimension + a.value).localeCompare(b.dimension + b.value)), [
  ['Patients', row => ({ all: 'Everyone', group: `Group ${row.value}`, risk_band: `Show probability ${row.value}` })[row.dimension]], ['Count', row => fixed(row.patients), 'figure'],
  ['Wait on the day, min', row => fixed(row.mean_wait_minutes, 1), 'figure'], ['Weeks on the list', row => fixed(row.mean_weeks_on_list, 1), 'figure'],
], 'Nobody is booked on the days planned.', 15);
if (data.planners.length) {
  byId('comparison').hidden = false;
  byId('planners-note').textContent = `From the simulation of ${day(data.planners[0].run_date)}. Your analyst has the confidence intervals, in the table policy_summary.`;
  table('planners', data.planners.sort((a, b) => b.net_value - a.net_value), [
    ['Planner', row => row.planner], ...[['Seen', 'seen', 0], [`Fees, ${unit}`, 'revenue', 0], ['Waiting list at the end', 'waiting_list', 0], ['Wait on the day, min', 'mean_wait_minutes', 1],
      ['Overtime, min', 'overtime_minutes', 1], [`Net value, ${unit}`, 'net_value', 0]].map(([heading, column, digits]) => [heading, row => fixed(row[column], digits), 'figure']),
  ], '');
}
