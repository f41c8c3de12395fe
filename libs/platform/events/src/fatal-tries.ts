import type { Queryable } from '@claimwire/postgres';
import { Gate } from './gate';

const MAX_DEATHS = 3;

/** The work was not tried, because too many processes have died at it. */
export class KeepsKilling extends Error {
  constructor() {
    super(`The process died ${MAX_DEATHS} times at this work, most likely for lack of memory.`);
  }
}

/**
 * Keeps one file from killing the process at every start. A process that runs out of memory can't say so, so each try is
 * noted before it begins and struck out when it ends. The last try has the process to itself, so that work which only
 * ran beside the culprit is not blamed.
 */
export class FatalTries {
  private readonly gate = new Gate();
  /** What this process has noted and not yet struck out. Trying it again here is no death. */
  private readonly noted = new Set<string>();

  constructor(private readonly database: Queryable) {}

  /** `name` is the same whenever the same work comes again. */
  async run<T>(name: string, work: () => Promise<T>): Promise<T> {
    for (const alone of [false, true]) {
      const done = await this.gate.pass(alone, async () => {
        if (!(await this.note(name, alone ? MAX_DEATHS : MAX_DEATHS - 1))) return undefined;
        return { result: await work().finally(() => this.strikeOut(name)) };
      });
      if (done) return done.result;
    }
    throw new KeepsKilling();
  }

  /** Gives the work its full number of tries again. */
  async forget(name: string, session = this.database): Promise<void> {
    await session.query('delete from unfinished_tries where work = $1', [name]);
    this.noted.delete(name);
  }

  /** A process that is asked to stop did not die of what it leaves unfinished. */
  async handBack(): Promise<void> {
    await Promise.all([...this.noted].map((name) => this.strikeOut(name)));
  }

  private async note(name: string, most: number): Promise<boolean> {
    if (this.noted.has(name)) return true;
    const written = await this.database.query(
      `insert into unfinished_tries as tries values ($1, 1)
       on conflict (work) do update set begun = tries.begun + 1 where tries.begun < $2 returning begun`,
      [name, most],
    );
    if (written.length > 0) this.noted.add(name);
    return written.length > 0;
  }

  /** If the database is down, the work has failed too, and is struck out after its next try. */
  private strikeOut(name: string): Promise<void> {
    return this.forget(name).catch(() => undefined);
  }
}
