import { collect, memorySinks } from '@claimwire/bytes';
import { writeXlsx } from '@claimwire/tables';
import { activityRules } from '@claimwire/uds-activity';
import { statefulUdsRules } from '@claimwire/uds-intake';
import { sampleFile } from '@claimwire/uds-records';
import { csvOf, fundWith, Office, service, zipOf, type Row } from './office';

/** Each case runs twice: once breaking its rule, and once, with one thing changed, keeping it. */
type Case = (bad: boolean) => Promise<Office>;

const after =
  (start: () => Promise<Office>, ...steps: ((office: Office, bad: boolean) => Promise<unknown>)[]): Case =>
  async (bad) => {
    const office = await start();
    for (const step of steps) await step(office, bad);
    return office;
  };
const rows = (given: (bad: boolean) => Row[], settings: Row = {}, parts?: string[]): Case =>
  after(
    () => fundWith(parts, settings),
    (fund, bad) => fund.act(...given(bad)),
  );
const pay = { action: 'payment', amount: 100, check: 7 };
const recover = { action: 'recovery', recovery_code: 3 };

async function receiverWithClaim() {
  const receiver = await Office.receiver();
  await receiver.send('A');
  return receiver;
}
const belmonts = { policyNumber: 'AU-9', insuredName1: 'BELMONT', dateOfLoss: '2017-12-24' };
async function fundWithSetUp() {
  const fund = await Office.fund();
  await fund.run('claim setup', {
    number: 'F1',
    coverage: '785005',
    policy: 'AU-9',
    lossDate: '2017-12-24',
    insured: 'Belmont',
  });
  return fund;
}
const snapshots = (more: Row = {}) => ['130', '230'].map((transactionCode) => ({ transactionCode, ...more }));
const reportOf = (given: (bad: boolean) => Row[]): Case =>
  after(receiverWithClaim, (receiver, bad) => receiver.send('C', given(bad)));
const february = { fromDate: '2018-02-01', throughDate: '2018-02-28' };
const afterJanuary = (step: (office: Office, bad: boolean) => Promise<unknown>): Case =>
  after(receiverWithClaim, (receiver) => receiver.send('C', snapshots()), step);
const table = (text: (bad: boolean) => string): Case => after(fundWith, (fund, bad) => fund.submit('a.csv', text(bad)));
const HEAD = 'id,estate,claim,action,date,amount';
const ROW = 'x,21040,13456,reserve,2018-05-01,5';

const cases: Record<string, Case> = {
  'uds.estate.unknown': async (bad) =>
    after(
      async () => (bad ? new Office() : Office.fund()),
      (fund) => fund.send('A'),
    )(bad),
  'uds.batch.misaddressed': after(Office.fund, (fund, bad) =>
    fund.send('A', [{}], { recipient: bad ? 'NY11' : 'NY10' }),
  ),
  'uds.batch.unexpected-sender': after(fundWith, (fund, bad) =>
    fund.send('F', [{}], { sender: bad ? 'TX03' : 'CA01' }),
  ),
  'uds.batch.conflict': after(fundWith, (fund, bad) =>
    fund.send('A', [{ transactionAmount: 1 }], { batchNumber: 1, replacement: !bad }),
  ),
  'uds.batch.number-gap': after(fundWith, (fund, bad) => fund.send('F', [{}], { batchNumber: bad ? 3 : 2 })),
  'uds.batch.number-repeated': after(fundWith, (fund, bad) =>
    fund.send('A', [{ claimNumber: '2' }], { batchNumber: bad ? 1 : 2, preparedDate: '2018-01-02' }),
  ),
  'uds.batch.nothing-to-replace': after(fundWith, (fund, bad) =>
    fund.send('A', [{ claimNumber: '2' }], { batchNumber: bad ? 2 : 1, replacement: true }),
  ),
  'uds.batch.replaced-claim-in-use': after(
    fundWith,
    (fund) => fund.act(pay),
    (fund, bad) => fund.send('A', [{ claimNumber: bad ? '2' : '13456' }], { batchNumber: 1, replacement: true }),
  ),
  'uds.period.overlap': afterJanuary((receiver, bad) =>
    receiver.send('C', snapshots(), { ...february, ...(bad && { fromDate: '2018-01-31' }) }),
  ),
  'uds.period.skipped': afterJanuary((receiver, bad) =>
    receiver.send('C', snapshots(), { ...february, ...(bad && { fromDate: '2018-02-02' }) }),
  ),
  'uds.report.discontinued-code': after(receiverWithClaim, async (receiver, bad) => {
    if (bad) await receiver.send('C', snapshots());
    await receiver.send('C', [...snapshots(), { transactionCode: '340' }], bad ? february : {});
  }),
  'uds.claim.awaited': after(fundWith, (fund, bad) => fund.send('G', [{ coverageCode: bad ? '635010' : '635005' }])),
  'uds.claim.policy-changed': after(fundWith, (fund, bad) =>
    fund.send('A', [{ coverageCode: '635010', ...(bad && { policyNumber: 'OTHER' }) }]),
  ),
  'uds.claim.resent': after(fundWith, (fund, bad) => fund.send('A', [{ coverageCode: bad ? '635005' : '635010' }])),
  'uds.claim.set-up-merged': after(
    Office.fund,
    (fund) => fund.run('claim setup', { number: 'F1', coverage: '635005', policy: 'HO-1001', lossDate: '2017-06-15' }),
    (fund, bad) => fund.send('A', [{ dateOfLoss: bad ? '2017-06-15' : '2017-06-16' }]),
  ),
  'uds.premium.loss-date': after(Office.fund, (fund, bad) =>
    fund.send('B', [{ dateOfLoss: bad ? '2018-01-02' : '2018-01-01' }]),
  ),
  'uds.history.after-liquidation': after(fundWith, (fund, bad) =>
    fund.send('G', [{ checkDate: bad ? '2018-01-02' : '2018-01-01' }]),
  ),
  'uds.image.zip-incomplete': after(fundWith, async (fund, bad) => {
    const { file } = await fund.send('I');
    fund.codes.length = 0;
    await fund.submit(
      file.replace('txt', 'zip'),
      await zipOf({ [bad ? 'other.pdf' : 'Images/13456/report.pdf']: 'x' }),
    );
  }),
  'uds.report.claim-unknown': reportOf((bad) => snapshots(bad ? { claimNumber: '9' } : {})),
  'uds.report.claimant-unknown': reportOf((bad) => snapshots(bad ? { claimantNumber: '2' } : {})),
  'uds.report.coverage-changed': reportOf((bad) => snapshots(bad ? { coverageCode: '635010' } : {})),
  'uds.report.identifier-changed': reportOf((bad) => snapshots(bad ? { policyNumber: 'HO1001' } : {})),
  'uds.report.snapshot-missing': afterJanuary((receiver, bad) => receiver.send('C', bad ? [] : snapshots(), february)),
  'uds.recovery.above-paid': reportOf((bad) => [
    { transactionCode: '530', transactionAmount: bad ? -10001 : -10000 },
    { transactionCode: '310' },
    ...snapshots(),
  ]),
  'uds.reversal.unmatched': rows((bad) => [
    pay,
    { ...recover, amount: 40 },
    { ...recover, action: 'recovery-reversal', amount: bad ? '40.01' : '40.00' },
  ]),
  'uds.claim.number-taken': after(fundWithSetUp, (fund, bad) => fund.send('A', [{ claimNumber: bad ? 'F1' : 'F2' }])),
  'uds.claim.set-up-unclear': after(fundWithSetUp, (fund, bad) =>
    fund.send(
      'A',
      ['1', '2'].map((claimNumber) => ({ claimNumber, ...(bad && belmonts) })),
    ),
  ),
  'uds.period.far-ahead': after(receiverWithClaim, (receiver, bad) =>
    receiver.send('C', [], { throughDate: bad ? '2021-01-01' : '2020-12-31', preparedDate: '2021-01-01' }),
  ),
  'uds.period.replacement-unclear': afterJanuary((receiver, bad) =>
    receiver.send('C', snapshots(), { replacement: true, throughDate: bad ? '2018-01-30' : '2018-01-31' }),
  ),
  'uds.report.claim-differs': reportOf((bad) => snapshots(bad ? { dateOfLoss: '2017-06-16' } : {})),
  'uds.report.claimant-differs': after(
    Office.receiver,
    (receiver) => receiver.send('A', [{}, { claimantNumber: '2', claimantName1: 'BELMONT' }]),
    (receiver, bad) => receiver.send('C', snapshots({ claimantNumber: bad ? '1' : '2', claimantName1: 'BELMONT' })),
  ),
  'uds.report.coverage-dropped': after(
    Office.receiver,
    (receiver) => receiver.send('A', [{}, { coverageCode: '635010' }]),
    (receiver) => receiver.send('C', [...snapshots(), ...snapshots({ coverageCode: '635010' })]),
    (receiver, bad) =>
      receiver.send('C', [...snapshots(), ...(bad ? [] : snapshots({ coverageCode: '635010' }))], february),
  ),
  'uds.report.own-number-unclear': after(
    Office.receiver,
    (receiver) => receiver.send('A', [{}, { claimNumber: '2' }]),
    (receiver) => receiver.send('C', snapshots({ claimNumber: 'F-1' })),
    (receiver, bad) => {
      receiver.codes.length = 0;
      return receiver.send(
        'C',
        [...snapshots(), ...snapshots({ claimNumber: '2', fundClaimNumber: bad ? 'F-1' : 'F-2' })],
        february,
      );
    },
  ),

  'activity.date.before-opening': after(
    fundWith,
    (fund) =>
      fund.run('estate move-in', { through: '2018-05-09', nextBatch: 2 }, [
        { name: 'o.csv', content: 'claim,status,loss_paid\n13456,open,100\n' },
      ]),
    (fund, bad) => fund.act({ ...pay, date: bad ? '2018-05-09' : '2018-05-10' }),
  ),
  'activity.fund.unclear': rows((bad) => [{ ...pay, fund: bad ? 'NY11' : 'NY10' }]),
  'activity.payment.after-loss-days': after(
    () => Office.fund({ lossDays: 30 }),
    (fund, bad) =>
      fund.run('claim setup', { number: '13456', coverage: '635005', lossDate: bad ? '2018-02-01' : '2018-01-31' }),
    (fund) => fund.act(pay),
  ),
  'activity.payment.after-bar-date': after(
    () => Office.fund({ barDate: '2018-03-31' }),
    (fund, bad) => fund.send('A', [{}], { preparedDate: bad ? '2018-04-01' : '2018-03-31' }),
    (fund) => fund.act(pay),
  ),
  'activity.check.repeated': rows((bad) => [pay, { ...pay, check: bad ? 7 : 8 }]),
  'activity.claim.number-shared': after(fundWithSetUp, async (fund, bad) => {
    await fund.send('A', [{ claimNumber: 'F1' }]);
    fund.codes.length = 0;
    await fund.act({ ...pay, claim: 'F1', coverage: bad ? '' : '785005' });
  }),
  'activity.claimant.renumbered': after(fundWithSetUp, async (fund, bad) => {
    await fund.send('A', [{ ...belmonts, claimantNumber: '2', claimantName1: 'BELMONT', coverageCode: '785005' }]);
    fund.codes.length = 0;
    await fund.act({ ...pay, claim: 'F1', claimant: bad ? 1 : 2 });
  }),
  'activity.date.far-ahead': rows((bad) => [{ ...pay, date: bad ? '2021-01-01' : '2019-12-31' }]),
  'activity.id.held': after(
    () => fundWith(undefined, { cap: '50' }),
    async (fund, bad) => {
      await fund.act({ ...pay, id: 'a' });
      fund.codes.length = 0;
      await fund.act({ ...pay, id: 'a', amount: bad ? 100 : 50 }, { action: 'expense-reserve', amount: 1 });
    },
  ),
  'activity.recovery.before-payment': rows((bad) => [
    pay,
    { ...recover, amount: 1, date: bad ? '2018-05-09' : '2018-05-10' },
  ]),
  'activity.recovery.share-unknown': after(
    fundWith,
    async (fund, bad) => bad || fund.send('G'),
    (fund) => fund.act(pay, { ...recover, amount: 70, pre_liquidation: 'history', receiver_check: 9 }),
  ),
  'activity.void.before-payment': after(
    fundWith,
    (fund) => fund.act(pay, { action: 'recode', coverage: '635010', date: '2018-05-20' }),
    (fund, bad) => fund.act({ action: 'void', check: 7, date: bad ? '2018-05-19' : '2018-05-20' }),
  ),
  'activity.void.payment-held': rows((bad) => [
    { ...pay, claimant: bad ? 2 : 1 },
    { action: 'void', check: 7 },
  ]),
  'activity.column.missing': table((bad) => `${bad ? HEAD.replace('date', 'day') : HEAD}\n${ROW}`),
  'activity.column.unknown': table((bad) => `${HEAD},${bad ? 'adjuster' : 'comment'}\n${ROW},x`),
  'activity.sheet.unread': after(fundWith, async (fund, bad) => {
    const rows = [ROW.split(',')];
    const sheets = [
      { name: 'June', headers: HEAD.split(','), rows },
      { name: 'More', headers: bad ? rows[0] : ['Notes'], rows },
    ];
    const workbook = await writeXlsx(await memorySinks(new Map())('a.xlsx'), sheets);
    await fund.submit('a.xlsx', await collect(workbook.chunks()));
  }),
  'activity.table.assumed': table((bad) => `${HEAD},comment\n${ROW},${bad ? 'NULL' : ''}`),
  'activity.totals.differ': table((bad) => `${HEAD}\n${ROW}\nTotal,,,,,${bad ? 6 : 5}`),
  'activity.wcio.unlisted': rows((bad) => [{ ...pay, ...service, wcio_cause: bad ? 63 : 83 }], {}, ['1 965005']),
  'activity.id.respelled': after(
    fundWith,
    (fund) => fund.act({ ...pay, id: '000101' }),
    (fund, bad) => fund.act({ ...pay, id: bad ? '101' : '000101' }),
  ),
  'activity.row.unreadable': table((bad) => `${HEAD}\n${ROW}${bad ? ',000.00' : ''}`),
  'activity.value.missing': rows((bad) => [{ ...pay, ...(bad ? {} : service) }], {}, ['1 965005']),
  'activity.value.invalid': rows((bad) => [{ ...pay, amount: bad ? '12.3.4' : '12.34' }]),
  'activity.value.altered': rows((bad) => [{ ...pay, payee: bad ? 'Muñoz' : 'Munoz' }]),
  'activity.value.unused': rows((bad) => [{ action: bad ? 'ao-expense' : 'dcc-expense', amount: 1, expense_code: 4 }]),
  'activity.action.unknown': rows((bad) => [{ ...pay, action: bad ? 340 : 310 }]),
  'activity.amount.sign': rows((bad) => [{ ...pay, amount: bad ? '(12.00)' : '12.00' }]),
  'activity.coverage.high-level': rows((bad) => [{ ...pay, coverage: bad ? '635000' : '635005' }]),
  'activity.recovery.type-missing': rows((bad) => [pay, { ...recover, amount: 1, recovery_code: bad ? '' : 2 }]),
  'activity.date.future': rows((bad) => [{ ...pay, date: bad ? '2020-01-01' : '2019-12-31' }]),
  'activity.id.reused': after(
    fundWith,
    (fund) => fund.act({ ...pay, id: 'a' }),
    (fund, bad) => fund.act({ ...pay, id: 'a', amount: bad ? 101 : 100 }, { ...pay, check: 8 }),
  ),
  'activity.estate.not-a-fund': async (bad) =>
    after(bad ? receiverWithClaim : fundWith, (office) => office.act(pay))(bad),
  'activity.claim.unknown': rows((bad) => [{ ...pay, claimant: bad ? 2 : 1 }]),
  'activity.claim.number-restored': after(
    () => fundWith(undefined, {}, { claimNumber: '0013456' }),
    (fund, bad) => fund.act({ ...pay, claim: bad ? '13456' : '0013456' }),
  ),
  'activity.claim.unclear': rows((bad) => [{ ...pay, coverage: bad ? '' : '635010' }], {}, ['1 635005', '1 635010']),
  'activity.coverage.added': rows((bad) => [{ ...pay, coverage: bad ? '635010' : '635005' }]),
  'activity.date.before-liquidation': rows((bad) => [{ ...pay, date: bad ? '2017-12-31' : '2018-01-01' }]),
  'activity.date.period-reported': after(
    fundWith,
    (fund) => fund.report('2018-05-31'),
    (fund, bad) => fund.act({ ...pay, date: bad ? '2018-05-31' : '2018-06-01' }),
  ),
  'activity.claim.status': rows((bad) => [
    { action: 'close' },
    { action: 'reserve', amount: 1, date: bad ? '2018-05-11' : '2018-05-09' },
  ]),
  'activity.code.follows-status': rows((bad) => [{ action: 'close' }, { ...pay, action: bad ? 310 : 320 }]),
  'activity.claim.left-open': rows((bad) => [
    { action: 'transfer-net-worth', to: 'CA01' },
    ...(bad ? [] : [{ action: 'close' }]),
  ]),
  'activity.void.unmatched': rows((bad) => [pay, { action: 'void', check: 7, amount: bad ? 99 : 100 }]),
  'activity.paid.negative': rows(
    (bad) => [
      { ...pay, coverage: '635005' },
      { ...recover, amount: 1, coverage: bad ? '635010' : '635005' },
    ],
    {},
    ['1 635005', '1 635010'],
  ),
  'activity.payment.over-cap': rows((bad) => [pay, { ...pay, amount: bad ? '50.01' : '50.00' }], { cap: '150' }),
  'activity.reserve.over-cap': rows((bad) => [pay, { action: 'reserve', amount: bad ? '50.01' : '50.00' }], {
    cap: '150',
  }),
  'activity.deductible.exceeded': rows(
    (bad) => [
      { action: 610, amount: 60 },
      { action: 610, amount: bad ? 41 : 40 },
    ],
    { deductible: '100' },
  ),
  'activity.premium.uncertified': after(
    Office.fund,
    (fund) => fund.send('B'),
    (fund, bad) => fund.act({ policy: 'HO-1001', action: 820, amount: bad ? '200.01' : '200.00' }),
  ),
};

test('every rule that needs stored state, and every activity rule, has a case and a source', () => {
  const rules = [...statefulUdsRules, ...activityRules];
  expect(Object.keys(cases).sort()).toEqual(rules.map((rule) => rule.code).sort());
  expect(rules.filter((rule) => !rule.source)).toEqual([]);
});

describe.each(Object.entries(cases))('%s', (code, run) => {
  test('fails', async () => expect((await run(true)).codes).toContain(code));
  test('passes', async () => expect((await run(false)).codes).toEqual([]));
});

describe('severities for one estate', () => {
  const unknownState = [{ claimantState: 'ZZ' }];

  test('an error can be lowered, and the C report then carries what it let in', async () => {
    const fund = await Office.fund();
    const [{ code }] = (await fund.send('A', unknownState)).findings;
    await fund.run('estate severity', { rule: code, severity: 'warning' });
    expect((await fund.send('A', unknownState, { batchNumber: 1 })).status).toBe('accepted');
    expect((await fund.report('2018-01-31'))[0].state).toBe('ZZ');
  });

  test('a warning can be raised to a hold, which an operator releases', async () => {
    const fund = await fundWith();
    await fund.run('estate severity', { rule: 'activity.value.altered', severity: 'hold' });
    expect((await fund.act({ ...pay, payee: 'Muñoz' })).status).toBe('held');
    await fund.run('held release', { record: '1', reason: 'Spelling agreed.' });
    expect([(await fund.totals()).lossPaid, fund.holds[0].reason]).toEqual(['100.00', 'Spelling agreed.']);
  });

  test('a rule that protects a control total can not be changed', async () => {
    const fund = await Office.fund();
    const { name, content } = sampleFile('A');
    const [{ code }] = (
      await fund.submit(
        name,
        content
          .toString()
          .replace('000000000500000+', '000000000500001+')
          .replace('00000000500000+', '00000000500001+'),
      )
    ).findings;
    await expect(fund.run('estate severity', { rule: code, severity: 'warning' })).rejects.toThrow(
      'its severity is fixed',
    );
  });
});

test("a row's faults are all found in one pass, each with its line and column", async () => {
  const fund = await fundWith();
  const row = {
    id: 'a',
    estate: 21040,
    claim: '1.23E+11',
    action: 'dcc-expense',
    date: '2018-02-30',
    amount: 'ten',
    'Payee ID Number': '90011000X',
  };
  const { findings, records } = await fund.submit(
    'a.csv',
    csvOf([
      { ...row, id: 'b', claim: 13456, action: 'close', date: '2018-02-28', amount: '', 'Payee ID Number': '' },
      row,
    ]),
  );
  expect(findings.map(({ line, field }) => `${line} ${field}`).sort()).toEqual(
    ['Payee ID Number', 'amount', 'check', 'claim', 'date', 'expense_code', 'payee'].map((field) => `3 ${field}`),
  );
  expect(findings.find(({ field }) => field === 'claim')?.message).toContain('Excel');
  expect(JSON.stringify(findings)).not.toContain('90011');
  expect(records).toEqual({ total: 2, accepted: 1, rejected: 1, held: 0 });
});
