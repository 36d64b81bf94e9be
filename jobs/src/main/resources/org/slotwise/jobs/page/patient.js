// Everything that is known of one patient.
const STATES = {
  proposed: 'Proposed', booked: 'Booked', closed: 'Booked, now closed', kept: 'Kept for them', accepted: 'Accepted', standby: 'On standby',
  attended: 'Attended', missed: 'Missed', cancelled: 'Cancelled', unrecorded: 'No outcome recorded', lost: 'Lost to a closure',
};
const inOrder = ascending(row => row.starts_date + (row.starts_time ?? ''));
const marks = row => row.marks && sentence(row.marks.join(', '));

function patientPage(page) {
  const [requests, times] = [element('div', 'work requests'), element('div', 'work times')];
  table(requests, page.requests, [
    ['Request', row => ownRequest(row) ? ident(row.request_id) : 'Known from a booking'], ['Made', row => row.requested_date && day(row.requested_date), 'short'],
    ['With', row => ownerOf(row, view.reader)], ['What for', purposeCell], ['Where it stands', row => [element('div', '', row.standing), carried(row)], 'prose'],
  ], 'None is on the waiting list.');
  table(times, page.times.map(row => ({ ...row, patient_id: null })).sort(inOrder), [
    ['State', row => lines(STATES[row.state], ...[ownRequest(row), row.appointment_id].map(id => id && ident(id)))],
    ['Time', row => row.state === 'standby' ? lines(day(row.starts_date), `Session from ${row.starts_time}`) : timeCell(row), 'short'],
    ['With', row => placeCell(row, view.reader)], ['What for', row => row.purpose || row.marks ? lines(row.purpose, marks(row)) : null],
    ['Notes', row => [element('div', '', [row.show_probability != null && `${percent(row.show_probability)} likely to come.`, row.why].filter(part => part).join(' ')), carried(row)], 'prose'],
  ], 'There are none.');
  return element('article', '',
    element('h3', '', page.patient_id ? ['Patient ', ident(page.patient_id)] : 'A patient who is not named'),
    page.call && element('p', '', `They are on the call list for ${day(run.desk_date)}. ${page.call}`),
    element('h4', '', 'Requests'), requests, element('h4', '', 'Bookings and proposals'), times);
}

function drawPatients(id, pages) {
  byId('found').textContent = pages.length ? `What is known of ${id}` : `Nothing is known of ${id}`;
  byId('patient').replaceChildren(...pages.length ? pages.map(patientPage) : [element('p', '',
    'No patient, request or booking in this report has that id. Type the whole id. A patient who has only past visits, and no request or coming booking, is not here.' +
    (data.hashed ? ' Patients’ own ids are hidden in this report, so look for a request or a booking.' : ''))]);
}
