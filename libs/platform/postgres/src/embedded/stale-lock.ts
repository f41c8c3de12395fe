import { rmSync, statSync } from 'node:fs';
import { ServesAnother } from './lease';
import type { RunningServer, ServerFiles } from './server-files';

/** A server listens from its first moments to its last, so one that is silent for this long is not there. */
const SILENCE_MS = 30_000;

/** Postgres works in its data folder, and Linux may tell where a process works. Undefined if it doesn't. */
function worksIn(pid: number, folder: string): boolean | undefined {
  try {
    const [theirs, ours] = [`/proc/${pid}/cwd`, folder].map((path) => statSync(path, { bigint: true }));
    return theirs.dev === ours.dev && theirs.ino === ours.ino;
  } catch {
    return undefined;
  }
}

/**
 * Postgres believes a lock file if any process has its id. But the file may have come with a copy of the folder, or be
 * left from before a power cut, and the process is then another installation's server or another program.
 */
export class StaleLock {
  private silent?: { text: string; since: number };

  constructor(private readonly files: ServerFiles) {}

  /** Removes the lock file if `failure`, from signing in to its server, proves it stale. The process is left alone. */
  clear(server: RunningServer, failure: unknown): void {
    if (this.isStale(server, failure) && this.files.running()?.text === server.text)
      rmSync(this.files.lock, { force: true });
  }

  private isStale({ pid, ready, text }: RunningServer, failure: unknown): boolean {
    if (failure instanceof ServesAnother) return true;
    const ours = worksIn(pid, this.files.cluster);
    if (ours !== undefined) return !ours;
    if ((failure as NodeJS.ErrnoException).code !== 'ECONNREFUSED') return false;
    if (this.silent?.text !== text) this.silent = { text, since: performance.now() };
    return ready || performance.now() - this.silent.since > SILENCE_MS;
  }
}
