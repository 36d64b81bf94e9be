// The rows are in scripts beside the page, since a page on disk cannot fetch. Shelves.java says which holds what.
const numbers = new Map(data.practitioners.map(([id], number) => [id, number]));
const received = new Map();
const asked = new Map();

class MissingFile extends Error {}

function receive(file, packed) {
  received.set(file, packed);
}

function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((unused, at) => text.charCodeAt(at));
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream('gzip'))).json();
}

// A file that is missing or was cut short never calls receive, and so has nothing to unpack.
function load(file) {
  if (!asked.has(file)) {
    asked.set(file, new Promise(resolve => {
      const script = Object.assign(document.createElement('script'), { src: `${run.run_id}/${file}.js` });
      script.onload = script.onerror = () => {
        script.remove();
        resolve(received.get(file) ?? '');
        received.delete(file);
      };
      document.head.append(script);
    }).then(unpack).catch(() => {
      asked.delete(file);
      throw new MissingFile(`${file}.js`);
    }));
  }
  return asked.get(file);
}

function byList(files, wanted) {
  const lists = {};
  for (const rows of files) for (const [list, row] of rows) if (wanted(row)) (lists[list] ??= []).push(row);
  return lists;
}

const fileOf = (kind, id) => `${kind}-${Math.floor(numbers.get(id) / data.perFile)}`;
const weeksOf = async id => byList([await load(fileOf('weeks', id))], row => row.practitioner_id === id);

// A request to a pool is any member's to deal with, so each of them is shown it.
function filesFor({ scope, everything }) {
  if (!scope) return [data.large && !everything ? ['first'] : Array.from({ length: data.listFiles }, (unused, file) => `lists-${file}`), () => true];
  const key = `${scope.kind}:${scope.name}`;
  if (scope.kind !== 'practitioner') return [data.scopes[key], row => row.scopes.includes(key)];
  const pools = data.practitioners[numbers.get(scope.name)].slice(1).map(pool => `pool:${pool}`);
  return [
    [...new Set([fileOf('lists', scope.name), ...pools.flatMap(pool => data.scopes[pool] ?? [])])],
    row => row.practitioner_id ? row.practitioner_id === scope.name : pools.some(pool => row.scopes.includes(pool)),
  ];
}

async function listsOf(wanted) {
  const [files, belongs] = filesFor(wanted);
  const lists = byList(await Promise.all(files.map(load)), belongs);
  Object.values(lists).forEach(rows => rows.sort(ascending(row => row.order)));
  return lists;
}

const folded = id => id.replaceAll(' ', '').toLowerCase();

// Java's String.hashCode.
function findFile(id) {
  const text = folded(id);
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(31, hash) + text.charCodeAt(at)) | 0;
  return `find-${(hash % data.patientFiles + data.patientFiles) % data.patientFiles}`;
}

// One id may be a patient's, and another patient's request as well.
async function patientsOf(id) {
  const { patient = [], pointer = [] } = byList([await load(findFile(id))], () => true);
  const keys = new Set([
    ...patient.filter(page => page.patient_id && folded(page.key) === folded(id)).map(page => page.key),
    ...pointer.filter(([from]) => folded(from) === folded(id)).map(([, key]) => key),
  ]);
  return Promise.all([...keys].map(async key => (await load(findFile(key))).find(([list, page]) => list === 'patient' && page.key === key)[1]));
}
