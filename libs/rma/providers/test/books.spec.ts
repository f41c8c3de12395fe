import { keepEveryAccount, type Standard } from '@claimwire/standard';
import { Rehearsal } from '@claimwire/standard/testing';
import { providerBookkeeping, rmaOperations } from '../src';

const book = { provider: 'ab', year: '2014' };

function rehearsal(): Rehearsal {
  const made = new Rehearsal([{ operations: rmaOperations } as Standard], '2014-01-01');
  const entries = [
    ['31-0000001', 'premium', 'LRP 00001', '2013-07-01', 100_000],
    ['31-0000001', 'subsidy', 'LRP 00001', '2013-07-01', 13_000],
    ['31-0000001', 'payment', '00', '2013-08-01', 50_050],
    ['31-0000002', 'crop-payment', '02', '2013-09-01', -300],
  ] as const;
  made.contents('provider:AB:2014').entries = entries.map(([account, kind, part, date, cents], at) => ({
    account,
    kind,
    part,
    date,
    cents,
    id: at + 1,
    batchId: 1,
    line: at + 2,
    detail: '',
  }));
  return made;
}

async function balances(made: Rehearsal, more = {}) {
  const keeping = providerBookkeeping({ kind: 'none', describe: () => ({ company: '', endorsements: [] }) });
  await keepEveryAccount(keeping, made.book('provider:AB:2014'));
  return made.run('balances', { ...book, ...more });
}

test('balances show every kind found, by policy and by code', async () => {
  const { data, text } = await balances(rehearsal());
  expect(data.totals).toEqual({
    premium: '1000.00',
    subsidy: '130.00',
    producerPremium: '870.00',
    payment: '500.50',
    premiumDue: '369.50',
    indemnity: '0.00',
    disbursement: '0.00',
    cropPayment: '-3.00',
  });
  expect(data.byCode).toEqual([
    { kind: 'crop-payment', code: '02', amount: '-3.00' },
    { kind: 'payment', code: '00', amount: '500.50' },
  ]);
  expect(data.policies).toMatchObject([
    { policy: '31-0000001', cropPayment: '0.00' },
    { policy: '31-0000002', premium: '0.00' },
  ]);
  expect(text).toMatch(/Total +1,000.00 +130.00 +870.00/);
});

test('the totals can come without the policies', async () => {
  const { data } = await balances(rehearsal(), { totalsOnly: true });
  expect(data).toMatchObject({ totals: { premium: '1000.00', premiumDue: '369.50' }, policies: [] });
});

test('balances stop at a date', async () => {
  const { data } = await balances(rehearsal(), { asOf: '2013-07-31' });
  expect(data.totals).toMatchObject({ premiumDue: '870.00' });
  expect(data.policies).toMatchObject([{ policy: '31-0000001', payment: '0.00', premiumDue: '870.00' }]);
});

test('the statement is written as CSV and Excel', async () => {
  const { outputs } = await rehearsal().run('report statement', { ...book, through: '2013-08-31' });
  expect(String(outputs.get('statement-AB-2014.csv')).split('\r\n')).toEqual([
    'Policy,Premium,Subsidy,Producer premium,Payment,Premium due,Indemnity,Disbursement',
    '31-0000001,1000.00,130.00,870.00,500.50,369.50,0.00,0.00',
    'Total,1000.00,130.00,870.00,500.50,369.50,0.00,0.00',
    '',
  ]);
  expect(String(outputs.get('statement-AB-2014-entries.csv'))).toContain('31-0000001,2013-08-01,payment,00,500.50,1,4');
  expect(outputs.get('statement-AB-2014.xlsx')?.toString('latin1')).toContain('xl/worksheets/sheet2.xml');
  await expect(
    rehearsal().run('report statement', { ...book, from: '2014-01-02', through: '2014-01-01' }),
  ).rejects.toThrow('is after');
});

test('a credit memo for the policy lowers its premium due, and no other disbursement does', async () => {
  const made = rehearsal();
  const { entries } = made.contents('provider:AB:2014');
  for (const part of 'MOPR')
    entries.push({ ...entries[0], id: entries.length + 1, kind: 'disbursement', part, cents: 30_000 });
  // 870.00 less 500.50 paid and 300.00 credited.
  expect((await balances(made)).data.totals).toMatchObject({
    premiumDue: '69.50',
    creditMemo: '300.00',
    disbursement: '1200.00',
  });
});
