import { bufferSource, memorySinks } from '@claimwire/bytes';
import { agent, file, lrp, policy, RATE, x } from '@claimwire/edas/testing';
import { writeZip } from '@claimwire/zip';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Site } from '../support';

/** RMA's own files are not in the repository. */
const ADM = process.env.CLAIMWIRE_ADM_DIR ?? '';
const SHEET =
  'id,effective_date,state,commodity,type,weeks,coverage_price,head,target_weight,share\ne,2013-07-01,31,0801,810,21,150,100,8,1\n';

let site: Site;
beforeAll(async () => void (site = await Site.embedded()));
afterAll(() => site.close());

function piped(...rows: Record<string, string>[]) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))]
    .map((cells) => `${cells.join('|')}\r\n`)
    .join('');
}
const premiumNow = async () =>
  (await site.json('rate', 'lrp', site.file('sheet.csv', SHEET))).endorsements[0].totalPremium;

test('rows that collide are refused, unless one is withdrawn', async () => {
  const other = { ...RATE, 'Livestock Rate': '0.03' };
  const refused = await site.run(
    'reference',
    'load',
    site.file('2014_A00630_A.txt', piped(RATE, { ...RATE, 'Type Code': '809' }, other)),
  );
  expect([refused.status, refused.stderr]).toEqual([
    2,
    expect.stringMatching(/collide.*\n.*lines 2, 4 .*Livestock Rate/),
  ]);
  const { loaded } = await site.json(
    'reference',
    'load',
    site.file('2014_A00630_B.txt', piped(other, { ...RATE, 'Deleted Date': '20130701' })),
  );
  expect(loaded).toMatchObject([
    { version: 1, notes: expect.arrayContaining([expect.stringMatching(/lines 2, 3 .* line 2 stands/)]) },
  ]);
  expect(await premiumNow()).toBe('3600.00');
});

test('a ZIP loads what is needed, and names the rest', async () => {
  const zips = new Map<string, Buffer>();
  const members = {
    '2014_A00420_Commodity_YTD.txt': 'Record Type Code|Commodity Code\r\nA00420|0801\r\n',
    '2014_A00620_LrpActualEndingValue_Daily.txt': `${piped({ ...RATE, 'End Date': '', 'Actual Ending Value Amount': '' }).split('\r')[0]}\r\n`,
    '2014_A00630_LrpRate_Daily.txt': piped(RATE),
    'Layout.pdf': '%PDF',
  };
  await writeZip(
    await memorySinks(zips)('adm.zip'),
    Object.entries(members).map(([name, text]) => bufferSource(name, text)),
  );
  const zip = site.file('2014_ADMLivestockLrp_Daily_20130701.zip', zips.get('adm.zip') as Buffer);
  const { loaded, passedOver } = await site.json('reference', 'load', zip);
  expect([loaded[0].notes, passedOver.length]).toEqual([
    ['LRP for feeder cattle of 2014 can now be priced (1 state, 2013-07-01).'],
    3,
  ]);
  expect((await site.json('reference', 'load', zip)).loaded).toMatchObject([{ changed: false }]);
  expect(await premiumNow()).toBe('2400.00');
});

test('verify prices a book on the tables that stood when it was accepted', async () => {
  const { batches } = await site.json(
    'submit',
    site.file('in.xml', file(agent(), policy(lrp()))),
    '--today',
    '2013-07-01',
    '--out',
    site.out,
  );
  expect(batches).toMatchObject([{ status: 'accepted' }]);
  await site.json('reference', 'load', site.file('2014_A00630_C.txt', piped({ ...RATE, 'Livestock Rate': '0.05' })));
  expect(await site.json('verify')).toMatchObject({ sound: true, differences: [] });
  await site.sql(`update reference_rows set data = replace(data, '0.020000', '0.040000') where name = 'adm-lrp-rates'`);
  expect((await site.json('verify')).problems).toEqual([
    expect.stringContaining('premium 2,400.00, worked out as 4,800.00'),
  ]);
});

test('a file that an earlier release read less of is loaded again, and replaces its rows', async () => {
  await site.sql(
    `update reference_rows set data = (data::jsonb - 'Record Type Code')::text, identity = 'old' where name = 'adm-lrp-rates'`,
  );
  await site.sql(`update reference_rows set data = replace(data, '0.050000', '0.060000') where name = 'adm-lrp-rates'`);
  expect((await site.json('reference', 'load', join(site.directory, '2014_A00630_C.txt'))).loaded).toMatchObject([
    { changed: true },
  ]);
  expect(await premiumNow()).toBe('6000.00');
});

if (!existsSync(ADM)) console.warn("SKIPPED: set CLAIMWIRE_ADM_DIR to a folder of RMA's ADM files.");
const withAdm = existsSync(ADM) ? test : test.skip;

withAdm("each of RMA's files loads or is not needed, and a premium priced on the 2013 rates is accepted", async () => {
  const names = readdirSync(ADM);
  const { loaded, passedOver } = await site.json('reference', 'load', ...names.map((name) => join(ADM, name)));
  expect([loaded.length + passedOver.length, passedOver]).toEqual([
    names.length,
    names.filter((name) => /A00(010|420|510|540)/.test(name)),
  ]);
  // 100 x 5.50 x 161.48 = 88,814; x 0.008440 = 750; 13% is 98.
  const terms = {
    ENDORSEMENT_LENGTH: 13,
    TARGET_WEIGHT: '5.50',
    COVERAGE_PRICE: '161.48',
    INSURED_VALUE: 88814,
    TOTAL_PREMIUM: 750,
    PRODUCER_PREMIUM: 652,
  };
  const crop = x('crop-policy', { LOCATION_COUNTY: 1, TYPE_CODE: 809 }, x('lrp-premium', terms));
  const xml = file(
    agent({}, { DIRECTORY_STATE: 1, DIRECTORY_COUNTY: 1 }),
    policy(crop).replace('<LOCATION_STATE>31', '<LOCATION_STATE>01'),
  );
  const { batches } = await site.json(
    'submit',
    site.file('real.xml', xml.replaceAll('>AB<', '>CD<')),
    '--out',
    site.out,
    '--today',
    '2013-07-01',
  );
  expect(batches).toMatchObject([{ status: 'accepted', findings: [] }]);
  expect(readFileSync(join(site.out, 'real.response.xml'), 'utf8')).toMatch(
    /<END_DT>09\/30\/2013<.*<COVERAGE_LEVEL>0.955400<.*<RATE>.008440<.*<SUBSIDY>98</s,
  );
});
