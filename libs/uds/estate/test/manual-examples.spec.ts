import { fundWith, Office, service, table, type CRecord, type Row } from './office';

/** The manual allows any order (13.6, Q.35). */
const expectTable = (actual: string[], expected: string[]) => expect(actual.toSorted()).toEqual(expected.toSorted());
const moving = (records: CRecord[]) => records.filter(({ code }) => code !== '130' && code !== '230');

describe('13.5.3-4, the transaction location', () => {
  test('California handles the claim throughout', async () => {
    const fund = await fundWith(['1 605220'], { us: 'CA10' });
    await fund.post(
      { action: 'dcc-expense', date: '2018-05-03', amount: '450.00', expense_code: '04' },
      { action: 'payment', date: '2018-05-04', amount: '3000.00', check: 77 },
      { action: 'dcc-recovery', date: '2018-05-28', amount: '450.00', recovery_code: 7 },
      { action: 'void', date: '2018-05-14', amount: '3000.00', check: 77 },
      { action: 'reserve', date: '2018-05-20', amount: '875.00' },
    );
    expectTable(table(await fund.report('2018-05-31'), 'location', 'coverage', 'code', 'date', 'amount'), [
      'CA10 605220 410 20180503 45000+',
      'CA10 605220 310 20180504 300000+',
      'CA10 605220 540 20180528 45000-',
      'CA10 605220 130 20180531 87500+',
      'CA10 605220 230 20180531 0+',
      'CA10 605220 310 20180514 300000-',
    ]);
  });

  test('Tennessee closes the claim and transfers it to Florida', async () => {
    const fund = await fundWith(['1 965005', '1 965010'], { us: 'TN10' });
    await fund.post(
      { action: 'payment', coverage: '965010', date: '2018-05-07', amount: '100.00', check: 5, ...service },
      { action: 'void', date: '2018-05-07', amount: '100.00', check: 5 },
      { action: 'close', date: '2018-05-08' },
      { action: 'transfer', date: '2018-05-15', to: 'FL11' },
    );
    expectTable(table(await fund.report('2018-05-31'), 'location', 'coverage', 'code', 'date', 'amount'), [
      'TN10 965010 310 20180507 10000+',
      'TN10 965010 310 20180507 10000-',
      'TN10 - 030 20180508 0+',
      'FL11 - 080 20180515 0+',
      'TN10 965005 130 20180531 0+',
      'TN10 965005 230 20180531 0+',
      'TN10 965010 130 20180531 0+',
      'TN10 965010 230 20180531 0+',
    ]);
  });
});

describe('13.5.5.1, coverage codes', () => {
  test('a loss claim is closed, paid on, and reopened', async () => {
    const fund = await fundWith(['1 305003', '1 305015']);
    const [injury, damage] = [{ coverage: '305003' }, { coverage: '305015' }];
    await fund.post(
      { ...injury, action: 'payment', amount: '82.00' },
      { ...damage, action: 'dcc-expense', amount: '387.26', expense_code: 4 },
      { ...damage, action: 'payment', amount: '1295.00' },
      { action: 'close', date: '2018-05-11' },
      { ...damage, action: 'dcc-expense', date: '2018-05-13', amount: '642.50', expense_code: 4 },
      { action: 'reopen', date: '2018-05-17' },
      { ...injury, action: 'reserve', date: '2018-05-17', amount: '6220.00' },
      { ...damage, action: 'expense-reserve', date: '2018-05-17', amount: '300.00' },
      { ...injury, action: 'payment', date: '2018-05-17', amount: '6000.00' },
      { ...damage, action: 'recovery', date: '2018-05-20', amount: '1295.00', recovery_code: 3 },
      { ...damage, action: 'dcc-recovery', date: '2018-05-21', amount: '387.26', recovery_code: 3 },
    );
    expectTable(table(await fund.report('2018-05-31'), 'coverage', 'claimant', 'code', 'date', 'amount'), [
      '305003 00001 310 20180510 8200+',
      '305015 00001 410 20180510 38726+',
      '305015 00001 310 20180510 129500+',
      '- - 030 20180511 0+',
      '305015 00001 420 20180513 64250+',
      '- - 050 20180517 0+',
      '305003 00001 310 20180517 600000+',
      '305015 00001 530 20180520 129500-',
      '305015 00001 540 20180521 38726-',
      '305003 00001 130 20180531 22000+',
      '305015 00001 130 20180531 0+',
      '305015 00001 230 20180531 30000+',
      // The table leaves this one out. Section IV, item 8 asks for it.
      '305003 00001 230 20180531 0+',
    ]);
  });

  test('an unearned premium claim is paid, and then paid more', async () => {
    const fund = await Office.fund();
    await fund.send('B', [{ policyNumber: '5479-CNX985HO', returnPremiumAmount: 136955 }]);
    await fund.post(
      { policy: '5479-CNX985HO', action: 'return-premium', date: '2018-05-09', amount: '1287.52' },
      { policy: '5479-CNX985HO', action: 'return-premium', date: '2018-05-23', amount: '82.03' },
    );
    // The date of loss is the cancellation date, and a suit does not apply (C fields 30 and 32).
    expect(
      table(
        await fund.report('2018-05-31'),
        'policy',
        'coverage',
        'claimant',
        'code',
        'date',
        'amount',
        'lossDate',
        'suit',
      ),
    ).toEqual([
      '5479-CNX985HO 635000 00001 820 20180509 128752+ 20180131 N',
      '5479-CNX985HO 635000 00001 825 20180523 8203+ 20180131 N',
    ]);
  });
});

describe('13.5.5.2, snapshots', () => {
  const first = { claimant: 1, coverage: '635005' };
  const columns = ['claim', 'coverage', 'claimant', 'code', 'date', 'amount'] as const;
  const zeros = (date: string) =>
    ['635005 00001', '635010 00001', '635005 00002', '635010 00002'].flatMap((part) => [
      `13456 ${part} 130 ${date} 0+`,
      `13456 ${part} 230 ${date} 0+`,
    ]);
  async function reportedThroughMay() {
    const fund = await fundWith(['1 635005', '1 635010', '2 635005', '2 635010']);
    await fund.post({ ...first, action: 'reserve', amount: '100.00' });
    await fund.report('2018-05-31');
    return fund;
  }

  test('one coverage has a reserve, and all are reported', async () => {
    const fund = await reportedThroughMay();
    await fund.post({ ...first, action: 'expense-reserve', date: '2018-06-02', amount: '45.00' });
    expectTable(table(await fund.report('2018-06-30'), ...columns), [
      '13456 635005 00001 130 20180630 10000+',
      '13456 635005 00001 230 20180630 4500+',
      ...zeros('20180630').slice(2),
    ]);
  });

  test('a payment takes the reserve to zero, and the open claim is reported the next month too', async () => {
    const fund = await reportedThroughMay();
    await fund.post({ ...first, action: 'payment', date: '2018-06-15', amount: '134.00' });
    expectTable(table(await fund.report('2018-06-30'), ...columns), [
      '13456 635005 00001 310 20180615 13400+',
      ...zeros('20180630'),
    ]);
    expectTable(table(await fund.report('2018-07-31'), ...columns), zeros('20180731'));
  });

  test('a closed claim has one last set, and none with a supplemental payment (Q.6, Q.19)', async () => {
    const fund = await reportedThroughMay();
    await fund.post(
      { ...first, action: 'payment', date: '2018-06-15', amount: '134.00' },
      { action: 'close', date: '2018-06-15' },
    );
    expectTable(table(await fund.report('2018-06-30'), ...columns), [
      '13456 635005 00001 310 20180615 13400+',
      '13456 - - 030 20180615 0+',
      ...zeros('20180630'),
    ]);
    expect(await fund.report('2018-07-31')).toEqual([]);
    await fund.post({ ...first, action: 'payment', date: '2018-08-02', amount: '5.00' });
    expect(table(await fund.report('2018-08-31'), ...columns)).toEqual(['13456 635005 00001 320 20180802 500+']);
  });
});

test('13.5.7 and 6.5.36, claim numbers go back character for character', async () => {
  const claims = [
    ['5897623150SMITH', '24572', '99999999998888888888', ''],
    ['58   20040927-WILLIA', '190GM', '709392100037295883X', ''],
    ['23A87', '23A87', '3000052111142420000', '57 7R/99BANKS=RW12345678901'],
    ['WSH-0052439801', '', '500-WSH-002071240', 'WASHING-0052439801-3AUT0007'],
    ['  lower-007', '', 'F5', ''],
  ];
  const fund = await Office.fund();
  await fund.send(
    'A',
    claims.map(([claimNumber, receiverClaimNumber, , longClaimNumber]) => ({
      claimNumber,
      receiverClaimNumber,
      longClaimNumber,
    })),
  );
  await fund.post(
    ...claims.map(([claim, , own, long]) => ({
      claim: long || claim,
      action: 'reserve',
      amount: 1,
      'FUND CLAIM NUMBER': own,
    })),
  );
  const records = (await fund.report('2018-05-31')).filter(({ code }) => code === '130');
  expect(
    records
      .map(({ claim, receiverClaim, fundClaim, longClaim }) => [claim, receiverClaim, fundClaim, longClaim])
      .sort(),
  ).toEqual(claims.sort());
});

test("13.5.15, 13.5.17, Q.9 and Q.10, the fund's newer names and addresses go back", async () => {
  const fund = await fundWith(['1 635005', '2 635005', '3 635005']);
  const address = (claimant: number, ...values: string[]) => ({
    ...{ claimant, action: 'reserve', amount: 1 },
    ...Object.fromEntries(
      ['NAME #1', 'NAME #2', 'ADDRESS #1', 'ADDRESS #2', 'CITY', 'STATE', 'ZIP CODE'].map((name, at) => [
        `CLAIMANT ${name}`,
        values[at],
      ]),
    ),
  });
  await fund.post(
    address(1, 'Sibley', 'David Allen II', 'Suite 1404', '8221 Passerine Road', 'Corpus Christi', 'TX', '75165'),
    address(2, 'Dave Sibley Eco-tours, Inc.', '', "54765 Cassin's Kingbird Ave."),
    address(3, 'Peterson', 'Roger Tory', 'c/o Sophie Webb Howell', '14B Cedar Waxwing Ave. South', 'Canada', 'FC'),
  );
  await fund.report('2018-05-31');
  const records = (await fund.report('2018-06-30')).filter(({ code }) => code === '130');
  expect(
    records.map(({ name1, name2, address1, address2, city, state, zip }) => [
      name1,
      name2,
      address1,
      address2,
      city,
      state,
      zip,
    ]),
  ).toEqual([
    ['SIBLEY', 'DAVID ALLEN II', 'SUITE 1404', '8221 PASSERINE ROAD', 'CORPUS CHRISTI', 'TX', '75165'],
    ['DAVE SIBLEY ECO-TOURS, INC.', '', "54765 CASSIN'S KINGBIRD AVE.", '', 'ALBANY', 'NY', '12207'],
    ['PETERSON', 'ROGER TORY', 'C/O SOPHIE WEBB HOWELL', '14B CEDAR WAXWING AVE. SOUTH', 'CANADA', 'FC', ''],
  ]);
});

test('13.5.26, payee names', async () => {
  const fund = await fundWith();
  await fund.post(
    { action: 'payment', amount: 1, payee: 'Sibley', 'PAYEE NAME #2': 'David Allen II' },
    { action: 'payment', amount: 1, payee: 'Dave Sibley Eco-tours, Inc.' },
    // The manual's own second part has 31 characters, so its last space is left out here.
    { action: 'payment', amount: 1, payee: 'Townsend, Martin, and Jefferson, LLC, Attys. For D. A.Sibley' },
  );
  expect(moving(await fund.report('2018-05-31')).map(({ payee1, payee2 }) => [payee1, payee2])).toEqual([
    ['SIBLEY', 'DAVID ALLEN II'],
    ['DAVE SIBLEY ECO-TOURS, INC.', ''],
    ['TOWNSEND, MARTIN, AND JEFFERSO', 'N, LLC, ATTYS. FOR D. A.SIBLEY'],
  ]);
});

test('13.5.29, the recovery code is the potential one, except on a recovery', async () => {
  const fund = await fundWith(['1 335003', '1 335012'], {}, { recoveryCode: '1' });
  await fund.send('B', [{ policyNumber: 'P1', coverageCode: '845000', returnPremiumAmount: 50000 }]);
  const [injury, damage] = [{ coverage: '335003' }, { coverage: '335012' }];
  await fund.post(
    { ...damage, action: 'payment', date: '2018-04-02', amount: 500 },
    { ...injury, action: 'dcc-expense', date: '2018-04-02', amount: 750, expense_code: 4 },
  );
  await fund.report('2018-04-30');
  await fund.post(
    { ...damage, action: 'reserve', amount: 110 },
    { ...injury, action: 'expense-reserve', amount: 200 },
    { ...injury, action: 'payment', date: '2018-05-03', amount: 1000 },
    { ...injury, action: 'recovery', date: '2018-05-29', amount: 1000, recovery_code: 3 },
    { ...damage, action: 'recovery', date: '2018-05-15', amount: 500, recovery_code: 4 },
    { ...injury, action: 'dcc-recovery', date: '2018-05-17', amount: 750, recovery_code: 7 },
    { policy: 'P1', action: 'return-premium', date: '2018-05-15', amount: 500 },
  );
  expectTable(table(await fund.report('2018-05-31'), 'coverage', 'code', 'date', 'amount', 'recovery'), [
    '335012 130 20180531 11000+ 1',
    '335012 230 20180531 0+ 1',
    '335003 130 20180531 0+ 1',
    '335003 230 20180531 20000+ 1',
    '335003 310 20180503 100000+ 1',
    '335003 530 20180529 100000- 3',
    '335012 530 20180515 50000- 4',
    '335003 540 20180517 75000- 7',
    // The field is required, and its default of zero means none.
    '845000 820 20180515 50000+ 0',
  ]);
});

test('13.5.33, comments', async () => {
  const fund = await fundWith();
  await fund.post(
    { action: 'payment', amount: 10, check: 1, comment: 'PAT#7903333 PER KY WC MED FEE INV #630285, 630286' },
    { action: 'payment', amount: 20, check: 2, comment: '4 3/7 weeks PPD' },
    { action: 'payment', amount: 30, check: 3, comment: 'PPD 8-6-03 THROUGH 8-29-03 RE-ISSUE' },
    { action: 'void', amount: 10, check: 1 },
    { action: 'stop-payment', amount: 20, check: 2 },
    { action: 'reimbursement', amount: 5 },
    { action: 'close', comment: 'RECOVERY ONLY - ORIGINAL INFO SENT TO RECEIVER' },
    { action: 'transfer', to: 'CA01', comment: 'RETURNING FILE AS IT IS OPEN FOR SUBRO ONLY' },
  );
  expect(table(moving(await fund.report('2018-05-31')), 'code', 'comment')).toEqual([
    '310 PAT#7903333 PER KY WC MED FEE INV #630285, 630286',
    '310 4 3/7 WEEKS PPD',
    '310 PPD 8-6-03 THROUGH 8-29-03 RE-ISSUE',
    '310 VOID',
    '310 STOP PAYMENT',
    '310 REIMBURSEMENT',
    '030 RECOVERY ONLY - ORIGINAL INFO SENT TO RECEIVER',
    '080 RETURNING FILE AS IT IS OPEN FOR SUBRO ONLY',
  ]);
});

test('13.5.49, the policy deductible indicator', async () => {
  const fund = await Office.fund();
  await fund.send('A', [
    { claimNumber: '123-BVA-837465' },
    { claimNumber: '264-MDP-003249' },
    { claimNumber: '307-WCO-70605', coverageCode: '965005' },
  ]);
  await fund.send('B', [{ policyNumber: '123-BVA-86691' }]);
  await fund.post(
    { claim: '123-BVA-837465', action: 'payment', amount: 1, 'POLICY DEDUCTIBLE INDICATOR': 'y' },
    { claim: '264-MDP-003249', action: 'payment', amount: 1 },
    { claim: '307-WCO-70605', action: 'payment', amount: 1, ...service },
    { policy: '123-BVA-86691', action: 'return-premium', amount: 1 },
  );
  expect(table(moving(await fund.report('2018-05-31')), 'code', 'claim', 'deductible')).toEqual([
    '310 123-BVA-837465 Y',
    '310 264-MDP-003249 N',
    '310 307-WCO-70605 -',
    '820 - -',
  ]);
});

describe('13.6, Q.5, the statutory cap', () => {
  const atCap = () => fundWith(['1 305006'], { cap: '300000' });
  const reported = async (fund: Office, through: string) =>
    table(
      (await fund.report(through)).filter(({ code }) => code !== '230'),
      'code',
      'coverage',
      'amount',
    );

  test('a claim reserved at the cap is reported each month', async () => {
    const fund = await atCap();
    await fund.post({ action: 'reserve', amount: 300000 });
    for (const through of ['2018-05-31', '2018-06-30'])
      expectTable(await reported(fund, through), ['130 305006 30000000+', '090 305006 0+']);
  });

  test('with its value, until the reserve comes down', async () => {
    const fund = await atCap();
    await fund.post({ action: 'reserve', amount: 300000 }, { action: 'at-cap', coverage: '305006', amount: 550000 });
    for (const through of ['2018-05-31', '2018-06-30'])
      expectTable(await reported(fund, through), ['130 305006 30000000+', '091 305006 55000000+']);
    await fund.post({ action: 'reserve', date: '2018-07-01', amount: 1000 });
    expect(await reported(fund, '2018-07-31')).toEqual(['130 305006 100000+']);
  });

  test('a settlement above it, where the table has 130 for 310', async () => {
    const fund = await atCap();
    await fund.post(
      { action: 'payment', amount: 300000 },
      { action: 'excess-of-cap', amount: 250000 },
      { action: 'close' },
    );
    expectTable(await reported(fund, '2018-05-31'), [
      '310 305006 30000000+',
      '790 305006 25000000+',
      '030 - 0+',
      '130 305006 0+',
    ]);
  });
});

test('Q.7 and Q.8, a bar date denial, and claimant numbers with a gap', async () => {
  const fund = await fundWith(['1 635005', '3 635005']);
  await fund.post({ action: 'close-bar-date' });
  expect(table(await fund.report('2018-05-31'), 'code', 'claimant')).toEqual([
    '031 -',
    '130 00001',
    '230 00001',
    '130 00003',
    '230 00003',
  ]);
});

test('Q.13, payments on the wrong coverage are reversed and entered again', async () => {
  const fund = await fundWith(['1 785005'], { liquidated: '2009-01-01' });
  await fund.post(
    { action: 'payment', date: '2009-03-16', amount: 4900, check: 10100 },
    { action: 'payment', date: '2009-03-16', amount: 100, check: 10101 },
    { action: 'dcc-expense', date: '2009-03-16', amount: 350, check: 10106, expense_code: 4 },
  );
  const march = await fund.report('2009-03-31');
  await fund.post({ action: 'recode', date: '2009-04-05', coverage: '785005', to: '815005' });
  expect(
    table(moving([...march, ...(await fund.report('2009-04-30'))]), 'coverage', 'code', 'date', 'amount', 'check'),
  ).toEqual([
    '785005 310 20090316 490000+ 000000010100',
    '785005 310 20090316 10000+ 000000010101',
    '785005 410 20090316 35000+ 000000010106',
    '785005 310 20090405 490000- 000000010100',
    '785005 310 20090405 10000- 000000010101',
    '785005 410 20090405 35000- 000000010106',
    '815005 310 20090405 490000+ 000000010100',
    '815005 310 20090405 10000+ 000000010101',
    '815005 410 20090405 35000+ 000000010106',
  ]);
});

test('Q.21, an offset is reported and is no payment', async () => {
  const fund = await fundWith(['1 305003']);
  await fund.post({ action: 'payment', amount: 200000 }, { action: 'offset', amount: 100000 });
  expect(table(moving(await fund.report('2018-05-31')), 'code', 'coverage', 'claimant', 'amount')).toEqual([
    '310 305003 00001 20000000+',
    '792 305003 00001 10000000+',
  ]);
  expect((await fund.totals()).lossPaid).toBe('200000.00');
});

test('Q.22, the statutory deductible on a loss and on unearned premium', async () => {
  const fund = await fundWith(['1 305006'], { deductible: '100' });
  await fund.send('B', [{ policyNumber: 'P1', coverageCode: '305000', returnPremiumAmount: 500000 }]);
  await fund.post(
    { action: 'payment', amount: 4900 },
    { action: 'deductible', amount: 100 },
    { policy: 'P1', action: 'return-premium', amount: 4900 },
    { policy: 'P1', action: 'premium-deductible' },
  );
  expect(table(moving(await fund.report('2018-05-31')), 'code', 'coverage', 'amount')).toEqual([
    '310 305006 490000+',
    '610 305006 10000+',
    '820 305000 490000+',
    '840 305000 10000+',
  ]);
});

test('Q.23, a trace number keeps its last twelve characters, and its void finds it', async () => {
  const fund = await fundWith();
  await fund.act(
    { action: 'payment', amount: 5, check: '021000021234567' },
    { action: 'void', check: '021000021234567' },
  );
  expect(table(moving(await fund.report('2018-05-31')), 'check', 'amount')).toEqual([
    '000021234567 500+',
    '000021234567 500-',
  ]);
});

describe.each([
  ['void', 'VOID'],
  ['stop-payment', 'STOP PAYMENT'],
])('Q.25, a %s', (action, comment) => {
  const columns = ['coverage', 'code', 'date', 'amount', 'check', 'comment'] as const;
  async function paid() {
    const fund = await fundWith(['1 965010'], { liquidated: '2003-01-01' });
    await fund.post({ action: 'payment', date: '2003-04-01', amount: 50, check: 12345, ...service });
    return fund;
  }

  test('in the same month', async () => {
    const fund = await paid();
    await fund.post({ action, date: '2003-04-02', amount: 50, check: 12345 });
    expect(table(moving(await fund.report('2003-04-30')), ...columns)).toEqual([
      '965010 310 20030401 5000+ 000000012345 -',
      `965010 310 20030402 5000- 000000012345 ${comment}`,
    ]);
  });

  test('in a later period, given by its code', async () => {
    const fund = await paid();
    await fund.report('2003-06-30');
    await fund.post({ action: 310, date: '2003-07-12', amount: -50, check: 12345, comment });
    expect(table(moving(await fund.report('2003-07-31')), ...columns)).toEqual([
      `965010 310 20030712 5000- 000000012345 ${comment}`,
    ]);
  });
});

describe.each([
  ['payment', 'recovery', '2', ['310 0 7000000+', '530 2 4000000-', '530 Y 1200000+']],
  ['dcc-expense', 'dcc-recovery', '7', ['410 0 7000000+', '540 7 4000000-', '540 T 1200000+']],
  ['ao-expense', 'ao-recovery', '7', ['450 0 7000000+', '550 7 4000000-', '550 T 1200000+']],
])('Q.41, a recovery of %s is shared with the receiver', (payment, recovery, recovery_code, expected) => {
  const recovered = { action: recovery, amount: 40000, recovery_code };
  const excess = { action: recovery.replace('recovery', 'excess-recovery'), amount: 12000, recovery_code };

  test.each(
    [
      ['by the amount paid before', [{ ...recovered, pre_liquidation: 30000, receiver_check: 9 }]],
      ['by a row of its own', [recovered, excess]],
      ['by the G records', [{ ...recovered, pre_liquidation: 'history', receiver_check: 9 }]],
      // A G record has no code for AO (G record, field 15).
    ].slice(0, payment === 'ao-expense' ? 2 : 3) as [string, Row[]][],
  )('%s', async (_, rows) => {
    const fund = await fundWith();
    await fund.send('G', [
      { transactionCode: '310', checkAmount: 3000000 },
      { transactionCode: '410', checkAmount: 3000000 },
    ]);
    await fund.post({ action: payment, amount: 70000, expense_code: payment === 'dcc-expense' ? 4 : '' }, ...rows);
    expect(table(moving(await fund.report('2018-05-31')), 'code', 'recovery', 'amount')).toEqual(expected);
    expect((await fund.totals()).recovered).toBe('28000.00');
  });
});

test('Q.42, a large deductible recovery and its collection fee', async () => {
  const fund = await fundWith();
  const large = { recovery_code: 9, comment: 'LLDR' };
  await fund.post(
    { action: 310, amount: 250000 },
    { action: 410, amount: 25000, expense_code: '04' },
    { action: 450, amount: 5000 },
    { action: 530, amount: -100000, ...large },
    { action: 540, amount: -12000, expense_code: '04', ...large },
    { action: 550, amount: -3000, ...large },
    { action: 410, amount: 3450, expense_code: '07', comment: 'LLDR' },
  );
  expect(table(moving(await fund.report('2018-05-31')), 'code', 'expense', 'recovery', 'amount', 'comment')).toEqual([
    '310 - 0 25000000+ -',
    '410 04 0 2500000+ -',
    '450 - 0 500000+ -',
    '410 07 0 345000+ LLDR',
    '530 - 9 10000000- LLDR',
    '540 04 9 1200000- LLDR',
    '550 - 9 300000- LLDR',
  ]);
});

test('7.5, an 815 follows its 800, and an 835 adds to it', async () => {
  const fund = await Office.fund();
  const amounts = { 'HOM-77': [25000, 20000], AUT123: [0, 20000], '22DC55': [80000, 80000], CA4502: [4400, 100] };
  for (const [at, transactionCode] of ['800', '815'].entries()) {
    await fund.send(
      'B',
      Object.entries(amounts).map(([policyNumber, both]) => ({
        policyNumber,
        transactionCode,
        returnPremiumAmount: both[at],
      })),
    );
  }
  await fund.send('B', [{ policyNumber: 'CA4502', transactionCode: '835', returnPremiumAmount: 50 }]);
  await fund.post(
    ...Object.entries({ 'HOM-77': 200, AUT123: 200, '22DC55': 800, CA4502: 1.5 }).map(([policy, amount]) => ({
      policy,
      action: 'return-premium',
      amount,
    })),
  );
  expect([
    fund.codes,
    (await fund.totals()).returnPremiumPaid,
    (await fund.run('balances')).data.claims.length,
  ]).toEqual([[], '1201.50', 4]);
});

test('9.4, Q.1 and Q.2, a long note on a long claim number is put back together', async () => {
  const long = '12345678901234567890123456789';
  const fund = await fundWith(['3 635005'], {}, { claimNumber: '3312789', longClaimNumber: long });
  const note = { claimNumber: long, claimantNumber: '3', entryDate: '2018-12-16', noteId: 2 };
  const start = `${'X'.repeat(985)} AM CLOSING TOD`;
  await fund.send('F', [
    { ...note, noteLine: 2, entryText: 'AY AS FINAL PYMT HAS BEEN MADE.' },
    { ...note, noteLine: 1, entryText: start },
    { ...note, noteLine: 3, entryText: 'A NEW LINE.' },
  ]);
  const { notes } = (await fund.run('claim show', { claim: '3312789' })).data;
  expect(notes).toMatchObject([{ claimant: '00003', text: `${start}AY AS FINAL PYMT HAS BEEN MADE.\nA NEW LINE.` }]);
});
