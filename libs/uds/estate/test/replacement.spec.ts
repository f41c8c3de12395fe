import { fundWith, Office, table, type Row } from './office';

const [JANUARY, FEBRUARY, MARCH] = ['01-31', '02-28', '03-31'].map((end) => ({
  fromDate: `2018-${end.slice(0, 2)}-01`,
  throughDate: `2018-${end}`,
}));
const snapshots = (dollars = 0, more: Row = {}) => [
  { transactionCode: '130', transactionAmount: dollars * 100, ...more },
  { transactionCode: '230', transactionAmount: 0, ...more },
];
const paid = (transactionDate: string, dollars: number) => ({ transactionDate, transactionAmount: dollars * 100 });

async function receiverAfterFebruary() {
  const receiver = await Office.receiver();
  await receiver.send('A');
  await receiver.send('C', [paid('2018-01-10', 100), ...snapshots()], JANUARY);
  await receiver.send('C', [paid('2018-02-10', 40), ...snapshots()], FEBRUARY);
  return receiver;
}

describe('a replacement C file', () => {
  test("for March leaves January alone, although it has January's number", async () => {
    const receiver = await receiverAfterFebruary();
    await receiver.send('C', [paid('2018-03-10', 7), ...snapshots()], { ...MARCH, batchNumber: 1, replacement: true });
    expect([(await receiver.totals('2018-01-31')).lossPaid, (await receiver.totals()).lossPaid]).toEqual([
      '100.00',
      '147.00',
    ]);
  });

  test('from inception counts each check once', async () => {
    const receiver = await receiverAfterFebruary();
    const records = [paid('2018-01-10', 100), paid('2018-02-10', 40), ...snapshots()];
    await receiver.send('C', records, { ...MARCH, fromDate: JANUARY.fromDate, replacement: true });
    expect((await receiver.totals()).lossPaid).toBe('140.00');
    expect(await receiver.verify()).toEqual([]);
  });

  test('for part of a period is held, and once released supersedes only those days', async () => {
    const receiver = await receiverAfterFebruary();
    const period = { fromDate: '2018-01-15', throughDate: FEBRUARY.throughDate, replacement: true };
    const { id, status } = await receiver.send('C', [paid('2018-02-10', 45), ...snapshots()], period);
    expect([status, (await receiver.totals()).lossPaid]).toEqual(['held', '140.00']);
    await receiver.run('held release', { batch: Number(id), reason: 'Agreed.' });
    expect((await receiver.totals()).lossPaid).toBe('145.00');
    expect(await receiver.verify()).toEqual([]);
  });
});

test("a claim's snapshots are its whole picture, so a replaced coverage loses its reserve (Q.15)", async () => {
  const receiver = await Office.receiver();
  const on = (coverageCode: string, dollars: number) => snapshots(dollars, { coverageCode });
  await receiver.send('A', [{ coverageCode: '875020' }, { coverageCode: '875015' }]);
  await receiver.send('C', [...on('875020', 1000), ...on('875015', 2000)], JANUARY);
  const { id } = await receiver.send('C', [...on('875040', 5000), ...on('875015', 2000)], FEBRUARY);
  await receiver.run('held release', { batch: Number(id), reason: 'Agreed.' });
  expect((await receiver.totals()).lossReserve).toBe('7000.00');
});

test('a C file whose period ends in a mistyped year is held', async () => {
  const receiver = await Office.receiver();
  await receiver.send('A');
  expect((await receiver.send('C', snapshots(1000), { throughDate: '2081-01-31' })).status).toBe('held');
  expect((await receiver.totals()).lossReserve).toBe('0.00');
});

test('a replaced 835 is certified once', async () => {
  const fund = await Office.fund();
  const certify = (transactionCode: string, dollars: number, header = {}) =>
    fund.send('B', [{ transactionCode, returnPremiumAmount: dollars * 100 }], header);
  const refund = (amount: string) => fund.act({ policy: 'HO-1001', action: 'return-premium', amount });
  await certify('815', 500);
  await certify('835', 200);
  await certify('835', 20, { batchNumber: 2, preparedDate: '2018-01-05', replacement: true });
  expect((await refund('520.00')).findings).toEqual([]);
  expect((await refund('0.01')).findings).toMatchObject([{ code: 'activity.premium.uncertified' }]);
});

describe('an adopted reserve', () => {
  const highLevel = () => fundWith(['1 635000'], { adoptReserves: true });

  test('is adopted once, when the claim comes again with the coverage that the fund chose', async () => {
    const fund = await highLevel();
    await fund.post({ action: 'recode', coverage: '635005', date: '2018-01-10' });
    await fund.send('A', [{ coverageCode: '635005' }], { preparedDate: '2018-01-20' });
    expect((await fund.totals()).lossReserve).toBe('5000.00');
  });

  test("is never added to the fund's own", async () => {
    const fund = await highLevel();
    await fund.act({ action: 'reserve', coverage: '635005', amount: 300 });
    expect((await fund.totals()).lossReserve).toBe('300.00');
  });

  test('goes with the batch that brought it', async () => {
    const fund = await fundWith(['1 635005', '1 635010'], { adoptReserves: true });
    await fund.send('A', [{ transactionAmount: 70000 }], { batchNumber: 1, replacement: true });
    expect(table(await fund.report('2018-01-31'), 'code', 'coverage', 'amount')).toEqual([
      '130 635005 70000+',
      '230 635005 0+',
    ]);
  });
});
