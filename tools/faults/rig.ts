import { standards } from '@claimwire/cli/standards';
import { Installation } from '@claimwire/installation';
import { EmbeddedPostgres } from '@claimwire/postgres';
import { readSettings, stages } from '@claimwire/settings';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  BUNDLE,
  eventually,
  localKafka,
  localRedis,
  quietLog,
  ROOT,
  scratchDirectory,
  Site,
  type Env,
  type LocalServer,
  type Running,
} from '../../test/support';
import { SERVICES_TODAY } from './workload';

export type Mode = 'cluster' | 'embedded' | 'disk';

export const SESSION_TIMEOUT_MS = 2500;
/** How long anything may take, or stand still. It is ample for the largest batch on a busy machine. */
export const PATIENCE_MS = 300_000;
const START_CACHE = join(ROOT, 'tools', 'faults', 'start-cache.cjs');
/** It would otherwise write and sync an empty record twice a second. */
const QUIET_BROKER = { 'metadata.max.idle.interval.ms': 0 };
const DISK_MB = 512;

/** One process of the installation. Postgres knows its connections by `name`. */
export interface Worker {
  name: string;
  service?: string;
  running: Running;
}

const succeeds = (command: string, ...args: string[]) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;
const mountDisk = (path: string) => succeeds('mount', '-t', 'tmpfs', '-o', `size=${DISK_MB}m`, 'claimwire-test', path);

export function canMountDisk(): boolean {
  const path = scratchDirectory();
  const mounted = mountDisk(path) && succeeds('umount', path);
  rmSync(path, { recursive: true });
  return mounted;
}

/** An installation to do harm to. Every server and process in it is the rig's own, on loopback. */
export class Rig {
  readonly site = new Site();
  readonly workers: Worker[] = [];
  kafka?: LocalServer;
  redis?: LocalServer;
  installation!: Installation;
  private readonly launched: Running[] = [];

  constructor(readonly mode: Mode) {}

  async open(): Promise<void> {
    const { site } = this;
    mkdirSync(site.data);
    if (this.mode === 'disk' && !mountDisk(site.data)) throw new Error('A tmpfs can not be mounted here.');
    site.postgres = await EmbeddedPostgres.open(site.data, quietLog, BUNDLE);
    const env = {
      ...site.env,
      DATABASE_URL: `${site.postgres.url}&application_name=sender`,
      CLAIMWIRE_LOG_LEVEL: 'silent',
    };
    this.installation = await Installation.open(readSettings(env), standards);
    site.env.START_CACHE = join(site.directory, 'start-cache');
    site.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(START_CACHE)}`;
    if (this.mode === 'cluster') {
      [this.redis, this.kafka] = [await localRedis(), await localKafka(() => QUIET_BROKER)];
      Object.assign(site.env, {
        DATABASE_URL: site.postgres.url,
        REDIS_URL: this.redis.address,
        KAFKA_BROKERS: this.kafka.address,
        KAFKA_PARTITIONS: '4',
        CLAIMWIRE_TODAY: SERVICES_TODAY,
        KAFKA_SESSION_TIMEOUT_MS: String(SESSION_TIMEOUT_MS),
      });
      for (const service of [...stages, 'gateway']) for (const copy of [1, 2]) this.add(`${service}-${copy}`, service);
    } else this.add('embedded');
    await Promise.all(this.workers.map(({ running }) => running.ready()));
  }

  async restart(worker: Worker): Promise<void> {
    worker.running = this.launch(worker.name, worker.service);
    await worker.running.ready();
  }

  sql<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    return persistently(() => this.installation.database.query<Row>(text, values));
  }

  /** By all the processes, alive or killed. */
  timesLogged(words: string): number {
    return this.launched.reduce((sum, { stderr }) => sum + stderr.split(words).length - 1, 0);
  }

  /** Ends Postgres with no checkpoint, and waits until the rig's lease on it has brought it back. */
  async crashDatabase(signal: NodeJS.Signals): Promise<void> {
    const started = async () => (await this.sql<{ at: string }>('select pg_postmaster_start_time()::text as at'))[0].at;
    const before = await started();
    const lockFile = readFileSync(join(this.site.data, 'postgres', 'data', 'postmaster.pid'), 'utf8');
    process.kill(Number(lockFile.split('\n')[0]), signal);
    await eventually('Postgres to come back', async () => (await started()) !== before, PATIENCE_MS);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map(({ running }) => running.stop('SIGKILL')));
    await Promise.all([this.kafka?.close(), this.redis?.close(), this.installation?.close()]);
    await this.site.postgres?.close();
    if (this.mode === 'disk') succeeds('umount', '--lazy', this.site.data);
    rmSync(this.site.directory, { recursive: true, force: true, maxRetries: 5 });
  }

  private add(name: string, service?: string): void {
    this.workers.push({ name, service, running: this.launch(name, service) });
  }

  private launch(name: string, service?: string): Running {
    const env: Env = service ? { DATABASE_URL: `${this.site.postgres.url}&application_name=${name}` } : {};
    const running = this.site.start(['serve', '--port', '0', ...(service ? ['--service', service] : [])], env);
    this.launched.push(running);
    return running;
  }
}

/** Tries again, as a sender would while the database is away. */
export async function persistently<T>(attempt: () => Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
