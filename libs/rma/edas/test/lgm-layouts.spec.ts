import { months } from './builders';
import { ANIMALS, lgmRows, type Animal } from './lgm-layouts';
import { Season } from './season';

const MILK = [1500, 0, 1700, 0, 0, 0, 1611, 0, 0, 900];
const PLANS = {
  swine: { ...months('TARGET_MARKET', 2, [120, 0, 95, 210, 75]), DEDUCTIBLE: 4 },
  cattle: { ...months('TARGET_MARKET', 2, [40, 0, 55, 0, 0, 61, 0, 0, 23, 90]), DEDUCTIBLE: 20 },
  dairy: {
    ...months('TARGET_MARKET', 2, MILK),
    ...months(
      'CORN_EQUIVALENT',
      2,
      MILK.map((cwt) => (cwt * 14) / 1000),
    ),
    ...months(
      'SOYM_EQUIVALENT',
      2,
      MILK.map((cwt) => (cwt * 2) / 1000),
    ),
    DEDUCTIBLE: 0.5,
  },
};
/** Four fifths of each plan, which is too few only for dairy from 2024. */
const MARKETED = { swine: 400, cattle: 215, dairy: 4568 };

// Worked out apart from Claimwire, in exact fractions, from the formulas of Exhibits 140-1 and 140-3.
// prettier-ignore
test.each<[Animal, string, string, number, number, number, string, number]>([
  // animal  sold on       guarantee   liability premium producer reduction indemnity
  ['swine',  '2010-07-30', '20215.00', 81724,    3349,   3349,    '0.000',  2585],
  ['swine',  '2013-07-26', '20215.00', 81724,    3349,   3349,    '0.000',  2585],
  ['swine',  '2021-07-22', '20215.00', 84993,    3349,   2512,    '0.000',  2585],
  ['swine',  '2022-07-21', '20215.00', 84993,    3349,   2512,    '0.000',  2585],
  ['swine',  '2024-07-25', '20215.00', 84993,    3349,   2512,    '0.000',  2585],
  ['cattle', '2010-07-30', '47555.25', 643751,   13298,  13298,   '0.000',  11118],
  ['cattle', '2013-07-26', '47555.25', 643751,   13298,  13298,   '0.000',  11118],
  ['cattle', '2021-07-22', '47555.25', 643751,   13298,  10239,   '0.000',  11118],
  ['cattle', '2022-07-21', '47555.25', 643751,   13298,  10239,   '0.000',  11118],
  ['cattle', '2024-07-25', '56984.50', 643751,   18028,  13882,   '0.000',  15710],
  ['dairy',  '2010-07-30', '87337.67', 106282,   8044,   5792,    '0.000',  6858],
  ['dairy',  '2013-07-26', '87337.67', 106282,   8044,   5792,    '0.000',  6858],
  ['dairy',  '2021-07-22', '87337.67', 106282,   8044,   5792,    '0.000',  6858],
  ['dairy',  '2022-07-21', '87337.67', 106282,   8044,   5792,    '0.000',  6858],
  ['dairy',  '2024-07-25', '87337.67', 106282,   8044,   5792,    '0.200',  5486],
])('%s sold on %s go from premium to indemnity', async (animal, day, GROSS_MARGIN_GUAR, LIABILITY, TOTAL_PREMIUM, PRODUCER_PREMIUM, INDEMNITY_REDUCT, INDEMNITY) => {
  const [season, { codes }] = [await Season.on(day), ANIMALS[animal]];
  const { margins, draws } = lgmRows(season, animal, false);
  await season.load('adm-lgm-margins', ...margins);
  await season.load('adm-lgm-draws', ...draws);
  const amounts = { GROSS_MARGIN_GUAR, LIABILITY, TOTAL_PREMIUM, PRODUCER_PREMIUM };
  await season.accept(season.policy({}, season.lgm({ process_flag: 1, ...PLANS[animal], ...amounts }, ...codes)));

  const later = lgmRows(season, animal, true).margins;
  const claim = () => season.claim(MARKETED[animal], { ADJ_INDEM_FLAG: +INDEMNITY_REDUCT > 0 ? 'Y' : 'N', INDEMNITY_REDUCT, INDEMNITY }, ...codes);
  season.today = `${season.year}-07-15`;
  expect((await claim()).codes).toEqual(['indemnity.no-ending-value']);
  await season.load('adm-lgm-margins', ...later);
  expect((await claim()).findings).toEqual([]);
  expect((await season.run('balances', { provider: 'AB', year: String(season.year) })).data).toMatchObject({
    totals: { producerPremium: `${PRODUCER_PREMIUM}.00`, indemnity: `${INDEMNITY}.00` },
    byPlan: [{ plan: 'LGM', endorsements: 1, indemnity: `${INDEMNITY}.00` }],
  });
});
