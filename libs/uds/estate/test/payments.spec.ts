import { fundWith, Office, type Row } from './office';

const pay = (check: number | string, amount: number, payee: string, more: Row = {}) => ({
  action: 'payment',
  check,
  amount,
  payee,
  ...more,
});
const taxed = (number: string) => ({ 'PAYEE INDICATOR': 'F', 'PAYEE ID NUMBER': number });
const payees = async (fund: Office, year = 2018) =>
  (await fund.run('report payees', { year })).data.payees.map((each: any) => `${each.payee} ${each.paid}`);

describe('payee totals', () => {
  test('are net of voids, reissues and reimbursements, by the year of each payment', async () => {
    const fund = await fundWith();
    const december = { date: '2018-12-20' };
    await fund.post(pay(1, 100, 'ARDEN', december), pay(2, 20, 'ARDEN', december), pay(3, 7, 'BLAKE', december));
    await fund.post({ action: 'reimbursement', amount: 3, payee: 'ARDEN', date: '2018-12-21' });
    await fund.post({ action: 'recovery', amount: 5, payee: 'YARD', recovery_code: 2, date: '2018-12-22' });
    await fund.report('2018-12-31');
    await fund.post(
      { action: 'void', check: 2, date: '2019-01-05' },
      { action: 'reissue', check: 3, new_check: 4, date: '2019-01-06' },
    );
    // This one is booked in 2019, since 2018 is reported.
    await fund.act(pay(5, 1000, 'ARDEN', december));
    expect(await payees(fund)).toEqual(['ARDEN 1097.00']);
    expect(await payees(fund, 2019)).toEqual(['BLAKE 7.00']);
  });

  test('count a recoded payment once, in its own year, and not at all once it is void', async () => {
    const fund = await fundWith();
    await fund.post(pay(1, 100, 'ARDEN'), pay(2, 20, 'ARDEN'));
    await fund.post({ action: 'recode', coverage: '635005', to: '635010', date: '2019-02-01' });
    await fund.post({ action: 'void', check: 2, date: '2019-02-02' });
    expect([await payees(fund), await payees(fund, 2019)]).toEqual([['ARDEN 100.00'], []]);
    const { outputs } = await fund.run('report payees', { year: 2018 });
    expect(String(outputs.get('21040-NY10-payees-2018-payments.csv')).split('\r\n')[1]).toBe(
      'ARDEN,,2018-05-10,1,13456,00001,635010,payment,,100.00',
    );
  });

  test('count a payment once, in its own year, after a merge has reversed it and entered it again', async () => {
    const fund = await fundWith();
    await fund.run('claim setup', { number: 'F1', insured: 'Arden', lossDate: '2017-06-15', coverage: '635005' });
    await fund.post(pay(1, 100, 'ARDEN', { claim: 'F1' }));
    await fund.report('2018-12-31');
    await fund.run('claim merge', { number: 'F1', claim: '13456' });
    expect([await payees(fund), await payees(fund, 2019)]).toEqual([['ARDEN 100.00'], []]);
    expect((await fund.run('report checks')).data.checks).toMatchObject([{ amount: '100.00', claims: ['13456'] }]);
  });

  test('go by tax number, which is masked unless it is asked for', async () => {
    const fund = await fundWith();
    await fund.post(
      pay(1, 100, 'SAMPLE LAW', taxed('990000001')),
      pay(2, 20, 'SAMPLE LAW OFFICE', { ...taxed('990000001'), action: 'dcc-expense', expense_code: '04' }),
      pay(3, 3, 'Sample Law Office', { date: '2018-05-09' }),
      pay(4, 40, 'SMITH', taxed('990000002')),
      pay(5, 50, 'SMITH', taxed('990000003')),
      pay(6, 6, 'SMITH'),
    );
    const { data, text, outputs } = await fund.run('report payees', { year: 2018 });
    expect(data.payees).toMatchObject([
      { payee: 'SAMPLE LAW OFFICE', paid: '123.00', loss: '103.00', dccExpense: '20.00', withoutTaxNumber: '3.00' },
      { payee: 'SMITH', paid: '6.00', taxNumber: null },
      { payee: 'SMITH', paid: '40.00', taxNumber: '*****0002' },
      { payee: 'SMITH', paid: '50.00', taxNumber: '*****0003' },
    ]);
    expect(JSON.stringify(data) + text).not.toContain('99000');
    expect(String(outputs.get('21040-NY10-payees-2018.csv'))).toContain('SAMPLE LAW OFFICE,990000001,F,123.00,');
    expect((await fund.run('report payees', { year: 2018, taxNumbers: true })).data.payees[0].taxNumber).toBe(
      '990000001',
    );
  });

  test('keep a long name whole', async () => {
    const fund = await fundWith();
    await fund.post(pay(1, 1, 'THE EXAMPLE RESTORATION AND ROOFING COMPANY'));
    expect(await payees(fund)).toEqual(['THE EXAMPLE RESTORATION AND ROOFING COMPANY 1.00']);
  });
});

describe('checks', () => {
  const register = async (fund: Office, args: Row = {}) =>
    (await fund.run('report checks', args)).data.checks.map((c: any) => `${c.check} ${c.date} ${c.amount} ${c.status}`);
  const bankFile = async (fund: Office, args: Row = {}) =>
    String([...(await fund.run('report positive-pay', args)).outputs.values()][0])
      .split('\r\n')
      .slice(0, -1);

  async function busyFund() {
    const fund = await fundWith(['1 635005', '1 635010']);
    const [building, contents] = [{ coverage: '635005' }, { coverage: '635010' }];
    await fund.post(
      pay(101, 100.5, 'ARDEN, LEE', building),
      pay(101, 50, 'ARDEN, LEE', contents),
      pay(102, 20, 'BLAKE', building),
      pay('ACH', 9, 'CORWIN', building),
    );
    const june = await fund.act({ action: 'reissue', check: 102, new_check: 103, date: '2018-06-04' });
    return { fund, june };
  }

  test('the register has one line for a check, as it stood on the last day', async () => {
    const { fund, june } = await busyFund();
    expect(await register(fund, { through: '2018-05-31' })).toEqual([
      '101 2018-05-10 150.50 issued',
      '102 2018-05-10 20.00 issued',
      'ACH 2018-05-10 9.00 issued',
    ]);
    for (const args of [{ from: '2018-06-01' }, { batch: june.id }])
      expect(await register(fund, args)).toEqual(['102 2018-05-10 20.00 void', '103 2018-06-04 20.00 issued']);
    await expect(register(fund, { from: '2018-06-01', through: '2018-05-01' })).rejects.toThrow('--from is after');
  });

  test("the receiver's share of a recovery is a check, and no payee's income", async () => {
    const fund = await fundWith();
    await fund.post(pay(1, 300, 'ARDEN'));
    await fund.post({ action: 'recovery', amount: 100, recovery_code: 2, pre_liquidation: 100, receiver_check: 2 });
    expect(await register(fund)).toEqual(['1 2018-05-10 300.00 issued', '2 2018-05-10 25.00 issued']);
    expect(await payees(fund)).toEqual(['ARDEN 300.00']);
  });

  test('a check that is voided and entered again to correct the books is still good at the bank', async () => {
    const fund = await fundWith(['1 635005', '1 635010']);
    await fund.post(pay(1, 30, 'ARDEN', { coverage: '635005' }));
    await fund.post({ action: 'void', check: 1, date: '2018-06-01' });
    await fund.post(pay(1, 30, 'ARDEN', { coverage: '635010', date: '2018-06-01' }));
    expect(await bankFile(fund, { account: '7' })).toEqual(['7,1,05/10/2018,30.00,I,ARDEN']);
  });

  test("the bank's layout is saved, and one run can depart from it", async () => {
    const { fund } = await busyFund();
    const layout = {
      columns: 'mark,account,check,date,amount,payee',
      account: '0012',
      dateFormat: 'MMDDYY',
      voidMark: 'C',
    };
    await fund.run('positive-pay set', layout);
    expect((await fund.run('positive-pay show')).data.layout).toMatchObject(layout);
    expect(await bankFile(fund)).toEqual([
      'I,0012,101,051018,150.50,"ARDEN, LEE"',
      'C,0012,102,051018,20.00,BLAKE',
      'I,0012,103,060418,20.00,BLAKE',
    ]);
    const other = { columns: 'check,cents,blank,=USD,payee', header: 'No,Cents,,Unit,To', payeeWidth: 3 };
    expect(await bankFile(fund, { ...other, through: '2018-05-31' })).toEqual([
      'No,Cents,,Unit,To',
      '101,15050,,USD,ARD',
      '102,2000,,USD,BLA',
    ]);
  });

  test('the bank is never told of a check in doubt, or of a void with no mark', async () => {
    const { fund } = await busyFund();
    await fund.post({ action: 'void', check: 101, amount: 50, date: '2018-06-05' });
    await fund.post(pay(104, 1, 'ARDEN', { coverage: '635005' }), pay(104, 2, 'BLAKE', { coverage: '635005' }));
    const args = { columns: 'check,amount' };
    expect(await bankFile(fund, args)).toEqual(['103,20.00']);
    expect(await fund.run('report positive-pay', args)).toMatchObject({
      unfinished: true,
      data: { otherPayments: 1, leftOut: [{ check: '101' }, { check: '102' }, { check: '104' }] },
    });
  });

  test.each([
    [{}, 'give its number with --account'],
    [{ columns: 'check,sum' }, 'has "sum"'],
    [{ columns: 'check,payee' }, 'amount or cents'],
    [{ account: '1', dateFormat: 'MMDD' }, 'such as MMDDYY'],
    [{ account: '1', voidMark: 'I' }, 'must differ'],
    [{ account: '1', header: 'A,B' }, 'each of the 6 columns'],
  ])('the layout %j is refused', async (args, message) => {
    await expect((await Office.fund()).run('positive-pay set', args)).rejects.toThrow(message);
  });
});
