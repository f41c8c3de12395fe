import { sampleFile } from '@claimwire/uds-records';
import { Redis } from 'ioredis';
import { Kafka, logLevel } from 'kafkajs';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import {
  addEstate,
  doubleEveryEvent,
  eventually,
  findKafka,
  findRedis,
  runUdsTour,
  Site,
  startCluster,
  TOUR_TOTALS,
  type Running,
  type TestServer,
} from '../support';

const SESSION_TIMEOUT_MS = 6000;

let kafka: TestServer, redis: TestServer, site: Site, processes: Running[];

beforeAll(async () => {
  [kafka, redis] = [await findKafka(), await findRedis()];
  ({ site, processes } = await startCluster(
    { kafka, redis },
    { env: { KAFKA_SESSION_TIMEOUT_MS: String(SESSION_TIMEOUT_MS), KAFKA_PARTITIONS: '1' } },
  ));
});
afterAll(async () => {
  await site?.close();
  await Promise.all([kafka?.close(), redis?.close()]);
});

const claims = (naic: string, record = {}) => {
  const { name, content } = sampleFile('A', [record], { naic });
  return site.file(name, content);
};
const submit = async (file: string) => (await site.json('submit', file)).batches[0].status;

test('five processes on Kafka, with every event delivered twice, write the same C files as one embedded', async () => {
  const embedded = await Site.embedded();
  const expected = await runUdsTour(embedded).finally(() => embedded.close());
  await doubleEveryEvent(site);
  expect(Object.keys(expected)).toHaveLength(2);
  expect(await runUdsTour(site)).toEqual(expected);
  expect((await site.json('balances', '--estate', '21040')).totals).toEqual(TOUR_TOTALS);
  await site.sql('drop trigger twice on outbox');
});

test('tables are cached in Redis, and a load reaches the running services', async () => {
  await addEstate(site, '30001');
  const file = claims('30001', { coverageCode: '635099' });
  expect(await submit(file)).toBe('rejected');
  await site.json('reference', 'load', site.file('uds-coverage.csv', 'code,name\n635099,New\n'));
  expect(await submit(file)).toBe('accepted');
  const client = new Redis(redis.address);
  const cached = await client
    .mget(await client.keys('claimwire:reference:uds-coverage:*'))
    .finally(() => client.disconnect());
  expect(cached.filter((table) => table?.includes('635099')).length).toBeGreaterThan(0);
});

test('a batch that outlasts the session timeout keeps its place, and holds up no other book on its partition', async () => {
  await Promise.all([addEstate(site, '30002'), addEstate(site, '30003')]);
  const admin = new Kafka({ brokers: kafka.address.split(','), logLevel: logLevel.NOTHING }).admin();
  const members = async () =>
    (await admin.describeGroups([`${site.env.KAFKA_TOPIC_PREFIX}.rules`])).groups[0].members.map(
      ({ memberId }) => memberId,
    );
  const blocker = new pg.Client({ connectionString: site.postgres.url });
  await Promise.all([admin.connect(), blocker.connect()]);
  try {
    // An uncommitted row with the key that the batch will write makes its COPY wait, as a huge one would.
    await blocker.query('begin');
    await blocker.query(
      `insert into records select id, 0, 0, 'claim', 'claim:13456', '00001635005NY10A', '' from books where name = 'estate:30002'`,
    );
    const before = await members();
    const slow = submit(claims('30002'));
    await eventually(
      'the batch to be stuck',
      async () => (await site.sql(`select from pg_locks where not granted and locktype = 'transactionid'`)).length,
    );
    expect(await submit(claims('30003'))).toBe('accepted');
    await sleep(SESSION_TIMEOUT_MS * 1.5);
    expect([await members(), before.length]).toEqual([before, 1]);
    await blocker.query('rollback');
    expect(await slow).toBe('accepted');
  } finally {
    await Promise.all([admin.disconnect(), blocker.end()]);
  }
});

test('an event that is lost without a trace is sent again, once', async () => {
  await site.sql(`create sequence attempts; create function lose() returns trigger language plpgsql as
    $$ begin return case when nextval('attempts') > 1 then new end; end $$;
    create trigger lose before insert on outbox for each row when (new.service = 'ledger') execute function lose()`);
  await addEstate(site, '30005');
  expect(await site.sql('select last_value::int as events from attempts')).toEqual([{ events: 2 }]);
  await site.sql('drop trigger lose on outbox');
});

test('a message that is not ours becomes a dead letter, and work goes on behind it', async () => {
  const producer = new Kafka({ brokers: kafka.address.split(','), logLevel: logLevel.NOTHING }).producer();
  await producer.connect();
  await producer
    .send({ topic: `${site.env.KAFKA_TOPIC_PREFIX}.ledger`, messages: [{ value: 'not JSON' }] })
    .finally(() => producer.disconnect());
  await addEstate(site, '30004');
  const letter = await eventually('a dead letter', async () =>
    (await site.sql('select service, error from dead_letters')).find(Boolean),
  );
  expect(letter).toEqual({ service: 'ledger', error: expect.stringContaining("can't handle") });
});

test('every service stops cleanly on SIGTERM', async () => {
  expect(await Promise.all(processes.map((running) => running.stop()))).toEqual([0, 0, 0, 0, 0]);
});
