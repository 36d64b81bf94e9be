// One practitioner's days: every proposal and every coming booking, however far ahead.
const TALLEST_MINUTES = 240;
const within = (span, row) => span.starts_date === row.starts_date && row.starts_time &&
  (minutesOf(row.starts_time) - minutesOf(span.starts_time) + 1440) % 1440 < (minutesOf(span.ends_time) - minutesOf(span.starts_time) + 1440) % 1440;

function entry(row, keptSlots) {
  if (row.kept_for) return element('div', 'entry empty', element('span', 'short', `${row.starts_time}–${row.ends_time}`), ` Empty, kept for ${words(row.kept_for)}`);
  const p = row.show_probability;
  const id = row.patient_id ?? row.appointment_id ?? row.request_id;
  const kept = keptSlots.find(slot => within(slot, row));
  const facts = [row.purpose, row.site, ...row.marks ?? [], kept && `in a slot kept for ${words(kept.kept_for)}`].filter(part => part).join(', ');
  const made = element('div', `entry ${row.state} risk${[0.85, 0.72, 0.6].filter(limit => p < limit).length}`,
    element('div', 'line', element('span', 'short', hours(row), row.minutes && `, ${row.minutes} min`), element('span', 'state', STATES[row.state])),
    element('div', 'line', id ? idLink(id, { find: id }) : 'Not named', p != null && element(p < 0.6 ? 'b' : 'span', '', `${p < 0.6 ? '! ' : ''}${percent(p)}`)),
    facts && element('div', '', facts[0].toUpperCase() + facts.slice(1)), row.why && element('div', '', row.why), carried(row));
  made.style.setProperty('--minutes', Math.min(row.minutes ?? 0, TALLEST_MINUTES));
  return made;
}

function drawCalendar(id, { entry: entries = [], sessions = [], session_forecast = [], kept = [] }) {
  const rows = [...entries, ...kept.filter(slot => slot.empty)].sort(inOrder);
  const weeks = new Map();
  for (const date of new Set([...sessions, ...rows].sort(inOrder).map(row => row.starts_date))) {
    const noon = new Date(date + 'T12:00Z');
    const monday = new Date(noon - 864e5 * ((noon.getUTCDay() + 6) % 7)).toISOString();
    const outlook = sessions.filter(row => row.starts_date === date).sort(inOrder).map(session => {
      const forecast = session_forecast.find(row => inOrder(row, session) === 0);
      return `${session.starts_time}–${session.ends_time}: wait ${fixed(forecast.mean_wait_minutes ?? 0)} min, ${percent(forecast.overrun_probability)} chance to overrun.`;
    });
    weeks.set(monday, [...weeks.get(monday) ?? [], element('div', 'day', element('h4', '', day(date)), element('p', 'note', outlook.join(' ') || (date < run.first_date || date > run.last_date ? 'Outside the days planned.' : 'No session is open.')),
      rows.filter(row => row.starts_date === date).map(row => entry(row, kept)))]);
  }
  const widest = entries.reduce((most, row) => Math.max(most, (row.patient_id ?? row.appointment_id ?? '').length), 0);
  byId('calendar').style.setProperty('--widest', `${8 * Math.min(widest, LONGEST_UNBROKEN_ID) + 20}px`);
  byId('calendar-title').textContent = `The calendar of ${id}`;
  byId('calendar-note').textContent = 'Each entry says whether it is booked or only proposed, and gives the chance that the patient comes. Darker is riskier, and ! marks under 60%. A longer visit is taller.';
  byId('calendar').replaceChildren(...weeks.size ? [...weeks].flatMap(([monday, days]) => [element('h3', '', `Week of ${day(monday)}`), element('div', 'week', days)]) : ['There are no sessions in the days planned, and no bookings.']);
}

function clearCalendar() {
  byId('calendar-title').textContent = 'Calendar';
  byId('calendar-note').textContent = 'Choose a practitioner, at the top or in any list, to see their calendar.';
  byId('calendar').replaceChildren();
}
