import { Redis } from 'ioredis';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import {
  addEstate,
  claimwire,
  eventually,
  ROOT,
  Site,
  TOUR_TOTALS,
  udsSample,
  type Env,
  type Running,
} from '../support';
import { composeLaunches, kubernetesLaunches, relocated, renderManifests, type Launch } from '../support/deployment';
import { damagedSamples, messagesOn, samplesNumbers } from '../support/personal-numbers';
import { makeCertificates, PASSWORD, secureKafka, securePostgres, secureRedis } from '../support/secure-servers';

const SECRET_KEY = 'k'.repeat(32);

let site: Site, certificates: string, databaseUrl: string;
let kafka: Awaited<ReturnType<typeof secureKafka>>, redis: Awaited<ReturnType<typeof secureRedis>>;

beforeAll(async () => {
  site = await Site.embedded();
  mkdirSync((certificates = join(site.directory, 'tls')));
  makeCertificates(certificates);
  databaseUrl = await securePostgres(site, certificates);
  [redis, kafka] = [await secureRedis(certificates), await secureKafka(certificates)];
});
afterAll(async () => {
  await site?.close();
  await Promise.all([kafka?.broker.close(), redis?.server.close()]);
});

const verified = (authority: string) =>
  `${databaseUrl}?sslmode=verify-full&sslrootcert=${join(certificates, authority)}`;
const launchOf = (launches: Launch[], name: string) => launches.find((each) => each.name === name) as Launch;

/** Runs the migration, then starts the six services. Commands then run as they would in the gateway's container. */
async function bringUp(launches: Launch[], more: Env): Promise<Record<string, Running>> {
  const job = launchOf(launches, 'migrate');
  expect(await claimwire(job.args, job.env)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('up to date'),
  });
  site.env = {};
  const services = launches.filter((each) => each !== job);
  const running = services.map(({ args, env }) => site.start(args, { ...env, ...more }));
  expect(running).toHaveLength(6);
  for (const each of running) {
    const port = await each.ready();
    expect((await fetch(`http://127.0.0.1:${port}/healthz`)).status).toBe(200);
    // A consumer that a new broker turned away at first is ready only once it has read for some seconds.
    let said = '';
    await eventually('readiness', async () => {
      const reply = await fetch(`http://127.0.0.1:${port}/readyz`);
      said = await reply.text();
      return reply.ok;
    }).catch(() => Promise.reject(new Error(`A service never became ready: ${said}`)));
  }
  site.env = { ...launchOf(launches, 'gateway').env, ...more };
  return Object.fromEntries(services.map(({ name }, at) => [name, running[at]]));
}

const stopAll = (pods: Record<string, Running>) => Promise.all(Object.values(pods).map((pod) => pod.stop()));

describe('as the manifests start them, over TLS and SASL', () => {
  let launches: Launch[], pods: Record<string, Running>, database: pg.Client;
  const printed: string[] = [];

  beforeAll(async () => {
    const secret = {
      DATABASE_URL: verified('ca.crt'),
      REDIS_URL: redis.url,
      KAFKA_SASL_USERNAME: 'claimwire',
      KAFKA_SASL_PASSWORD: PASSWORD,
      CLAIMWIRE_SECRET_KEY: SECRET_KEY,
    };
    const places = {
      '/etc/claimwire/tls': certificates,
      'kafka.example.org:9093': kafka.sasl,
      '/data': join(site.directory, 'volume'),
    };
    launches = kubernetesLaunches(renderManifests(), secret).map((launch) => relocated(launch, places));
    pods = await bringUp(launches, { CLAIMWIRE_LOG_LEVEL: 'debug' });
    await (database = new pg.Client(verified('ca.crt'))).connect();
  });
  afterAll(() => database?.end());

  const start = (name: string, more: Env = {}) =>
    site.start(launchOf(launches, name).args, { ...launchOf(launches, name).env, ...more });

  async function run(...args: string[]) {
    const { status, stdout, stderr } = await site.run(...args, '--json');
    printed.push(stdout, stderr);
    if (status !== 0 && status !== 1) throw new Error(stderr);
    return JSON.parse(stdout);
  }

  test('the services give every sample its verdict, and cache tables in Redis', async () => {
    for (const folder of ['uds', 'edas', 'das'].map((name) => join(ROOT, 'samples', name))) {
      for (const step of JSON.parse(readFileSync(join(folder, 'demo.json'), 'utf8')).steps) {
        const args = step.run.map((word: string) => word.replace('{samples}', folder).replace('{out}', site.out));
        const { batches } = await run(...args, ...(step.today ? ['--today', step.today] : []));
        if (step.expect) expect(batches.map(({ status }: any) => status)).toEqual(step.expect);
      }
    }
    expect((await run('balances', '--estate', '21040')).totals).toEqual(TOUR_TOTALS);
    const cache = new Redis(redis.server.address);
    expect(await cache.dbsize().finally(() => cache.disconnect())).toBeGreaterThan(0);
  }, 600_000);

  test('no log, topic, finding or cached table holds a social security number of the samples', async () => {
    const damaged = damagedSamples().map(({ name, content }) => site.file(`damaged/${name}`, content));
    const { batches } = await run('submit', ...damaged, '--today', '2018-07-27');
    expect(batches.filter(({ findings }: any) => findings.length > 0)).toHaveLength(damaged.length);

    const rows = async (sql: string) => JSON.stringify((await database.query(sql)).rows);
    const cache = new Redis(redis.server.address);
    const findingFiles = readdirSync(site.out).filter((name) => /findings/i.test(name));
    const places = {
      logs: Object.values(pods)
        .flatMap(({ stdout, stderr }) => [stdout, stderr])
        .join(),
      topics: (await messagesOn(kafka.broker.address, 'claimwire.')).join(),
      printed: printed.join(),
      findings: await rows("select checked->'findings' as found from batches union all select result from judgements"),
      findingFiles: findingFiles.map((name) => readFileSync(join(site.out, name), 'latin1')).join(),
      cache: (await cache.mget(await cache.keys('*')).finally(() => cache.disconnect())).join(),
      rest:
        (await rows('select message from holds union all select error from dead_letters')) +
        readFileSync(join(site.data, 'postgres.log')),
    };
    const numbers = samplesNumbers();
    const found = (text: string) => numbers.filter((number) => text.replace(/(?<=\d)[- ](?=\d)/g, '').includes(number));

    // The search is worth something only if it finds the numbers where they belong, and has the real thing to look through.
    expect(numbers.length).toBeGreaterThanOrEqual(5);
    expect(found(await rows('select data from records'))).toEqual(numbers);
    expect(places).toMatchObject({
      logs: expect.stringContaining('batch.posted'),
      topics: expect.stringContaining('batch.posted'),
      printed: expect.stringMatching(/\*{4}/),
      findings: expect.stringMatching(/\*{4}/),
      findingFiles: expect.stringContaining('uds.'),
    });
    expect(
      Object.entries(places).flatMap(([place, text]) => found(text).map((number) => `${number} in ${place}`)),
    ).toEqual([]);
    expect(places.logs).not.toContain(PASSWORD);
  });

  /** Holds the ledger inside the posting of a new estate. */
  async function stallLedger(naic: string) {
    await database.query('begin; lock table postings in share mode');
    const added = addEstate(site, naic);
    const waiting = `select from pg_locks where not granted and locktype = 'relation'`;
    await eventually('the ledger to wait', async () => (await site.sql(waiting)).length);
    const postings = async () => Number((await database.query('select count(*) from postings')).rows[0].count);
    return { added, postings, before: await postings() };
  }

  test('on SIGTERM a service finishes the work in hand', async () => {
    const { added, postings, before } = await stallLedger('30001');
    const port = await pods.ledger.ready();
    const ended = pods.ledger.stop();
    await eventually('the probe to close', () =>
      fetch(`http://127.0.0.1:${port}/readyz`).then(({ ok }) => !ok, Boolean),
    );
    await database.query('rollback');
    expect([await ended, await postings()]).toEqual([0, before + 1]);
    await added;
    await (pods.ledger = start('ledger')).ready();
  });

  test('or hands it back, if it takes too long', async () => {
    const { added, postings, before } = await stallLedger('30002');
    expect(await pods.ledger.stop()).toBe(0);
    await database.query('rollback');
    expect(await postings()).toBe(before);
    pods.ledger = start('ledger');
    await added;
    expect(await postings()).toBe(before + 1);
    expect(await stopAll(pods)).toEqual([0, 0, 0, 0, 0, 0]);
  });

  const mutual = () => ({
    KAFKA_BROKERS: kafka.mutual,
    KAFKA_SASL_MECHANISM: '',
    KAFKA_SASL_USERNAME: '',
    KAFKA_SASL_PASSWORD: '',
  });

  test('Kafka is reached by the other mechanisms too, and by a client certificate', async () => {
    const pair = {
      KAFKA_TLS_CERT_FILE: join(certificates, 'client.crt'),
      KAFKA_TLS_KEY_FILE: join(certificates, 'client.key'),
    };
    const ways = [
      start('ledger', { KAFKA_SASL_MECHANISM: 'plain' }),
      start('rules', { KAFKA_SASL_MECHANISM: 'SCRAM-SHA-256' }),
      start('reports', { ...mutual(), ...pair }),
    ];
    await Promise.all(ways.map((each) => each.ready()));
    expect(await Promise.all(ways.map((each) => each.stop()))).toEqual([0, 0, 0]);
  });

  test('a wrong password or an unknown certificate is named in the log, and nothing goes on without them', async () => {
    const stranger = join(certificates, 'stranger.crt');
    const cases: [Env, RegExp][] = [
      [{ KAFKA_SASL_PASSWORD: 'mistyped' }, /authentication failed.*Kafka is not ready/i],
      [{ KAFKA_TLS_CA_FILE: stranger }, /certificate.*Kafka is not ready/],
      [{ KAFKA_TLS_CA_FILE: stranger, REDIS_TLS_CA_FILE: stranger }, /certificate.*Redis is unreachable/],
      [{ DATABASE_URL: verified('stranger.crt') }, /database can't be reached.*certificate/],
      [{ DATABASE_URL: databaseUrl }, /database can't be reached.*no encryption/],
    ];
    const tried = cases.map(async ([env, complaint]) => {
      const running = start('ledger', env);
      await eventually(String(complaint), () => complaint.test(running.stderr));
      await running.stop('SIGKILL');
      expect(running.stderr).not.toMatch(new RegExp(`Claimwire is ready|mistyped|${PASSWORD}`));
    });
    await Promise.all(tried);
  });
});

test('as the compose file starts them, the services take a file and stop cleanly', async () => {
  await site.sql('create database claimwire');
  const { password, host } = new URL(site.postgres.url);
  const places = {
    'postgres:5432': host,
    'kafka:9092': kafka.broker.address,
    'redis://redis:6379': redis.server.address,
    '/data': join(site.directory, 'compose-volume'),
  };
  const variables = { POSTGRES_PASSWORD: password, CLAIMWIRE_SECRET_KEY: SECRET_KEY, SFTP_PASSWORD: PASSWORD };
  const launches = composeLaunches(variables).map((launch) => relocated(launch, places));
  // It shares a broker with the installation above.
  const containers = await bringUp(launches, { KAFKA_TOPIC_PREFIX: 'compose' });
  await addEstate(site, '21040', 'fund', '2018-05-01');
  const { batches } = await site.json('submit', udsSample('21040ACA01NY1000120180507.txt'), '--today', '2018-05-07');
  expect(batches[0].status).toBe('accepted');
  expect(await stopAll(containers)).toEqual([0, 0, 0, 0, 0, 0]);
});
