// The address holds the view, so that it can be bookmarked and reloaded, and Back works.
const KINDS = ['practitioner', 'pool', 'specialty', 'site', 'unassigned'];
const namesOf = kind => kind === 'practitioner' ? [...numbers.keys()] :
  Object.keys(data.scopes).filter(key => key.startsWith(kind + ':')).map(key => key.slice(kind.length + 1));
let view = readAddress();

function readAddress() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const kind = KINDS.find(one => asked.has(one));
  const names = kind ? namesOf(kind) : [];
  const name = names.find(one => one === asked.get(kind)) ?? names.find(one => folded(one) === folded(asked.get(kind)));
  return {
    reader: ['manager', 'analyst'].find(one => one === asked.get('reader')) ?? 'desk',
    scope: kind && { kind, name: name ?? asked.get(kind), unknown: name === undefined },
    everything: asked.has('everything'), list: asked.get('list'), find: asked.get('find')?.trim(),
  };
}

// Any change but a search leaves the patient's page, and a new scope forgets the list that was chosen.
function address(changes) {
  const { reader, scope, everything, list, find } = { ...view, find: null, ...'scope' in changes && { list: null, everything: false }, ...changes };
  return '#' + new URLSearchParams([
    ['reader', reader], scope && [scope.kind, scope.name], everything && ['everything', 'yes'], list && ['list', list], find && ['find', find],
  ].filter(pair => pair));
}

const go = changes => location.hash = address(changes);

function scopeInWords(scope) {
  if (!scope) return 'The whole clinic';
  if (scope.kind === 'unassigned') return 'Nobody in the calendar';
  return scope.name ? `${sentence(scope.kind)} ${scope.name}` : `No ${scope.kind}`;
}

const idLink = (id, changes) => Object.assign(ident(id, 'a'), { href: address(changes) });
const practitionerLink = (id, reader) => numbers.has(id) ? idLink(id, { reader, scope: { kind: 'practitioner', name: id } }) : ident(id);
const ownerOf = (row, reader) => row.practitioner_id ? practitionerLink(row.practitioner_id, reader) : row.pool ? element('span', '', 'Pool ', ident(row.pool)) : null;

// A request that is known only from a booking has a made-up id, which means nothing to a clerk.
const ownRequest = row => /^(booking|replaces)-/.test(row.request_id) ? null : row.request_id;

function patientCell(row, reader) {
  const [first, ...others] = [row.patient_id, ownRequest(row), row.appointment_id].filter(id => id);
  const id = first ?? row.request_id;
  return id ? lines(idLink(id, { reader, find: id }), ...others.map(other => ident(other))) : 'Not named';
}
