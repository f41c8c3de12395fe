import { describeError, type Log } from '@claimwire/settings';
import { spawn, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { endLease, takeLease } from './lease';
import { ServerFiles } from './server-files';
import { failure, launch, prepare } from './server-process';
import { StaleLock } from './stale-lock';

/** Recovery after a crash in the middle of a large batch can take minutes. */
const START_TIMEOUT_MS = 600_000;
const MAX_LAUNCHES = 5;
/** How often a server that says it is starting or stopping is asked whether it is there at all. */
const LOOK_MS = 1000;

/** The Postgres in a data directory: started by the first process that needs it, shared, and stopped by the last. */
export class EmbeddedPostgres {
  url = '';
  private port?: number;
  private lease?: pg.Client;
  private closed = false;

  private constructor(
    private readonly files: ServerFiles,
    private readonly watchdog: ChildProcess,
    private readonly log: Log,
  ) {}

  /** `bundle` is the folder of the built command, where the watchdog's script is. */
  static async open(dataDirectory: string, log: Log, bundle = __dirname): Promise<EmbeddedPostgres> {
    const files = new ServerFiles(dataDirectory);
    await prepare(files);
    const watchdog = spawn(process.execPath, [join(bundle, 'postgres-watchdog.js'), dataDirectory], {
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
      windowsHide: true,
    });
    watchdog.unref();
    (watchdog.stdin as Socket).unref();
    const server = new EmbeddedPostgres(files, watchdog, log);
    await server.join();
    return server;
  }

  async close(): Promise<void> {
    this.closed = true;
    if (!this.lease) return;
    // If the lease can't be ended in good order, the watchdog stays to clear up after this process.
    await endLease(this.files, this.lease).then(
      () => this.watchdog.kill(),
      () => undefined,
    );
  }

  private async join(): Promise<void> {
    let child: ChildProcess | undefined;
    let launches = 0;
    let nextLook = performance.now() + LOOK_MS;
    const staleLock = new StaleLock(this.files);
    for (const deadline = Date.now() + START_TIMEOUT_MS; Date.now() < deadline && !this.closed; await sleep(10)) {
      const server = this.files.running();
      if (server && (server.ready || performance.now() > nextLook)) {
        nextLook = performance.now() + LOOK_MS;
        try {
          return await this.takeLease(server.port);
        } catch (error) {
          staleLock.clear(server, error);
        }
      }
      if ((server && !server.ready) || (child && child.exitCode === null && child.signalCode === null)) continue;
      if (launches === MAX_LAUNCHES) break;
      await sleep(200 * launches++);
      child = await launch(this.files, this.port);
    }
    throw failure(this.files, 'did not start', child?.exitCode);
  }

  private async takeLease(port: number): Promise<void> {
    this.lease = await takeLease(this.files, port);
    this.port = port;
    this.url = this.files.url(port);
    this.lease.once('end', () => void this.rejoin());
  }

  /** The server died under us. It comes back on the same port, where the pool will find it. */
  private async rejoin(): Promise<void> {
    while (!this.closed) {
      try {
        return await this.join();
      } catch (error) {
        if (!this.closed) this.log.error({ error: describeError(error) }, 'The embedded Postgres is down.');
        await sleep(5000, undefined, { ref: false });
      }
    }
  }
}
