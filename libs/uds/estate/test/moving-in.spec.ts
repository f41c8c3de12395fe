import { sampleFile } from '@claimwire/uds-records';
import fc from 'fast-check';
import { csvOf, fundWith, Office, table, type Row } from './office';

const ENDS = ['01-31', '02-28', '03-31', '04-30'].map((day) => `2018-${day}`);
const PARTS = [
  ['1', '1', '635005'],
  ['1', '2', '635015'],
  ['2', '1', '785005'],
];

async function fundWithClaims() {
  const fund = await Office.fund({ cap: '3000', deductible: '100' });
  await fund.send(
    'A',
    PARTS.map(([claimNumber, claimantNumber, coverageCode]) => ({ claimNumber, claimantNumber, coverageCode })),
  );
  return fund;
}

const step = fc.record({
  action: fc.constantFrom(
    'reserve',
    'payment',
    'payment',
    'dcc-expense',
    'ao-expense',
    'void',
    'reissue',
    'recovery',
    'reimbursement',
    'close',
    'reopen',
    'offset',
    'rename',
  ),
  part: fc.nat(2),
  amount: fc.integer({ min: 1, max: 900 }),
  pick: fc.nat(20),
});

/** A month's rows. Each month ends with its reserves, since no C file says what a voided payment had drawn. */
function rowsOf(
  steps: { action: string; part: number; amount: number; pick: number }[],
  month: number,
  checks: Row[],
): Row[] {
  const rows = steps.map(({ action, part, amount, pick }, at): Row => {
    const [claim, claimant, coverage] = PARTS[part];
    const row = {
      id: `${month}-${at}`,
      claim,
      claimant,
      coverage,
      date: `2018-0${month + 1}-${10 + at}`,
      action,
      amount,
      check: '',
      payee: '',
    };
    const paid = { ...row, check: month * 100 + at + 1, payee: 'CORWIN' };
    if (action === 'void' || action === 'reissue')
      return { ...row, ...checks[pick % checks.length], amount: '', new_check: action === 'reissue' ? paid.check : '' };
    if (action === 'close' || action === 'reopen') return { ...row, amount: '' };
    if (action === 'rename')
      return { ...row, action: 'offset', fund_claim: `F${amount}`, claimant_city: `TOWN ${amount}` };
    if (/payment|expense/.test(action)) checks.push({ claim, claimant, coverage, check: paid.check });
    return /reserve|offset/.test(action)
      ? row
      : { ...paid, recovery_code: action === 'recovery' ? 2 : '', expense_code: action === 'dcc-expense' ? 4 : '' };
  });
  const voided = rows.filter(({ action }) => action === 'void');
  const levels = voided.flatMap((row) =>
    ['reserve', 'expense-reserve'].map((action) => ({
      ...row,
      id: `${row.id}${action}`,
      action,
      date: ENDS[month],
      amount: 700,
      check: '',
    })),
  );
  return [...rows, ...levels];
}

test('an estate that moves in after any month issues every later report byte for byte', async () => {
  const months = fc.array(fc.array(step, { minLength: 1, maxLength: 9 }), { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(months, fc.integer({ min: 1, max: 3 }), async (steps, moved) => {
    const [native, mover, checks] = [await fundWithClaims(), await fundWithClaims(), [] as Row[]];
    const files = [];
    for (const [month, through] of ENDS.entries()) {
      if (month === moved) await mover.run('estate move-in', {}, files.toReversed());
      const rows = rowsOf(steps[month], month, checks);
      const offices = month < moved ? [native] : [native, mover];
      for (const office of offices) {
        await office.act(...rows);
        // What is held is in no C file.
        const record = office.holds.flatMap(({ id, outcome }) => (outcome ? [] : [id])).join();
        if (record) await office.run('held reject', { record, reason: 'No.' });
      }
      files.push(await native.reportFile(through));
      if (month >= moved) expect(String((await mover.reportFile(through)).content)).toBe(String(files[month].content));
    }
    expect([await mover.totals(), await mover.verify()]).toEqual([await native.totals(), []]);
  });
  await fc.assert(property, { seed: 15, numRuns: Number(process.env.MOVE_IN_RUNS ?? 20), endOnFailure: true });
});

const past = (batchNumber: number, first: number, last: number, records: Row[], more = {}) =>
  sampleFile(
    'C',
    [
      ...records,
      { transactionCode: '130', transactionAmount: 60000 },
      { transactionCode: '230', transactionAmount: 0 },
    ] as never,
    {
      ...{ batchNumber, fromDate: `2018-0${first}-01`, throughDate: ENDS[last - 1], preparedDate: ENDS[last - 1] },
      ...more,
    },
  );
const paid = (dollars: number, checkNumber = '7') => ({
  transactionAmount: dollars * 100,
  checkNumber: checkNumber.padStart(12, '0'),
});
const [january, february] = [past(7, 1, 1, [paid(400)]), past(8, 2, 2, [paid(50, '8')])];

describe('from C files', () => {
  test('the past counts toward the cap, an old check can be voided, and nothing is reported twice', async () => {
    const fund = await fundWith(undefined, { cap: '500' });
    await fund.run('estate move-in', {}, [february, january, january]);
    expect((await fund.act({ action: 'payment', amount: 51, date: '2018-03-01' })).status).toBe('held');
    await fund.run('held reject', { record: '1', reason: 'No.' });
    await fund.post({ action: 'void', check: 7, date: '2018-03-02' });
    const { name } = await fund.reportFile('2018-03-31');
    expect([name.slice(14, 17), table(await fund.report('2018-03-31'), 'code', 'amount')]).toEqual([
      '009',
      ['310 40000-', '090 0+', '130 100000+', '230 0+'],
    ]);
    await expect(fund.run('estate move-in', {}, [january])).rejects.toThrow('only once');
  });

  test.each([
    ['a replacement', past(7, 1, 1, [paid(300)], { replacement: true, preparedDate: '2018-03-05' }), '350.00', 9],
    ['a file from inception', past(9, 1, 3, [paid(400), paid(50, '8'), paid(1, '9')]), '451.00', 10],
  ])('%s stands in for what it covers', async (_, file, lossPaid, nextBatch) => {
    const fund = await fundWith();
    expect((await fund.run('estate move-in', {}, [file, january, february])).data.nextBatch).toBe(nextBatch);
    expect((await fund.totals()).lossPaid).toBe(lossPaid);
  });

  test.each([
    ['No file covers 2018-02-01 to 2018-02-28', past(9, 3, 3, [])],
    ['overlaps', past(8, 1, 1, [paid(1)], { preparedDate: '2018-02-05' })],
    ['Claim 99 is not in the estate', past(8, 2, 2, [{ claimNumber: '99', fundClaimNumber: '99' }])],
    ['is not a C file', sampleFile('A')],
  ])('"%s" is said before anything is kept', async (message, file) => {
    const fund = await fundWith();
    await expect(fund.run('estate move-in', {}, [january, file])).rejects.toThrow(message);
    expect((await fund.totals()).lossPaid).toBe('0.00');
  });

  test('a dry run shows the opening figures, and keeps nothing', async () => {
    const fund = await fundWith();
    expect((await fund.run('estate move-in', { dryRun: true }, [january, february])).data.totals).toMatchObject({
      lossPaid: '450.00',
      lossReserve: '600.00',
    });
    expect([(await fund.totals()).lossPaid, (await fund.run('report list')).data.reports]).toEqual(['0.00', []]);
  });

  test('a recode stays one', async () => {
    const [native, mover] = [await fundWith(), await fundWith()];
    await native.post(
      { action: 'payment', amount: 5, check: 7 },
      { action: 'reserve', amount: 9 },
      { action: 'recode', coverage: '635010', date: '2018-05-20' },
    );
    await mover.run('estate move-in', {}, [await native.reportFile('2018-05-31')]);
    await mover.post({ action: 'reissue', check: 7, new_check: 8, date: '2018-06-02' });
    expect(table(await mover.report('2018-06-30'), 'code', 'coverage', 'amount')).toEqual([
      '310 635010 500-',
      '310 635010 500+',
      '130 635010 900+',
      '230 635010 0+',
    ]);
  });
});

describe('from opening balances', () => {
  const row = {
    claim: 13456,
    claimant: 1,
    coverage: 635005,
    status: 'open',
    loss_reserve: 600,
    expense_reserve: 20,
    loss_paid: '1,400.00',
    expense_paid: 30,
    recovered: 5,
  };
  const sheet = (...rows: Row[]) => [{ name: 'opening.csv', content: csvOf(rows) }];
  const figures = {
    lossReserve: '600.00',
    expenseReserve: '20.00',
    lossPaid: '1400.00',
    expensePaid: '30.00',
    recovered: '5.00',
  };

  test('a fund goes on with the batch number that it gives, and reports none of the past', async () => {
    const fund = await fundWith();
    await fund.run('estate move-in', { through: '2018-04-30', nextBatch: 41 }, sheet(row));
    expect(await fund.totals()).toMatchObject(figures);
    await fund.post({ action: 'recovery', amount: 1395, recovery_code: 2 });
    expect((await fund.reportFile('2018-05-31')).name).toMatch(/^21040CNY10CA01041\d{8}20180501/);
    expect(table(await fund.report('2018-05-31'), 'code', 'amount')).toEqual([
      '530 139500-',
      '130 60000+',
      '230 2000+',
    ]);
    expect([await fund.verify(), (await fund.run('report payees', { year: '2018' })).data.payees]).toEqual([[], []]);
  });

  test("a receiver takes the fund's next file without a finding", async () => {
    const receiver = await Office.receiver();
    await receiver.send('A');
    await receiver.run('estate move-in', { through: '2018-01-31', fund: 'NY10' }, sheet(row));
    expect(await receiver.totals()).toMatchObject(figures);
    expect((await receiver.submit(february.name, february.content)).findings).toEqual([]);
    expect([(await receiver.totals()).lossPaid, await receiver.verify()]).toEqual(['1450.00', []]);
  });

  test.each([
    ['A closed claim has no reserve', [{ ...row, status: 'closed' }]],
    ['Line 2 has the same claim', [row, row]],
    ['Recoveries are positive', [{ ...row, recovered: -5 }]],
    ['There is no column loss_paid', [{ claim: 13456, status: 'open', loss_reserve: 1, los_paid: 2 }]],
  ])('"%s" stops it', async (message, rows) => {
    await expect(
      (await fundWith()).run('estate move-in', { through: '2018-04-30', nextBatch: 2 }, sheet(...rows)),
    ).rejects.toThrow(message);
  });
});

describe('a sheet with a slip in it', () => {
  const sheet = (paid: string) => ({
    name: 'opening.csv',
    content: `claim,claimant,coverage,status,loss_reserve,loss_paid\n13456,1,635005,open,300.00,${paid}\n`,
  });
  const from = { through: '2018-04-30', nextBatch: 5 };

  test('is taken back and moved in again, and the receiver hears nothing of it', async () => {
    const fund = await fundWith(['1 635005', '1 635010']);
    const { data } = await fund.run('estate move-in', from, [sheet('47000.00')]);
    expect(data.remarks).toEqual([expect.stringContaining('13456 (claimant 1, 635010)')]);
    await fund.post({ id: 'p', action: 'payment', coverage: '635005', amount: '100.00' });
    const undoMove = () => fund.run('undo', { batch: data.batch, reason: 'A zero too many.' });
    await expect(undoMove()).rejects.toThrow('Undo that first');

    await fund.run('undo', { id: 'p', reason: 'To move in again.' });
    await undoMove();
    expect(await fund.totals()).toMatchObject({ lossPaid: '0.00', lossReserve: '0.00' });
    await fund.run('estate move-in', from, [sheet('4700.00')]);
    expect(await fund.totals()).toMatchObject({ lossPaid: '4700.00', lossReserve: '300.00' });
    expect((await fund.report('2018-05-31')).map(({ code }) => code)).toEqual(['130', '230', '130', '230']);
    expect(await fund.verify()).toEqual([]);
  });

  test('stays once a report has gone out', async () => {
    const fund = await fundWith();
    const { data } = await fund.run('estate move-in', from, [sheet('47000.00')]);
    await fund.report('2018-05-31');
    await expect(fund.run('undo', { batch: data.batch, reason: 'Too late.' })).rejects.toThrow('has been issued since');
  });
});
