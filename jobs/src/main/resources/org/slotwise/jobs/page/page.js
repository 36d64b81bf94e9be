// The heading, the controls, and the showing of whatever the address asks for.
document.title += ` for ${day(run.desk_date)}`;
byId('subtitle').textContent = `For ${day(run.desk_date)}, from the records of ${day(run.run_date)}. It plans ${counted(run.sessions, 'session')} of ${counted(run.practitioners, 'practitioner')}, ` +
  `from ${day(run.first_date)} to ${day(run.last_date)}.`;
byId('footer').textContent = `Run ${run.run_id}, Slotwise ${run.version}. Times are in ${run.timezone}. This report names patients: share it as you would the waiting list.`;

const groupKey = scope => !scope || scope.kind === 'practitioner' || scope.unknown ? '' : `${scope.kind}:${scope.name}`;

function controls() {
  const option = scope => new Option(scopeInWords(scope), groupKey(scope));
  byId('group').append(option(null), Object.assign(new Option('One practitioner', 'practitioner'), { hidden: true, disabled: true }));
  for (const kind of ['specialty', 'site', 'pool', 'unassigned']) {
    const names = namesOf(kind).sort((a, b) => !a - !b || a.localeCompare(b));
    if (names.some(name => name)) byId('group').append(...names.map(name => option({ kind, name })));
  }
  byId('group').onchange = ({ target: { value } }) => go({ scope: value && { kind: value.split(':')[0], name: value.slice(value.indexOf(':') + 1) } });
  const choose = name => go({ scope: name && { kind: 'practitioner', name } });
  // A list of thousands is built only once someone goes to use it.
  byId('who').addEventListener('focus', () => byId('everyone').replaceChildren(...namesOf('practitioner').map(id => new Option(id, id))), { once: true });
  byId('who').addEventListener('focus', event => event.target.select());
  byId('who').onchange = event => choose(event.target.value.trim());
  const step = by => {
    const now = view.scope?.kind === 'practitioner' ? numbers.get(view.scope.name) : undefined;
    if (numbers.size) choose(data.practitioners.at(now === undefined ? Math.min(0, by) : (now + by) % numbers.size)[0]);
  };
  byId('previous').onclick = () => step(-1);
  byId('next').onclick = () => step(1);
  byId('finder').onsubmit = event => { event.preventDefault(); go({ find: byId('find').value.trim() }); };
}

function frame() {
  const { reader, scope, find } = view;
  document.querySelectorAll('[data-for]').forEach(part => part.hidden = !part.dataset.for.includes(find ? 'patient' : reader));
  document.querySelectorAll('nav a').forEach(tab => {
    tab.href = address({ reader: tab.dataset.reader });
    tab.setAttribute('aria-current', tab.dataset.reader === reader && !find ? 'page' : 'false');
  });
  document.querySelectorAll('.whole').forEach(mark => mark.textContent = scope ? '(whole clinic)' : '');
  byId('group').value = scope?.kind === 'practitioner' ? 'practitioner' : groupKey(scope);
  byId('who').value = scope?.kind === 'practitioner' ? scope.name : '';
  byId('find').value = find ?? '';
  byId('leave').href = address({});
  byId('running-head').firstChild.textContent = `Morning report for ${day(run.desk_date)}. ` + (find ? `Looking up ${find}.` : `For the ${reader}. ${scopeInWords(scope)}.`);
}

function hideLists(hidden) {
  document.querySelectorAll('[data-lists]').forEach(part => part.classList.toggle('unready', hidden));
}

function sayWhatIsShown() {
  const all = Object.assign(element('a', 'screen', 'load every row, which takes a while'), { href: address({ everything: true }) });
  byId('showing').replaceChildren(...view.reader === 'analyst' ? [] : view.scope ? [`${scopeInWords(view.scope)}.`] :
    headOnly() ? ['Each list shows only its most pressing rows. For all of them, choose a specialty, site, pool or practitioner', element('span', 'screen', ', or ', all), '.'] : []);
}

let drawn = {};

// Each await may be overtaken by a newer view, which then does the drawing.
async function draw(wanted) {
  const { scope, find, everything, reader } = wanted;
  if (find) {
    byId('found').textContent = `Looking for ${find}`;
    byId('patient').replaceChildren();
    const pages = await patientsOf(find);
    return wanted === view && drawPatients(find, pages);
  }
  const key = JSON.stringify([scope, everything]);
  if (drawn.key !== key) {
    drawn = {};
    hideLists(true);
    clearCalendar();
    if (scope?.unknown) {
      byId('trouble').textContent = `This report has no ${scope.kind} “${scope.name}”. Check the spelling, or choose from the lists above.`;
      return byId('slots').hidden = true;
    }
    byId('showing').textContent = 'Loading the lists.';
    const lists = await listsOf(wanted);
    if (wanted !== view) return;
    drawDesk(lists);
    drawManager(lists);
    drawn = { key, lists };
    hideLists(false);
  }
  sayWhatIsShown();
  const one = scope?.kind === 'practitioner' ? scope.name : null;
  const charted = reader === 'analyst' ? one ?? data.practitioners[0]?.[0] : null;
  byId('slots').hidden = !charted;
  if (charted || (one && drawn.calendar !== reader)) {
    const weeks = await weeksOf(charted ?? one);
    if (wanted !== view) return;
    if (charted) drawHeatMap(weeks.heat[0]);
    else drawCalendar(one, weeks);
    drawn.calendar = reader;
  }
  if (reader === 'manager') await followFuture(drawn.lists);
}

let opener;

// A clerk who looks a patient up from a list comes back to the same row.
function keepThePlace(before, from) {
  if (view.find) {
    opener = before.find ? opener : from;
    byId('found').focus();
  } else if (before.find && opener?.isConnected) {
    opener.focus();
  } else if (from.tagName === 'A' && !from.closest('nav')) {
    byId('showing').focus();
  }
}

async function follow(event) {
  const [before, from] = [view, document.activeElement];
  const wanted = view = readAddress();
  document.body.dataset.ready = false;
  byId('trouble').textContent = byId('showing').textContent = '';
  frame();
  try {
    await draw(wanted);
  } catch (error) {
    if (!(error instanceof MissingFile)) throw error;
    if (wanted !== view) return;
    byId('showing').textContent = '';
    byId('trouble').textContent = `The patients cannot be shown, because the file ${error.message} is missing or damaged. It belongs in the folder ${run.run_id}, beside this page. ` +
      'Copy the report’s whole folder, and not the page alone. If the night has been run again since you opened this page, reload it.';
  }
  if (wanted !== view) return;
  redraw();
  if (event) keepThePlace(before, from);
  document.body.dataset.ready = true;
}

// A browser that is too old has been told so already.
if (byId('trouble').textContent) {
  document.querySelectorAll('[data-for]').forEach(part => part.hidden = true);
} else {
  controls();
  addEventListener('hashchange', follow);
  follow();
}
