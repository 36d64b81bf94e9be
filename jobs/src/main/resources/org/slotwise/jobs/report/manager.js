// Gain, targets and capacity.
function headlines() {
  const gain = run.net_value - run.baseline_net_value;
  const seen = run.expected_seen - run.baseline_expected_seen;
  byId('verdict').textContent = `Against booking first come, first served (first-available), the plan is expected to see ${fixed(Math.abs(seen), 1)} ${seen < 0 ? 'fewer' : 'more'} patients ` +
    `and to be worth ${fixed(Math.abs(gain))} ${gain < 0 ? 'less' : 'more'}, in fees less the price of waiting and overtime. ${fixed(run.left_waiting)} requests still wait.`;
  const minutes = value => fixed(value, 1) + ' min';
  byId('headlines').replaceChildren(...[
    ['Appointments proposed', 'booked', fixed], ['Expected attendance', 'expected_attendance', value => percent(value, 1)], ['Patients seen', 'expected_seen', value => fixed(value, 1)],
    ['Wait on the day', 'mean_wait_minutes', minutes], ['Overtime a session', 'mean_overtime_minutes', minutes], ['Net value', 'net_value', fixed],
  ].map(([label, column, format]) => Object.assign(
    element('div', 'tile', element('span', '', label), element('b', '', format(run[column])), element('span', '', `first-available: ${format(run['baseline_' + column])}`)), { id: column })));
}

function spread(id, column, unit) {
  const counts = new Map(Object.entries(data.spread).filter(([key]) => key.startsWith(column)).map(([key, count]) => [Number(key.split(' ')[1]), count]));
  const bins = Array.from({ length: Math.max(15, ...counts.keys()) / 5 + 1 }, (unused, bin) => 5 * bin);
  const said = bins.filter(from => counts.has(from)).map(from => `${counts.get(from)} from ${from}`).join(', ');
  chart(id, `Sessions by ${unit.toLowerCase()}: ${said}.`, {
    xAxis: { type: 'category', data: bins.map(from => from < 120 ? `${from}–${from + 5}` : '120+'), name: unit, nameLocation: 'middle', nameGap: 28 },
    yAxis: { name: 'Sessions', minInterval: 1 },
    series: [{ type: 'bar', data: bins.map(from => counts.get(from) ?? null), label: { show: true, position: 'top' } }],
  });
}

headlines();
byId('late').textContent = run.breaches == null ? 'No target set. Give targets.days, or a target_date or latest_date on the waiting list.' :
  `${fixed(run.breaches)} of the ${fixed(run.with_target)} requests with a target: ${fixed(run.breaches_booked)} booked, ${fixed(run.breaches_proposed)} proposed and ${fixed(run.breaches_waiting)} waiting.` +
  (run.without_target ? ` No target is set for ${fixed(run.without_target)} more.` : '');
byId('breaches-note').textContent = !data.breaches.length ? '' : 'Urgent ones come first, and then the latest. One that waits is counted to the end of the plan.' + rest(data.breaches, 'breaches');
table('breaches', data.breaches, [
  patient, request, ['Priority', row => row.priority ?? (row.urgent ? 'urgent' : null)], ['Target', row => row.target_date, 'short'],
  ['State', row => sentence(row.state) + (row.starts_date ? ` for ${row.starts_date}` : '')], ['Days late', row => fixed(row.days_late), 'figure'],
], '', 6);
byId('lists-note').textContent = 'The lists in most trouble come first. Waiting counts booked patients too, and breaches are those known tonight. Extra slots would bring a list to a sustainable size in 26 weeks.';
table('lists', data.lists, [
  ['List', row => row.practitioner_id ? link(row.practitioner_id) : row.pool],
  ['Waiting', row => fixed(row.waiting), 'figure'], ['Breaches', row => row.breaches == null ? 'No target set' : fixed(row.breaches), 'figure'],
  ...[['Sustainable list', 'target_list'], ['Demand a week', 'demand_a_week'], ['Capacity a week', 'capacity_a_week'],
    ['Extra slots a week', 'extra_slots_a_week']].map(([heading, column]) => [heading, row => fixed(row[column]), 'figure']),
  ['Weeks to get there', row => row.demand_a_week != null && row.weeks_to_target == null ? 'Never' : fixed(row.weeks_to_target), 'figure'],
], 'Nobody has a calendar.', 10);
table('overruns', data.overruns, [
  ['Practitioner', row => link(row.practitioner_id)], ['Session', when, 'short'], ['Patients', row => fixed(row.bookings + row.proposed), 'figure'],
  ['Chance', row => percent(row.overrun_probability), 'figure'], ['Mean', row => fixed(row.mean_overtime_minutes), 'figure'], ['9 days in 10 within', row => fixed(row.p90_overtime_minutes), 'figure'],
], 'No sessions were planned.');
spread('waits', 'mean_wait_minutes', 'Mean wait, minutes');
spread('overtimes', 'mean_overtime_minutes', 'Mean overtime, minutes');
table('reasons', Object.entries(data.reasons).sort((a, b) => b[1] - a[1]), [['Requests', row => fixed(row[1]), 'figure'], ['Reason', row => row[0]]], 'Every request got an appointment.');
byId('template').hidden = !data.kept.length;
table('kept', data.kept, [
  ['Practitioner', row => link(row.practitioner_id)], ['Kept for', row => words(row.slot_type)], ['Slots', row => fixed(row.slots), 'figure'], ['Empty', row => fixed(row.unused), 'figure'],
], '', 6);
byId('loop').hidden = !data.effects.length && !Object.keys(data.uptake).length;
const fates = counts => Object.values(counts).reduce((sum, count) => sum + count, 0);
table('uptake', Object.entries(data.uptake), [
  ['Practitioner', ([id]) => link(id)], ['Share taken', ([, counts]) => percent((counts.taken ?? 0) / fates(counts)), 'figure'],
  ...[['Taken', 'taken'], ['Other time', 'other_time'], ['Declined', 'declined'], ['Refused', 'refused'], ['Lapsed', 'lapsed']].map(([heading, result]) => [heading, ([, counts]) => fixed(counts[result] ?? 0), 'figure']),
], 'No proposal was settled since the last run.', 6);
table('effects', data.effects, [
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
  byId('planners-note').textContent = `From the simulation of ${data.planners[0].run_date}. The table policy_summary has the units and confidence intervals.`;
  table('planners', data.planners.sort((a, b) => b.net_value - a.net_value), [
    ['Planner', row => row.planner], ...[['Seen', 'seen', 0], ['Revenue', 'revenue', 0], ['Waiting list at the end', 'waiting_list', 0], ['Wait on the day, min', 'mean_wait_minutes', 1],
      ['Overtime, min', 'overtime_minutes', 1], ['Net value', 'net_value', 0]].map(([heading, column, digits]) => [heading, row => fixed(row[column], digits), 'figure']),
  ], '');
}
