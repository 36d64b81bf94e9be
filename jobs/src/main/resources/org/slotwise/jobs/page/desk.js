// What the desk does today, in order. Task.java has the words, which the workbook shares.
const timeCell = row => row.starts_date ? lines(day(row.starts_date), [hours(row), row.minutes && `, ${row.minutes} min`]) : null;
const placeCell = (row, reader) => lines(ownerOf(row, reader) ?? '–', row.site, row.resources && `Uses ${row.resources}`);
const carried = row => row.details && element('div', 'carried', row.details);

function purposeCell(row) {
  const priority = row.priority && element(row.urgent ? 'b' : 'span', '', row.priority);
  const parts = lines(priority ? [row.purpose && `${row.purpose}. `, priority] : row.purpose, row.target_date && ['Target ', element('span', 'short', day(row.target_date))]);
  return parts.length ? parts : null;
}

function taskSection([task, title, instruction, timeHeading], rows, step) {
  const box = Object.assign(element('div', 'work'), { id: task });
  // A standby row's time is its session's, and its length is the gap that the patient needs.
  const time = task === 'standby' ? row => lines(day(row.starts_date), `From ${row.starts_time}`, `Needs ${row.minutes} min`) : timeCell;
  table(box, rows, [
    ['Done', () => element('span', 'box'), 'paper'], ['Patient', row => patientCell(row, 'desk')], [timeHeading, time, 'short'],
    ['With', row => placeCell(row, 'desk')], ['What for', purposeCell],
    ['Why', row => [element('div', '', row.why), ...(row.other_times?.split('\n') ?? []).map(line => element('div', 'also', line)), carried(row)], 'prose'],
  ], '', 10);
  const total = headOnly() ? data.counts[task] : rows.length;
  const note = [
    task === 'call' && `Call on ${day(run.desk_date)}, about bookings up to ${day(data.callsUntil)}.`, instruction,
    total > rows.length && `These are only the first ${fixed(rows.length)} of ${fixed(total)}.`,
  ];
  return element('section', '',
    Object.assign(element('h2', '', `${step}. ${title} (${fixed(total)})`), { id: `${task}-title`, tabIndex: -1 }), element('p', 'note', note.filter(part => part).join(' ')), box);
}

const headOnly = () => data.large && !view.scope && !view.everything;

function attention(lists) {
  const today = new Date().toLocaleDateString('sv', { timeZone: knownZone(run.timezone) });
  const urgent = view.scope ? (lists.by_hand ?? []).filter(row => row.urgent && !row.starts_date).length : data.urgentWaiting;
  const elsewhere = view.scope && view.scope.kind !== 'unassigned' && data.scopes['unassigned:yes'];
  notes('attention', [
    today > run.desk_date && `This report is for ${day(run.desk_date)}, which has passed. Look for a newer one before you offer its times.`,
    urgent > 0 && `${counted(urgent, 'urgent request has', 'urgent requests have')} no appointment. Start with ${urgent === 1 ? 'it' : 'them'}, under “Deal with these by hand”.`,
    elsewhere && ['Some tasks belong to nobody in the calendar, so no practitioner’s list has them. ',
      Object.assign(element('a', '', 'Show them'), { href: address({ reader: 'desk', scope: { kind: 'unassigned', name: 'yes' } }) }), '.'],
  ].filter(item => item), run.desk_notes.split('\n').filter(text => text), 'Nothing.');
}

// Java knows some zones that a browser does not. The reader's own then serves.
function knownZone(timeZone) {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

function drawDesk(lists) {
  const due = data.tasks.filter(([task]) => lists[task]);
  byId('today').textContent = `The work for ${day(run.desk_date)}`;
  table('overview', due, [
    ['Task', task => Object.assign(element('button', 'link', `${due.indexOf(task) + 1}. ${task[1]}`), {
      onclick: () => { byId(`${task[0]}-title`).focus(); byId(`${task[0]}-title`).scrollIntoView(); },
    })],
    ['Rows', ([task]) => fixed(headOnly() ? data.counts[task] : lists[task].length), 'figure'],
  ], 'There is nothing to do here today.');
  byId('tasks').replaceChildren(...due.map((task, index) => taskSection(task, lists[task[0]], index + 1)));
  attention(lists);
}
