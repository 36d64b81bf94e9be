// What each chart should show, worked out from `slotwise export` alone.
const fs = require('node:fs');
const { exported } = require('./exports');

const sum = (rows, value) => rows.reduce((total, row) => total + Number(value(row)), 0);
const total = (rows, column) => sum(rows, (row) => row[column]);
const number = (text) => (text === '' ? null : Number(text));

const monday = (date) => new Date(Date.parse(date) - ((new Date(date).getUTCDay() + 6) % 7) * 86_400_000).toISOString().slice(0, 10);

/** One row for each distinct key: the key's values, and then the group's. */
function grouped(rows, key, values) {
  const groups = new Map();
  for (const row of rows) {
    const name = JSON.stringify(key(row));
    groups.set(name, [...(groups.get(name) ?? []), row]);
  }
  return [...groups].map(([name, group]) => [...JSON.parse(name), ...values(group)]);
}

/** Gives a function from the filters' choices to each chart's rows, by its title. */
module.exports = (warehouse) => {
  const table = (name) => exported(warehouse, name);
  const history = (name) => fs.readdirSync(`${warehouse}/reports`).flatMap((night) => exported(warehouse, name, night));
  const practitioners = table('practitioners');
  const withSpecialty = (rows) =>
    rows.map((row) => ({
      ...row,
      specialty: practitioners.find((p) => (row.practitioner_id ? p.practitioner_id === row.practitioner_id : p.pool === row.pool))
        .specialty,
    }));
  const slots = new Map(table('sessions').map((row) => [row.session_id, row.slots]));
  const filtered = [
    table('list_outlook'),
    table('session_forecast').map((row) => ({ ...row, slots: slots.get(row.session_id) })),
    history('uptake'),
    table('outreach').filter((row) => row.arm === 'contact'),
    table('list_forecast'),
    table('session_actuals'),
  ].map(withSpecialty);

  const wholeClinic = {
    'The latest run': table('runs').map((run) => [
      run.run_date,
      `${run.first_date} to ${run.last_date}`,
      run.planner,
      ...[run.fallbacks, run.rejected_rows, run.displaced_bookings].map(number),
      run.breaches || 'no target set',
    ]),
    'Whether calls help (whole clinic)': table('outreach_effect').map((row) => [
      { no_show: 'No-shows', arrival: 'Arrivals' }[row.outcome],
      ...[row.contact_rate, row.control_rate, row.low, row.high, row.more_patients_needed].map(number),
      row.conclusion.replaceAll('_', ' '),
    ]),
    'Predicted and actual attendance': table('model_calibration')
      .filter((row) => row.appointments >= 10)
      .map((row) => {
        const low = 10 * Math.floor(10 * row.predicted);
        return [`${low}-${low + 10}%`, number(row.predicted), number(row.actual)];
      }),
    'The model, night by night': history('model_metrics')
      .filter((row) => row.period === 'live' || (row.period === 'hold-out' && row.chosen === 'true'))
      .map((row) => [
        row.run_date,
        row.period === 'live' ? 'live bookings' : 'held-out visits',
        ...[row.appointments, row.predicted, row.actual, row.auc, row.calibration_error].map(number),
      ]),
  };

  return (choices) => {
    const [lists, sessions, uptake, calls, futures, actuals] = filtered.map((rows) =>
      rows.filter((row) => Object.entries(choices).every(([column, value]) => row[column] === value)),
    );
    const list = (row) => [row.practitioner_id || `${row.pool} (pool)`];
    const practitioner = (row) => [row.practitioner_id];
    const perSlot = (rows, column) => total(rows, column) / total(rows, 'slots');
    const fill = (rows) => perSlot(rows, 'bookings') + perSlot(rows, 'proposed');
    const more = (rows, column) => total(rows, column) - total(rows, 'baseline_' + column);
    const ended = (rows, result) => sum(rows, (row) => row.result === result);
    const weekly = (column) =>
      grouped(
        futures,
        (row) => [Date.parse(row.week)],
        (rows) => ['', '_with_plan'].flatMap((side) => ['', '_low', '_high'].map((end) => total(rows, column + side + end))),
      );
    const compared = (rows, column, per) => {
      const known = rows.filter((row) => row['actual_' + column] !== '');
      return ['forecast_', 'actual_'].map((side) => (known.length ? total(known, side + column) / (per ? known.length : 1) : null));
    };
    return {
      ...wholeClinic,
      'What each list needs': lists.map((row) => [row.advice, ...[row.expected_breaches, row.expected_breaches_with_plan, row.extra_sessions].map(number)]),
      'Waiting, week by week': weekly('waiting'),
      'Past target, week by week': weekly('past_target'),
      'Forecast and actual, by week': grouped(
        actuals,
        (row) => [monday(row.starts_date)],
        (rows) => [rows.length, ...compared(rows, 'seen', false), ...compared(rows, 'wait_minutes', true), ...compared(rows, 'overtime_minutes', true)],
      ),
      Waiting: [[total(lists, 'waiting')]],
      Breaches: [[total(lists, 'breaches')]],
      Proposed: [[total(sessions, 'proposed')]],
      Fill: [[fill(sessions)]],
      'Net gain': [[total(sessions, 'net_value_gain')]],
      'Taken up': [[ended(uptake, 'taken') / uptake.length]],
      'Open requests, by list': grouped(lists, list, ([row]) => [number(row.breaches), row.with_target - row.breaches, +row.without_target]),
      'Demand against capacity': grouped(lists, list, ([row]) =>
        [row.waiting, row.breaches, row.without_target, row.target_list, row.demand_a_week, row.capacity_a_week, row.extra_slots_a_week].map(number),
      ),
      'Fill, by day': grouped(
        sessions,
        (row) => [Date.parse(row.starts_date)],
        (rows) => [perSlot(rows, 'bookings'), perSlot(rows, 'proposed')],
      ),
      'Sessions most likely to overrun': grouped(
        sessions,
        (row) => [`${row.starts_date} ${row.starts_time}`, row.practitioner_id],
        (rows) => [fill(rows), total(rows, 'overrun_probability'), total(rows, 'p90_overtime_minutes')],
      ),
      'Net gain, by practitioner': grouped(sessions, practitioner, (rows) => [total(rows, 'net_value_gain')]),
      'The plan against first-available': grouped(
        sessions,
        (row) => [row.specialty],
        (rows) => [
          total(rows, 'proposed'),
          total(rows, 'expected_seen'),
          more(rows, 'expected_seen'),
          more(rows, 'mean_overtime_minutes'),
          total(rows, 'net_value_gain'),
        ],
      ),
      'What became of proposals in the last 28 days': grouped(uptake, practitioner, (rows) =>
        ['taken', 'other_time', 'declined', 'refused', 'lapsed'].map((result) => ended(rows, result)),
      ),
      'Calls for the desk': grouped(calls, practitioner, (rows) => [
        rows.length,
        1 - total(rows, 'show_probability') / rows.length,
        total(rows, 'expected_gain'),
      ]),
    };
  };
};
