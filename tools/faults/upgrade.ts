import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { cleanEnv, eventually, localKafka, Running, Site, udsSample, type Env } from '../../test/support';

const ESTATE = '--name Example --liquidated 2018-05-01 --role fund --us NY10 --receiver CA01'.split(' ');
const FILES = ['21040ACA01NY1000120180507.txt', '21040BCA01NY1000220180507.txt', 'activity-may.csv'].map(udsSample);
const STAGES = ['validator', 'rules', 'ledger', 'reports'];

/** An earlier release, from a checkout of it that is built. */
class Earlier {
  private readonly started: Running[] = [];

  constructor(private readonly checkout: string) {}

  start(args: string[], env: Env): Running {
    const command = [join(this.checkout, 'dist', 'claimwire.js'), ...args];
    this.started.push(new Running(spawn(process.execPath, command, { env: { ...cleanEnv(), ...env } })));
    return this.started.at(-1) as Running;
  }

  async json(args: string[], env: Env) {
    const running = this.start([...args, '--json'], env);
    if ((await running.ended) !== 0) throw new Error(`The earlier ${args.join(' ')} failed: ${running.stderr}`);
    return JSON.parse(running.stdout);
  }

  stop(): Promise<unknown> {
    return Promise.all(this.started.map((running) => running.stop('SIGKILL')));
  }
}

const BALANCES = ['balances', '--estate', '21040'];
const TODAY = { CLAIMWIRE_TODAY: '2018-06-01' };

async function problemsOf(what: string, site: Site, expected: Record<string, string>): Promise<string[]> {
  const [{ problems, unfinished }, { totals }] = [await site.json('verify'), await site.json(...BALANCES)];
  const same = Object.entries(expected).every(([figure, amount]) => totals[figure] === amount);
  return [
    ...problems,
    ...(unfinished > 0 ? [`${unfinished} files are unfinished.`] : []),
    ...(same ? [] : [`The totals are ${JSON.stringify(totals)}, and were ${JSON.stringify(expected)}.`]),
  ].map((problem) => `${what}: ${problem}`);
}

/**
 * Opens a data directory and a backup that an earlier release made. Then, for each stage, it stops a cluster of that
 * release with files waiting for the stage in Kafka, and has this release finish them.
 */
export async function tryUpgrade(checkout: string, say: (line: string) => void): Promise<string[]> {
  const earlier = new Earlier(checkout);
  const sites: Site[] = [];
  const newSite = async (env: (site: Site) => Env = () => ({})): Promise<Site> => {
    const site = await Site.embedded();
    sites.push(site);
    Object.assign(site.env, TODAY, env(site));
    return site;
  };
  const kafka = await localKafka();
  try {
    const restored = await newSite();
    const [made, backup] = [
      { ...TODAY, CLAIMWIRE_DATA: join(restored.directory, 'earlier') },
      join(restored.directory, 'backup'),
    ];
    await earlier.json(['estate', 'add', '21040', ...ESTATE], made);
    await earlier.json(['submit', ...FILES], made);
    const { totals } = await earlier.json(BALANCES, made);
    await earlier.json(['backup', backup], made);
    await restored.json('restore', backup);
    const problems = await problemsOf('Its backup', restored, totals);
    restored.env = made;
    problems.push(...(await problemsOf('Its data directory', restored, totals)));
    say('The backup and the data directory are opened.');

    for (const [at, stage] of STAGES.entries()) {
      const site = await newSite();
      site.env.DATABASE_URL = site.postgres.url;
      await earlier.json(['estate', 'add', '21040', ...ESTATE], site.env);
      Object.assign(site.env, {
        KAFKA_BROKERS: kafka.address,
        KAFKA_TOPIC_PREFIX: stage,
        KAFKA_PARTITIONS: '2',
        KAFKA_SESSION_TIMEOUT_MS: '2500',
      });
      for (const service of ['ingest', ...STAGES.slice(0, at)])
        earlier.start(['serve', '--port', '0', '--service', service], site.env);
      earlier.start(['submit', ...FILES], site.env);
      const written = ['submissions', 'batches', 'judgements', 'postings'][at];
      const waiting = `select where (select count(*) from submissions) = 4 and (select count(*) from ${written}) > 1 and not exists (select from outbox)`;
      await eventually(`files to wait for ${stage}`, async () => (await site.sql(waiting)).length > 0);
      await earlier.stop();
      const upgraded = site.start(['serve', '--port', '0']);
      await eventually('the answers', async () => (await site.sql('select from answers')).length === 4);
      problems.push(...(await problemsOf(`Files that waited for ${stage}`, site, totals)));
      await upgraded.stop();
      say(`Files that waited for ${stage} are answered.`);
    }
    return problems;
  } finally {
    await earlier.stop();
    await Promise.all([kafka.close(), ...sites.map((site) => site.close())]);
  }
}
