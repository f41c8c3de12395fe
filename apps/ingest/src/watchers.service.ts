import { dropLocks, storedDrops, type StoredDrop } from '@claimwire/drops';
import { Installation } from '@claimwire/installation';
import type { Database } from '@claimwire/postgres';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Rounds } from './rounds';
import { DropWatcher } from './watching/drop-watcher';

const REVIEW_MS = 1000;
const HEARTBEAT_MS = 15_000;

type Connection = Awaited<ReturnType<Database['connect']>>;

/**
 * Keeps a watcher on each drop whose lock this process holds. The locks are on one connection, so when a process dies
 * they are freed, and another takes its drops over within a second.
 */
@Injectable()
export class WatchersService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly rounds: Rounds;
  private readonly watchers = new Map<number, DropWatcher>();
  private locks?: Connection;

  constructor(private readonly installation: Installation) {
    this.rounds = new Rounds(installation.log);
  }

  onApplicationBootstrap(): void {
    this.rounds.every(REVIEW_MS, 'review the drops', () => this.review());
    this.rounds.every(HEARTBEAT_MS, 'report the watched drops', () => this.noteWatched([...this.watchers.keys()]));
  }

  async onModuleDestroy(): Promise<void> {
    await this.rounds.stop();
    await this.stopWatchers();
    await this.locks?.end();
  }

  private async review(): Promise<void> {
    const { database, settings } = this.installation;
    const locks = (this.locks ??= await this.connect());
    const drops = (await storedDrops(database, settings)).filter((drop) => !drop.paused);
    const isCurrent = ({ id, revision }: StoredDrop): boolean =>
      drops.some((drop) => drop.id === id && drop.revision === revision);
    for (const { drop } of [...this.watchers.values()].filter((watcher) => !isCurrent(watcher.drop))) {
      await this.watchers.get(drop.id)?.stop();
      this.watchers.delete(drop.id);
      await locks.query('select pg_advisory_unlock($1, $2)', [dropLocks.watcher, drop.id]);
    }
    // It is asked even with nothing to lock, which is how a connection that has died is found out.
    const { rows } = await locks.query<{ id: number }>(
      'select id from unnest($2::int[]) id where pg_try_advisory_lock($1, id)',
      [dropLocks.watcher, drops.map(({ id }) => id).filter((id) => !this.watchers.has(id))],
    );
    if (rows.length === 0 || this.locks !== locks || this.rounds.signal.aborted) return;
    for (const drop of drops.filter(({ id }) => rows.some((row) => row.id === id)))
      this.watchers.set(drop.id, new DropWatcher(this.installation, drop));
    await this.noteWatched(rows.map(({ id }) => id));
  }

  private async connect(): Promise<Connection> {
    const connection = await this.installation.database.connect();
    return connection.on('end', () => {
      this.locks = undefined;
      void this.stopWatchers();
    });
  }

  private async stopWatchers(): Promise<void> {
    const watchers = [...this.watchers.values()];
    this.watchers.clear();
    await Promise.all(watchers.map((watcher) => watcher.stop()));
  }

  private async noteWatched(ids: readonly number[]): Promise<void> {
    await this.installation.database.query(
      'insert into drop_sweeps (drop_id) select unnest($1::int[]) on conflict (drop_id) do update set watched_at = now()',
      [ids],
    );
  }
}
