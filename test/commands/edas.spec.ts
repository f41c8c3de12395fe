import { agent, file, policy, x } from '@claimwire/edas/testing';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, Site } from '../support';

const SAMPLES = join(ROOT, 'samples', 'edas');
/** RMA's own files are not in the repository. */
const ADM = process.env.CLAIMWIRE_ADM_DIR ?? '';

let site: Site;
beforeAll(async () => void (site = await Site.embedded()));
afterAll(() => site.close());

test('the samples go from agent to indemnity, in LRP and LGM', async () => {
  const { steps } = JSON.parse(readFileSync(join(SAMPLES, 'demo.json'), 'utf8'));
  for (const { run, today, expect: statuses } of steps) {
    const args = run.map((arg: string) => arg.replace('{samples}', SAMPLES).replace('{out}', site.out));
    const result = await site.json(...args, '--today', today);
    if (statuses) expect(result.batches.map(({ status }: any) => status)).toEqual(statuses);
  }
  // LRP: 121,600 x 0.025 = 3,040, of which 13% is 395, and 100 x 8 x 5.50 = 4,400. LGM: 2,825 and 35,210 - 30,140.
  const book = ['--provider', 'AB', '--year', '2019'];
  expect((await site.json('balances', ...book)).totals).toMatchObject({
    premium: '5865.00',
    subsidy: '395.00',
    payment: '2645.00',
    indemnity: '9470.00',
  });
  expect(readFileSync(join(site.out, '3-flat-records.response.xml'), 'utf8')).toContain('TOTAL_PREMIUM must be 1520.');
  expect(readdirSync(site.out)).toContain('statement-AB-2019.xlsx');
  expect((await site.json('policy', 'search', ...book, '--text', 'feeders')).policies).toMatchObject([
    { policy: '31-0001001', premiums: 2 },
  ]);
  expect((await site.json('policy', 'show', ...book, '--policy', '31-1001')).history).toMatchObject([
    { section: 'FUND' },
  ]);
  expect(await site.json('capacity', '--fiscal-year', '2018')).toMatchObject({ used: '395.00' });
  expect((await site.json('authorization', 'issue', ...book, '--reason', 'Test')).number).toMatch(/^\d{5}$/);
});

if (!existsSync(ADM)) console.warn("SKIPPED: set CLAIMWIRE_ADM_DIR to a folder of RMA's ADM files.");
const withAdm = existsSync(ADM) ? test : test.skip;

withAdm("RMA's files load as published, and a premium priced on the 2013 rates is accepted", async () => {
  await site.json('reference', 'load', ...readdirSync(ADM).map((name) => join(ADM, name)));
  // 100 x 5.50 x 161.48 = 88,814; x 0.008440 = 750; 13% is 98. The length and the weight are outside the 2003 exhibit's.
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
  const { batches } = await site.json('submit', site.file('real.xml', xml), '--out', site.out, '--today', '2013-07-01');
  expect(batches).toMatchObject([{ status: 'accepted', findings: [] }]);
  expect(readFileSync(join(site.out, 'real.response.xml'), 'utf8')).toMatch(
    /<END_DT>09\/30\/2013<.*<COVERAGE_LEVEL>0.955400<.*<RATE>.008440<.*<SUBSIDY>98</s,
  );
});
