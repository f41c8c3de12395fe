import { months, type Fields } from './builders';
import { Season } from './season';

const inYear = (year: number) => Season.on(`${year - 1}-07-25`);
const subsidyOf = async (season: Season, section: string, entity: Fields = {}) => {
  const { values, findings } = await season.send(season.policy(entity, section));
  return values('SUBSIDY')[0] ?? findings.map(({ message }) => message).join(' ');
};
const LOAD = expect.stringMatching(/subsidy rate .* Load RMA's latest A00070 file/);

describe('of a premium of 2,400 under LRP', () => {
  test.each([
    [2005, '0.96', '312'],
    [2019, '0.75', '312'],
    [2020, '0.799999', '840'],
    [2020, '0.85', '720'],
    [2020, '0.949999', '600'],
    [2020, '0.95', '480'],
    [2021, '0.70', '1320'],
    [2023, '0.80', '1200'],
    [2025, '0.875', '1080'],
    [2026, '0.925', '960'],
    [2027, '1', '840'],
    [2027, '0.699999', LOAD],
    [2028, '0.96', LOAD],
  ])('in %i at level %s', async (year, level, subsidy) => {
    const season = await inYear(year);
    await season.loadLrp('0801', '810', { 'Livestock Coverage Level Percent': level });
    expect(await subsidyOf(season, season.lrp())).toEqual(subsidy);
  });

  test.each([
    [2012, 26, '312'],
    [2014, 13, '480'],
    [2014, 20, '720'],
    [2016, 20, LOAD],
    [2018, 26, '840'],
    [2022, 39, '912'],
    [2023, 13, LOAD],
  ])('for lamb in %i, of %i weeks', async (year, weeks, subsidy) => {
    const season = await inYear(year);
    await season.loadLrp('0804', '997', { 'Endorsement Length Count': String(weeks) });
    expect(await subsidyOf(season, season.lrp({ ENDORSEMENT_LENGTH: weeks }, '0804', '997'))).toEqual(subsidy);
  });

  test.each([
    ['2018-07-27', 'BF', '552'],
    ['2018-12-19', 'VF', '312'],
    ['2018-12-20', 'VF', '552'],
    ['2024-07-25', 'BF,VF', '1080'],
    ['2024-07-25', 'BF6', '840'],
    ['2026-07-07', 'BF2', '1200'],
    ['2026-07-07', 'BF3', '1152'],
    ['2026-07-07', 'VF,BF4', '1104'],
    ['2026-07-07', 'BF10', '1080'],
    ['2026-07-07', 'BF', expect.stringMatching(/subsidy goes by the year of farming.*BF1 to BF10/)],
  ])('on %s for %s', async (day, PRGM_IND_CD_LIST, subsidy) => {
    const season = await Season.on(day);
    await season.loadLrp();
    expect(await subsidyOf(season, season.lrp(), { PRGM_IND_CD_LIST })).toEqual(subsidy);
  });

  test('is nothing in violation of conservation compliance, even for a beginning farmer', async () => {
    const season = await inYear(2019);
    await season.loadLrp();
    await season.load('conservation-violations', { 'ID Number': '900000001' });
    expect(await subsidyOf(season, season.lrp(), { PRGM_IND_CD_LIST: 'BF' })).toBe('0');
  });

  test('is not raised by a program that the producer joins after the sale', async () => {
    const season = await inYear(2019);
    await season.loadLrp();
    await season.accept(
      season.policy(
        {},
        season.lrp({ process_flag: 1, INSURED_VALUE: 120000, TOTAL_PREMIUM: 2400, PRODUCER_PREMIUM: 2088 }),
      ),
    );
    const halved = season.lrp({
      process_flag: 2,
      NUMBER_HEAD: 50,
      INSURED_VALUE: 60000,
      TOTAL_PREMIUM: 1200,
      PRODUCER_PREMIUM: 1044,
    });
    await season.accept(
      season.policy({ process_flag: 2, PRGM_IND_CD_LIST: 'BF', ...(await season.approval()) }, halved),
    );
  });
});

describe('under LGM', () => {
  // 500 head with a deductible of d lose 500 x (10 - d) on one draw of two: premiums of 2,575, 1,545 and, at the least, 1.
  test.each([
    [2020, {}, {}, '0'],
    [2020, {}, { PRGM_IND_CD_LIST: 'BF' }, '0'],
    [2021, {}, {}, '464'],
    [2025, { DEDUCTIBLE: 4 }, {}, '386'],
    [2025, { DEDUCTIBLE: 4 }, { PRGM_IND_CD_LIST: 'BF' }, '541'],
    [2025, { DEDUCTIBLE: 20 }, {}, '1'],
    [2025, months('TARGET_MARKET', 2, [500, 0, 0, 0, 0]), { PRGM_IND_CD_LIST: 'BF' }, '0'],
    [2028, {}, {}, LOAD],
  ])('for swine in %i with %j and %j', async (year, terms, entity, subsidy) => {
    const season = await inYear(year);
    await season.loadLgm();
    expect(await subsidyOf(season, season.lgm(terms), entity)).toEqual(subsidy);
  });
});

describe('a loaded A00070', () => {
  const band = (year: number, low: string, rate: string, more = {}) => ({
    'Reinsurance Year': String(year),
    'Insurance Plan Code': '81',
    'Range Low Value': low,
    'Range High Value': '1',
    'Subsidy Percent': rate,
    ...more,
  });

  test.each([
    ['wins', 2025, [band(2025, '0.95', '0.5')], '1200'],
    ['prices a later year', 2028, [band(2028, '0.95', '0.25', { 'Endorsement Length Code': 'W' })], '600'],
    ['leaves other levels and years alone', 2025, [band(2025, '0.97', '0.5'), band(2024, '0.95', '0.5')], '840'],
    [
      "puts a commodity's rate before the plan's",
      2025,
      [band(2025, '0.95', '0.5'), band(2025, '0.95', '0.1', { 'Commodity Code': '801' })],
      '240',
    ],
    [
      'passes over a withdrawn row',
      2025,
      [band(2025, '0.9', '0.1', { 'Deleted Date': '20240701' }), band(2025, '0.95', '0.5')],
      '1200',
    ],
    [
      'withdraws a rate',
      2025,
      [band(2025, '0.95', '0.35', { 'Deleted Date': '20240701' })],
      expect.stringContaining('withdrawn'),
    ],
    [
      'is not chosen from if it overlaps',
      2025,
      [band(2025, '0.9', '0.4'), band(2025, '0.95', '0.5')],
      expect.stringContaining('disagree'),
    ],
  ])('%s', async (_, year, rows, subsidy) => {
    const season = await inYear(year);
    await season.loadLrp();
    await season.load('adm-subsidies', ...rows);
    expect(await subsidyOf(season, season.lrp())).toEqual(subsidy);
  });

  test("does not give lamb the plan's flat rate once lamb has its own", async () => {
    const season = await inYear(2014);
    await season.loadLrp('0804', '997');
    await season.load('adm-subsidies', {
      'Reinsurance Year': '2014',
      'Insurance Plan Code': '81',
      'Subsidy Percent': '0.13',
    });
    expect(await subsidyOf(season, season.lrp({}, '0804', '997'))).toBe('480');
  });
});
