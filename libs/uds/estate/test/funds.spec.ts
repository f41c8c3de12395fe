import { bufferSource } from '@claimwire/bytes';
import { BuiltInReference } from '@claimwire/standard';
import { memoryBook } from '@claimwire/standard/testing';
import { previewActivity } from '@claimwire/uds-activity';
import { fundWith, Office, table, type Row } from './office';

const pay = { action: 'payment', amount: 100 };
const paidBy = async (office: Office) =>
  (await office.run('balances', { by: 'fund' })).data.groups.map((group: Row) => `${group.key} ${group.lossPaid}`);

describe('two funds in one office', () => {
  async function office() {
    const made = await fundWith();
    await made.addEstate({ role: 'fund', us: 'NY11', cap: '150' });
    await made.send('A', [{ claimNumber: '2' }], { recipient: 'NY11' });
    return made;
  }

  test('each get the rows on their own claims, under their own limits', async () => {
    const both = await office();
    const { records } = await both.act(pay, pay, { ...pay, claim: '2' }, { ...pay, claim: '2' });
    expect([records, await paidBy(both)]).toEqual([
      { total: 4, accepted: 3, held: 1, rejected: 0 },
      ['NY10 200.00', 'NY11 100.00'],
    ]);
    await both.run('held release', { record: '1', reason: 'Agreed.' });
    expect((await both.run('claim show', { claim: '2' })).data).toMatchObject({
      fund: 'NY11',
      totals: { lossPaid: '200.00' },
    });
  });

  test('each have their own periods and batch numbers', async () => {
    const both = await office();
    await both.post(pay, { ...pay, claim: '2' });
    await expect(both.report('2018-05-31')).rejects.toThrow('NY10 and NY11. Name one with --fund');
    await both.report('2018-04-30', 'NY10');
    expect((await both.reportFile('2018-05-31', 'NY10')).name).toMatch(/^21040CNY10CA01002/);
    expect(table(await both.report('2018-05-31', 'NY11'), 'location', 'claim', 'code')).toEqual([
      'NY11 2 310',
      'NY11 2 130',
      'NY11 2 230',
    ]);
    expect((await both.run('report list')).data.reports.map((file: Row) => file.batchNumber)).toEqual([1, 2, 1]);
    expect(await both.verify()).toEqual([]);
  });

  test('that both have a claim need the fund or the coverage in the row', async () => {
    const both = await office();
    await both.send('A', [{ coverageCode: '635010' }], { recipient: 'NY11' });
    expect((await both.act(pay)).findings).toMatchObject([{ code: 'activity.fund.unclear' }]);
    await both.post(
      { ...pay, amount: 1, fund: 'NY10' },
      { ...pay, amount: 20, fund: 'ny11' },
      { ...pay, coverage: '635010' },
    );
    expect(await paidBy(both)).toEqual(['NY10 1.00', 'NY11 120.00']);
  });

  test('give a row that waited for its claim to the fund that is sent it', async () => {
    const both = await office();
    expect((await both.act({ ...pay, claim: '3' }, { ...pay, claim: '3', fund: 'NY10' })).status).toBe('held');
    await both.send('A', [{ claimNumber: '3' }], { recipient: 'NY11' });
    expect([await paidBy(both), both.holds.map(({ outcome }) => outcome)]).toEqual([
      ['NY10 0.00', 'NY11 100.00'],
      ['released', undefined],
    ]);
  });

  test("have a preview's rows compared with their own entries, and not with the other's", async () => {
    const both = await office();
    const fileOf = (...rows: string[]) =>
      [
        'id,claim,check,estate,action,date,amount,payee',
        ...rows.map((row) => `${row},21040,payment,2018-05-10,5.00,A`),
      ].join('\n');
    await both.rehearsal.submit('may.csv', fileOf('a,13456,71', 'b,2,72'));
    const source = bufferSource('again.csv', fileOf('b,2,72', 'c,2,72', 'a,2,71', 'd,13456,71', 'c,13456,72'));
    const { rows } = await previewActivity(
      { source, options: {}, today: '2018-06-01', time: '', reference: new BuiltInReference() },
      async (name) => memoryBook(name, both.rehearsal.contents(name), 0),
    );
    expect(rows.map(({ duplicate }) => duplicate)).toEqual([
      { kind: 'row', id: 'b' },
      { kind: 'check', id: 'b' },
      undefined,
      { kind: 'check', id: 'a' },
      undefined,
    ]);
  });

  test("each preview their own report's first records, however many closed claims come before them", async () => {
    const both = await office();
    const numbers = (first: number) => Array.from({ length: 120 }, (_, at) => ({ claimNumber: String(first + at) }));
    await both.send('E', numbers(1000), { recipient: 'NY11' });
    await both.send('A', numbers(3000), { recipient: 'NY11' });
    await both.post(pay, { ...pay, claim: '1075' });
    const { firstRecords } = (await both.run('report preview', { through: '2018-05-31', fund: 'NY11' })).data;
    // A payment on the closed claim, and then two snapshots of each open one.
    const snapshots = [{ claimNumber: '2' }, ...numbers(3000)].flatMap(({ claimNumber }) => [
      `${claimNumber} 130`,
      `${claimNumber} 230`,
    ]);
    expect(table(firstRecords, 'claim', 'code')).toEqual(['1075 320', ...snapshots].slice(0, 200));
  });

  test('need one liquidation', async () => {
    await expect((await office()).addEstate({ role: 'fund', us: 'NJ10', liquidated: '2018-02-01' })).rejects.toThrow(
      'the same --liquidated',
    );
  });
});

describe('a cap', () => {
  const parts = ['1 635005', '2 635005', '2 785005'];
  const rows = parts.map((part) => ({ ...pay, claimant: part.split(' ')[0], coverage: part.split(' ')[1] }));

  test.each([
    ['for the claim', { cap: '100' }, '100.00', ['00001 635005']],
    ['for each claimant', { cap: '100', capPer: 'claimant' }, '200.00', ['00001 635005', '00002 635005']],
    ['of its own for a line', { cap: '100', lineCaps: '635000=250' }, '300.00', ['00002 785005']],
  ])('%s', async (_, limits, paid, atCap) => {
    const fund = await fundWith(parts, limits);
    await fund.act(...rows);
    const marks = (await fund.report('2018-05-31')).filter(({ code }) => code === '090');
    expect([(await fund.totals()).lossPaid, table(marks, 'claimant', 'coverage')]).toEqual([paid, atCap]);
  });

  test('that is lowered puts a claim at the cap', async () => {
    const fund = await fundWith();
    await fund.post(pay);
    await fund.run('estate set', { cap: '100' });
    expect((await fund.run('claim search', { atCap: true })).data.claims).toMatchObject([{ claim: '13456' }]);
  });
});

test("the release of a barred claim's first payment lets the others in", async () => {
  const fund = await fundWith(undefined, { barDate: '2017-12-31' });
  expect((await fund.act(pay, pay)).records.held).toBe(2);
  await fund.run('held release', { record: '1', reason: 'Filed in time.' });
  expect((await fund.totals()).lossPaid).toBe('200.00');
});
