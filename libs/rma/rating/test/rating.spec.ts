import fc from 'fast-check';
import * as livestock from '../src';

const { scaled } = livestock;
const prices = (...dollars: string[]) => Float64Array.from(dollars, (text) => scaled(text, 4));
const seeded = { seed: 4, numRuns: 300 };

describe('LRP', () => {
  const priced = (endorsement: livestock.Endorsement, rate: number, subsidyRate: number) => {
    const premium = livestock.lrpPremium(endorsement, rate);
    return { ...premium, ...livestock.subsidise(premium.totalPremium, subsidyRate) };
  };
  const steers = { head: 100, targetWeight: 800, coveragePrice: 310_900, share: 10_000 };
  const swine = { head: 1000, targetWeight: 211, coveragePrice: 94_050, share: 10_000 };

  test("the handbook's examples", () => {
    expect(priced(steers, 43_235, 350_000)).toEqual({
      insuredValue: 248_720,
      totalPremium: 10_753,
      subsidy: 3764,
      producerPremium: 6989,
    });
    expect(priced(swine, 45_195, 350_000)).toEqual({
      insuredValue: 198_446,
      totalPremium: 8969,
      subsidy: 3139,
      producerPremium: 5830,
    });
    expect([100, 95].map((head) => livestock.lrpIndemnity(steers, head, 297_000))).toEqual([11_120, 10_564]);
    expect(livestock.lrpIndemnity(swine, 1000, 85_200)).toBe(18_674);
  });

  test('premium and subsidy are at least a dollar, and a risen price pays nothing', () => {
    const lamb = { head: 1, targetWeight: 50, coveragePrice: 80_360, share: 10_000 };
    expect(priced(lamb, 960, 130_000)).toEqual({
      insuredValue: 40,
      totalPremium: 1,
      subsidy: 1,
      producerPremium: 0,
    });
    expect(livestock.lrpIndemnity(steers, 100, 311_000)).toBe(0);
  });

  test('a subsidy band starts at its own level', () => {
    const bands = [
      [950_000, 350_000],
      [700_000, 550_000],
    ] as const;
    expect([699_999, 700_000, 949_999, 950_000].map((level) => livestock.subsidyRateAt(bands, level))).toEqual([
      undefined,
      550_000,
      550_000,
      350_000,
    ]);
  });
});

describe('LGM', () => {
  const plan = { targets: [100, 100, 0, 0, 200, 200, 0, 0, 100, 100] };
  const expected = {
    margin: prices(...'223.45 240.92 211.39 191.38 160.89 163.84 144.31 165.78 207.88 239.65'.split(' ')),
  };
  const draw = { margin: prices(...'205.37 195.27 142.79 97.53 114.66 166.39 167.11 191.83 206.49 205.08'.split(' ')) };

  test("RMA's cattle example", () => {
    expect(livestock.lgmGuarantee(plan, expected, 0)).toBe(15_613_600);
    expect(livestock.totalMargins(plan, draw)[0]).toBe(13_743_100);
    expect(livestock.simulatedLosses(plan, draw, 15_613_600)).toBe(1_870_500);
  });

  test('a mean loss of 23,415.01 gives a premium of 24,117', () => {
    // One draw loses 10 x 4,683.002 and the other gains.
    const rates = {
      expected: { margin: prices('5000') },
      draws: { margin: prices('316.998', '6000') },
      liabilityPrice: 1_201_000,
      liabilityFactor: 12_500_000,
      load: 1_030_000,
    };
    expect(livestock.lgmPremium({ targets: [10] }, 0, rates)).toEqual({
      guaranteeCents: 5_000_000,
      simulatedLossCents: 4_683_002,
      liability: 15_013,
      totalPremium: 24_117,
    });
  });

  test('a deductible can make the guarantee negative', () => {
    expect(livestock.lgmGuarantee({ targets: [10] }, { margin: prices('5') }, 2000)).toBe(-15_000);
  });

  test.each([
    [800, false, 0, 18_705],
    [600, false, 0, 18_705],
    [599, true, 251, 14_010],
    [400, true, 500, 9353],
  ])('an indemnity on %i of 800 head', (actualMarketings, adjusted, reduction, indemnity) => {
    const outcome = { guaranteeCents: 15_613_600, actual: draw, actualMarketings, threshold: 750_000 };
    expect(livestock.lgmIndemnity(plan, outcome)).toEqual({
      actualMarginCents: 13_743_100,
      adjusted,
      reduction,
      indemnity,
    });
  });

  test('74.96% is below the threshold, though its factor rounds to 0.750', () => {
    const outcome = { guaranteeCents: 100_000_00, actual: { margin: prices('6') }, threshold: 750_000 };
    const on = (actualMarketings: number) =>
      livestock.lgmIndemnity({ targets: [10_000] }, { ...outcome, actualMarketings });
    expect([on(7496), on(7500)]).toMatchObject([
      { adjusted: true, reduction: 250, indemnity: 30_000 },
      { adjusted: false, reduction: 0, indemnity: 40_000 },
    ]);
  });

  test('a dairy margin is milk less corn and meal, and half a cent rounds up', () => {
    // 1,000 x 18 - 14 x 2000/56 x 4 - 2 x 300 = 15,400, and 1 x 0.015 = 0.02.
    const dairy = { targets: [1000, 1], feed: { corn: [14_000_000, 0], meal: [2_000_000, 0] } };
    const market = { margin: prices('18', '0.015'), feed: { corn: prices('4', '4'), meal: prices('300', '300') } };
    expect(livestock.monthlyMargins(dairy, market)).toEqual([154_000_000, 200]);
  });

  const nearest = (n: bigint, d: bigint): bigint => (n < 0n ? -nearest(-n, d) : n / d + ((n % d) * 2n >= d ? 1n : 0n));
  const upTo = (max: number) =>
    fc.oneof(
      fc.integer({ min: 0, max }),
      fc.integer({ min: 0, max: 99 }).map((n) => n * 50),
    );

  test('swine and cattle margins equal bigint arithmetic at any size', () => {
    const month = fc.tuple(upTo(999_999), fc.integer({ min: -99_999_999, max: 99_999_999 }));
    const agrees = fc.property(fc.array(month, { minLength: 5, maxLength: 10 }), (months) => {
      const exact = nearest(
        months.reduce((sum, [head, margin]) => sum + BigInt(head) * BigInt(margin), 0n),
        100n,
      );
      const total = livestock.totalMargins(
        { targets: months.map((m) => m[0]) },
        { margin: Float64Array.from(months, (m) => m[1]) },
      );
      expect(total[0]).toBe(Number(exact));
    });
    fc.assert(agrees, seeded);
  });

  test('dairy margins equal bigint arithmetic at any size', () => {
    const [tons, price] = [upTo(9_999_999_999), upTo(99_999_999)];
    const agrees = fc.property(upTo(999_999), tons, tons, price, price, price, (cwt, corn, meal, ...each) => {
      const [milk, cornPrice, mealPrice] = each.map(BigInt);
      const in56ths =
        BigInt(cwt) * milk * 56_000_000n - BigInt(corn) * 2000n * cornPrice - BigInt(meal) * 56n * mealPrice;
      const [margin, c, m] = each.map((value) => Float64Array.of(value));
      const total = livestock.totalMargins(
        { targets: [cwt], feed: { corn: [corn], meal: [meal] } },
        { margin, feed: { corn: c, meal: m } },
      );
      expect(total[0]).toBe(Number(nearest(in56ths, 5_600_000_000n)));
    });
    fc.assert(agrees, seeded);
  });
});

test('decimals are read exactly or not at all', () => {
  expect(['.043235', '1', '-0', '0.5000000'].map((text) => livestock.parseScaled(text, 6))).toEqual([
    43_235, 1_000_000, 0, 500_000,
  ]);
  for (const text of ['', '.', '-', '1e3', '0.0000001', '1,000', '99999999999999999'])
    expect(livestock.parseScaled(text, 6)).toBeUndefined();
  expect([livestock.formatScaled(-5, 2), livestock.formatScaled(12, 0)]).toEqual(['-0.05', '12']);
});
