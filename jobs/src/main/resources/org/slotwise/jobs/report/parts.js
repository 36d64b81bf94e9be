// Building blocks. Every value enters the page as a text node or a chart's plain text, never as markup.
const data = JSON.parse(document.getElementById('data').textContent);
const byId = id => document.getElementById(id);
const fixed = (value, digits = 0) => value == null ? '–' : value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const percent = (value, digits = 0) => value == null ? '–' : fixed(100 * value, digits) + '%';
const day = (date, weekday = 'short') => new Date(date.slice(0, 10) + 'T12:00Z').toLocaleDateString('en-GB', { weekday, day: 'numeric', month: 'short', timeZone: 'UTC' });
const when = row => `${day(row.starts_date)} ${row.starts_time ?? ''}`.trim();

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

// Columns are [heading, row => content, class]. Rows past `shown` wait behind a button.
function table(id, rows, columns, empty, shown = Infinity) {
  if (!rows.length) return byId(id).replaceChildren(empty);
  const lines = rows.map((row, index) => Object.assign(
    element('tr', '', ...columns.map(([, cell, kind]) => element('td', kind ?? '', cell(row) ?? '–'))), { hidden: index >= shown }));
  const head = element('tr', '', ...columns.map(([heading, , kind]) => element('th', kind ?? '', heading)));
  byId(id).replaceChildren(element('table', '', element('thead', '', head), element('tbody', '', ...lines)));
  if (rows.length > shown) {
    const more = element('button', '', `Show all ${rows.length}`);
    more.onclick = () => { lines.forEach(line => line.hidden = false); more.remove(); };
    byId(id).append(more);
  }
}

function list(id, items, empty) {
  byId(id).replaceChildren(...(items.length ? items : [empty]).map(item => element('li', '', ...[item].flat())));
}

function chart(id, option) {
  const drawn = echarts.getInstanceByDom(byId(id)) ?? echarts.init(byId(id), null, { renderer: 'svg' });
  drawn.setOption({
    animation: false, color: ['#1f5f99'], aria: { enabled: true },
    grid: { left: 16, right: 24, top: 30, bottom: 30, containLabel: true },
    ...option, tooltip: { renderMode: 'richText', confine: true, ...option.tooltip },
  }, true);
}

const redraw = () => document.querySelectorAll('.chart').forEach(box => echarts.getInstanceByDom(box)?.resize());
addEventListener('resize', redraw);
matchMedia('print').addEventListener('change', redraw);
