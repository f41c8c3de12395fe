import { openPlace, sentenceOf, SoleWatcher, WatchedByAnother, type Place, type StoredDrop } from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import { countOf } from '@claimwire/standard';
import { setTimeout as sleep } from 'node:timers/promises';
import { deliverDue } from '../delivering/deliver-due';
import { backoffSeconds, Rounds } from '../rounds';
import { IncomingFolder, type Sweep } from './incoming-folder';

const ROUND_MS = 500;
const MARK_MS = 5000;
const GOODBYE_MS = 2000;

/** Sweeps one drop and delivers to it, over one connection, which it makes anew when it is lost. */
export class DropWatcher {
  private readonly rounds: Rounds;
  private readonly incoming?: IncomingFolder;
  private readonly sole: SoleWatcher;
  private place?: Place;
  private keptOut = false;
  private nextSweep = 0;
  private failures = 0;
  private lastError?: string;

  constructor(
    private readonly installation: Installation,
    readonly drop: StoredDrop,
  ) {
    if (drop.incoming) this.incoming = new IncomingFolder(installation, drop, drop.incoming);
    this.sole = new SoleWatcher(installation, drop);
    this.rounds = new Rounds(installation.log);
    this.rounds.every(ROUND_MS, `watch ${drop.name}`, () => this.round());
    // A long transfer must not let the mark go stale.
    this.rounds.every(MARK_MS, `mark ${drop.name}`, async () => {
      if (this.place?.lost === false && !this.keptOut) await this.sole.require(this.place);
    });
  }

  /** A transfer is cut off, and the next watcher begins it again. */
  async stop(): Promise<void> {
    const stopped = this.rounds.stop();
    await Promise.race([this.sole.release(this.place), sleep(GOODBYE_MS, undefined, { ref: false })]);
    this.place?.close();
    await stopped;
  }

  private async round(): Promise<void> {
    if (performance.now() >= this.nextSweep) await this.sweep();
    if (!this.keptOut) await deliverDue(this.installation, this.drop, () => this.connect(), this.rounds.signal);
  }

  private async connect(): Promise<Place> {
    const { signal } = this.rounds;
    if (!this.place || this.place.lost) this.place = await openPlace(this.installation.settings, this.drop, signal);
    if (signal.aborted) this.place.close();
    else await this.sole.require(this.place);
    return this.place;
  }

  /** A server that hangs up on an idle session is healthy, even if it does so just as a sweep begins. */
  private async look(): Promise<Sweep> {
    const kept = this.place?.lost === false ? this.place : undefined;
    try {
      const place = await this.connect();
      return (await this.incoming?.sweep(place)) ?? { waiting: 0, more: false, faults: [] };
    } catch (error) {
      if (kept?.lost && !this.rounds.signal.aborted) return this.look();
      throw error;
    }
  }

  private async sweep(): Promise<void> {
    const { pollSeconds, settleSeconds } = this.drop;
    const restFor = (seconds: number): void => void (this.nextSweep = performance.now() + 1000 * seconds);
    try {
      const { waiting, more, faults } = await this.look();
      this.keptOut = false;
      if (this.failures > 0) await this.hastenDeliveries();
      this.failures = 0;
      restFor(more ? 0 : waiting > 0 ? Math.min(pollSeconds, settleSeconds) : pollSeconds);
      const others = faults.length > 1 ? ` ${countOf(faults.length - 1, 'more file')} failed too.` : '';
      await this.record(faults.length > 0 ? faults[0] + others : undefined, waiting);
    } catch (error) {
      if (this.rounds.signal.aborted) return;
      // Whatever cut us off may have cut the senders off too, so a file that stood still meanwhile proves nothing.
      this.incoming?.forget();
      this.keptOut = error instanceof WatchedByAnother;
      restFor(this.keptOut ? pollSeconds : backoffSeconds(++this.failures));
      await this.record(sentenceOf(error));
    }
  }

  private async hastenDeliveries(): Promise<void> {
    await this.installation.database.query(
      'update deliveries set next_try_at = now() where drop_id = $1 and next_try_at > now()',
      [this.drop.id],
    );
  }

  /** `waiting` is absent if the sweep did not get through the folder. */
  private async record(error?: string, waiting?: number): Promise<void> {
    const { database, log } = this.installation;
    const about = { service: 'ingest', drop: this.drop.name };
    if (error && error !== this.lastError) log.warn({ ...about, error }, 'A drop failed. It will be tried again.');
    if (!error && this.lastError) log.info(about, 'A drop works again.');
    this.lastError = error;
    await database.query('insert into drop_sweeps (drop_id) values ($1) on conflict do nothing', [this.drop.id]);
    await database.query(
      `update drop_sweeps set
         swept_at = case when $3::int is null then swept_at else now() end, waiting = coalesce($3, waiting),
         failing_since = case when $2::text is not null then coalesce(failing_since, now()) end,
         error_at = case when $2 is null then error_at else now() end, error = coalesce($2, error)
       where drop_id = $1`,
      [this.drop.id, error, waiting],
    );
  }
}
