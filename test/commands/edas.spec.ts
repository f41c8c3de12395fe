import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, Site } from '../support';

const SAMPLES = join(ROOT, 'samples', 'edas');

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
    premiumDue: '0.00',
    indemnity: '9470.00',
  });
  expect(readFileSync(join(site.out, '3-flat-records.response.xml'), 'utf8')).toContain('TOTAL_PREMIUM must be 1520.');
  expect(readdirSync(site.out)).toEqual(expect.arrayContaining(['statement-AB-2019.xlsx', 'endorsements.rated.xlsx']));
  expect((await site.json('policy', 'search', ...book, '--text', 'feeders')).policies).toMatchObject([
    { policy: '31-0001001', premiums: 2 },
  ]);
  expect((await site.json('policy', 'show', ...book, '--policy', '31-1001')).history).toMatchObject([
    { section: 'FUND' },
  ]);
  expect(await site.json('capacity', '--fiscal-year', '2018')).toMatchObject({ used: '395.00' });
  expect((await site.json('authorization', 'issue', ...book, '--reason', 'Test')).number).toMatch(/^\d{5}$/);
});
