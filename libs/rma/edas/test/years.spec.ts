import { agent, file, months, x, type Fields } from './builders';
import { Season, skippedIn, us } from './season';

describe('head for one endorsement', () => {
  test.each([
    ['2019-06-28', '0801', '810', 1000],
    ['2019-07-01', '0802', '820', 3000],
    ['2021-01-19', '0801', '810', 3000],
    ['2021-01-20', '0801', '810', 6000],
    ['2022-06-30', '0815', '997', 40_000],
    ['2022-07-01', '0815', '997', 70_000],
    ['2026-07-07', '0801', '810', 12_000],
    ['2009-08-03', '0804', '997', 7000],
    ['2013-07-01', '0804', '997', 2000],
  ])('on %s, of %s %s, is %i', async (day, commodity, type, most) => {
    for (const [NUMBER_HEAD, codes] of [
      [most, []],
      [most + 1, ['premium.head-per-approval']],
    ] as const) {
      const season = await Season.on(day);
      await season.loadLrp(commodity, type);
      expect((await season.sell(season.lrp({ NUMBER_HEAD }, commodity, type))).codes).toEqual(codes);
    }
  });
});

test("a producer's head in 2027 stop at 25,000", async () => {
  const season = await Season.on('2026-07-07');
  const sale = async (ENDORSEMENT_NUM: number, head: number) => {
    season.today = `2026-07-1${ENDORSEMENT_NUM}`;
    await season.loadLrp();
    const premium = head * 24;
    const amounts = {
      INSURED_VALUE: head * 1200,
      TOTAL_PREMIUM: premium,
      PRODUCER_PREMIUM: premium - Math.round(premium * 0.35),
    };
    return (await season.change(season.lrp({ process_flag: 1, ENDORSEMENT_NUM, NUMBER_HEAD: head, ...amounts }))).codes;
  };
  await season.sell();
  expect([await sale(1, 12_000), await sale(2, 12_000), await sale(3, 1001), await sale(4, 1000)]).toEqual([
    [],
    [],
    ['premium.head-per-year'],
    [],
  ]);
});

test.each([
  ['2018-07-27', ['premium.head-per-approval'], false],
  ['2019-07-26', [], false],
  ['2027-07-22', [], true],
])('20,000 swine under LGM on %s', async (day, codes, skipped) => {
  const season = await Season.on(day);
  await season.loadLgm();
  await season.load('rma-parameters', { Name: 'lgm.subsidy.0815', 'First Year': '2028', Value: '0:0.2' });
  const sent = await season.sell(
    season.lgm({ ...months('TARGET_MARKET', 2, [10_000, 10_000, 0, 0, 0]), DEDUCTIBLE: 2 }),
  );
  const limits = ['premium.head-per-approval', 'premium.head-per-year', 'premium.deductible'];
  expect([sent.codes, limits.map((code) => skippedIn(sent).includes(code))]).toEqual([codes, Array(3).fill(skipped)]);
});

describe('check, which has no rates,', () => {
  const checked = async (day: string, section: (season: Season) => string) => {
    const season = new Season(day);
    const batches = await season.check('in.xml', file(season.policy({}, section(season))));
    return {
      codes: batches[0].findings.map(({ code }) => code.replace('edas.premium.', '')),
      skipped: skippedIn({ batches }),
    };
  };

  test.each([
    ['2003-08-01', '0801', '810', 13, 5.5, ['length', 'weight']],
    ['2003-08-01', '0815', '997', 90, 4, []],
    ['2026-07-07', '0801', '809', 13, 5.5, []],
    ['2026-07-07', '0801', '809', 14, 6, ['length', 'weight']],
    ['2026-07-07', '0815', '821', 26, 2.6, ['length']],
    ['2026-07-07', '0802', '820', 52, 18, []],
  ])(
    'on %s judges %s %s of %i weeks and %d cwt',
    async (day, commodity, type, ENDORSEMENT_LENGTH, TARGET_WEIGHT, codes) => {
      expect(
        (await checked(day, (season) => season.lrp({ ENDORSEMENT_LENGTH, TARGET_WEIGHT }, commodity, type))).codes,
      ).toEqual(codes);
    },
  );

  test.each(['2013-07-01', '2027-07-07'])('on %s lists lengths and weights as skipped', async (day) => {
    expect(await checked(day, (season) => season.lrp({ TARGET_WEIGHT: 5.5 }, '0801', '809'))).toEqual({
      codes: [],
      skipped: expect.arrayContaining(['premium.length', 'premium.weight']),
    });
  });

  test.each([
    ['2009-07-31', '1.60', ['deductible']],
    ['2010-07-30', '2.00', []],
    ['2026-07-09', '2.10', ['deductible']],
  ])("on %s judges dairy's deductible of %s", async (day, DEDUCTIBLE, codes) => {
    const milk = {
      ...months('TARGET_MARKET', 2, [1000, 0, 0, 0, 0]),
      CORN_EQUIVALENT_2: 14,
      SOYM_EQUIVALENT_2: 2,
      DEDUCTIBLE,
    };
    expect((await checked(day, (season) => season.lgm(milk, '908', '0847', '997'))).codes).toEqual(codes);
  });

  test('knows a type from the year in which it came', async () => {
    const unborn = (day: string) => checked(day, (season) => season.crop('0815', 81, '821'));
    expect([(await unborn('2019-07-01')).codes, (await unborn('2021-02-01')).codes]).toEqual([
      ['edas.crop.not-offered'],
      [],
    ]);
  });
});

test('an application may name a type that was rated on any day of the year', async () => {
  const season = await Season.on('2026-07-10');
  await season.loadLrp('0801', '830');
  season.today = '2027-02-06';
  const { findings } = await season.sell(season.crop('0801', 81, '830'), season.crop('0801', 81, '831'));
  expect(findings).toMatchObject([{ code: 'edas.crop.not-offered', value: '831' }]);
});

describe('LRP is sold', () => {
  test.each([
    ['2003-08-04', '2003-08-05', ['premium.effective-date'], false],
    ['2013-07-01', '2013-07-02', [], true],
    ['2026-07-07', '2026-07-07', [], false],
    ['2026-07-07', '2026-07-08', [], true],
    ['2026-06-30', '2026-07-01', [], true],
    ['2026-07-07', '2026-07-09', ['premium.effective-date'], false],
  ])('on the rates of %s, on %s', async (effective, today, codes, hourSkipped) => {
    const season = await Season.on(effective);
    await season.loadLrp();
    season.today = today;
    const sent = await season.sell(season.lrp({ EFFECTIVE_DT: us(effective) }));
    expect([[...new Set(sent.codes)], skippedIn(sent).includes('premium.effective-date')]).toEqual([
      codes,
      hourSkipped,
    ]);
  });

  test.each([
    ['07/07/2026', []],
    ['07/06/2026', ['premium.effective-date']],
  ])('in 2027 on a signature of %s, if that is within 14 days of the end of sales', async (SIGN_DT, codes) => {
    const season = await Season.on('2026-07-20');
    await season.loadLrp();
    expect((await season.sell(season.lrp({ SIGN_DT }))).codes).toEqual(codes);
  });
});

describe('LGM is sold', () => {
  test.each([
    ['2024-07-18', '808', '2024-07-17', false],
    ['2024-07-18', '808', '2024-07-19', true],
    ['2024-07-18', '808', '2024-07-25', false],
    ['2018-07-27', '808', '2019-02-15', false],
    ['', '808', '2013-07-25', false],
    ['', '808', '2013-07-26', true],
    ['', '808', '2013-07-27', true],
    ['', '808', '2013-07-28', false],
    ['', '809', '2013-07-26', false],
    ['', '807', '2014-06-27', true],
    ['', '801', '2015-12-18', true],
    ['', '801', '2015-12-25', false],
    ['', '808', '2008-07-10', true],
    ['', '808', '2008-08-01', false],
  ])('on margins dated "%s" for practice %s, on %s: %s', async (salesDate, practice, today, open) => {
    const season = await Season.on(today);
    await season.loadLgm(practice, salesDate);
    expect((await season.sell(season.lgm({}, practice))).codes).toEqual(open ? [] : ['premium.sales-period']);
  });

  const SOLD = {
    process_flag: 1,
    GROSS_MARGIN_GUAR: 20000,
    LIABILITY: 76960,
    TOTAL_PREMIUM: 2575,
    PRODUCER_PREMIUM: 2575,
  };

  test("late only with RMA's authorization, and if it was signed in time", async () => {
    const season = await Season.on('2018-07-27');
    await season.loadLgm();
    await season.sell(season.crop('0815', 82, '804', { PRACTICE_CODE: 808 }));
    season.today = '2018-08-10';
    const late = async (INS_SIGN_DT: string) =>
      (await season.change(season.lgm({ ...SOLD, INS_SIGN_DT, ...(await season.approval()) }))).codes;
    expect([await late('07/29/2018'), await late('07/28/2018')]).toEqual([['premium.sales-period'], []]);
    const redated = await season.change(season.lgm({ ...SOLD, process_flag: 2, INS_SIGN_DT: '07/29/2018' }));
    expect(redated.codes).toEqual(['premium.sales-period']);
  });

  test('and pays only once its insurance period has ended', async () => {
    const season = await Season.on('2018-07-27');
    await season.loadLgm();
    await season.accept(season.policy({}, season.lgm(SOLD)));
    const claimOn = async (day: string) => ((season.today = day), (await season.claim(500, {})).codes);
    expect([await claimOn('2018-07-27'), await claimOn('2019-01-30'), await claimOn('2019-01-31')]).toEqual([
      ['indemnity.no-ending-value'],
      ['indemnity.no-ending-value'],
      [],
    ]);
  });

  test("and in a year with no known threshold takes the sender's word for a reduction", async () => {
    const season = await Season.on('2027-07-22');
    await season.loadLgm();
    await season.load('rma-parameters', { Name: 'lgm.subsidy.0815', 'First Year': '2028', Value: '0:0' });
    await season.accept(season.policy({}, season.lgm(SOLD)));
    season.today = '2028-02-15';
    const sent = await season.claim(400, { ADJ_INDEM_FLAG: 'Y', INDEMNITY_REDUCT: '0.2', INDEMNITY: 4000 });
    expect([sent.codes, skippedIn(sent)]).toEqual([[], expect.arrayContaining(['indemnity.amount'])]);
  });
});

describe('both plans', () => {
  test.each([
    ['2022-06-30', ['coverage.both-plans'], false],
    ['2022-07-01', [], false],
    ['2026-07-07', [], false],
    ['2027-07-07', [], true],
  ])('may be applied for on %s', async (day, codes, skipped) => {
    const season = await Season.on(day);
    const sent = await season.sell(
      season.crop('0815', 81, '997'),
      season.crop('0815', 82, '804', { PRACTICE_CODE: 808 }),
    );
    expect([sent.codes, skippedIn(sent).includes('coverage.both-plans')]).toEqual([codes, skipped]);
  });

  // Thirteen weeks from late July end in October, which is the third month of a period from August.
  const [OCTOBER, OTHERS] = [
    months('TARGET_MARKET', 2, [100, 100, 0, 0, 0]),
    months('TARGET_MARKET', 2, [100, 0, 100, 0, 0]),
  ];
  test.each<[string, string, string, Fields, boolean]>([
    ['2024-07-25', 'swine', 'AB', OCTOBER, true],
    ['2024-07-25', 'swine', 'AB', OTHERS, false],
    ['2024-07-25', 'fed cattle', 'CD', OCTOBER, true],
    ['2024-07-25', 'feeders', 'AB', OCTOBER, false],
    ['2026-07-23', 'swine', 'AB', OCTOBER, false],
    ['2026-07-23', 'swine', 'CD', OCTOBER, true],
  ])('on %s for %s, with LGM from %s of %j, clash: %s', async (day, animals, INSURANCE_PROVIDER, targets, clash) => {
    const [commodity, type] = { swine: ['0815', '997'], 'fed cattle': ['0802', '820'], feeders: ['0801', '810'] }[
      animals
    ]!;
    const lgm = animals === 'swine' ? ['808', '0815', '804'] : ['908', '0803', '808'];
    const season = await Season.on(day);
    await season.loadLrp(commodity, type);
    await season.loadLgm(lgm[0], day, lgm[1], lgm[2]);
    const amounts = { process_flag: 1, INSURED_VALUE: 120000, TOTAL_PREMIUM: 2400, PRODUCER_PREMIUM: 1560 };
    await season.accept(
      season.policy({}, season.lrp(amounts, commodity, type)),
      agent({ ...season.bookTags, INSURANCE_PROVIDER: 'CD' }),
    );
    const plan = season.lgm(targets, ...lgm);
    const elsewhere = x('entity', { ...season.bookTags, INSURANCE_PROVIDER }, x('entity-policy', {}, plan));
    const { codes } = await (INSURANCE_PROVIDER === 'AB' ? season.change(plan) : season.send(elsewhere));
    expect(codes).toEqual(clash ? ['coverage.both-plans'] : []);
  });
});
