import { addDays, endOfMonth } from '@claimwire/calendar';
import { memoryBook } from '@claimwire/standard/testing';
import fc from 'fast-check';
import { uds } from '../src';
import { fundWith, Office, recordsIn, zipOf, type Row } from './office';

const snapshot = (transactionAmount: number, more: Row = {}) => [
  { transactionCode: '130', transactionAmount, ...more },
  { transactionCode: '230', transactionAmount: 0, ...more },
];
const february = { fromDate: '2018-02-01', throughDate: '2018-02-28', preparedDate: '2018-03-10' };

async function receiverWith(records: Row[] = [{}]) {
  const receiver = await Office.receiver();
  await receiver.send('A', records);
  return receiver;
}

test("the receiver's own file goes out without its rejected records", async () => {
  const receiver = await Office.receiver();
  const { status, files } = await receiver.send('A', [{}, { claimNumber: '2', coverageCode: '555120' }]);
  const [[name, content]] = files;
  expect([status, name, recordsIn(content).length]).toEqual(['partial', '21040ACA01NY1000120180101.txt', 1]);
  expect(await (await Office.fund()).submit(name, content)).toMatchObject({ status: 'accepted', findings: [] });
});

test("each fund's snapshots replace its own reserves, and its payments leave them alone (Q.4)", async () => {
  const receiver = await receiverWith();
  await receiver.send('C', [...snapshot(100_00), { transactionCode: '310', transactionAmount: 40_00 }]);
  await receiver.send('C', snapshot(7_00), { sender: 'NJ10' });
  await receiver.send('C', snapshot(60_00), february);
  expect(await receiver.totals('2018-01-31')).toMatchObject({ lossReserve: '107.00', lossPaid: '40.00' });
  expect(await receiver.totals()).toMatchObject({ lossReserve: '67.00', lossPaid: '40.00' });
});

test('zero snapshots leave a claim open, and only a 030 closes it (Q.18)', async () => {
  const receiver = await receiverWith();
  const status = async () => (await receiver.run('balances')).data.claims[0].status;
  await receiver.send('C', snapshot(0));
  expect(await status()).toBe('open');
  await receiver.send('C', [...snapshot(0), { transactionCode: '030' }], february);
  expect(await status()).toBe('closed');
});

test('the order of the records in a C file never matters', async () => {
  const lastDay = { transactionDate: '2018-01-31' };
  const records = [
    ...snapshot(5_00),
    ...['030', '050'].map((transactionCode) => ({ transactionCode, ...lastDay })),
    { transactionCode: '310', transactionAmount: 10_00, ...lastDay },
    ...[-6_00, -7_00].map((transactionAmount) => ({ transactionCode: '530', transactionAmount })),
  ];
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(records, { minLength: records.length }), async (shuffled) => {
      const receiver = await receiverWith();
      await receiver.send('C', shuffled);
      expect((await receiver.run('balances')).data.claims).toMatchObject([
        { status: 'open', lossReserve: '5.00', lossPaid: '10.00', recovered: '6.00' },
      ]);
    }),
    { seed: 3, numRuns: 15 },
  );
});

test('Q.15, a changed coverage is held, and once approved is known', async () => {
  const receiver = await receiverWith([{ coverageCode: '875020' }, { coverageCode: '875015' }]);
  const records = [...snapshot(5000_00, { coverageCode: '875040' }), ...snapshot(2000_00, { coverageCode: '875015' })];
  const { id, records: counts } = await receiver.send('C', records);
  expect([counts.held, (await receiver.totals()).lossReserve]).toEqual([2, '2000.00']);
  expect((await receiver.run('report reconciliation', { through: '2018-01-31' })).data.difference).toBe('0.00');
  await receiver.run('held release', { batch: id, reason: 'It replaces property damage.' });
  expect([(await receiver.send('C', records, february)).findings, (await receiver.totals()).lossReserve]).toEqual([
    [],
    '7000.00',
  ]);
});

test("records under a fund's own number can be released onto the right claim", async () => {
  const receiver = await receiverWith();
  const { id } = await receiver.send('C', snapshot(9_00, { claimNumber: 'NY-1' }));
  await receiver.run('held release', { batch: id, claim: '13456', reason: 'Same loss.' });
  expect((await receiver.run('balances')).data.claims).toMatchObject([{ claim: '13456', lossReserve: '9.00' }]);
});

test("a reserve that was let in under a fund's own number goes when the fund uses ours", async () => {
  const receiver = await receiverWith();
  const { id } = await receiver.send('C', snapshot(9_00, { claimNumber: 'NY-1', fundClaimNumber: 'NY-1' }));
  await receiver.run('held release', { batch: id, reason: 'A new claim.' });
  const { findings } = await receiver.send('C', snapshot(9_00, { fundClaimNumber: 'NY-1' }), february);
  expect([findings, (await receiver.totals()).lossReserve]).toEqual([[], '9.00']);
  expect(await uds.verify?.(memoryBook('estate:21040', receiver.rehearsal.contents('estate:21040'), 0))).toEqual([]);
});

test('a replacement reverses what the first file posted, by new entries', async () => {
  const receiver = await receiverWith();
  await receiver.send('C', [
    ...snapshot(0),
    { transactionCode: '310', transactionAmount: 40_00 },
    { transactionCode: '030' },
  ]);
  await receiver.send('C', [...snapshot(5_00), { transactionCode: '310', transactionAmount: 4_00 }], {
    batchNumber: 1,
    replacement: true,
  });
  expect((await receiver.run('balances')).data.claims).toMatchObject([
    { status: 'open', lossReserve: '5.00', lossPaid: '4.00' },
  ]);
  expect(receiver.rehearsal.contents('estate:21040').entries).toHaveLength(4 + 4 + 3);
});

test('an overlapping period is held whole, and posted only if an operator says so', async () => {
  const receiver = await receiverWith();
  const records = [...snapshot(0), { transactionCode: '310', transactionAmount: 40_00 }];
  await receiver.send('C', records);
  const { id, status } = await receiver.send('C', records);
  expect([status, (await receiver.totals()).lossPaid]).toEqual(['held', '40.00']);
  await receiver.run('held release', { batch: id, reason: 'A second check.' });
  expect((await receiver.totals()).lossPaid).toBe('80.00');
});

test('Q.27 and Q.32, discontinued codes count in an inception-to-date file, and condemn any other', async () => {
  const receiver = await receiverWith();
  const old = [
    { transactionCode: '340', transactionAmount: 50_00 },
    { transactionCode: '520', transactionAmount: -5_00 },
    { transactionCode: '110' },
  ];
  await receiver.send('C', [...snapshot(0), ...old]);
  expect((await receiver.send('C', [...snapshot(0), ...old], february)).status).toBe('rejected');
  expect(await receiver.totals()).toMatchObject({ lossReserve: '0.00', lossPaid: '50.00', recovered: '5.00' });
});

test('the exception report', async () => {
  const receiver = await receiverWith(['1', '2', '3', '4'].map((claimNumber) => ({ claimNumber })));
  const closed = (claimNumber: string) => [...snapshot(0, { claimNumber }), { claimNumber, transactionCode: '030' }];
  const returned = { claimNumber: '2', transactionCode: '080', locationState: 'CA', locationCode: '01' };
  await receiver.send(
    'C',
    [
      ...closed('1'),
      ...closed('2'),
      returned,
      ...snapshot(0, { claimNumber: '9' }),
      ...snapshot(0, { claimNumber: '3', coverageCode: '635010' }),
    ],
    { preparedDate: '2018-02-10' },
  );
  const found = async (today: string) => {
    receiver.rehearsal.today = today;
    return (await receiver.run('report exceptions')).data.exceptions.map(
      ({ kind, claim, fund }: Row) => `${kind} ${claim || fund}`,
    );
  };
  const always = ['unknown-claim 9', 'changed-coverage 3', 'never-reported 3', 'never-reported 4'];
  expect(await found('2018-07-01')).toEqual(always);
  expect(await found('2018-08-11')).toEqual([...always, 'silent-fund NY10', 'closed-file 1']);
});

test('a fund is told which report is due by the 15th', async () => {
  const fund = await fundWith();
  await fund.report('2018-04-30');
  const due = [];
  for (fund.rehearsal.today of ['2018-05-31', '2018-06-15', '2018-06-16'])
    due.push(...(await fund.run('report due')).data.due);
  expect(due).toMatchObject(
    ['upcoming', 'due', 'overdue'].map((status) => ({ status, through: '2018-05-31', dueBy: '2018-06-15' })),
  );
});

test('the loss run and the reconciliation', async () => {
  const fund = await fundWith(['1 635005', '1 635010'], {}, { insuredName1: '=SUM(A1)' });
  await fund.post(
    { coverage: '635005', action: 'reserve', amount: 1000 },
    { coverage: '635005', action: 'payment', amount: 100 },
  );
  await fund.report('2018-05-31');
  await fund.post(
    { coverage: '635005', action: 'payment', amount: 250, date: '2018-06-03' },
    { coverage: '635005', action: 'recovery', amount: 20, date: '2018-06-04', recovery_code: 2 },
  );
  await fund.report('2018-06-30');
  const run = (await fund.run('report loss-run', { asOf: '2018-06-30' })).outputs;
  expect([...run.keys()]).toEqual(['.csv', '-totals.csv', '.xlsx'].map((end) => `21040-loss-run-2018-06-30${end}`));
  expect(
    String([...run.values()][0])
      .split('\r\n')
      .slice(1, 3),
  ).toEqual([
    "13456,HO-1001,'=SUM(A1) LEE,2017-06-15,open,NY10,00001,ARDEN LEE,635005,650.00,0.00,350.00,0.00,20.00,0.00,980.00",
    "13456,HO-1001,'=SUM(A1) LEE,2017-06-15,open,NY10,00001,ARDEN LEE,635010,0.00,0.00,0.00,0.00,0.00,0.00,0.00",
  ]);
  expect((await fund.run('report reconciliation', { through: '2018-06-30' })).data).toMatchObject({
    opening: { lossReserve: '900.00', lossPaid: '100.00' },
    movement: { lossReserve: '-250.00', lossPaid: '250.00', recovered: '20.00' },
    closing: { lossReserve: '650.00', lossPaid: '350.00' },
    trailer: '880.00',
    difference: '0.00',
  });
});

describe('a receiver and a fund', () => {
  const CLAIMS = ['A1', 'A2', 'A3'];
  const ACTIONS = [
    'reserve',
    'expense-reserve',
    'payment',
    'payment',
    'dcc-expense',
    'ao-expense',
    'void',
    'void',
    'recovery',
    'close',
    'reopen',
    'return-premium',
  ];
  const step = fc.record({
    action: fc.constantFrom(...ACTIONS),
    claim: fc.constantFrom(...CLAIMS),
    coverage: fc.constantFrom('635005', '635010'),
    cents: fc.integer({ min: 1, max: 500_000 }),
    // A negative day falls in a period that is reported already.
    day: fc.integer({ min: -20, max: 27 }),
    pick: fc.nat(),
  });

  async function exchangeClaims() {
    const [receiver, fund] = [await Office.receiver(), await Office.fund({ cap: '9000' })];
    const forward = async ({ files }: { files: Map<string, Buffer> }) => {
      for (const [name, content] of files) await fund.submit(name, content);
    };
    await forward(
      await receiver.send(
        'A',
        CLAIMS.flatMap((claimNumber) => ['635005', '635010'].map((coverageCode) => ({ claimNumber, coverageCode }))),
      ),
    );
    await forward(await receiver.send('B'));
    for (const type of ['F', 'G', 'M'] as const) await forward(await receiver.send(type, [{ claimNumber: 'A1' }]));
    await forward(
      await receiver.submit('21040ICA01NY1000620180101.zip', await zipOf({ 'Images/13456/report.pdf': 'x' })),
    );
    await forward(await receiver.send('I', [{ claimNumber: 'A1' }]));
    expect([fund.codes, (await fund.run('claim show', { claim: 'A1' })).data]).toMatchObject([
      [],
      { notes: [{}], history: [{}], documents: [{}], medicareRecords: 1 },
    ]);
    return { receiver, fund };
  }

  test('agree to the cent after each of six months of random activity, and the receiver has no findings', async () => {
    const posted = new Set<string>();
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(step, { minLength: 6, maxLength: 14 }), { minLength: 6, maxLength: 6 }),
        async (months) => {
          const { receiver, fund } = await exchangeClaims();
          // Money is recovered only against a payment that is never voided: a void beneath a recovery is rightly held.
          await fund.post(
            ...CLAIMS.map((claim) => ({
              claim,
              coverage: '635005',
              action: 'payment',
              amount: 1000,
              date: '2018-01-01',
            })),
          );
          const checks: Row[] = [];
          for (const [month, steps] of months.entries()) {
            const first = `2018-0${month + 1}-01`;
            const rows = steps.map(({ action, claim, coverage, cents, day, pick }): Row => {
              const [date, amount] = [addDays(first, day), (cents / 100).toFixed(2)];
              if (action === 'void') return { action, date, ...(checks[pick % checks.length] ?? { claim, check: 1 }) };
              if (action === 'close' || action === 'reopen') return { action, date, claim };
              if (action === 'return-premium') return { action, date, amount, policy: 'HO-1001' };
              if (action === 'recovery')
                return { action, date, claim, coverage: '635005', amount: (cents % 10) + 1, recovery_code: 3 };
              if (action.endsWith('reserve')) return { action, date, claim, coverage, amount };
              checks.push({ claim, check: 50_000 + checks.length, amount });
              return { action, date, coverage, expense_code: action === 'dcc-expense' ? 4 : '', ...checks.at(-1) };
            });
            await fund.act(...rows);
            const through = endOfMonth(first);
            const { name, content } = await fund.reportFile(through);
            expect((await receiver.submit(name, content)).findings).toEqual([]);
            const [ours, theirs] = [
              await fund.run('balances', { asOf: through }),
              await receiver.run('balances', { asOf: through }),
            ];
            expect(theirs.data).toEqual(ours.data);
            for (const office of [fund, receiver]) {
              expect((await office.run('report reconciliation', { through })).data.difference).toBe('0.00');
              expect(
                await uds.verify?.(memoryBook('estate:21040', office.rehearsal.contents('estate:21040'), 0)),
              ).toEqual([]);
            }
          }
          for (const { kind, cents, originalDate } of fund.rehearsal.contents('estate:21040').entries)
            posted.add(`${kind} ${Math.sign(cents)}`).add(originalDate ? 'late' : 'timely');
        },
      ),
      { seed: 21040, numRuns: 25 },
    );
    expect([...posted]).toEqual(
      expect.arrayContaining([
        'payment 1',
        'payment -1',
        'dcc-expense -1',
        'recovery -1',
        'close 0',
        'reopen 0',
        'late',
      ]),
    );
  });
});
