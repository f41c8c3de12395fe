/** The last reinsurance year whose rules are known. Past it, a limit is skipped and a subsidy must be loaded. */
export const LAST_KNOWN_YEAR = 2027;

const [ANY, NOW, OPEN] = [1900, LAST_KNOWN_YEAR, undefined];
const LONG = '30 34 39 43 47 52';
const CATTLE_WEEKS = `13 17 21 26 ${LONG}`;
const LAMB_SUBSIDY = '13:0.20 20:0.30 26:0.35 39:0.38';
const TEN_POINTS = '0.10 0.10 0.10 0.10 0.10';

/** `from` is for a change that came in the middle of its first year. */
type BuiltIn = readonly [name: string, firstYear: number, lastYear: number | undefined, value: string, from?: string];

const each = (prefix: string, codes: string, ...rest: [number, number, string, string?]): BuiltIn[] =>
  codes.split(' ').map((code) => [`${prefix}.${code}`, ...rest]);

/** docs/using/livestock.md and das.md give the source of each. Exhibit 135 is of July 2003, which is in 2004. */
// prettier-ignore
export const builtInParameters: readonly BuiltIn[] = [
  ['lrp.weeks.0801',                    2003, 2004, `21 26 ${LONG}`],
  ['lrp.weeks.0802',                    2003, 2004, CATTLE_WEEKS],
  ['lrp.days.0815',                     2003, 2004, '90 120 150 180'],
  ['lrp.weeks.0802.821',                2026, 2026, '13'],
  ...each('lrp.weeks', '0801 0802',     2027, NOW,  CATTLE_WEEKS),
  ...each('lrp.weeks', '0801.820 0801.821 0801.822 0815.821', 2027, NOW, LONG),
  ['lrp.weeks.0815.997',                2027, NOW,  '13 17 21 26 30'],

  ['lrp.weight.0801',                   2003, 2004, '6.50 9.00'],
  ['lrp.weight.0802',                   2003, 2004, '10.00 14.00'],
  ['lrp.weight.0815',                   2003, 2004, '1.00 4.00'],
  ['lrp.weight.0804',                   2008, 2022, '0.50 1.50'],
  ['lrp.weight.0802.820',               2026, 2026, '10.00 16.00'],
  ['lrp.weight.0802.821',               2026, 2026, '8.00 15.00'],
  ...each('lrp.weight.0801', '809 811 813 815 817 818 819', 2027, NOW, '1.00 5.99'),
  ...each('lrp.weight.0801', '810 812 814 816',             2027, NOW, '6.00 10.00'),
  ...each('lrp.weight.0801', '820 821 822',                 2027, NOW, '6.00 9.00'),
  ['lrp.weight.0801.823',               2027, NOW,  '0.60 0.99'],
  ['lrp.weight.0802.820',               2027, NOW,  '10.00 18.00'],
  ['lrp.weight.0802.821',               2027, NOW,  '8.00 17.00'],
  ['lrp.weight.0815',                   2027, NOW,  '1.40 2.60'],
  ['lrp.coverage-level',                2003, 2004, '0.70 0.95'],
  ['lrp.coverage-level',                2027, NOW,  '0.75 1.00'],

  ['lrp.head-per-approval.0801',        2003, 2019, '1000'],
  ['lrp.head-per-approval.0802',        2003, 2019, '2000'],
  ['lrp.head-per-approval.0815',        2003, 2019, '10000'],
  ...each('lrp.head-per-approval', '0801 0802', 2020, 2021, '3000'),
  ...each('lrp.head-per-approval', '0801 0802', 2021, 2022, '6000', '2021-01-20'),
  ...each('lrp.head-per-approval', '0801 0802', 2023, NOW,  '12000'),
  ['lrp.head-per-approval.0815',        2020, 2021, '20000'],
  ['lrp.head-per-approval.0815',        2021, 2022, '40000', '2021-01-20'],
  ['lrp.head-per-approval.0815',        2023, NOW,  '70000'],
  ['lrp.head-per-approval.0804',        2008, 2010, '7000'],
  ['lrp.head-per-approval.0804',        2010, 2022, '2000', '2009-10-01'],
  ['lrp.head-per-year.0801',            2003, 2019, '2000'],
  ['lrp.head-per-year.0802',            2003, 2019, '4000'],
  ['lrp.head-per-year.0815',            2003, 2019, '32000'],
  ...each('lrp.head-per-year', '0801 0802', 2020, 2021, '6000'),
  ...each('lrp.head-per-year', '0801 0802', 2021, 2022, '12000', '2021-01-20'),
  ...each('lrp.head-per-year', '0801 0802', 2023, NOW,  '25000'),
  ['lrp.head-per-year.0815',            2020, 2021, '75000'],
  ['lrp.head-per-year.0815',            2021, 2022, '150000', '2021-01-20'],
  ['lrp.head-per-year.0815',            2023, NOW,  '750000'],
  ['lrp.head-per-year.0804',            2018, 2019, '28000'],

  ['lrp.sales-days',                    2003, 2004, '0'],
  ['lrp.sales-days',                    2024, NOW,  '1'],
  ['lrp.signing-days',                  2027, NOW,  '14'],
  ['lrp.endorsements-per-sale',         2027, NOW,  '1'],
  ['lgm.sales-days',                    2011, NOW,  '1'],
  ['lgm.sales',                         2011, 2021, 'monthly'],
  ['lgm.sales',                         2022, NOW,  'weekly'],
  ['both-plans',                        2003, 2022, 'never'],
  ['both-plans',                        2023, 2026, 'other-months'],
  ['both-plans',                        2027, NOW,  'same-provider'],

  ['lrp.subsidy',                       2003, 2019, '0:0.13'],
  ['lrp.subsidy',                       2020, 2020, '0.70:0.35 0.80:0.30 0.90:0.25 0.95:0.20'],
  ['lrp.subsidy',                       2021, NOW,  '0.70:0.55 0.80:0.50 0.85:0.45 0.90:0.40 0.95:0.35'],
  ['lrp.subsidy.0804',                  2013, 2014, LAMB_SUBSIDY],
  ['lrp.subsidy.0804',                  2015, 2017, '13:0.20 26:0.35 39:0.38'],
  ['lrp.subsidy.0804',                  2018, 2022, LAMB_SUBSIDY],
  ...each('lgm.subsidy', '0803 0815',   2003, 2020, '0:0'),
  ['lgm.subsidy.0847',                  2003, 2010, '0:0'],
  ['lgm.subsidy.0803',                  2021, NOW,  '0:0.18 10:0.20 20:0.23 30:0.27 40:0.31 50:0.36 60:0.43 70:0.50'],
  ['lgm.subsidy.0815',                  2021, NOW,  '0:0.18 2:0.21 4:0.25 6:0.30 8:0.37 10:0.47 12:0.50'],
  ['lgm.subsidy.0847',                  2011, NOW,  '0:0.18 0.10:0.19 0.20:0.21 0.30:0.23 0.40:0.25 0.50:0.28 0.60:0.31 0.70:0.34 0.80:0.38 0.90:0.43 1.00:0.48 1.10:0.50'],
  ['subsidy.beginning-farmer',          2003, 2026, TEN_POINTS],
  ['subsidy.beginning-farmer',          2027, NOW,  `0.15 0.15 0.13 0.11 0.10 ${TEN_POINTS}`],
  ['subsidy.veteran',                   2003, 2019, '0'],
  ['subsidy.veteran',                   2019, NOW,  '0.10', '2018-12-20'],

  ['lgm.head-per-approval.0803',        2003, 2019, '5000'],
  ['lgm.head-per-approval.0815',        2003, 2019, '15000'],
  ['lgm.head-per-approval.0847',        2003, 2019, '240000'],
  ['lgm.head-per-year.0803',            2003, 2019, '10000'],
  ['lgm.head-per-year.0815',            2003, 2019, '30000'],
  ['lgm.head-per-year.0847',            2003, 2019, '240000'],
  ...each('lgm.head-per-approval', '0803 0815 0847', 2020, NOW, 'none'),
  ...each('lgm.head-per-year', '0803 0815 0847',     2020, NOW, 'none'),
  ['lgm.deductible.0803',               2003, NOW,  '10 150'],
  ['lgm.deductible.0815',               2003, NOW,  '2 20'],
  ['lgm.deductible.0847',               2003, 2010, '0.10 1.50'],
  ['lgm.deductible.0847',               2011, NOW,  '0.10 2.00'],
  ['lgm.corn-per-cwt',                  2003, 2019, '0.00364 0.02912'],
  ['lgm.corn-per-cwt',                  2026, NOW,  '0.00364 0.0381'],
  ['lgm.meal-per-cwt',                  2003, 2019, '0.000805 0.006425'],
  ['lgm.meal-per-cwt',                  2026, NOW,  '0.000805 0.013'],
  ['lgm.market-factor',                 2003, NOW,  '0.750'],
  ['lgm.market-factor.0847',            2024, NOW,  '0.850'],

  ['lgm.liability-factor.0803',         2003, OPEN, '12.5'],
  ['lgm.liability-factor.0803.807',     2017, OPEN, '11.5'],
  ['lgm.liability-factor.0815',         2003, OPEN, '1.85'],
  ['lgm.liability-factor.0815',         2017, OPEN, '1.924'],
  ['lgm.liability-factor.0847',         2003, OPEN, '1'],
  ['lgm.premium-load',                  2003, OPEN, '1.03'],
  ['fund.lockdown-workdays',            2003, OPEN, '2'],
  ['agent.plans',                       2003, OPEN, '61 63 81 82'],

  ['das.crops.fruit-trees',             ANY,  OPEN, '0207 0208 0209 0210 0211 0212 0213 0214'],
  ['das.crops.forage',                  ANY,  OPEN, '0033'],
  ['das.crops.macadamia-trees',         ANY,  OPEN, '0024'],
  ['das.crops.aquaculture',             ANY,  OPEN, '0115 0116'],
];
