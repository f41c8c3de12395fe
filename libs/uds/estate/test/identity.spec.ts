import { Office, table, type Row } from './office';

const BELMONT = { claimantName1: 'BELMONT', claimantName2: 'KIM' };
const FEBRUARY = { fromDate: '2018-02-01', throughDate: '2018-02-28' };

const paidByClaim = async (office: Office) =>
  (await office.run('balances')).data.claims.map((each: Row) => `${each.claim} ${each.policy} ${each.lossPaid}`);
const payments = async (fund: Office, through = '2018-05-31') =>
  (await fund.report(through)).filter(({ code }) => code === '310');

/** Opens a claim that reached the fund first, and pays 400.00 on it. */
async function setUp(fund: Office, facts: Row) {
  await fund.run('claim setup', {
    number: 'NY-1',
    coverage: '635015',
    lossDate: '2017-06-15',
    insured: 'Arden',
    ...facts,
  });
  await fund.post({ claim: facts.number ?? 'NY-1', action: 'payment', amount: 400, check: 7, payee: 'BELMONT' });
}

describe('a set-up', () => {
  test('goes to the one of two claims on its policy and day that has its claimant', async () => {
    const fund = await Office.fund();
    await setUp(fund, { policy: 'HO-1001', claimantName: 'Belmont' });
    await fund.send('A', [{}, { claimNumber: '200', coverageCode: '635015', ...BELMONT }]);
    expect(await paidByClaim(fund)).toEqual(['13456 HO-1001 0.00', '200 HO-1001 400.00']);
  });

  test('is merged with neither of two claims that both fit', async () => {
    const fund = await Office.fund();
    await setUp(fund, { policy: 'HO-1001' });
    await fund.send('A', [{}, { claimNumber: '200' }]);
    expect(await paidByClaim(fund)).toEqual(['13456 HO-1001 0.00', '200 HO-1001 0.00', 'NY-1 HO-1001 400.00']);
  });

  test('is not merged with a stranger of the same number, who comes in once it has another', async () => {
    const fund = await Office.fund();
    await setUp(fund, { number: '13456', coverage: '785005', lossDate: '2017-12-24', insured: 'Belmont' });
    expect((await fund.send('A')).status).toBe('held');
    expect(table(await payments(fund), 'insured')).toEqual(['BELMONT']);
    await fund.run('claim renumber', { number: '13456', to: 'NY-9' });
    expect(await paidByClaim(fund)).toEqual(['13456 HO-1001 0.00', 'NY-9 UDSUNKNOWN 400.00']);
  });
});

describe('a merge', () => {
  async function merged() {
    const fund = await Office.fund();
    await fund.send('A', [{}, { claimantNumber: '2', coverageCode: '635015', ...BELMONT }]);
    await setUp(fund, { claimantName: 'Belmont' });
    await fund.run('claim merge', { number: 'NY-1', claim: '13456' });
    return fund;
  }
  const unmerge = (fund: Office) => fund.run('claim unmerge', { number: 'NY-1', reason: 'Another loss.' });

  test('keeps a payment with its claimant', async () => {
    expect(table(await payments(await merged()), 'claim', 'claimant', 'name1')).toEqual(['13456 00002 BELMONT']);
  });

  test('that is taken back before a report leaves no trace in it', async () => {
    const fund = await merged();
    await unmerge(fund);
    expect(table(await payments(fund), 'claim', 'claimant', 'amount')).toEqual(['NY-1 00001 40000+']);
  });

  test('that is taken back after a report is reversed in the next', async () => {
    const fund = await merged();
    await fund.report('2018-05-31');
    await unmerge(fund);
    expect(table(await payments(fund, '2018-06-30'), 'claim', 'claimant', 'amount')).toEqual([
      '13456 00002 40000-',
      'NY-1 00001 40000+',
    ]);
    expect(await fund.verify()).toEqual([]);
  });

  test('of strangers needs more than a number', async () => {
    const fund = await Office.fund();
    await fund.send('A');
    await setUp(fund, { policy: 'AU-9', insured: 'Belmont' });
    await expect(fund.run('claim merge', { number: 'NY-1', claim: '13456' })).rejects.toThrow('BELMONT and ARDEN LEE');
  });
});

test('two policyholders with no policy number are two people', async () => {
  const fund = await Office.fund();
  const named = (name: string) => ({ policyNumber: 'UDSUNKNOWN', insuredName1: name, claimantName1: name });
  await fund.send('B', [named('ARDEN'), named('BELMONT')]);
  await fund.post(
    ...['BELMONT', 'ARDEN'].map((payee) => ({ policy: 'UDSUNKNOWN', action: 'return-premium', amount: 200, payee })),
  );
  expect(table(await fund.report('2018-05-31'), 'code', 'policy', 'insured', 'payee1')).toEqual([
    '820 UDSUNKNOWN ARDEN ARDEN',
    '820 UDSUNKNOWN BELMONT BELMONT',
  ]);
  const stranger = { policy: 'UDSUNKNOWN', action: 'return-premium', amount: 1, payee: 'CORWIN', date: '2018-06-01' };
  expect((await fund.act(stranger)).status).toBe('held');
});

describe("a fund's own number, at the receiver", () => {
  const month = (dollars: number, more: Row) => [
    { transactionAmount: dollars * 100, ...more },
    ...['130', '230'].map((transactionCode) => ({ transactionCode, ...more })),
  ];

  test('takes its payments along to the claim that it turns out to be', async () => {
    const receiver = await Office.receiver();
    await receiver.send('A');
    const { id } = await receiver.send('C', month(400, { claimNumber: 'NY-1', fundClaimNumber: 'NY-1' }));
    await receiver.run('held release', { batch: Number(id), reason: 'Agreed.' });
    await receiver.send('C', month(-400, { fundClaimNumber: 'NY-1' }), FEBRUARY);
    expect(await paidByClaim(receiver)).toEqual(['13456 HO-1001 0.00']);
    expect((await receiver.totals('2018-01-31')).lossPaid).toBe('400.00');
  });

  test("is not taken for a stranger's claim", async () => {
    const receiver = await Office.receiver();
    await receiver.send('A');
    const stranger = { policyNumber: 'HO-999', insuredName1: 'BELMONT', dateOfLoss: '2017-12-24', ...BELMONT };
    const { id, status } = await receiver.send('C', month(400, stranger));
    expect(status).toBe('held');
    await receiver.run('held release', { batch: Number(id), reason: 'Agreed.' });
    expect(await paidByClaim(receiver)).toEqual(['13456 HO-1001 0.00', '13456 HO-999 400.00']);
  });
});
