import { fundWith, table, type Office } from './office';

const pay = { action: 'payment', amount: 400, check: 7 };
const release = (fund: Office, { id }: { id: string | number }) =>
  fund.run('held release', { batch: Number(id), reason: 'Agreed.' });

test('a void waits with its payment, so a void check is never paid', async () => {
  const fund = await fundWith();
  const belmont = { claimant: 2, coverage: '635015' };
  await fund.act({ ...pay, ...belmont });
  expect((await fund.act({ ...pay, ...belmont, action: 'void' })).status).toBe('held');
  await fund.send('A', [{ claimantNumber: '2', coverageCode: '635015' }]);
  expect([(await fund.totals()).lossPaid, fund.holds.map(({ outcome }) => outcome)]).toEqual([
    '0.00',
    ['released', 'released'],
  ]);
});

describe('a payment over the cap, and the salvage that follows it', () => {
  async function held() {
    const fund = await fundWith(undefined, { cap: '1000' });
    const payment = await fund.act({ ...pay, amount: 1500 });
    await fund.act({ action: 'recovery', amount: 200, recovery_code: 2, date: '2018-05-20' });
    return { fund, payment };
  }

  test('are both posted when the payment is released', async () => {
    const { fund, payment } = await held();
    await release(fund, payment);
    expect(await fund.totals()).toMatchObject({ lossPaid: '1500.00', recovered: '200.00' });
  });

  test.each(['report preview', 'report c'])('are told of by %s', async (command) => {
    const { data, text } = await (await held()).fund.run(command, { through: '2018-05-31' });
    expect(data.held).toEqual({ rows: 2, payments: '1500.00', recoveries: '200.00' });
    expect(text).toMatch(/held.*2 rows.*1,500\.00/);
  });
});

describe('a recovery that is split by history (Q.41)', () => {
  const rows = [
    { ...pay, amount: 70000 },
    { action: 'recovery', amount: 40000, recovery_code: 2, pre_liquidation: 'history', receiver_check: 8 },
  ];
  const history = [{ checkAmount: 3000000 }];

  test('waits for the G records', async () => {
    const fund = await fundWith();
    expect((await fund.act(...rows)).records).toMatchObject({ accepted: 1, held: 1 });
    await fund.send('G', history);
    expect((await fund.totals()).recovered).toBe('28000.00');
  });

  test('is held if it is of AO expense, which no G record carries', async () => {
    const fund = await fundWith();
    await fund.send('G', [{ transactionCode: '410', checkAmount: 3000000 }]);
    const { records } = await fund.act(
      { ...rows[0], action: 'ao-expense' },
      { ...rows[1], action: 'ao-recovery', recovery_code: 7 },
    );
    expect(records).toMatchObject({ accepted: 1, held: 1 });
  });

  test('counts a G record once that two files bring, and leaves expenses out', async () => {
    const fund = await fundWith();
    await fund.send('G', history);
    await fund.send('G', [...history, { transactionCode: '410', checkAmount: 900000 }]);
    await fund.post(...rows);
    expect((await fund.totals()).recovered).toBe('28000.00');
  });
});

test('each claimant has its own 091', async () => {
  const fund = await fundWith(['1 635005', '2 635005'], { cap: '300000' });
  await fund.post(
    ...[550000, 400000].map((amount, at) => ({
      action: 'at-cap-amount',
      amount,
      claimant: at + 1,
      coverage: '635005',
    })),
  );
  const values = (await fund.report('2018-05-31')).filter(({ code }) => code === '091');
  expect(table(values, 'claimant', 'amount')).toEqual(['00001 55000000+', '00002 40000000+']);
});

describe('a slip is held, and not posted', () => {
  test('a reversal of no recovery', async () => {
    const fund = await fundWith();
    const { status } = await fund.act({ action: 'recovery-reversal', amount: 500, recovery_code: 2 });
    expect([status, (await fund.totals()).recovered]).toEqual(['held', '0.00']);
  });

  test('one check under two ids, also after its month is reported', async () => {
    const fund = await fundWith();
    await fund.post(pay);
    expect((await fund.act(pay)).status).toBe('held');
    await fund.report('2018-05-31');
    expect((await fund.act({ ...pay, date: '2018-06-10' })).status).toBe('held');
    expect((await fund.totals()).lossPaid).toBe('400.00');
  });

  test('a payment in a mistyped year, whose mended row then takes its place', async () => {
    const fund = await fundWith();
    expect((await fund.act({ ...pay, id: 'a', date: '2081-08-02' })).status).toBe('held');
    expect((await fund.totals()).lossPaid).toBe('0.00');
    await fund.post({ ...pay, id: 'a', date: '2018-08-02' });
    expect([(await fund.totals()).lossPaid, fund.holds[0].outcome]).toEqual(['400.00', 'rejected']);
  });
});

test('an amount that an unquoted comma has cut in two is rejected, also where the row has the right number of cells', async () => {
  const fund = await fundWith();
  const { findings } = await fund.submit(
    'a.csv',
    'id,estate,claim,action,date,amount,check,payee,comment\nt,21040,13456,payment,2018-05-02,1,032.00,206,ARDEN\n',
  );
  expect([findings[0].message, (await fund.totals()).lossPaid]).toEqual([expect.stringContaining('1,032.00'), '0.00']);
});

test("a reissue adds nothing to its file's payments", async () => {
  const fund = await fundWith();
  expect((await fund.act(pay, { ...pay, action: 'reissue', new_check: 8 })).figures[0]).toEqual({
    label: 'Payments',
    value: '400.00',
  });
});

describe('a row on a mistyped claim', () => {
  const slip = { ...pay, id: 'slip', claim: '13465' };
  const point = (fund: Office, record = '1') => fund.run('held release', { record, claim: '13456', reason: 'A slip.' });

  test('is posted to the claim that it is pointed at, once, and its number is not remembered', async () => {
    const fund = await fundWith();
    await fund.act(slip);
    await point(fund);
    const { records } = await fund.act(slip, { ...slip, id: 'next', check: 8 });
    expect([records, (await fund.totals()).lossPaid]).toEqual([
      { total: 2, accepted: 1, held: 1, rejected: 0 },
      '400.00',
    ]);
    expect(await fund.verify()).toEqual([]);
  });

  test.each([
    ['over its cap', { amount: 1500 }, 'the cap is 1,000.00'],
    ['for a claimant that it lacks', { claimant: 9 }, 'has no claimant 00009'],
  ])('stays as it was if it would be %s', async (_, change, why) => {
    const fund = await fundWith(undefined, { cap: '1000' });
    await fund.act({ ...slip, ...change });
    await expect(point(fund)).rejects.toThrow(why);
    expect([(await fund.totals()).lossPaid, fund.holds]).toMatchObject(['0.00', [{ code: 'activity.claim.unknown' }]]);
  });

  test('is not pointed together with a row on another', async () => {
    const fund = await fundWith();
    await fund.act(slip, { ...pay, claim: '99' });
    await expect(point(fund, '1,2')).rejects.toThrow('several claims');
  });
});

test('a verdict says what was posted, where that is not all that was read', async () => {
  const fund = await fundWith(undefined, { cap: '1000' });
  const { figures } = await fund.act(
    { action: 'payment', amount: '100.00' },
    { action: 'payment', amount: '5000.00' },
    { action: 'void', check: '77', amount: '2000.00' },
  );
  expect(figures).toContainEqual({ label: 'Of these, posted', value: 'payments 100.00, recoveries 0.00' });
});
