// Opens the dashboard in Chromium, works its filters, and compares the data that each chart drew with export.
//   dashboard.js SUPERSET WAREHOUSE FOLDER_FOR_PICTURES
const assert = require('node:assert/strict');
const { chromium } = require('playwright-core');
const { output, assertSameRows } = require('./exports');

const [superset, warehouse, folder] = process.argv.slice(2);
const expectedFor = require('./charts')(warehouse);

/** Tries again until the page has caught up, or a minute has passed. */
async function eventually(check) {
  for (const deadline = Date.now() + 60_000; ; await new Promise((resolve) => setTimeout(resolve, 500))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function check(page) {
  const received = new Map();
  page.on('response', async (response) => {
    if (response.url().includes('/api/v1/chart/data')) {
      const body = await response.json().catch(() => ({}));
      received.set(response.request().postDataJSON().form_data.slice_id, body.result?.[0] ?? body);
    }
  });
  await page.goto(`${superset}/login/?next=/superset/dashboard/slotwise/`);
  await page.fill('#username', 'admin');
  await page.fill('#password', process.env.SUPERSET_PASSWORD);
  await page.press('#password', 'Enter');
  await page.waitForURL('**/superset/dashboard/slotwise/**');
  const charts = (await (await page.request.get(`${superset}/api/v1/dashboard/slotwise/charts`)).json()).result;

  async function agrees(name, choices) {
    const expected = expectedFor(choices);
    assert.deepEqual(charts.map((chart) => chart.slice_name).sort(), Object.keys(expected).sort());
    await eventually(async () => {
      for (const { id, slice_name: title, form_data: form } of charts) {
        const result = received.get(id);
        assert.ok(result?.data?.length > 0, `${title} has no data: ${JSON.stringify(result)}`);
        // A plot's columns come back in alphabetical order.
        const columns = form.x_axis ? [form.x_axis, ...form.metrics] : result.colnames;
        const rows = result.data.map((row) => columns.map((column) => row[column]));
        assertSameRows(title, rows, expected[title]);
        const drawn = page.locator(`#chart-id-${id}`).locator('canvas, tbody tr, .header-line');
        assert.ok((await drawn.count()) > 0, `${title} is not drawn`);
      }
      assert.equal(await page.locator('.loading, .chart-container [role=alert]').count(), 0, 'A chart is loading or shows an error');
    });
    await page.mouse.move(0, 0);
    // The charts' animations have no event to wait for.
    await page.waitForTimeout(2000);
    await page.screenshot({ path: `${folder}/${name}.png` });
    console.log(`${charts.length} charts have data and agree with export, for ${Object.values(choices).join(' and ') || 'the whole clinic'}.`);
  }

  async function choose(filter, value, offered) {
    await page.locator('.ant-select').filter({ has: page.getByRole('combobox') }).nth(filter).click();
    const options = page
      .locator('.ant-select-dropdown:not(.ant-select-dropdown-hidden) .ant-select-item-option')
      .filter({ hasNotText: 'Select All' });
    await eventually(async () => assert.deepEqual((await options.allInnerTexts()).sort(), offered));
    await options.filter({ hasText: value }).click();
    await page.getByText('Lists against target').click();
    await page.getByRole('button', { name: 'Apply filters' }).click();
  }

  await agrees('dashboard', {});
  await choose(0, 'dermatology', ['cardiology', 'dermatology']);
  await agrees('pool', { specialty: 'dermatology' });
  await page.goto(`${superset}/superset/dashboard/slotwise/`);
  await choose(0, 'cardiology', ['cardiology', 'dermatology']);
  await agrees('specialty', { specialty: 'cardiology' });
  await choose(1, 'DR02', ['DR01', 'DR02']);
  await agrees('practitioner', { specialty: 'cardiology', practitioner_id: 'DR02' });
}

(async () => {
  const browser = await chromium.launch({
    executablePath: output('which', 'chromium').trim(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  // Superset draws only the charts that are in view.
  const page = await browser.newPage({ viewport: { width: 1600, height: 3400 } });
  page.setDefaultTimeout(60_000);
  try {
    await check(page);
  } catch (error) {
    await page.screenshot({ path: `${folder}/failure.png` });
    throw error;
  } finally {
    await browser.close();
  }
})();
