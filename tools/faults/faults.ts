import { pick, type Draw } from '@claimwire/uds-records';
import { Redis } from 'ioredis';
import { Kafka, logLevel } from 'kafkajs';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, type LocalServer } from '../../test/support';
import type { Edges } from './edges';
import { PATIENCE_MS, persistently, SESSION_TIMEOUT_MS, type Mode, type Rig, type Worker } from './rig';

interface Moment {
  rig: Rig;
  /** A cluster has them. */
  edges?: Edges;
  draw: Draw;
  /** Hands in the next few files, and resolves once they are taken. Each fault calls it once. */
  feed(): Promise<void>;
  /** To be called as the fault strikes, with whether its victim was seen in an open transaction. */
  struck(inTransaction?: boolean): void;
}

type Fault = (moment: Moment) => Promise<void>;

const AIM_MS = 500;
/** A file in the drop must first be seen, and then stand still for a second. */
const AIM_AT_INGEST_MS = 2500;

/** Feeds, and waits a little for a process of a drawn service to be inside a transaction that has written something. */
async function aim({ rig, draw, feed, struck }: Moment): Promise<{ victim: Worker; fed: Promise<void> }> {
  const drawn = pick(draw, rig.workers);
  const twins = rig.workers.filter(({ service }) => service === drawn.service);
  const fed = feed();
  fed.catch(() => undefined);
  let writer: Worker | undefined;
  const deadline = Date.now() + (drawn.service === 'ingest' ? AIM_AT_INGEST_MS : AIM_MS);
  for (; !writer && Date.now() < deadline; await sleep(writer ? 0 : 3)) {
    const open = await rig.sql<{ name: string }>(
      `select application_name as name from pg_stat_activity where backend_xid is not null and query not like '%outbox%'`,
    );
    writer = twins.find((twin) => open.some(({ name }) => name === (twin.service ? twin.name : 'claimwire')));
  }
  struck(Boolean(writer));
  return { victim: writer ?? drawn, fed };
}

const end =
  (signal: NodeJS.Signals, alongside?: (rig: Rig) => Promise<void>): Fault =>
  async (moment) => {
    const { victim, fed } = await aim(moment);
    const [status] = await Promise.all([victim.running.stop(signal), alongside?.(moment.rig)]);
    if (signal === 'SIGTERM' && status !== 0) throw new Error(`${victim.name} ended with ${status} on SIGTERM.`);
    await Promise.all([moment.rig.restart(victim), fed]);
  };

const pause: Fault = async (moment) => {
  const { victim, fed } = await aim(moment);
  victim.running.child.kill('SIGSTOP');
  await sleep(SESSION_TIMEOUT_MS * 1.5);
  victim.running.child.kill('SIGCONT');
  await fed;
};

const crashDatabase: Fault = async (moment) => {
  const { fed } = await aim(moment);
  await Promise.all([moment.rig.crashDatabase('SIGQUIT'), fed]);
};

/** The files come while the server is down. */
const restart =
  (server: (rig: Rig) => LocalServer | undefined): Fault =>
  async ({ rig, draw, feed, struck }) => {
    struck();
    await server(rig)?.stop('SIGKILL');
    await feed();
    await sleep(draw(500));
    await server(rig)?.start();
  };

const emptyRedis: Fault = async ({ rig, feed, struck }) => {
  await feed();
  const client = new Redis(rig.redis?.address as string);
  struck();
  await client.flushall().finally(() => client.disconnect());
};

const killSftp: Fault = async ({ edges, draw, feed, struck }) => {
  const fed = feed();
  fed.catch(() => undefined);
  await sleep(draw(1500));
  struck();
  await edges?.sshd.kill();
  await sleep(draw(500));
  await Promise.all([edges?.sshd.start(), fed]);
};

/** The topics go with events in them, and nobody runs `resume`. */
const loseTopics: Fault = async ({ rig, feed, struck }) => {
  const admin = new Kafka({ brokers: [rig.kafka?.address as string], logLevel: logLevel.NOTHING }).admin();
  const ours = async (): Promise<string[]> => (await admin.listTopics()).filter((topic) => !topic.startsWith('__'));
  await persistently(() => admin.connect());
  try {
    // The broker may just have started, or the topics just have been lost.
    await eventually('the topics', async () => (await persistently(ours)).length > 0, PATIENCE_MS);
    await feed();
    struck();
    await persistently(async () => {
      const topics = await ours();
      if (topics.length > 0) await admin.deleteTopics({ topics, timeout: 25_000 });
    });
  } finally {
    await admin.disconnect();
  }
};

/** A backup that is made while files come and are worked on must restore, and be sound. */
const backUpUnderLoad: Fault = async ({ rig: { site }, feed, struck }) => {
  const series = join(site.directory, 'backups');
  struck();
  const [made] = await Promise.all([site.run('backup', series, '--keep', '1'), sleep(AIM_MS).then(feed)]);
  const { status, stdout, stderr } = made.status === 0 ? await site.run('backup-check', series) : made;
  if (status !== 0) throw new Error(`A backup under load is not good: ${stdout}${stderr}`);
};

/** Keeps a copy of each event, and writes it twice if its submission is in a range of `doubling`. */
export const EVENT_TAP = `
  create schema tap;
  create table tap.sent (like outbox);
  create table tap.doubling (after integer default 0, through integer default 2147483647);
  create function tap.copy() returns trigger language plpgsql as $$
  begin
    insert into tap.sent select new.*;
    insert into outbox (service, owner, event) select new.service, new.owner, new.event from tap.doubling
    where (new.event->>'submissionId')::int between after + 1 and through limit 1;
    return null;
  end $$;
  create trigger tap after insert on outbox for each row when (pg_trigger_depth() = 0 and new.owner <> 0)
    execute function tap.copy();`;

/**
 * Every event of the next files comes twice, however late it is written, and old events come again. Only those of answered
 * files, so that a repeat can't make up for a loss.
 */
const repeatEvents: Fault = async ({ rig, draw, feed, struck }) => {
  await rig.sql('insert into tap.doubling (after) select coalesce(max(id), 0) from submissions');
  await feed();
  await rig.sql(
    'update tap.doubling set through = (select max(id) from submissions) where after = (select max(after) from tap.doubling)',
  );
  struck();
  await rig.sql(
    `insert into outbox (service, owner, event) select service, 0, event from tap.sent
     where (event->>'submissionId')::int in (select submission_id from answers) order by md5(id || $1) limit 20`,
    [String(draw(1e9))],
  );
};

/** Fills the disk that holds the database and the archive, to the last byte. */
const fillDisk: Fault = async (moment) => {
  const ballast = join(moment.rig.site.data, 'ballast');
  const fillWith = (bytes: number) => {
    try {
      for (const block = Buffer.alloc(bytes); ;) appendFileSync(ballast, block);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error;
    }
  };
  const { fed } = await aim(moment);
  fillWith(1 << 24);
  await sleep(500 + moment.draw(1500));
  rmSync(ballast);
  await fed;
};

/** Each mode's faults, and how many of each a full deck holds. */
export const FAULTS: Record<Mode, Record<string, [share: number, fault: Fault]>> = {
  cluster: {
    'SIGKILL of a service': [16, end('SIGKILL')],
    'SIGTERM of a service': [2, end('SIGTERM')],
    'pause past the session timeout': [4, pause],
    'SIGKILL of the broker': [1, restart((rig) => rig.kafka)],
    'crash of the database': [3, crashDatabase],
    'Redis emptied': [6, emptyRedis],
    'SIGKILL of Redis': [6, restart((rig) => rig.redis)],
    'events repeated': [12, repeatEvents],
    'SIGKILL of the SFTP server': [4, killSftp],
    "Kafka's topics lost": [1, loseTopics],
    'backup under load, restored': [1, backUpUnderLoad],
  },
  embedded: {
    'SIGKILL of the process': [6, end('SIGKILL')],
    'SIGKILL of the process and its Postgres': [2, end('SIGKILL', (rig) => rig.crashDatabase('SIGKILL'))],
    'crash of the database': [1, crashDatabase],
    'events repeated': [1, repeatEvents],
  },
  disk: { 'disk full': [1, fillDisk] },
};

/** The faults of a run in order: each kind once, so that a short run has them all, then shuffled decks. */
export function deal(mode: Mode, count: number, draw: Draw): string[] {
  const shuffled = (cards: string[]) => cards.map((_, at) => at).map(() => cards.splice(draw(cards.length), 1)[0]);
  const dealt = shuffled(Object.keys(FAULTS[mode]));
  while (dealt.length < count)
    dealt.push(...shuffled(Object.entries(FAULTS[mode]).flatMap(([kind, [share]]) => Array(share).fill(kind))));
  return dealt.slice(0, count);
}
