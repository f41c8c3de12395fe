import type { Settings } from '@claimwire/settings';
import type { Task, Threads } from '@claimwire/standard';
import { join } from 'node:path';
import type { Piscina } from 'piscina';

const IDLE_MS = 10_000;
/** A task keeps little, and a thread's heap would otherwise grow as freely as the main one's. */
const YOUNG_HEAP_MB = 8;

/** The threads start with the first task, and end when they have been idle for a while. */
class WorkerThreads implements Threads {
  readonly leastFileBytes = 32 << 20;
  private pool?: Promise<Piscina>;

  constructor(readonly count: number) {}

  async run<Input, Result>({ name }: Task<Input, Result>, input: Input): Promise<Result> {
    return (await (this.pool ??= this.start())).run({ name, input }) as Promise<Result>;
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const pool = new Piscina({
      filename: join(__dirname, 'worker.js'),
      minThreads: 0,
      maxThreads: this.count,
      // A thread that has its next task at hand never waits for the main one, which is busy.
      concurrentTasksPerWorker: 8,
      idleTimeout: IDLE_MS,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    // The tasks of a thread that fails are failed too, and their callers say so.
    return pool.on('error', () => undefined);
  }
}

export const threadsFor = ({ threads }: Pick<Settings, 'threads'>): Threads | undefined =>
  threads > 1 ? new WorkerThreads(threads - 1) : undefined;
