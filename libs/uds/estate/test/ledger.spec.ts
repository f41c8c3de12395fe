import { actionWords } from '@claimwire/uds-activity';
import { csvOf, cutC, fundWith, Office, recordsIn, table } from './office';

const reserve = (amount: number, date: string) => ({ action: 'reserve', amount, date });
const pay = (amount: number, date: string, check = 7) => ({ action: 'payment', amount, date, check });
const reserveOf = async (fund: Office, asOf?: string) => (await fund.totals(asOf)).lossReserve;

describe('reserves', () => {
  test("start at zero, or at the receiver's if they are adopted", async () => {
    expect(await reserveOf(await fundWith())).toBe('0.00');
    expect(await reserveOf(await fundWith(undefined, { adoptReserves: 'true' }))).toBe('5000.00');
  });

  test('are drawn down by payments, never below zero, as of any date and in any order of arrival', async () => {
    const fund = await fundWith();
    await fund.post(pay(700, '2018-05-20'), pay(400, '2018-05-10'));
    await fund.post(reserve(1000, '2018-05-01'));
    const days = ['2018-04-30', '2018-05-01', '2018-05-10', '2018-05-20'];
    expect(await Promise.all(days.map((day) => reserveOf(fund, day)))).toEqual(['0.00', '1000.00', '600.00', '0.00']);
  });

  test('get back from a void only what its payment drew, even after a report', async () => {
    const fund = await fundWith();
    await fund.post(reserve(300, '2018-05-01'), pay(500, '2018-05-02'));
    await fund.report('2018-05-31');
    await fund.post({ action: 'void', check: 7, amount: 500, date: '2018-06-01' });
    expect(table(await fund.report('2018-06-30'), 'code', 'amount')).toEqual(['310 50000-', '130 30000+', '230 0+']);
    expect((await fund.act({ action: 'void', check: 7, amount: 500, date: '2018-07-01' })).status).toBe('rejected');
  });

  test('get nothing back once the claim has been closed, and ignore recoveries', async () => {
    const fund = await fundWith();
    await fund.post(reserve(300, '2018-05-01'), pay(100, '2018-05-02'), pay(50, '2018-05-02', 8), {
      action: 'close',
      date: '2018-05-03',
    });
    await fund.post(
      { action: 'reopen' },
      reserve(40, '2018-05-10'),
      { action: 'void', check: 7 },
      { action: 'recovery', amount: 20, recovery_code: 2 },
    );
    expect(await fund.totals()).toMatchObject({ lossReserve: '40.00', lossPaid: '50.00', recovered: '20.00' });
  });

  test('are kept apart for loss and expense', async () => {
    const fund = await fundWith();
    await fund.post(
      reserve(100, '2018-05-01'),
      { action: 'expense-reserve', amount: 90 },
      { action: 'ao-expense', amount: 20 },
      { action: 'dcc-expense', amount: 30, expense_code: 2 },
    );
    expect(await fund.totals()).toMatchObject({ lossReserve: '100.00', expenseReserve: '40.00', expensePaid: '50.00' });
  });

  test("keep the fund's figure when the receiver sends its own again", async () => {
    const fund = await fundWith(undefined, { adoptReserves: 'true' });
    await fund.post(pay(1000, '2018-05-02'));
    await fund.report('2018-05-31');
    await fund.send('A');
    expect(await reserveOf(fund)).toBe('4000.00');
  });
});

describe('a reported period', () => {
  test('never changes: a late entry is booked on the first open day, and keeps its date', async () => {
    const fund = await fundWith();
    await fund.post(reserve(1000, '2018-05-20'));
    const may = await fund.reportFile('2018-05-31');
    await fund.act(pay(100, '2018-05-25'), reserve(5, '2018-05-19'));
    expect(await fund.totals('2018-05-31')).toMatchObject({ lossReserve: '1000.00', lossPaid: '0.00' });
    expect(await fund.reportFile('2018-05-31')).toEqual(may);
    // The late reserve is older than the one in force, so it changes nothing.
    expect(table(await fund.report('2018-06-30'), 'code', 'date', 'amount')).toEqual([
      '310 20180601 10000+',
      '130 20180630 90000+',
      '230 20180630 0+',
    ]);
    expect((await fund.run('claim show', { claim: '13456' })).data.ledger[2]).toMatchObject({
      date: '2018-06-01',
      originalDate: '2018-05-25',
    });
  });

  test('is named, headed and numbered as the manual says', async () => {
    const fund = await fundWith();
    fund.rehearsal.today = '2018-05-15';
    const { name, content } = await fund.reportFile('2018-04-30');
    const lines = content.toString().split('\r\n');
    expect(name).toBe('21040CNY10CA01001201805152018010120180430.txt');
    expect(lines.map((line) => line.length)).toEqual([602, 602, 602, 602, 0]);
    expect(lines[0].trimEnd()).toBe('HEADER02            21040CNY10CA01001201805152018010120180430P&CN');
    expect(lines[3].trimEnd()).toBe(
      'TRAILER             21040CNY10CA01001201805152018010120180430P&C00000000200000000000000+',
    );
    await expect(fund.report('2018-05-31')).rejects.toThrow('has not come yet');
    await expect(fund.report('2018-03-31')).rejects.toThrow('reported through 2018-04-30');
  });

  test('has the number 001 again after 999', async () => {
    const fund = await Office.fund({ receiver: 'CA01' });
    await fund.report('2018-01-31');
    const [issued] = fund.rehearsal.contents('estate:21040').issued.current.values();
    issued.data = issued.data.replace('"batchNumber":1,', '"batchNumber":999,');
    expect((await fund.reportFile('2018-02-28')).name.slice(14, 17)).toBe('001');
  });

  test('can be issued again as a replacement, with the same records and number', async () => {
    const fund = await fundWith();
    await fund.post(pay(100, '2018-05-25'));
    const first = await fund.reportFile('2018-05-31');
    fund.rehearsal.today = '2020-01-02';
    const [[name, content]] = (await fund.run('report c', { through: '2018-05-31', replace: true })).outputs;
    expect([name.slice(14, 25), content.toString()[64], recordsIn(content)]).toEqual([
      '00120200102',
      'Y',
      recordsIn(first.content),
    ]);
    expect((await fund.reportFile('2018-06-30')).name.slice(14, 17)).toBe('002');
  });

  test('is followed by one with the claims that came since, but not closed ones or payment history', async () => {
    const fund = await fundWith();
    await fund.report('2018-01-31');
    await fund.send('A', [{ claimNumber: '2' }]);
    await fund.send('E', [{ claimNumber: '3' }]);
    await fund.send('G');
    expect(table(await fund.report('2018-02-28'), 'claim', 'code')).toEqual([
      '13456 130',
      '13456 230',
      '2 130',
      '2 230',
    ]);
    await fund.post({ claim: '3', ...pay(1, '2018-03-01') });
    expect(table((await fund.report('2018-03-31')).slice(4), 'claim', 'code')).toEqual(['3 320']);
  });
});

test('late rows keep the order of their own dates', async () => {
  const fund = await fundWith();
  await fund.report('2018-06-30');
  await fund.act({ action: 'reopen', date: '2018-06-20' }, { action: 'close', date: '2018-06-10' });
  expect(table(await fund.report('2018-07-31'), 'code')).toEqual(['030', '050', '130', '230']);
});

test('a payee of nothing but invisible characters is no payee', async () => {
  expect((await (await fundWith()).act({ ...pay(1, '2018-05-02'), payee: '\u200b' })).status).toBe('rejected');
});

describe('a recode', () => {
  test('turns away money that comes later from before it, and moves such a reserve', async () => {
    const fund = await fundWith();
    await fund.post(reserve(5000, '2018-05-01'), { action: 'recode', coverage: '635010', date: '2018-05-20' });
    expect((await fund.act({ ...pay(1, '2018-05-10'), coverage: '635005' })).status).toBe('rejected');
    await fund.report('2018-05-31');
    expect((await fund.act({ ...reserve(6000, '2018-05-10'), coverage: '635005' })).status).toBe('accepted');
    expect(table(await fund.report('2018-06-30'), 'code', 'coverage', 'amount')).toEqual([
      '130 635010 600000+',
      '230 635010 0+',
    ]);
  });

  test('does not hide a coverage that the fund takes up again', async () => {
    const fund = await fundWith();
    await fund.act({ action: 'recode', coverage: '635010' }, { ...reserve(7, '2018-05-11'), coverage: '635005' });
    expect(table(await fund.report('2018-05-31'), 'coverage', 'amount')).toEqual([
      '635005 700+',
      '635005 0+',
      '635010 0+',
      '635010 0+',
    ]);
  });

  test('brings in a coverage that was left out for being at high level', async () => {
    const fund = await fundWith(['1 635000'], { adoptReserves: 'true' });
    const { data, outputs } = await fund.run('report c', { through: '2018-04-30' });
    expect([data.leftOut, recordsIn([...outputs.values()][0])]).toEqual([
      [{ claim: '13456', claimant: '00001', coverage: '635000' }],
      [],
    ]);
    await fund.post({ action: 'recode', coverage: '635010' });
    expect(table(await fund.report('2018-05-31'), 'coverage', 'code', 'amount')).toEqual([
      '635010 130 500000+',
      '635010 230 0+',
    ]);
  });

  test("cancels the old coverage's reported reserve once, and lets a moved payment be voided", async () => {
    const fund = await fundWith();
    await fund.post(reserve(1000, '2018-05-01'), pay(100, '2018-05-02'));
    await fund.report('2018-05-31');
    await fund.post(
      { action: 'recode', coverage: '635005', to: '635010', date: '2018-06-01' },
      { action: 'void', check: 7, date: '2018-06-02' },
    );
    expect(table(await fund.report('2018-06-30'), 'coverage', 'code', 'amount')).toEqual([
      ...['635005 310 10000-', '635010 310 10000+', '635010 310 10000-'],
      ...['635005 130 0+', '635005 230 0+', '635010 130 100000+', '635010 230 0+'],
    ]);
    expect(table(await fund.report('2018-07-31'), 'coverage')).toEqual(['635010', '635010']);
  });
});

test('every current code of the C record has a word, and each comes out of the ledger', async () => {
  const fund = await fundWith(undefined, { deductible: '100' });
  await fund.send('A', [{ claimNumber: '2' }, { claimNumber: '3' }]);
  await fund.send('B', [{ policyNumber: 'P1' }, { policyNumber: 'P2' }]);
  const money = ['payment', 'dcc-expense', 'ao-expense'].map((action) => ({
    action,
    amount: 10,
    expense_code: action === 'dcc-expense' ? 4 : '',
  }));
  await fund.post(
    ...money,
    ...['recovery', 'dcc-recovery', 'ao-recovery'].map((action) => ({ action, amount: 1, recovery_code: 3 })),
    ...['deductible', 'excess-of-cap', 'offset'].map((action) => ({ action, amount: 1 })),
    ...[{ action: 'close' }, ...money, { action: 'reopen' }, { action: 'no-coverage' }, { action: 'close-bar-date' }],
    ...[
      { action: 'transfer', to: 'FL11' },
      { action: 'transfer-net-worth', to: 'CA01' },
    ],
    ...[
      { claim: 2, action: 'at-cap' },
      { claim: 3, action: 'at-cap-amount', amount: 9 },
    ],
    ...['premium-expense', 'return-premium', 'return-premium', 'premium-deductible', 'premium-excess'].map(
      (action) => ({ policy: 'P1', action, amount: 1 }),
    ),
    ...['premium-no-coverage', 'premium-close'].map((action) => ({ policy: 'P2', action, comment: 'NOT A RESIDENT' })),
  );
  const chapter14 =
    '030 031 050 080 081 090 091 099 130 230 310 320 410 420 450 470 530 540 550 610 790 792 820 825 840 850 860 870 899';
  expect([...new Set(table(await fund.report('2018-05-31'), 'code'))].sort().join(' ')).toBe(chapter14);
  expect((await fund.run('report reconciliation', { through: '2018-05-31' })).data.difference).toBe('0.00');
  expect(actionWords.size).toBe(39);
});

describe('the cap', () => {
  test("holds a payment over it until an operator decides, and leaves workers' compensation alone", async () => {
    const fund = await fundWith(['1 635005', '2 965005'], { cap: '100' });
    const compensation = { claimant: 2, service_from: '2018-05-01', service_through: '2018-05-01' };
    const { records } = await fund.act(
      { ...pay(101, '2018-05-02'), claimant: 1 },
      { ...pay(102, '2018-05-02'), claimant: 1 },
      { ...pay(5000, '2018-05-02'), ...compensation },
    );
    expect(records).toEqual({ total: 3, accepted: 1, rejected: 0, held: 2 });
    await fund.run('held release', { record: '1', reason: 'Court order.' });
    await fund.run('held reject', { record: '2', reason: 'Entered twice.' });
    expect(fund.holds).toMatchObject([
      { outcome: 'released', reason: 'Court order.' },
      { outcome: 'rejected', reason: 'Entered twice.' },
    ]);
    expect((await fund.totals()).lossPaid).toBe('5101.00');
  });
});

describe('a held row', () => {
  test('on an unknown claim is posted when its A record comes, once however often it was sent', async () => {
    const fund = await Office.fund();
    const row = { ...pay(100, '2018-05-02'), id: 'a' };
    expect((await fund.act(row)).status).toBe('held');
    await fund.act(row, { action: 'close' });
    await expect(fund.run('held release', { record: '1', reason: 'x' })).resolves.toMatchObject({
      data: { released: 0, held: 1 },
    });
    await fund.send('A');
    expect(fund.holds.map(({ outcome }) => outcome)).toEqual(['released', 'released']);
    expect((await fund.run('balances')).data.claims).toMatchObject([{ status: 'closed', lossPaid: '100.00' }]);
  });

  test('that recovers more than was paid is posted when payments cover it', async () => {
    const fund = await fundWith();
    expect(
      (await fund.act(pay(100, '2018-05-02'), { action: 'recovery', amount: 150, recovery_code: 3 })).records.held,
    ).toBe(1);
    await fund.post(pay(49, '2018-05-03'));
    expect((await fund.totals()).recovered).toBe('0.00');
    await fund.post(pay(1, '2018-05-04'));
    expect((await fund.totals()).recovered).toBe('150.00');
  });
});

test('a file for two estates is a batch for each, and a repeated row changes nothing', async () => {
  const fund = await fundWith();
  const row = { id: 'a', estate: 21040, claim: 13456, payee: 'X', ...pay(100, '2018-05-02') };
  const { batches } = await fund.rehearsal.submit(
    'a.csv',
    csvOf([row, { ...row, estate: 777 }, row, { ...row, amount: 1 }]),
  );
  expect(batches.map(({ book, status, records }) => [book, status, records.accepted])).toEqual([
    ['estate:21040', 'partial', 2],
    ['estate:00777', 'held', 0],
  ]);
  expect((await fund.totals()).lossPaid).toBe('100.00');
});

// The second is large enough to tell which claims it names in two ways.
test.each([20_000, 40_000])(
  'a file of %i rows is judged in groups, and a claim under two numbers still sees all its rows',
  async (rows) => {
    const long = 'LONG-CLAIM-NUMBER-0000000001';
    const fund = await Office.fund();
    await fund.send('A', [
      { longClaimNumber: long },
      ...Array.from({ length: 40 }, (_, at) => ({ claimNumber: `C${at}` })),
    ]);
    const filler = Array.from({ length: rows }, (_, at) => ({
      claim: `C${at % 40}`,
      ...reserve(at, '2018-05-01'),
      comment: 'X'.repeat(60),
    }));
    const voids = ['13456', long].map((claim) => ({ claim, action: 'void', check: 7, amount: 100 }));
    await fund.post(pay(100, '2018-05-02'));
    const { findingCounts } = await fund.act(voids[0], ...filler, voids[1]);
    expect([findingCounts, (await fund.totals()).lossPaid]).toEqual([{ 'activity.void.unmatched': 1 }, '0.00']);
    // Each claim ends at its last row, and those are the last forty.
    expect(await reserveOf(fund)).toBe(`${(40 * (rows - 40 + rows - 1)) / 2}.00`);
  },
);

test("a C record is strict whatever its A record was, and has no WCIO codes off workers' compensation", async () => {
  const fund = await Office.fund();
  const { sampleFile, sampleLine } = await import('@claimwire/uds-records');
  const line = sampleLine('A', { wcioInjury: '05', claimantName1: "O'XXXXX, JR" }).replace('XXXXX', 'Né\x8ael');
  const { name, content } = sampleFile('A', [line]);
  await fund.submit(name, content);
  expect(cutC(recordsIn((await fund.reportFile('2018-01-31')).content)[0])).toMatchObject({
    name1: 'ONESEL JR',
    wcio: '',
    fundClaim: '13456',
  });
});
