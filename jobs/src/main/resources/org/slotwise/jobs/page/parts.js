// Building blocks. Every value enters the page as a text node or a chart's plain text, never as markup.
const data = JSON.parse(document.getElementById('data').textContent);
const run = data.run;
const byId = id => document.getElementById(id);
const fixed = (value, digits = 0) => value == null ? '–' : value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const percent = (value, digits = 0) => value == null ? '–' : fixed(100 * value, digits) + '%';
const counted = (count, one, many = one + 's') => `${fixed(count)} ${count === 1 ? one : many}`;
const words = name => name.replaceAll('_', ' ').replaceAll(';', ' or ');
const sentence = name => name[0].toUpperCase() + words(name).slice(1);
const sums = name => data.sums.filter(row => row[0] === name).map(row => row.slice(1));
const ascending = key => (a, b) => key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0;

// The one form of date, as in Words.day. Browsers differ on their own.
function day(date) {
  const [weekday, number, month, year] = new Date(date.slice(0, 10) + 'T12:00Z').toUTCString().split(/,? /);
  return `${weekday} ${+number} ${month} ${year}`;
}

const when = row => `${day(row.starts_date)} ${row.starts_time ?? ''}`.trim();
const minutesOf = time => 60 * time.slice(0, 2) + +time.slice(3);
const clock = minutes => [Math.floor(minutes / 60) % 24, minutes % 60].map(part => `${part}`.padStart(2, '0')).join(':');
const hours = row => !row.starts_time ? 'No time' : row.minutes ? `${row.starts_time}–${clock(minutesOf(row.starts_time) + row.minutes)}` : row.starts_time;

// Parts that are missing are left out, so that a caller need not test each.
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children.flat().filter(child => child));
  return made;
}

const LONGEST_UNBROKEN_ID = 40;
const ident = (id, tag = 'span') => element(tag, id.length > LONGEST_UNBROKEN_ID ? 'id endless' : 'id', id);
const lines = (...parts) => parts.filter(part => part).map((part, index) => element('div', index ? 'under' : '', part));

function cellOf(row, [heading, content, kind]) {
  const cell = element('td', kind ?? '', content(row) ?? '–');
  cell.dataset.heading = heading;
  return cell;
}

// Columns are [heading, row => content, class]. Rows past `shown` are built when they are asked for, or printed.
function table(box, rows, columns, empty, shown = Infinity) {
  const STEP = 1000;
  box = typeof box === 'string' ? byId(box) : box;
  box.complete = null;
  if (!rows.length) return box.replaceChildren(empty);
  const body = element('tbody', '');
  const build = count => {
    for (const row of rows.slice(body.childElementCount, count)) {
      body.append(Object.assign(element('tr', '', columns.map(column => cellOf(row, column))), { hidden: true }));
    }
  };
  const more = element('button', 'more');
  const fewer = element('button', 'fewer', 'Show fewer');
  let visible = 0;
  const reveal = count => {
    visible = Math.min(count, rows.length);
    build(visible);
    [...body.children].forEach((line, index) => line.hidden = index >= visible);
    more.textContent = rows.length - visible > STEP ? `Show ${fixed(STEP)} more of ${fixed(rows.length)}` : `Show all ${fixed(rows.length)}`;
    more.hidden = visible === rows.length;
    fewer.hidden = visible <= shown;
  };
  // The keyboard goes on from the first row that was not there before.
  more.onclick = () => {
    const next = visible;
    reveal(visible + STEP);
    Object.assign(body.children[next], { tabIndex: -1 }).focus();
  };
  fewer.onclick = () => { reveal(shown); more.focus(); };
  reveal(shown);
  const head = element('tr', '', columns.map(([heading, , kind]) => Object.assign(element('th', kind === 'short' ? '' : kind ?? '', heading), { scope: 'col' })));
  box.replaceChildren(element('table', crowded(rows) ? 'crowded' : '', element('thead', '', head), body), more, fewer);
  box.complete = () => build(rows.length);
}

function crowded(rows) {
  const longest = (...keys) => rows.reduce((most, row) => Math.max(most, ...keys.map(key => row[key]?.length ?? 0)), 0);
  const patients = longest('patient_id', 'request_id', 'appointment_id');
  return patients > 0 && patients + longest('practitioner_id', 'pool') > 34;
}

addEventListener('beforeprint', () => document.querySelectorAll('div:has(> table)').forEach(box => box.offsetParent && box.complete?.()));

// Notes that the last report had word for word are folded away, so that a new one stands out.
function notes(id, always, texts, none) {
  const items = all => element('ul', '', all.map(item => element('li', '', item)));
  const old = texts.filter(text => data.saidBefore.includes(text));
  const fresh = [...always, ...texts.filter(text => !old.includes(text))];
  byId(id).replaceChildren(fresh.length ? items(fresh) : element('p', '', old.length ? 'Nothing new.' : none));
  if (old.length) byId(id).append(element('details', '', element('summary', '', `${counted(old.length, 'note is', 'notes are')} the same as in the last report`), items(old)));
}

function chart(id, description, option) {
  if (!window.echarts) {
    byId(id).textContent = 'This chart needs the file echarts-5.3.1.js beside the page. It is in the latest report’s folder, and in the warehouse’s _charts folder.';
    return;
  }
  const drawn = echarts.getInstanceByDom(byId(id)) ?? echarts.init(byId(id), null, { renderer: 'svg' });
  drawn.setOption({
    animation: false, color: ['#1f5f99'], aria: { enabled: true, label: { description } },
    grid: { left: 16, right: 24, top: 30, bottom: 30, containLabel: true },
    ...option, tooltip: { renderMode: 'richText', confine: true, ...option.tooltip },
  }, true);
  byId(id).setAttribute('role', 'img');
}

// The paper's width is not known until it is too late to draw, so charts take one that fits A4 and Letter.
const PAPER_PIXELS = 660;
let printing = false;
const redraw = () => document.querySelectorAll('.chart').forEach(box => box.offsetWidth && window.echarts?.getInstanceByDom(box)?.resize({ width: printing ? PAPER_PIXELS : 'auto' }));
addEventListener('resize', redraw);
['beforeprint', 'afterprint'].forEach(event => addEventListener(event, () => { printing = event === 'beforeprint'; redraw(); }));
