import { Office, table, type Row } from './office';

const LIMITS = { premiumDeductible: '100', premiumCap: '10000' };
const policy = (policyNumber: string, dollars: number, more: Row = {}) => ({
  policyNumber,
  returnPremiumAmount: dollars * 100,
  claimantName1: 'GARLAND',
  claimantName2: 'KIM',
  ...more,
});

async function fundWithPolicies(records: Row[], settings: Row = LIMITS) {
  const fund = await Office.fund(settings);
  expect((await fund.send('B', records)).status).toBe('accepted');
  return fund;
}

async function propose(fund: Office, more: Row = {}) {
  const { data, outputs } = await fund.run('report refunds', { date: '2018-05-10', ...more });
  const figures = data.refunds.map((r: any) => [r.policy, +r.claimant, +r.deductible, +r.refund, +r.excess].join(' '));
  const sheet = (ending = 'csv') => outputs.get(`21040-NY10-refunds-2018-05-10.${ending}`)!;
  return { data, figures, sheet };
}

test.each(['csv', 'xlsx'])('the %s sheet is taken as it is, and leaves nothing to propose', async (ending) => {
  const fund = await fundWithPolicies([policy('P1', 5000), policy('P2', 60), policy('P3', 100), policy('P4', 12500)]);
  const { figures, data, sheet } = await propose(fund, { firstCheck: 501 });
  expect(figures).toEqual(['P1 1 100 4900 0', 'P2 1 60 0 0', 'P3 1 100 0 0', 'P4 1 100 10000 2400']);
  expect(data.totals).toMatchObject({ certified: '17660.00', refund: '14900.00', deductible: '360.00' });
  expect((await fund.totals()).returnPremiumPaid).toBe('0.00');

  expect(await fund.submit(`refunds.${ending}`, sheet(ending))).toMatchObject({ status: 'accepted', findings: [] });
  expect(
    table(await fund.report('2018-05-31'), 'policy', 'code', 'amount', 'check', 'payee1', 'payee2').sort(),
  ).toEqual([
    'P1 820 490000+ 000000000501 GARLAND KIM',
    'P1 840 10000+ - - -',
    'P2 840 6000+ - - -',
    'P3 840 10000+ - - -',
    'P3 860 0+ - - -',
    'P4 820 1000000+ 000000000502 GARLAND KIM',
    'P4 840 10000+ - - -',
    'P4 850 240000+ - - -',
  ]);
  expect((await propose(fund)).data).toMatchObject({ refunds: [], leftOut: [] });
});

test('a refund needs its check number, and two proposals of it are never both paid', async () => {
  const fund = await fundWithPolicies([policy('P1', 500)]);
  const [blank, other] = [(await propose(fund)).sheet(), (await propose(fund, { firstCheck: 8 })).sheet()];
  expect((await fund.submit('a.csv', blank)).findingCounts).toEqual({ 'activity.value.missing': 1 });
  expect((await fund.submit('a.csv', String(blank).replace(',,GARLAND', ',7,GARLAND'))).findings).toEqual([]);
  expect((await fund.submit('b.csv', other)).findingCounts).toEqual({ 'activity.id.reused': 1 });
  expect((await fund.totals()).returnPremiumPaid).toBe('400.00');
});

test('with the cap first, the deductible comes off the cap', async () => {
  const fund = await fundWithPolicies([policy('P1', 12500), policy('P2', 500)]);
  expect((await propose(fund, { capFirst: true })).figures).toEqual(['P1 1 100 9900 2500', 'P2 1 100 400 0']);
});

test("a policy's claimants share one deductible and one cap", async () => {
  const claimants = [30, 6000, 6000].map((dollars, at) => policy('P1', dollars, { claimantNumber: String(at + 1) }));
  const fund = await fundWithPolicies(claimants);
  const { figures, data, sheet } = await propose(fund, { firstCheck: 1 });
  expect(figures).toEqual(['P1 1 30 0 0', 'P1 2 70 5930 0', 'P1 3 0 4070 1930']);
  expect(data.refunds[2].note).toMatch(/share its limits/);
  expect((await fund.submit('refunds.csv', sheet())).findings).toEqual([]);

  const more = await fund.act(
    { policy: 'P1', claimant: 3, action: 'premium-deductible', amount: '0.01' },
    { policy: 'P1', claimant: 3, action: 'return-premium', amount: '0.01' },
  );
  expect(more.findings.map(({ message }) => message)).toEqual([
    expect.stringContaining("The policy's deductibles would come to 100.01"),
    expect.stringContaining('paid on the policy to 10,000.01'),
  ]);
});

test('without a premium deductible, the general one serves each claimant, and zero turns it off', async () => {
  const records = [policy('P1', 500), policy('P1', 300, { claimantNumber: '2' })];
  const fund = await fundWithPolicies(records, { deductible: '100' });
  expect((await propose(fund)).figures).toEqual(['P1 1 100 400 0', 'P1 2 100 200 0']);
  await fund.run('estate set', { premiumDeductible: '0' });
  expect((await propose(fund)).figures).toEqual(['P1 1 0 500 0', 'P1 2 0 300 0']);
});

test('an adjustment, or a void, is proposed with no second deductible', async () => {
  const fund = await fundWithPolicies([policy('P1', 500), policy('P2', 300), policy('P3', 300)]);
  await fund.submit('first.csv', (await propose(fund, { firstCheck: 1 })).sheet());
  await fund.send('B', [policy('P1', 82, { transactionCode: '835' }), policy('P3', -50, { transactionCode: '835' })]);
  await fund.post({ policy: 'P2', action: 'void', check: 2 });
  const { figures, data, sheet } = await propose(fund, { firstCheck: 4 });
  expect(figures).toEqual(['P1 1 0 82 0', 'P2 1 0 200 0']);
  expect(data.leftOut).toMatchObject([
    { policy: 'P3', note: expect.stringContaining('more than the 250.00 certified') },
  ]);
  expect((await fund.submit('second.csv', sheet())).findings).toEqual([]);
  expect((await fund.totals()).returnPremiumPaid).toBe('882.00');
});

test('a claimant with two coverages gets one check', async () => {
  const terms = { policyEffectiveDate: '2016-01-01', policyExpirationDate: '2017-01-01', coverageCode: '635010' };
  const fund = await fundWithPolicies([policy('P1', 500, { coverageCode: '635005' }), policy('P1', 50, terms)]);
  const { figures, sheet } = await propose(fund, { firstCheck: 1 });
  expect(figures).toEqual(['P1 1 100 450 0']);
  expect((await fund.submit('refunds.csv', sheet())).findings).toEqual([]);
});

test('what is in doubt is left out, with the reason', async () => {
  const fund = await fundWithPolicies([
    policy('CLOSED', 500),
    policy('FINANCED', 500, { claimantName1: '', claimantName2: '', financeCompanyCode: 'F1' }),
    policy('HELD', 500),
    policy('NOTHING', 0),
    policy('UNCOVERED', 500),
  ]);
  await fund.run('estate severity', { rule: 'uds.premium.subject-to-audit', severity: 'warning' });
  await fund.send('B', [policy('AUDIT', 500, { cancellationCode: '5' })]);
  await fund.send('B', [policy('EARLY', 500, { transactionCode: '800' })]);
  await fund.act(
    { policy: 'CLOSED', action: 'premium-close', comment: 'WAIVED' },
    { policy: 'UNCOVERED', action: 'premium-no-coverage', comment: 'SURPLUS LINES' },
    { policy: 'HELD', action: 'return-premium', amount: 20000 },
  );
  const { data, sheet } = await propose(fund);
  expect(sheet()).toBeUndefined();
  expect(data.leftOut.map((each: any) => `${each.policy}: ${each.note}`)).toEqual(
    [
      /^AUDIT.*audit/,
      /^CLOSED.*closed/,
      /^EARLY.*815/,
      /^FINANCED.*whom/,
      /^HELD.*held/,
      /^NOTHING.*no return/,
      /^UNCOVERED.*no coverage/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('a policy with no number is proposed under its reference', async () => {
  const fund = await fundWithPolicies([policy('UDSUNKNOWN', 500)]);
  expect((await fund.submit('refunds.csv', (await propose(fund, { firstCheck: 1 })).sheet())).status).toBe('accepted');
  expect((await fund.totals()).returnPremiumPaid).toBe('400.00');
});
