import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface RunningServer {
  pid: number;
  port: number;
  ready: boolean;
  /** The whole lock file. */
  text: string;
}

/** What the embedded server keeps in a data directory. */
export class ServerFiles {
  readonly directory: string;
  readonly cluster: string;
  readonly password: string;
  readonly lock: string;
  readonly log: string;

  constructor(readonly dataDirectory: string) {
    this.directory = join(dataDirectory, 'postgres');
    this.cluster = join(this.directory, 'data');
    this.password = join(this.cluster, 'claimwire-password');
    this.lock = join(this.cluster, 'postmaster.pid');
    this.log = join(dataDirectory, 'postgres.log');
  }

  url(port: number): string {
    return `postgres://claimwire:${readFileSync(this.password, 'utf8')}@127.0.0.1:${port}/postgres?sslmode=disable`;
  }

  /** What Postgres's own lock file says, if a process has the id in it. */
  running(): RunningServer | undefined {
    try {
      const text = readFileSync(this.lock, 'utf8');
      const lines = text.split('\n');
      const pid = Number(lines[0]);
      if (!(pid > 0)) return undefined;
      process.kill(pid, 0);
      return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === 'ready', text };
    } catch {
      return undefined;
    }
  }
}
