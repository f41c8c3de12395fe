import { agent, file, lrp, RATE, TODAY, x } from '@claimwire/edas/testing';
import { findKafka, findRedis, startCluster, type Site, type TestServer } from '../support';

const PROVIDERS = ['AB', 'CD', 'EF', 'GH'];
const [FILES_EACH, PREMIUMS_IN_A_FILE, ROOM_FOR] = [2, 150, 700];
const SUBSIDY = 312;

let servers: { kafka: TestServer; redis: TestServer };
let site: Site;

beforeAll(async () => {
  servers = { kafka: await findKafka(), redis: await findRedis() };
  ({ site } = await startCluster(servers, {
    services: ['ingest', 'validator', 'rules', 'rules', 'rules', 'ledger', 'reports'],
  }));
});

afterAll(async () => {
  await site?.close();
  await Promise.all(Object.values(servers ?? {}).map((server) => server.close()));
});

test('providers that race through several rules workers never overdraw capacity', async () => {
  const rates = site.file('2014_A00630.txt', `${Object.keys(RATE).join('|')}\n${Object.values(RATE).join('|')}\n`);
  const budget = site.file(
    'rma-parameters.csv',
    `Name,First Year,Value\ncapacity.budget,2013,${ROOM_FOR * SUBSIDY + 100}\n`,
  );
  await site.json('reference', 'load', rates, budget);

  let number = 0;
  const fileOf = (INSURANCE_PROVIDER: string, turn: number): string => {
    const entities = Array.from({ length: PREMIUMS_IN_A_FILE }, () =>
      x(
        'entity',
        { INSURANCE_PROVIDER, ENTITY_KEY_ID: ++number, ID_NUMBER: 910_000_000 + number },
        x('entity-policy', { POLICY_NUMBER: number }, lrp()),
      ),
    );
    return site.file(
      `${INSURANCE_PROVIDER}${turn}.xml`,
      file(turn === 0 ? agent({ INSURANCE_PROVIDER }) : '', ...entities),
    );
  };
  const sent = PROVIDERS.map((provider) => Array.from({ length: FILES_EACH }, (_, turn) => fileOf(provider, turn)));
  const results = await Promise.all(
    sent.map((paths) => site.json('submit', ...paths, '--out', site.out, '--today', TODAY)),
  );

  const counts = results.flatMap(({ batches }) =>
    batches.flatMap(({ findingCounts }: any) => Object.entries<number>(findingCounts)),
  );
  expect(new Set(counts.map(([code]) => code))).toEqual(new Set(['edas.premium.capacity']));
  expect(counts.reduce((sum, [, count]) => sum + count, 0)).toBe(number - ROOM_FOR);
  let subsidy = 0;
  for (const provider of PROVIDERS)
    subsidy += Number((await site.json('balances', '--provider', provider, '--year', '2014')).totals.subsidy);
  expect(subsidy).toBe(ROOM_FOR * SUBSIDY);
  expect(await site.json('capacity', '--fiscal-year', '2013')).toMatchObject({ remaining: '100.00' });
});
