import { sampleFile, type SampleFile } from '@claimwire/uds-records';
import type { Page } from 'playwright-core';
import { estateSettings, PASSWORD, type Caller } from '../support/gateway';
import { consoleUser } from './console-user';

/** Three rows are bad: a date, an amount and a claim number. The last is sound, and over the cap. */
const EXPORT = `Claims system: January

Trans No,Posted,Claim #,Type,Amt,Check #,Paid To,Adjuster
1,01/08/2018,13456,RSV,"5,000.00",,,KM
2,01/32/2018,13456,LOSS PMT,"1,200.00",501,ARDEN LEE,KM
3,01/15/2018,13456,LOSS PMT,3O0.00,502,EXAMPLE ROOFING,KM
4,01/16/2018,20817,LOSS PMT,250.00,503,EXAMPLE GLASS,RT
5,01/20/2018,20871,LOSS PMT,"300,000.00",504,BELMONT KIM,RT
Total,,,,"306,750.00",,,
`;

let page: Page, api: Caller;
const { button, follow, open, sees, fill, confirm, downloadOf, barriers } = consoleUser(
  '2018-02-20',
  async (started) => {
    ({ page, api } = started);
    await page.goto(started.setUpLink);
    await confirm({ 'User name': 'admin', 'New password': PASSWORD, 'The same again': PASSWORD });
    await sees('There are no books yet.');
  },
);

const choose = (...files: SampleFile[]) =>
  page
    .locator('[type=file]')
    .setInputFiles(files.map(({ name, content }) => ({ name, mimeType: 'text/plain', buffer: content })));
const row = (name: string | RegExp) => page.getByRole('row', { name });
const figure = (label: string, value: string) => page.locator('.figures div', { hasText: label + value }).waitFor();

async function setUp(naic: string, role: string, us: string, ...files: SampleFile[]) {
  await open('Estates');
  await button('Set up an estate').click();
  const { liquidated, cap } = estateSettings(naic);
  await confirm({
    'NAIC number': naic,
    Name: `Example ${role}`,
    Liquidated: liquidated,
    'Our role': role,
    'Our location': us,
    ...(role === 'fund' && { Cap: cap }),
  });
  await row(naic).waitFor();
  await open('Upload');
  await choose(...files);
  if (files.length > 0)
    await page
      .locator('.judged')
      .nth(files.length - 1)
      .waitFor();
}

describe("a fund's month", () => {
  test('a messy export is matched, mended and posted, and both files are archived', async () => {
    await setUp('21040', 'fund', 'NY10', sampleFile('A', [{}, { claimNumber: '20871' }]));
    await open('Home');
    await follow('Import activity');
    await choose({ name: 'january.csv', content: Buffer.from(EXPORT) });
    await page.getByLabel('Action “RSV”').selectOption('reserve');
    await page.getByLabel('Action “LOSS PMT”').selectOption('payment');
    expect(await barriers()).toEqual([]);
    await button('Save the mapping').click();
    await confirm({ Name: 'claims-system' });
    await sees('The mapping is saved.');
    await button('Read the rows').click();
    await figure('To mend', '2');
    expect(await barriers()).toEqual([]);
    for (const [bad, label, good] of [
      ['01/32/2018', 'Posted', '01/12/2018'],
      ['3O0.00', 'Amt', '300.00'],
      ['20817', 'Claim #', '20871'],
    ]) {
      await row(bad).getByRole('button', { name: 'Mend' }).click();
      await confirm({ [label]: good });
      await row(bad).first().waitFor({ state: 'hidden' });
      await button('Post the rows').waitFor();
    }
    await row(/ 503 /).getByRole('button', { name: 'Mend' }).click();
    await page.getByLabel('Leave this row out').check();
    await confirm();
    await figure('Left out', '1');
    await open('Claims');
    await open('Import');
    await sees('add up to 306,500.00. That is without line 7 (250.00)');
    await figure('To mend', '0');
    await page.getByLabel('Post although the rows do not add up').and(page.locator(':invalid')).waitFor();
    expect(await page.evaluate(`dispatchEvent(new Event('beforeunload', { cancelable: true }))`)).toBe(false);
    await button('Put back').click();
    await figure('Payments read', '$301,750.00');
    await button('Post the rows').click();
    await sees('4 rows accepted, 1 held and 0 rejected.');
    const [batch] = (await api.get('/batches?search=january')).json.batches;
    const { submissionId } = (await api.get(`/batches/${batch.id}`)).json;
    expect((await api.get(`/submissions/${submissionId}/unmended`)).bytes.toString()).toBe(EXPORT);
  }, 240_000);

  test('the saved mapping is offered for the next file', async () => {
    await follow('Go on with the month');
    await open('Import');
    expect(await page.getByLabel('Mapping').inputValue()).toBe('claims-system');
  });

  test('the held row shows its claim, payee and amount, and is rejected', async () => {
    await open('Home');
    await follow('Review held rows');
    await row(/20871.*ARDEN LEE.*BELMONT KIM.*300,000\.00.*line 8/)
      .getByRole('checkbox')
      .check();
    await button('Reject').click();
    expect(await barriers()).toEqual([]);
    await sees('1 row on claim 20871, for $300,000.00 in all.');
    await confirm({ Reason: 'Over the cap' });
    await sees('No record is held.');
    await page.getByLabel('Show').selectOption('true');
    await row(/20871.*BELMONT KIM.*300,000\.00.*Rejected/).waitFor();
  });

  test('a claim is found by a check, and paid once although the answer is lost', async () => {
    await page.getByRole('searchbox', { name: 'Search', exact: true }).fill('#502');
    await page.keyboard.press('Enter');
    await follow('13456');
    await sees('635005 Section I - Building');
    await page.getByRole('img', { name: 'Reserves and payments' }).waitFor();
    await button('Pay').click();
    await fill({ Date: '2018-01-25', Amount: '1OO', 'Check number': '505', Payee: 'ARDEN LEE' });
    await sees('Give dollars and cents');
    await confirm({ Amount: '$100' });
    await row('Loss reserve 3,500.00 3,400.00').waitFor();
    await figure('Check', '505');
    expect(await barriers()).toEqual([]);
    await page.route('**/activity', (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await button('Post it').click();
    await sees("Claimwire can't be reached.");
    await button('Post it').dblclick();
    await sees('It is in the ledger.');
    await figure('Loss paid', '$1,600.00');
  });

  test('a check is voided, and another reissued', async () => {
    await row(/ 505 /).getByRole('button', { name: 'Void' }).click();
    await confirm({ Date: '2018-01-26' });
    await row('Loss paid 1,600.00 1,500.00').waitFor();
    await button('Post it').click();
    await figure('Loss paid', '$1,500.00');
    await row(/^2018-01-26 Void /).waitFor();
    await row(/ 502 /).getByRole('button', { name: 'Reissue' }).click();
    await confirm({ Date: '2018-01-26', 'New check number': '506' });
    await button('Post it').click();
    await row(/300\.00 506 /).waitFor();
    expect(await button('Void').count()).toBe(2);
  });

  test('a reserve is set, and undone', async () => {
    await button('Reserve').click();
    await confirm({ Date: '2018-01-28', Amount: '9,000' });
    await button('Post it').click();
    await row(/2018-01-28.*9,000\.00/)
      .getByRole('button', { name: 'Undo' })
      .click();
    await confirm({ Reason: 'The wrong claim' });
    await row('Loss reserve 9,000.00 3,500.00').waitFor();
    await button('Undo it').click();
    await figure('Loss reserve', '$3,500.00');
    // The page was opened once, and has been read again after each change.
    expect((await api.get('/audit?search=claim show')).json.entries).toHaveLength(1);
  });

  test('the claims are sorted, totalled and exported', async () => {
    await open('Claims');
    await button('Loss paid').click();
    await button('Loss paid').click();
    await page.locator('tbody tr:first-child', { hasText: '20871' }).waitFor();
    await row('Total 3,500.00 1,750.00').waitFor();
    expect((await downloadOf(button('Export CSV').click())).text).toMatch(
      /\n20871,.*,0\.00,250\.00\r\n13456,.*,3500\.00,1500\.00\r\n$/,
    );
  });

  test('the totals are tied, and only the report that was previewed is issued', async () => {
    await open('Home');
    await follow('Tie the totals');
    await confirm({ 'Your payments': '1,700.00' });
    await sees('50.00 more than yours');
    await confirm({ 'Your payments': '1,750.00' });
    await sees('The totals tie');
    await open('Home');
    await follow('Preview the report');
    await button('Issue the report').click();
    await sees('closes 2018-01-01 to 2018-01-31');
    const rows = [
      { id: 'late', estate: '21040', claim: '20871', action: 'reserve', date: '2018-01-30', amount: '50.00' },
    ];
    await api.post('/activity', { rows });
    await confirm();
    await page.getByRole('dialog').getByRole('alert').waitFor();
    expect((await api.get('/report/list?estate=21040')).json.reports).toEqual([]);
    await page.reload();
    await button('Issue the report').click();
    await confirm();
    await sees(/^21040CNY10CA01001/);
    await open('Home');
    await sees('Steps for 2018-01-01 to 2018-01-31');
    await follow('Download the report');
    await sees('No drop serves the receiver.');
    await downloadOf(follow(/^21040CNY10CA01001/));
    await open('Home');
    await sees('Downloaded, for you to send');
  });
});

test("a receiver's month: one fund is missing, and another's held record is pointed at its claim", async () => {
  const [naic, period] = ['30777', { fromDate: '2018-01-01', throughDate: '2018-01-31', preparedDate: '2018-02-10' }];
  const snapshots = [{ transactionCode: '130' }, { transactionCode: '230' }];
  await setUp(
    naic,
    'receiver',
    'CA01',
    sampleFile('A', [{}], { naic }),
    sampleFile('A', [{ claimNumber: '777' }], { naic, recipient: 'TX10' }),
    sampleFile('C', [{ claimNumber: '13465', fundClaimNumber: 'F-9', transactionCode: '320' }, ...snapshots], {
      naic,
      ...period,
    }),
  );
  await open('Home');
  const picker = page.getByRole('banner').getByLabel('Estate');
  expect(await picker.inputValue()).toBe('21040 NY10');
  await picker.selectOption('30777 CA01');
  await row('TX10 Missing').waitFor();
  expect(await barriers()).toEqual([]);
  await row('NY10 Held').getByRole('link').click();
  await row(/13465.*100\.00/)
    .getByRole('checkbox')
    .check();
  await button('Point at a claim').click();
  await confirm({ Claim: '13456', Reason: 'Two digits were swapped' });
  await sees('Claimant 00001: ARDEN LEE');
  expect(await barriers()).toEqual([]);
  await button('Post to claim 13456').click();
  await sees('Pointed at claim 13456');
  await sees('No record is held.');
  await open('Home');
  await row('NY10 Came').waitFor();
  await row('NY10 100.00 100.00 100.00').waitFor();
});

test('a second fund of the estate moves in from a sheet, and then imports with the saved mapping', async () => {
  await page.goto('/estates?estate=21040');
  await button('Set up an estate').click();
  await confirm({
    'NAIC number': '21040',
    Name: 'Example fund',
    Liquidated: '2018-01-01',
    'Our role': 'fund',
    'Our location': 'NY11',
  });
  await row('Fund NY11').waitFor();
  await open('Upload');
  await choose(sampleFile('A', [{ claimNumber: '888' }], { recipient: 'NY11' }));
  await page.locator('.judged').waitFor();
  await open('Import');
  await page.getByRole('banner').getByLabel('Estate').selectOption('21040 NY11');
  await page.getByLabel('What to import').selectOption('past');
  const sheet = 'claim,claimant,coverage,status,loss_reserve,loss_paid\n888,1,635005,open,300.00,4700.00\n';
  await choose({ name: 'opening.csv', content: Buffer.from(sheet) });
  await confirm({ 'Reported through': '2018-01-31', 'Next batch number': '2' });
  await row('888 Open 300.00 0.00 4,700.00').waitFor();
  expect(await barriers()).toEqual([]);
  await button('Move in').click();
  await sees('The next C report is batch 002, from 2018-02-01.');

  await page.getByLabel('What to import').selectOption('');
  await page.getByLabel('Mapping').selectOption('claims-system');
  const february = `${EXPORT.split('\n')[2]}\n9,02/06/2018,888,LOSS PMT,100.00,601,ARDEN LEE,KM\nTotal,,,,150.00,,,\n`;
  await choose({ name: 'february.csv', content: Buffer.from(february) });
  await page.getByLabel('Post although the rows do not add up').check();
  await button('Post the rows').click();
  await follow('Go on with the month');
  await figure('Loss paid', '$4,800.00');
  await sees('Before moving in');
});
