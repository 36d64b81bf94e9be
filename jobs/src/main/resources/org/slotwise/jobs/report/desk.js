// What the desk does today, in order.
const patient = ['Patient', row => row.patient_id ?? row.appointment_id, 'short'];
const request = ['Request', row => row.request_id, 'short'];
const withWhom = ['With', row => row.practitioner_id && link(row.practitioner_id)];
const done = ['Done', () => element('span', 'box'), 'paper'];

// A list on the page has a limit, so each says where the whole of it is.
const rest = (rows, name) => rows.length < data.mostRows ? '' : ` These are the first ${fixed(rows.length)}. The table ${name} has them all.`;

function attention() {
  const [session] = data.overruns;
  const items = run.warnings.split('\n').filter(warning => warning && !data.problems.includes(warning));
  if (run.unplaced_bookings) items.push(`${fixed(run.unplaced_bookings)} bookings have no time or no practitioner, so the calendar may be fuller than it looks.`);
  if (data.problems.length) {
    items.push([`There are warnings about the inputs${run.rejected_rows ? ', and some rows were set aside' : ''}. See `, Object.assign(element('a', '', 'Data problems'), { href: '#reader=analyst' }), '.']);
  }
  if (session?.overrun_probability > 0) {
    items.push([link(session.practitioner_id), `'s session on ${when(session)} is the most likely to overrun: ${percent(session.overrun_probability)}, with ${fixed(session.mean_overtime_minutes)} minutes of overtime expected.`]);
  }
  list('attention', items, 'Nothing.');
}

attention();
byId('closed').hidden = !data.displaced.length;
byId('displaced-note').textContent = `${fixed(run.displaced_bookings)} in all.` + rest(data.displaced, 'displaced_bookings');
table('displaced', data.displaced, [
  done, patient, ['Was booked for', when, 'short'], withWhom, ['Why', row => row.reason],
  ['Offer instead', row => row.rebooked ? 'Rebooked: cancel this one' : row.replacement_date ? `${day(row.replacement_date)} ${row.replacement_time}` +
    (row.replacement_practitioner_id === row.practitioner_id ? '' : ` with ${row.replacement_practitioner_id}`) : 'No room in the days planned'],
], '', 10);

byId('changed').hidden = !data.changes.length;
byId('changes-note').textContent = 'They were proposed by the last run, and no longer stand.' + rest(data.changes, 'plan_changes');
table('changes', data.changes, [
  done, request, ['Was', row => `${day(row.previous_starts_date)} ${row.previous_starts_time}`, 'short'], ['With', row => link(row.previous_practitioner_id)],
  ['Now', row => row.starts_date ? `${when(row)} with ${row.practitioner_id}` : 'No proposal'], ['Why', row => row.cause && sentence(row.cause)],
], '', 10);

byId('offers-note').textContent = `${fixed(run.booked)} are proposed. Urgent, lost and late ones come first, and then the soonest.` + rest(data.offers, 'appointments');
table('offers', data.offers, [
  done, patient, request, ['Time', row => `${when(row)} to ${row.ends_time}`, 'short'], withWhom,
  ['Why', row => [row.why, row.replaces_appointment_id && `In place of ${row.replaces_appointment_id}`, row.series_visit && !row.why.includes('of a course') && `Visit ${row.series_visit} of a course`,
    row.overbooked && 'Shares its slot', row.doubt].filter(Boolean).join('. ')],
], 'Nothing is proposed.', 12);

byId('earlier').hidden = !data.sooner.length;
byId('sooner-note').textContent = 'The time is kept for them. Their booking stands until you move it.' + rest(data.sooner, 'sooner_offers');
table('sooner', data.sooner, [
  done, patient, request, ['Booked for', row => day(row.booked_for_date), 'short'], ['Offer', when, 'short'], withWhom, ['Why', row => row.why],
], '', 10);

const dueBy = row => [row.latest_date, row.target_date].filter(Boolean).sort()[0];
byId('untidy').hidden = !data.chores.length;
byId('chores-note').textContent = 'They got no proposal, and are urgent, are due, must move, need a check or should leave the list.' + rest(data.chores, 'unbooked');
table('chores', data.chores, [
  done, patient, request, withWhom,
  ['Marked', row => [row.urgent && 'Urgent', dueBy(row) && `Due by ${day(dueBy(row))}`, row.needs_review && 'Declined twice'].filter(Boolean).join(', ') || null],
  ['Why', row => [row.reason, row.doubt].filter(Boolean).join(' ')],
], '', 6);

byId('calls-note').textContent = `For the next working day, about bookings up to ${day(data.callsUntil)}. The call with most to gain is first.`;
table('calls', data.calls, [
  done, patient, ['Due', when, 'short'], withWhom, ['Comes', row => percent(row.show_probability), 'figure'], ['Why', row => row.risk_factors],
], 'Nobody needs a call.', 6);

byId('gaps').hidden = !data.standby.length;
byId('standby-note').textContent = 'For each session, ask in this order.' + rest(data.standby, 'standby');
table('standby', data.standby, [
  ['Session', when, 'short'], withWhom, ['Order', row => fixed(row.rank), 'figure'], patient, ['Minutes', row => fixed(row.minutes), 'figure'], ['Could start at', row => row.times],
], '', 5);
