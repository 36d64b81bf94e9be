// Building blocks. Every value enters the page as a text node or a chart's plain text, never as markup.
const data = JSON.parse(document.getElementById('data').textContent);
const run = data.run;
const byId = id => document.getElementById(id);
const fixed = (value, digits = 0) => value == null ? '–' : value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const percent = (value, digits = 0) => value == null ? '–' : fixed(100 * value, digits) + '%';
const day = (date, weekday = 'short') => new Date(date.slice(0, 10) + 'T12:00Z').toLocaleDateString('en-GB', { weekday, day: 'numeric', month: 'short', timeZone: 'UTC' });
const when = row => `${day(row.starts_date)} ${row.starts_time ?? ''}`.trim();
const words = name => name.replaceAll('_', ' ').replaceAll(';', ' or ');
const sentence = name => name[0].toUpperCase() + words(name).slice(1);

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
  const head = element('tr', '', ...columns.map(([heading, , kind]) => Object.assign(element('th', kind ?? '', heading), { scope: 'col' })));
  byId(id).replaceChildren(element('table', '', element('thead', '', head), element('tbody', '', ...lines)));
  if (rows.length > shown) {
    const more = element('button', '', `Show all ${rows.length}`);
    more.setAttribute('aria-expanded', false);
    more.onclick = () => {
      const open = lines[shown].hidden;
      lines.slice(shown).forEach(line => line.hidden = !open);
      more.setAttribute('aria-expanded', open);
      more.textContent = open ? 'Show fewer' : `Show all ${rows.length}`;
    };
    byId(id).append(more);
  }
}

function list(id, items, empty) {
  byId(id).replaceChildren(...(items.length ? items : [empty]).map(item => element('li', '', ...[item].flat())));
}

function chart(id, description, option) {
  if (!window.echarts) {
    byId(id).textContent = 'This chart needs the file echarts-5.3.1.js, which is in the warehouse’s _charts folder.';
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

const redraw = () => document.querySelectorAll('.chart').forEach(box => box.offsetWidth && window.echarts?.getInstanceByDom(box)?.resize());
addEventListener('resize', redraw);
matchMedia('print').addEventListener('change', redraw);
