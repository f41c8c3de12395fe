import { bufferSource, memorySinks } from '@claimwire/bytes';
import { writeXlsx } from '@claimwire/tables';
import { rateLrp } from '../src';
import { Season } from './season';

const HEADER = 'id,effective_date,state,commodity,type,weeks,coverage_price,head,target_weight,share';
const ROW = 'e1,2026-07-01,31,0802,820,13,230.000,100,14.00,1';
let season: Season;
const rate = async (...lines: string[]) =>
  (
    await rateLrp({
      source: bufferSource('in.csv', lines.join('\n')),
      reference: season.reference,
      today: season.today,
    })
  ).data;
const loadEnding = (value: string) =>
  season.load('adm-lrp-ending-values', {
    ...season.offer('0802', '81', '820', '997'),
    'End Date': '20260930',
    'Actual Ending Value Amount': value,
  });

beforeEach(async () => {
  season = new Season('2026-07-01');
  await season.loadLrp('0802', '820', {
    'Coverage Price': '230',
    'Livestock Rate': '0.031415',
    'Target Low Weight': '10',
    'Target High Weight': '18',
  });
});

test('an endorsement is priced, with its arithmetic', async () => {
  // 100 x 14 x 230 = 322,000; x 0.031415 = 10,115.63; 35% of 10,116 is 3,540.60.
  expect((await rate(HEADER, ROW)).endorsements).toMatchObject([
    {
      id: 'e1',
      status: 'accepted',
      onSale: true,
      endDate: '2026-09-30',
      insuredValue: '322000.00',
      totalPremium: '10116.00',
      subsidy: '3541.00',
      producerPremium: '6575.00',
      indemnity: null,
      findings: [],
      arithmetic: [
        'Insured value: 100 head x 14.00 cwt x 230.000 x share 1.0000 = 322,000.00',
        'Total premium: 322,000.00 x rate 0.031415 = 10,116.00',
        'Subsidy: 10,116.00 x 0.350000 (coverage level 0.960000) = 3,541.00',
        'Producer premium: 10,116.00 - 3,541.00 = 6,575.00',
      ],
    },
  ]);
});

test('a loaded ending value gives the indemnity, on the ending head and a share of four decimals', async () => {
  await loadEnding('221.55');
  season.today = '2026-10-15';
  // 322,000 x 0.3333 = 107,322.60, and 95 x 14 x 8.45 x 0.3333 = 3,745.79.
  const { endorsements } = await rate(
    `${HEADER},Ending Head`,
    'a,7/1/2026,NE,802,820,13,$230,100,14,33.33%,95',
    `${ROW},`,
    `b${ROW},101`,
  );
  expect(endorsements).toMatchObject([
    { insuredValue: '107323.00', indemnity: '3746.00', onSale: false, findings: [] },
    { actualEndingValue: '221.550', indemnity: '11830.00' },
    { indemnity: null, findings: [{ code: 'edas.indemnity.head', field: 'ending_head' }] },
  ]);
});

test.each([
  [['230.000', '231'], 'edas.premium.no-rate', /^coverage_price must be one of the day's.*230.000/],
  [[',13,', ',17,'], 'edas.premium.length', /^weeks must be one of the day's: 13/],
  [['14.00', '18.01'], 'edas.premium.weight', /^target_weight must be from 10.00 to 18.00/],
  [[',100,', ',12001,'], 'edas.premium.head-per-approval', /at most 12000/],
  [['07-01', '07-02'], 'edas.premium.no-rate', /no rates .* on 07\/02\/2026/],
  [[',31,', ',03,'], 'edas.state.unknown', /03 is not/],
  [['07-01', '02-30'], 'edas.field.date', /^effective_date is not a day/],
  [[',100,', ',100.5,'], 'edas.field.picture', /^head must be a whole number/],
  [['14.00,1', '14.00,1.5'], 'edas.field.picture', /^share must be .* no more than 1/],
  [[',820,', ',,'], 'edas.field.required', /^type is empty/],
])('%j is refused with no amounts, and the next row is priced', async ([from, to], code, message) => {
  const { endorsements, totals } = await rate(HEADER, ROW.replace(from, to), `next${ROW}`);
  expect(endorsements[0]).toMatchObject({
    status: 'rejected',
    totalPremium: null,
    findings: [{ code, line: 2, message: expect.stringMatching(message) }],
  });
  expect(totals.totalPremium).toBe('10116.00');
});

test("the producer's programs, yearly head and stated amounts are taken in", async () => {
  const row = (id: string, head: number, rest: string) =>
    `${ROW.replace('e1', id).replace(',100,', `,${head},`)},${rest}`;
  const { endorsements, ignoredColumns } = await rate(
    `${HEADER},producer,programs,conservation_violation,producer_premium,note`,
    row('a', 100, ',BF1,,"5,058.00",x'),
    row('b', 100, ',,yes,6575,x'),
    row('c', 12_000, 'P,,,,x'),
    row('d', 12_000, 'p,,,,x'),
    row('e', 1001, 'P,,,,x'),
    row('a', 1001, 'Q,,,,x'),
  );
  expect(endorsements.map(({ findings }) => findings.map(({ message }) => message).join())).toEqual([
    '',
    'producer_premium must be 10,116.00, not 6,575.00.',
    '',
    '',
    expect.stringContaining('25001'),
    'Line 2 has the same id.',
  ]);
  expect(ignoredColumns).toEqual(['note']);
});

test('a workbook is read, and the results are written', async () => {
  const files = new Map<string, Buffer>();
  const rows = [['e1', { date: '2026-07-01' }, 31, 802, 820, 13, 230, 100, 14, 1]];
  const source = await writeXlsx(await memorySinks(files)('day.xlsx'), [
    { name: 'Sales', headers: HEADER.split(','), rows },
  ]);
  await rateLrp({ source, reference: season.reference, today: season.today, output: memorySinks(files) });
  expect([...files.keys()]).toEqual(['day.xlsx', 'day.rated.csv', 'day.rated.xlsx']);
  expect(String(files.get('day.rated.csv'))).toContain(',322000.00,10116.00,3541.00,6575.00,');
});

test.each([
  [[HEADER.replace(',share', ''), ROW], /these columns too: share/],
  [[`${HEADER},Head`, `${ROW},5`], /head twice/],
  [[HEADER], /no rows/],
])('a file like %j is refused', (lines, message) => expect(rate(...lines)).rejects.toThrow(message));

test("lamb's arithmetic names the length that its subsidy goes by", async () => {
  season = new Season('2013-07-01');
  await season.loadLrp('0804', '997');
  // 100 x 1.30 x 150 = 19,500; x 0.02 = 390; 20% is 78.
  const { endorsements } = await rate(HEADER, 'l,2013-07-01,31,0804,997,13,150,100,1.30,1');
  expect(endorsements[0].arithmetic).toContain('Subsidy: 390.00 x 0.200000 (lamb, 13 weeks) = 78.00');
});

test('a row with no county and no rate is told of its state alone', async () => {
  const { endorsements } = await rate(HEADER, ROW.replace('07-01', '07-02'));
  expect(endorsements[0].findings[0].message).toContain('commodity 0802, type 820 in state 31 on 07/02/2026');
});
