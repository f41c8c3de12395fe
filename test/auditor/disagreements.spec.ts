// Histories on which the product and the second ledger once disagreed. Each states its own right value, and
// passes every check of a generated history as well.
import { play } from './history';
import { UNKNOWN, type Row, type Settings } from './ledger/books';
import { linesOf } from './offices';
import type { Step } from './operations';

const HOUSE = { policy: 'HO-1', lossDate: '2017-09-04', insured: 'ARDEN' };
let serial = 0;

const part = (claimant: number, name: string, coverage: string, more = {}) => ({
  ...{ claim: '100', ...HOUSE, claimant, name, coverage, cents: 5000 },
  ...more,
});
const [arden, belmont] = [part(1, 'ARDEN', '635005'), part(2, 'BELMONT', '635015')];
const noPolicy = (insured: string) => ({
  ...{ policy: UNKNOWN, insured, name: insured, claimant: 1, coverage: '635000' },
  ...{ code: '815', cents: 50_000 },
});

const batch = (number: number, ...records: object[]) => ({ op: 'batch', type: 'A', number, records });
const replacement = (number: number, ...records: object[]) => ({ ...batch(number, ...records), replacement: true });
const setUp = (number: string, name = 'ARDEN', coverage = '635005') => ({
  ...{ op: 'setUp', number, ...HOUSE },
  ...{ claimant: 1, name, coverage },
});
const activity = (...rows: Row[]) => ({ op: 'activity', rows });
const report = { op: 'report', days: 30 };

function row(action: Row['action'], day: string, cents?: number, more: Partial<Row> = {}): Row {
  serial++;
  const check = /payment|recovery|reimbursement|premium/.test(action) ? `${1000 + serial}` : undefined;
  return {
    id: `t${serial}`,
    claim: '100',
    claimant: 1,
    coverage: '635005',
    action,
    date: `2018-${day}`,
    cents,
    check,
    ...more,
  };
}
const onClaim = { claimant: undefined, coverage: undefined };

async function after(steps: Step[], settings: Settings = {}) {
  const { offices, error, steps: taken } = await play({ settings, steps: JSON.parse(JSON.stringify(steps)) });
  if (error) throw error;
  expect(taken).toHaveLength(steps.length);
  const { totals, claims } = (await offices.fund.run('balances')).data;
  const theirs = (await offices.receiver.run('balances')).data.claims;
  const last = offices.issued.at(-1);
  return {
    totals,
    claims,
    numbers: claims.map(({ claim }: { claim: string }) => claim),
    held: offices.holds(offices.fund).length,
    paidAtReceiver: Object.fromEntries(theirs.map((claim: any) => [claim.claim, claim.lossPaid])),
    recoveredAtReceiver: Object.fromEntries(theirs.map((claim: any) => [claim.claim, claim.recovered])),
    heldAtReceiver: offices.holds(offices.receiver).map(({ record }) => record?.code),
    reported: last ? linesOf(last).map(offices.readC) : [],
  };
}

describe('identity', () => {
  test('a merged set-up is not listed as a claim of its own', async () => {
    const { numbers } = await after([batch(1, arden), setUp('NY-1'), { op: 'merge', number: 'NY-1', claim: '100' }]);
    expect(numbers).toEqual(['100']);
  });

  test("a merged set-up's claimant with no entries is reported under the receiver's number", async () => {
    const { reported } = await after([setUp('NY-1'), batch(1, belmont), report]);
    expect(reported.map(({ claim, claimant }) => `${claim} ${claimant}`).sort()).toEqual([
      '100 1',
      '100 1',
      '100 2',
      '100 2',
    ]);
  });

  test('a free claimant number does not choose between two claims', async () => {
    const { numbers } = await after([setUp('NY-1'), batch(1, belmont, part(1, 'CRUZ', '635015', { claim: '200' }))]);
    expect(numbers).toEqual(['100', '200', 'NY-1']);
  });

  test('a claim whose records are held is a rival too', async () => {
    const stranger = { ...setUp('100', 'LOWE'), policy: 'HO-9', insured: 'LOWE' };
    const own = { ...setUp('NY-2', 'BELMONT', '635015'), claimant: 2 };
    const { numbers } = await after([stranger, own, batch(1, belmont, part(1, 'CRUZ', '635015', { claim: '200' }))]);
    expect(numbers.toSorted()).toEqual(['100', '200', 'NY-2']);
  });

  test('a set-up with no activity is merged with a closed claim', async () => {
    const closed = activity(row('close', '01-09', undefined, onClaim));
    const { claims } = await after([
      batch(1, arden),
      closed,
      setUp('NY-1'),
      { op: 'merge', number: 'NY-1', claim: '100' },
    ]);
    expect(claims).toMatchObject([{ claim: '100', status: 'closed' }]);
  });

  test('the number of a claimant whom a replacement left out, with money, is not free', async () => {
    const paid = activity(row('payment', '01-08', 20_000));
    const { numbers } = await after([setUp('NY-1', 'MOSS', '635010'), batch(1, arden), paid, replacement(1, belmont)]);
    expect(numbers).toEqual(['100', 'NY-1']);
  });

  test("a row is placed by its coverage when the set-up had the receiver's own number", async () => {
    const paid = activity(row('payment', '01-03', 40_000, { coverage: '635015' }));
    const { reported } = await after([setUp('100', 'BELMONT', '635015'), batch(1, arden, belmont), paid, report]);
    expect(reported.filter(({ code }) => code === '310')).toMatchObject([{ claimant: 2, cents: 40_000 }]);
  });

  test("a row under the fund's number is in doubt once its claimant has given way to the receiver's", async () => {
    const reserved = activity(row('reserve', '01-12', 100_000, { claim: 'NY-1' }));
    const { totals } = await after([setUp('NY-1', 'MOSS'), batch(1, belmont), batch(2, arden), reserved]);
    expect(totals.lossReserve).toBe('0.00');
  });

  test("verify counts the records of a file that moves a claim to the receiver's number", async () => {
    const own = { claim: 'NY-1', ...onClaim };
    const payment = row('payment', '01-09', 10_000, own);
    const { numbers } = await after([
      { ...setUp('NY-1'), insured: 'LOWE' },
      activity(row('close', '01-09', undefined, own), payment),
      batch(1, part(1, 'CRUZ', '635015', { claim: '300', policy: 'HO-3' })),
      ...[report, { op: 'deliver', report: 0 }, activity(row('reopen', '02-07', undefined, own))],
      batch(2, part(1, 'ARDEN', '635000')),
      activity(row('void', '02-02', 10_000, { ...own, check: payment.check })),
      ...[{ op: 'report', days: 7 }, { op: 'merge', number: 'NY-1', claim: '100' }, report],
      { op: 'replaceC', first: 0, last: 2, number: 3, without: payment.check },
    ]);
    expect(numbers).toEqual(['100', '300']);
  });

  test("a pairing of an earlier period does not move a later period's money, whichever file comes first", async () => {
    const paid = activity(row('payment', '02-09', 100_000, { claim: 'NY-1' }));
    const { paidAtReceiver } = await after([
      ...[setUp('NY-1'), batch(1, arden), report, { op: 'unmerge', number: 'NY-1' }, paid, report],
      ...[{ op: 'deliver', report: 1 }, { op: 'approve' }, { op: 'deliver', report: 0 }],
    ]);
    expect(paidAtReceiver).toEqual({ 100: '0.00', 'NY-1': '1000.00' });
  });

  test('a claim that was let in follows its number, also when that comes in records that are held', async () => {
    const transfer = row('transfer', '01-08', undefined, { claim: 'NY-1', ...onClaim });
    const reserved = activity(transfer, row('reserve', '01-08', 20_000, { claim: 'NY-1' }));
    const delivered = (at: number) => [report, { op: 'deliver', report: at }, { op: 'approve' }];
    const { paidAtReceiver } = await after([
      ...[batch(1, part(1, 'ARDEN', '635000')), setUp('NY-1'), reserved, ...delivered(0)],
      ...[{ op: 'merge', number: 'NY-1', claim: '100' }, ...delivered(1)],
    ]);
    expect(Object.keys(paidAtReceiver)).toEqual(['100']);
  });

  test('a set-up that was reported under a new number gives that number when it is merged', async () => {
    const own = { ...setUp('100'), lossDate: '2017-10-10' };
    const paid = activity(row('payment', '01-08', 20_000, { claim: 'NY-100' }));
    const { paidAtReceiver, heldAtReceiver } = await after([
      ...[own, batch(1, arden), { op: 'renumber', number: '100' }, paid, report, { op: 'deliver', report: 0 }],
      ...[{ op: 'merge', number: 'NY-100', claim: '100' }, report, { op: 'deliver', report: 1 }],
    ]);
    expect([paidAtReceiver, heldAtReceiver]).toEqual([{ 100: '200.00' }, []]);
  });

  test('a payment is not guessed onto a claimant whose number both offices have used for another person', async () => {
    const sent = batch(1, arden, part(2, 'BELMONT', '635005'));
    const { totals } = await after([setUp('100', 'BELMONT'), sent, activity(row('payment', '01-07', 5000))]);
    expect(totals.lossPaid).toBe('0.00');
  });

  test("records under the fund's own number are held if the file that gives both numbers has come already", async () => {
    const { heldAtReceiver } = await after([
      ...[
        { ...setUp('NY-1'), insured: 'LOWE' },
        batch(1, arden),
        report,
        { op: 'merge', number: 'NY-1', claim: '100' },
      ],
      ...[report, { op: 'deliver', report: 1 }, { op: 'deliver', report: 0 }],
    ]);
    expect(heldAtReceiver.sort()).toEqual(['130', '230']);
  });

  test("a merge does not give a set-up's claimant the number of one whom the fund added", async () => {
    const steps = [batch(1, belmont), setUp('NY-1', 'CRUZ'), { op: 'addPart', ...arden }];
    expect((await after([...steps, { op: 'merge', number: 'NY-1', claim: '100' }])).numbers).toEqual(['100', 'NY-1']);
  });

  test("an unmerge's reversal does not bear the name of another claimant", async () => {
    const paid = activity(row('payment', '01-02', 10_000, { claim: 'NY-1' }));
    const { paidAtReceiver } = await after([
      ...[setUp('NY-1', 'MOSS'), batch(1, belmont), paid, report, { op: 'deliver', report: 0 }, { op: 'approve' }],
      ...[{ op: 'unmerge', number: 'NY-1' }, report, { op: 'deliver', report: 1 }],
    ]);
    expect(paidAtReceiver[100]).toBe('0.00');
  });

  test("a claim that was let in does not bring its date of loss to the receiver's claim", async () => {
    const own = { ...setUp('NY-1'), policy: undefined, lossDate: '2017-10-10' };
    const paid = (day: string) => activity(row('payment', day, 10_000, { claim: 'NY-1' }));
    const delivered = (at: number) => [report, { op: 'deliver', report: at }, { op: 'approve' }];
    const { paidAtReceiver } = await after([
      ...[own, batch(1, part(1, 'ARDEN', '635000')), paid('01-06'), ...delivered(0)],
      ...[{ op: 'merge', number: 'NY-1', claim: '100' }, paid('02-06'), ...delivered(1)],
    ]);
    expect(paidAtReceiver).toEqual({ 100: '200.00' });
  });

  test('a closed set-up is not merged by itself with a claim that is open and in use', async () => {
    const rows = activity(
      row('close', '01-18', undefined, { claim: 'NY-1', ...onClaim }),
      row('reserve', '01-18', 20_000),
    );
    const { totals } = await after([setUp('NY-1', 'BELMONT', '635015'), batch(1, arden), rows, batch(2, belmont)]);
    expect(totals.lossReserve).toBe('200.00');
  });

  test('a recovery that is released beside an earlier pairing stays on the claim that was parted since', async () => {
    const own = { claim: 'NY-1' };
    const rows = activity(row('payment', '01-06', 30_000, own), row('recovery', '01-07', 10_000, own));
    const { recoveredAtReceiver } = await after([
      ...[setUp('NY-1'), batch(1, belmont), rows, report, { op: 'unmerge', number: 'NY-1' }, report],
      ...[{ op: 'deliver', report: 0 }, { op: 'deliver', report: 1 }, { op: 'approve' }],
    ]);
    expect(recoveredAtReceiver).toEqual({ 100: '0.00', 'NY-1': '100.00' });
  });

  test('the receiver holds a 090 for a claimant whom it does not know', async () => {
    const marked = activity(row('at-cap', '01-07', undefined, { claimant: 2, coverage: undefined }));
    const steps = [batch(1, arden), { op: 'addPart', ...belmont }, marked, report, { op: 'deliver', report: 0 }];
    expect((await after(steps)).heldAtReceiver.sort()).toEqual(['090', '130', '230']);
  });
});

describe('replacement', () => {
  const paidToKemp = activity(
    row('return-premium', '01-03', 33_333, { claim: undefined, policy: UNKNOWN, insured: 'KEMP', coverage: '635000' }),
  );

  test.each([[['JORY', 'KEMP']], [['JORY']]])(
    'a payment with no policy number stays with its insured when %j replace him',
    async (names) => {
      const { claims } = await after([
        { ...batch(1, noPolicy('KEMP')), type: 'B' },
        paidToKemp,
        { ...replacement(1, ...names.map(noPolicy)), type: 'B' },
      ]);
      const paid = Object.fromEntries(claims.map((claim: any) => [claim.insured, claim.returnPremiumPaid]));
      expect(paid).toEqual({ JORY: '0.00', KEMP: '333.33' });
    },
  );

  test('a record that was overwritten while both were held stands again when the later is replaced', async () => {
    const { reported } = await after([
      ...[{ ...setUp('100'), lossDate: '2017-10-10' }, batch(1, belmont), batch(2, belmont)],
      ...[{ op: 'renumber', number: '100' }, replacement(2, arden), report],
    ]);
    expect(reported).toContainEqual(expect.objectContaining({ claim: '100', claimant: 2, coverage: '635015' }));
  });

  test('a held A record, once it is freed, does not overwrite a later one', async () => {
    const later = batch(2, { ...arden, cents: 33_333 }, { ...belmont, cents: 50_000 });
    const { totals } = await after([setUp('100', 'BELMONT', '635015'), batch(1, arden), later], {
      adoptReserves: true,
    });
    expect(totals.lossReserve).toBe('833.33');
  });

  test("a coverage that the fund set up, with no entries, gives way to the receiver's records", async () => {
    const steps = [
      batch(1, part(1, 'ARDEN', '635010')),
      { op: 'addPart', ...arden },
      batch(2, part(1, 'ARDEN', '635000')),
    ];
    const { reported } = await after([...steps, report]);
    expect(reported.filter(({ coverage }) => coverage === '635005')).toEqual([]);
  });

  test('of a claim that a replacement leaves out, only the coverage with money is kept', async () => {
    const reserved = activity(row('reserve', '01-04', 100_000));
    const other = replacement(1, part(1, 'CRUZ', '635015', { claim: '200' }));
    const { reported } = await after([batch(1, arden, part(1, 'ARDEN', '635010')), reserved, other, report]);
    expect(reported.filter(({ claim }) => claim === '100').map(({ coverage }) => coverage)).toEqual([
      '635005',
      '635005',
    ]);
  });
});

describe('order', () => {
  test('a reimbursement that is dated before the first return premium does not close its claimant', async () => {
    const onPolicy = { claim: undefined, policy: 'HO-7', insured: 'HALE', coverage: '635000' };
    const { reported } = await after([
      { ...batch(1, { ...noPolicy('HALE'), policy: 'HO-7' }), type: 'B' },
      activity(row('return-premium', '01-06', 20_000, onPolicy)),
      activity(row('premium-reimbursement', '01-02', 5000, onPolicy)),
      report,
    ]);
    expect(reported.find(({ cents }) => cents > 0)?.code).toBe('820');
  });
});

describe('held money', () => {
  test.each([
    ['recovery-reversal', 10_000],
    ['excess-recovery', 50_000],
  ] as const)('with nothing paid, a recovery is held, and so is a %s beside it', async (action, cents) => {
    const { held, totals } = await after([
      batch(1, arden),
      activity(row(action, '01-07', cents), row('recovery', '01-07', 10_000)),
    ]);
    expect([held, totals.recovered]).toEqual([2, '0.00']);
  });

  test('a held row that comes again with the payment that covers it is counted as posted', async () => {
    const recovery = row('recovery', '01-07', 20_000);
    const { totals } = await after([
      batch(1, arden),
      activity(recovery),
      activity(recovery, row('payment', '01-04', 20_000)),
    ]);
    expect(totals.recovered).toBe('200.00');
  });

  test('a far date that was released is not held again when its row comes again', async () => {
    const ahead = row('payment', '01-01', 5000, { date: '2081-05-02' });
    const again = activity(ahead, row('payment', '01-04', 20_000));
    const { held, totals } = await after([batch(1, arden), activity(ahead), { op: 'release', id: ahead.id }, again]);
    expect([held, totals.lossPaid]).toEqual([0, '250.00']);
  });
});

describe('splits and limits', () => {
  const capped = { cap: 100_000 };
  const marks = (reported: { code: string }[]) =>
    reported.map(({ code }) => code).filter((code) => code.startsWith('09'));

  test('a split recovery waits for a held payment of its own day', async () => {
    const split = row('recovery', '02-15', 20_000, { preLiquidation: 5000 });
    const steps = [
      batch(1, arden),
      activity(row('payment', '01-03', 60_000)),
      activity(split, row('payment', '02-15', 50_000)),
    ];
    const { held, totals } = await after(steps, capped);
    expect([held, totals.recovered]).toEqual([2, '0.00']);
  });

  test("with a cap for each claimant, another's reserve does not end a mark", async () => {
    const rows = activity(
      row('at-cap', '01-03', undefined, { coverage: undefined }),
      row('reserve', '01-04', 10_000, { claimant: 2, coverage: '635015' }),
    );
    const { reported } = await after([batch(1, arden, belmont), rows, report], { ...capped, capPer: 'claimant' });
    expect(marks(reported)).toEqual(['090']);
  });

  test('a void that is listed above a new payment of its check cancels the one that is posted', async () => {
    const first = row('payment', '01-01', 40_000);
    const again = (action: Row['action']) => row(action, '01-04', 40_000, { check: first.check });
    const rows = activity(row('payment', '01-02', 100_000), again('void'), again('payment'));
    const { held, totals } = await after([batch(1, arden), activity(first), rows], capped);
    expect([held, totals.lossPaid]).toEqual([1, '400.00']);
  });

  test('a mark that a reserve has ended does not come back', async () => {
    const mark = row('at-cap-amount', '01-01', 205_000, { coverage: undefined });
    const rows = activity(mark, row('reserve', '01-06', 10_000), row('reserve', '02-10', 100_000));
    expect(marks((await after([batch(1, arden), rows, report, report], capped)).reported)).toEqual(['090']);
  });

  test('a claim that a reimbursement brings under the cap gets no 090', async () => {
    const rows = activity(
      row('payment', '01-21', 100_000, { claimant: 2, coverage: '635015' }),
      row('reimbursement', '01-21', 20_000),
    );
    expect(marks((await after([batch(1, arden, belmont), rows, report], capped)).reported)).toEqual([]);
  });
});

describe('the bar date', () => {
  // The first step is on 2018-10-02, and each later one a day after.
  const paid = () => activity(row('payment', '01-08', 50_000));

  test('holds a row that was waiting for a claim which comes too late', async () => {
    const { held, totals } = await after([paid(), batch(1, arden)], { barDate: '2018-10-02' });
    expect([held, totals.lossPaid]).toEqual([1, '0.00']);
  });

  test.each([
    ['a later record of the claim', [batch(1, arden), batch(2, arden)]],
    ['a replacement', [batch(1, arden), replacement(1, arden)]],
    ['a claimant who is added later', [setUp('100'), { op: 'addPart', ...belmont }]],
  ])('is not passed by %s', async (_, steps) => {
    const { held, totals } = await after([...steps, paid()], { barDate: '2018-10-02' });
    expect([held, totals.lossPaid]).toEqual([0, '500.00']);
  });
});

describe('undo', () => {
  test('cancels the reported reserve of a coverage that only the row had made', async () => {
    const reserved = row('reserve', '01-04', 100_000);
    const steps = [batch(1, part(1, 'ARDEN', '635000')), activity(reserved), report, { op: 'undo', id: reserved.id }];
    expect((await after([...steps, report])).reported).toMatchObject([
      { code: '130', coverage: '635005', cents: 0 },
      { code: '230', coverage: '635005', cents: 0 },
    ]);
  });

  test('stops at a void whose payment a later recode would have moved', async () => {
    const paid = row('payment', '01-03', 50_000);
    const voided = row('void', '01-04', 50_000, { check: paid.check });
    const rows = activity(paid, voided, row('recode', '01-07', undefined, { to: '635010' }));
    expect((await after([batch(1, arden), rows, { op: 'undo', id: voided.id }])).totals.lossPaid).toBe('0.00');
  });

  test('takes back a recode of a reversal that was released', async () => {
    const [reversal, recode] = [
      row('recovery-reversal', '01-02', 20_000),
      row('recode', '01-05', undefined, { to: '635010' }),
    ];
    const steps = [batch(1, arden), activity(reversal), { op: 'release', id: reversal.id }, activity(recode)];
    const { reported } = await after([...steps, { op: 'undo', id: recode.id }, report]);
    expect(reported.filter(({ code }) => code === '530')).toMatchObject([{ coverage: '635005', cents: 20_000 }]);
  });

  test('stops at a void without which a later return premium would pass the cap', async () => {
    const onPolicy = { claim: undefined, policy: 'HO-7', insured: 'HALE', coverage: '635000' };
    const first = row('return-premium', '01-03', 40_000, onPolicy);
    const voided = row('void', '01-04', 40_000, { ...onPolicy, check: first.check });
    const { totals } = await after(
      [
        { ...batch(1, { ...noPolicy('HALE'), policy: 'HO-7' }), type: 'B' },
        activity(first, voided, row('return-premium', '01-05', 40_000, onPolicy)),
        { op: 'undo', id: voided.id },
      ],
      { premiumCap: 50_000 },
    );
    expect(totals.returnPremiumPaid).toBe('400.00');
  });
});

describe('moving in', () => {
  test("a sheet closes a policy's claimants one by one", async () => {
    const hale = { ...noPolicy('HALE'), policy: 'HO-7' };
    const onPolicy = { claim: undefined, policy: 'HO-7', insured: 'HALE', coverage: '635000' };
    const { reported } = await after([
      { ...batch(1, hale, { ...hale, claimant: 2, name: 'IVES' }), type: 'B' },
      ...[activity(row('return-premium', '01-02', 20_000, onPolicy)), report, { op: 'moveIn', bySheet: true }],
      ...[activity(row('return-premium', '02-08', 10_000, { ...onPolicy, claimant: 2 })), report],
    ]);
    expect(reported).toMatchObject([{ claimant: 2, code: '820', cents: 10_000 }]);
  });

  test("a sheet carries a policy's expense", async () => {
    const onPolicy = { claim: undefined, policy: 'HO-7', insured: 'HALE', coverage: '635000' };
    const { totals } = await after([
      { ...batch(1, { ...noPolicy('HALE'), policy: 'HO-7' }), type: 'B' },
      ...[activity(row('premium-expense', '01-03', 5000, onPolicy)), report, { op: 'moveIn', bySheet: true }],
    ]);
    expect(totals.expensePaid).toBe('50.00');
  });

  test('a 091 goes on, although its claim is at high level and has no snapshot', async () => {
    const marked = activity(row('at-cap-amount', '01-04', 250_000, { coverage: undefined }));
    const steps = [batch(1, part(1, 'ARDEN', '635000')), marked, report, { op: 'moveIn', shuffle: 1 }, report];
    expect((await after(steps)).reported).toMatchObject([{ code: '091', cents: 250_000 }]);
  });

  test('a recovery of the past that comes again is held', async () => {
    const rows = activity(row('payment', '01-02', 50_000), row('recovery', '01-03', 20_000));
    const { held, totals } = await after([batch(1, arden), rows, report, { op: 'moveIn', shuffle: 1 }, rows]);
    expect([held, totals.lossPaid, totals.recovered]).toEqual([2, '500.00', '200.00']);
  });
});

describe('adopted reserves', () => {
  test('one that has lapsed does not beat an earlier one in a recode', async () => {
    const sent = [batch(1, part(1, 'ARDEN', '635010', { cents: 100_000 })), batch(2, part(1, 'ARDEN', '635000'))];
    const rows = activity(
      row('reserve', '01-04', 0),
      row('recode', '01-05', undefined, { coverage: '635000', to: '635010' }),
    );
    expect((await after([...sent, rows], { adoptReserves: true })).totals.lossReserve).toBe('1000.00');
  });

  test('one at high level lapses at a reserve on a coverage whose own adopted reserve was recoded away', async () => {
    const sent = batch(1, part(1, 'ARDEN', '635000'), part(1, 'ARDEN', '635005', { cents: 100_000 }));
    const rows = activity(row('recode', '01-08', undefined, { to: '635015' }), row('reserve', '01-09', 20_000));
    expect((await after([sent, rows], { adoptReserves: true })).totals.lossReserve).toBe('1200.00');
  });
});
