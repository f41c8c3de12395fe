import { sampleFile } from '@claimwire/uds-records';
import type { Locator, Page } from 'playwright-core';
import { estateSettings, PASSWORD, paymentRow, type Caller } from '../support/gateway';
import { consoleUser } from './console-user';

const MOST_STOPS = 100;
/** One more than a page holds. */
const CLAIMS = Array.from({ length: 51 }, (_, at) => ({ claimNumber: String(101 + at) }));

let page: Page, api: Caller;
const { button, sees } = consoleUser('2018-02-05', async (started) => {
  ({ page, api } = started);
  await api.post('/estate/add', estateSettings('21040'));
  await api.submit(sampleFile('A', [...CLAIMS, { claimNumber: '102', coverageCode: '635010' }]));
  await page.goto(started.setUpLink);
  await tabTo(page.getByLabel('User name'));
  await type('admin', PASSWORD, PASSWORD);
  await sees('Month end');
});

const press = (key: string) => page.keyboard.press(key);
const focusIsOn = (control: Locator) => control.and(page.locator(':focus')).waitFor({ state: 'attached' });
const dialog = () => page.getByRole('dialog');
const firstRow = (text: string) => page.locator('tbody tr:first-child', { hasText: text }).waitFor();

/** Types into one field after another, and sends the form. */
async function type(...texts: string[]) {
  for (const [at, text] of texts.entries()) {
    await page.keyboard.type(text);
    await press(at < texts.length - 1 ? 'Tab' : 'Enter');
  }
}

/** Goes to a control by Tab alone. It must then have a ring around it, or around the label that stands for it. */
async function tabTo(control: Locator, key = 'Tab') {
  await control.waitFor({ state: 'attached' });
  for (let stops = 0; !(await control.evaluate((element) => element.matches(':focus'))); stops++) {
    if (stops === MOST_STOPS) throw new Error(`${key} never reached ${control}.`);
    await press(key);
  }
  const ring = `getComputedStyle(document.activeElement.closest('.drop-zone') ?? document.activeElement).outlineStyle`;
  expect(await page.evaluate(ring)).toBe('solid');
}

async function use(control: Locator, key?: string) {
  await tabTo(control, key);
  await press('Enter');
}

/** Opens a page afresh, where the focus starts at its heading. */
async function start(path: string) {
  await page.goto(path);
  await focusIsOn(page.getByRole('heading', { level: 1 }));
}

test('the order is the skip link, the menu, the estate, the search and the page', async () => {
  await start('/');
  await page.getByRole('banner').getByLabel('Estate').waitFor();
  for (const control of [
    page.getByRole('searchbox', { name: 'Search' }),
    page.getByRole('banner').getByLabel('Estate'),
    button('Sign out'),
  ]) {
    await press('Shift+Tab');
    await focusIsOn(control);
  }
  await use(page.getByRole('link', { name: 'Skip to the page' }), 'Shift+Tab');
  await press('Tab');
  await focusIsOn(page.getByRole('link', { name: 'Upload files' }));
  await use(page.getByRole('link', { name: 'Claims', exact: true }), 'Shift+Tab');
  await focusIsOn(page.getByRole('heading', { name: 'Claims' }));
});

test('a table is sorted and paged, and the button that did it keeps the focus', async () => {
  await start('/claims?sort=claim+ascending');
  await use(button('Claim'));
  await firstRow('151');
  await focusIsOn(button('Claim'));
  await use(button('Next'));
  await firstRow('101');
  await focusIsOn(button('Next'));
  await use(page.getByRole('link', { name: '101', exact: true }), 'Shift+Tab');
  await sees('Claimants and coverages');
  await page.goBack();
  await firstRow('101');
  await use(button('Previous'));
  await firstRow('151');
  await focusIsOn(button('Previous'));
});

test('a dialog keeps the focus inside, and gives it back', async () => {
  await start('/claims/show?estate=21040&claim=101');
  await use(button('Reserve'));
  await focusIsOn(dialog().getByLabel('Kind'));
  await press('Shift+Tab');
  await focusIsOn(button('Cancel'));
  await press('Tab');
  await focusIsOn(dialog().getByLabel('Kind'));
  await press('Escape');
  await focusIsOn(button('Reserve'));

  await press('Enter');
  await tabTo(dialog().getByLabel('Amount'));
  await type('900');
  await use(button('Post it'));
  await sees('It is in the ledger.');
  await focusIsOn(button('Reserve'));
});

test('a file is chosen, and its rows are mended, one with a column that the file lacks', async () => {
  await start('/import');
  await tabTo(page.locator('[type=file]'));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Space')]);
  const text = 'id,claim,action,date,amount\nr1,103,reserve,2018-01-10,7O.00\nr2,102,reserve,2018-01-10,30.00\n';
  await chooser.setFiles({ name: 'reserves.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await use(button('Read the rows'));
  const [faulty, mend] = [page.getByRole('row', { name: 'To mend' }), { name: 'Mend' }];
  await use(faulty.first().getByRole('button', mend));
  await focusIsOn(dialog().getByLabel('amount'));
  await press('ControlOrMeta+A');
  await type('70.00');
  await page.getByRole('row', { name: /Sound.*70\.00/ }).waitFor();
  await use(faulty.getByRole('button', mend));
  await focusIsOn(dialog().getByLabel('Claimant'));
  await page.keyboard.type('1');
  await press('Tab');
  await page.keyboard.type('635010');
  await use(button('Read it again'));
  await page.getByRole('row', { name: /Sound.*635010/ }).waitFor();
  await use(button('Post the rows'));
  await sees('2 rows accepted, 0 held and 0 rejected.');
  await use(page.getByRole('link', { name: 'See the batch' }));
  await page.getByRole('row', { name: 'reserves.csv The file as it came' }).waitFor();
  await page.getByRole('row', { name: 'reserves.mended.csv The mended rows' }).waitFor();
});

test('a held row is selected and pointed at its claim, and the focus stays where the row was', async () => {
  await api.post('/activity', { rows: [paymentRow('p1', { claim: '410' })] });
  await start('/held');
  await tabTo(page.getByRole('row', { name: '410' }).getByRole('checkbox'));
  await press('Space');
  await use(button('Point at a claim'), 'Shift+Tab');
  await focusIsOn(dialog().getByLabel('Claim', { exact: true }));
  await type('104', 'The digits were swapped');
  await use(button('Post to claim 104'));
  await sees('No record is held.');
  await focusIsOn(page.getByRole('region', { name: 'Records' }));
  expect((await api.get('/claim/show?estate=21040&claim=104')).json.totals.lossPaid).toBe('10.00');
});

test('a second Enter does not issue the report', async () => {
  await start('/reports');
  await use(button('Issue the report'));
  await focusIsOn(dialog());
  await press('Enter');
  await use(dialog().getByRole('button', { name: 'Issue the report' }));
  await sees('It can be issued from 2018-02-28.');
});
