import { describeError, type Log } from '@claimwire/settings';
import { setTimeout as sleep } from 'node:timers/promises';

/** The waits after one failure, two in a row, and so on. The last is long enough not to get an account locked. */
const BACKOFF_SECONDS = [1, 3, 10, 30, 60, 300, 900];

const GRACE_MS = 10_000;

export const backoffSeconds = (failures: number): number =>
  BACKOFF_SECONDS[Math.min(failures, BACKOFF_SECONDS.length) - 1];

/** In SQL, when a row that has just failed is next tried. */
export const NEXT_TRY = `clock_timestamp() + make_interval(secs =>
  (array[${BACKOFF_SECONDS.join(', ')}])[least(tries + 1, ${BACKOFF_SECONDS.length})])`;

/** Work that is done again and again until it is stopped. A failure is logged once, and ends only its round. */
export class Rounds {
  private readonly stopping = new AbortController();
  private readonly loops: Promise<void>[] = [];
  private readonly busy = new Map<string, Promise<void>>();
  private readonly lastErrors = new Map<string, string>();
  readonly signal = this.stopping.signal;

  constructor(private readonly log: Log) {}

  every(ms: number, task: string, work: () => Promise<void>): void {
    this.loops.push(this.repeat(ms, task, work));
  }

  /** Starts the task beside the rounds, unless it is still under way. */
  unlessBusy(task: string, work: () => Promise<void>): void {
    if (!this.busy.has(task))
      this.busy.set(
        task,
        this.attempt(task, work).finally(() => this.busy.delete(task)),
      );
  }

  /** Waits a while for work under way. All of it can be cut off, and begun again by the next process. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.race([
      Promise.all([...this.loops, ...this.busy.values()]),
      sleep(GRACE_MS, undefined, { ref: false }),
    ]);
  }

  private async repeat(ms: number, task: string, work: () => Promise<void>): Promise<void> {
    const { signal } = this;
    while (!signal.aborted) {
      await this.attempt(task, work);
      await sleep(ms, undefined, { signal }).catch(() => undefined);
    }
  }

  private async attempt(task: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
      this.lastErrors.delete(task);
    } catch (failure) {
      const error = describeError(failure);
      if (error !== this.lastErrors.get(task) && !this.signal.aborted)
        this.log.warn({ service: 'ingest', task, error }, 'A task failed. It will be tried again.');
      this.lastErrors.set(task, error);
    }
  }
}
