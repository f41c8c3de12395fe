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
  scratchDirectory,
  Site,
  type Env,
  type LocalServer,
  type Running,
} from '../../test/support';
import { STEP } from './books';
import { SERVICES_TODAY } from './workload';

export type Mode = 'cluster' | 'embedded' | 'disk';

export const SESSION_TIMEOUT_MS = 2500;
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
    if (this.mode === 'cluster') {
      [this.redis, this.kafka] = [await localRedis(), await localKafka()];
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

  async unanswered(): Promise<string[]> {
    const rows = await this.sql<{ origin: string }>(
      `select ${STEP} as origin from submissions s where not exists (select from answers where submission_id = s.id) order by id`,
    );
    return rows.map(({ origin }) => origin);
  }

  /** Ends Postgres with no checkpoint, and waits until the rig's lease on it has brought it back. */
  async crashDatabase(signal: NodeJS.Signals): Promise<void> {
    const started = async () => (await this.sql<{ at: string }>('select pg_postmaster_start_time()::text as at'))[0].at;
    const before = await started();
    const lockFile = readFileSync(join(this.site.data, 'postgres', 'data', 'postmaster.pid'), 'utf8');
    process.kill(Number(lockFile.split('\n')[0]), signal);
    await eventually('Postgres to come back', async () => (await started()) !== before);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map(({ running }) => running.stop('SIGKILL')));
    await Promise.all([this.kafka?.close(), this.redis?.close(), this.installation?.close()]);
    await this.site.postgres?.close();
    if (this.mode === 'disk') succeeds('umount', '--lazy', this.site.data);
    rmSync(this.site.directory, { recursive: true, force: true });
  }

  private add(name: string, service?: string): void {
    this.workers.push({ name, service, running: this.launch(name, service) });
  }

  private launch(name: string, service?: string): Running {
    const env: Env = service ? { DATABASE_URL: `${this.site.postgres.url}&application_name=${name}` } : {};
    return this.site.start(['serve', '--port', '0', ...(service ? ['--service', service] : [])], env);
  }
}

/** Tries again for a minute, as a sender would while the database is away. */
export async function persistently<T>(attempt: () => Promise<T>): Promise<T> {
  for (const deadline = Date.now() + 60_000; ; await sleep(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
