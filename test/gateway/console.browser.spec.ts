import { sampleFile } from '@claimwire/uds-records';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { eventually, ROOT, type Site } from '../support';
import { PASSWORD, type Caller } from '../support/gateway';
import { consoleUser } from './console-user';

const SSN = '900123456';
const HOSTILE = '<script>alert(1)</script>';
const claims = sampleFile('A', [
  { claimantName1: HOSTILE, claimantName2: '' },
  { claimNumber: '20871', coverageCode: '555120', claimantIdIndicator: 'S', claimantId: SSN },
]);

let site: Site, page: Page, api: Caller, setUpLink: string;
const { button, follow, open, sees, confirm, downloadOf, barriers } = consoleUser(
  '2018-02-05',
  (started) => ({ site, page, api, setUpLink } = started),
);

/** Each page in the menu must load without an error, fit a laptop, and pass axe. */
async function checkEveryPage() {
  const links = await page.getByRole('navigation', { name: 'Main' }).getByRole('link').all();
  expect(links.length).toBeGreaterThan(12);
  for (const link of links) {
    await link.click();
    await eventually(
      'the page to load',
      async () => (await page.getByRole('status', { name: 'Loading' }).count()) === 0,
    );
    const overflows = await page.evaluate(
      `[...document.querySelectorAll('html, .scrolls')].some((box) => box.scrollWidth > box.clientWidth)`,
    );
    expect([page.url(), await page.getByRole('main').getByRole('alert').allTextContents(), overflows]).toEqual([
      page.url(),
      [],
      false,
    ]);
    expect([page.url(), await barriers()]).toEqual([page.url(), []]);
  }
}

test('the set-up link makes an administrator, who signs out and in again by keyboard', async () => {
  await page.goto(setUpLink);
  await confirm({ 'User name': 'admin', 'New password': PASSWORD, 'The same again': PASSWORD });
  await sees('There are no books yet.');
  await button('Sign out').click();
  await confirm({ 'User name': 'admin', Password: 'not the password' });
  await sees('The name or the password is wrong.');
  await page.reload();
  await button('Sign in').waitFor();
  for (const text of ['admin', PASSWORD]) {
    await page.keyboard.press('Tab');
    await page.keyboard.type(text);
  }
  await page.keyboard.press('Enter');
  await sees('There are no books yet.');
});

test('every page is sound while there is nothing to show', checkEveryPage, 240_000);

test('a bad file is dropped on the page, and its faulty field is marked in the masked record', async () => {
  await open('Estates');
  await button('Set up an estate').click();
  await confirm({
    'NAIC number': '21040',
    Name: 'Example Mutual',
    Liquidated: '2018-01-01',
    'Our role': 'fund',
    'Our location': 'NY10',
    Cap: '300000',
  });
  await sees('300,000.00');

  await open('Upload');
  const dataTransfer = await page.evaluateHandle(`(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File([${JSON.stringify(claims.content.toString())}], '${claims.name}'));
    return dropped;
  })()`);
  await page.getByText('Drop files here').dispatchEvent('drop', { dataTransfer });
  await sees('1 record was rejected');
  await follow('See the findings');
  const finding = page.getByRole('listitem').filter({ hasText: 'Line 3, COVERAGE CODE, positions 11–16' });
  expect(await finding.locator('mark').textContent()).toBe('555120');
  expect(await finding.textContent()).toContain('20871');
  expect(await page.content()).not.toContain(SSN);
});

test('a claimant named <script> shows as text', async () => {
  await open('Claims');
  await page.getByLabel('Number or name').fill('script');
  await page.waitForURL(/text=script/);
  await page.getByRole('cell', { name: HOSTILE }).waitFor();
  await follow('13456');
  await page.getByRole('cell', { name: `00001 ${HOSTILE}` }).waitFor();
  expect(await page.locator('body script').count()).toBe(0);
});

test('a payment over the cap is recorded, held and released', async () => {
  await follow('Other activity');
  await confirm({ Date: '2018-01-15', Amount: '0', 'Check number': '1001', Payee: 'ARDEN LEE' });
  await sees('Nothing was recorded.');
  await confirm({ Amount: '300001.00' });
  await follow('See what is held');
  await page.getByLabel('Select all').check();
  await button('Release').click();
  await confirm({ Reason: 'Approved by the board' });
  await sees('Released 1 record.');
  await sees('No record is held.');
  await page.goto('/claims/show?estate=21040&claim=13456');
  await page.getByRole('region', { name: 'Ledger' }).getByText('300,001.00').waitFor();
});

test('the C report that is due is previewed, issued and downloaded', async () => {
  await open('Home');
  await sees('The C report for 2018-01-01 to 2018-01-31 is due by 2018-02-15');
  await follow('Tie the totals');
  await button('Issue the report').click();
  await confirm();
  const { name, text } = await downloadOf(follow(/^21040CNY10CA01001/));
  expect(name).toBe('21040CNY10CA01001201802052018010120180131.txt');
  expect(text).toMatch(/^HEADER02.*00030000100\+.*TRAILER/s);
  await sees('It can be issued from 2018-02-28.');
  await button('Loss run').click();
  expect((await downloadOf(confirm())).name).toBe('report-loss-run.zip');
});

test('a drop is added and tested, and the report is delivered to it', async () => {
  await open('Drops');
  await button('Add a folder').click();
  await page.getByLabel('only when an operator says so').check();
  await confirm({ Name: 'receiver', 'Estates and providers': '21040', Recipients: 'CA01' });
  const row = page.getByRole('row', { name: 'Delivers to CA01' });
  await row.getByRole('button', { name: 'Change' }).click();
  await confirm({ 'Outgoing folder': 'reports' });
  await sees('receiver is changed.');
  await row.getByRole('button', { name: 'Test' }).click();
  await page.getByLabel('Make the folders').check();
  await confirm();
  await sees('Files can be delivered to reports.');
  await page.keyboard.press('Escape');

  await open('Reports');
  await button('Deliver').click();
  await confirm();
  await sees('It was delivered to receiver.');
  expect(readdirSync(join(site.data, 'drops', 'receiver', 'reports'))).toEqual([
    '21040CNY10CA01001201802052018010120180131.txt',
  ]);
});

test('a file is converted', async () => {
  const good = sampleFile('A');
  await page.goto('/tools?tool=export');
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles({ name: good.name, mimeType: 'text/plain', buffer: good.content });
  expect((await downloadOf(confirm({ To: 'csv' }))).text).toContain(',HO-1001,13456,');
});

test('endorsements are priced from a spreadsheet, with the arithmetic shown', async () => {
  const sample = (name: string) => join(ROOT, 'samples', 'edas', name);
  await api.post('/reference?name=2019_A00630_Rates.txt', readFileSync(sample('2019_A00630_LrpRate_Synthetic.txt')));
  await open('Price LRP');
  await page.getByLabel('File', { exact: true }).setInputFiles(sample('endorsements.csv'));
  await page.getByLabel('Also download').check();
  expect((await downloadOf(confirm())).name).toBe('rated.zip');
  // 60 x 7.5 x 144 x 0.5 = 32,400; x 0.0125 = 405; a beginning farmer's 23% is 93.
  await page.getByText('new-rancher').click();
  await sees('Producer premium: 405.00 - 93.00 = 312.00');
});

test('the list of batches shows a new file by itself, and says when the server is out of reach', async () => {
  await open('Batches');
  await sees(claims.name);
  await api.submit({ name: 'people.xml', content: readFileSync(join(ROOT, 'samples', 'edas', '1-people.xml')) });
  await sees('people.xml');
  await page.route('**/api/**', (route) => route.abort());
  await sees('What is shown may be out of date.');
  await page.unroute('**/api/**');
  await page.getByText('What is shown may be out of date.').waitFor({ state: 'hidden' });
});

test("a provider's home counts the records that were rejected, by plan", async () => {
  // Each section lacks most of its fields. A premium has its crop policy's plan, and a policy has none.
  const whose = '<INSURANCE_PROVIDER>AB</INSURANCE_PROVIDER><REINSURANCE_YEAR>2019</REINSURANCE_YEAR>';
  const plan = (code: number) => `<INSURANCE_PLAN_CD>${code}</INSURANCE_PLAN_CD>`;
  const content = Buffer.from(`<EDAS>
    <POLICY process_flag="1">${whose}<CROP_POLICY>${plan(81)}<PREMIUM><SHARE>1</SHARE></PREMIUM></CROP_POLICY></POLICY>
    <TRANSACTION><DATA_IDENTIFIER>FUND</DATA_IDENTIFIER>${whose}${plan(81)}</TRANSACTION>
    <TRANSACTION><DATA_IDENTIFIER>INDEMNITY</DATA_IDENTIFIER>${whose}${plan(82)}</TRANSACTION>
  </EDAS>`);
  await api.submit({ name: 'trial.xml', content }, '&dryRun=true');
  await api.submit({ name: 'faulty.xml', content });
  expect((await api.get('/rejections?book=provider:AB:2019')).json.rejections).toEqual([
    { plan: 'LGM', records: 1 },
    { plan: 'LRP', records: 3 },
    { plan: null, records: 1 },
  ]);
  await page.goto('/');
  await page.getByRole('row', { name: 'Livestock Risk Protection (LRP) 3' }).waitFor();
  await sees('faulty.xml');
  expect(await page.getByText('trial.xml').count()).toBe(0);
});

test('every page is sound once the books have something in them', async () => {
  await page.goto('/');
  await sees('Month end');
  await checkEveryPage();
}, 240_000);

test('an invited viewer can look, and is offered nothing more', async () => {
  await open('Users and keys');
  await button('Add a user').click();
  await confirm({ 'User name': 'auditor', 'Only these estates and providers': '21040' });
  await page.goto(await page.getByLabel('Give auditor this link').inputValue());
  await confirm({ 'New password': PASSWORD, 'The same again': PASSWORD });
  await open('Batches');
  await follow(claims.name);
  await sees('The file as it came');
  expect(await page.locator('a[download], a[href="/upload"], a[href="/users"]').count()).toBe(0);
  await page.goto('/users');
  await sees('This page needs more access than you have.');
});
