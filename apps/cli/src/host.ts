import type { Installation } from '@claimwire/installation';
import { stages, type Settings } from '@claimwire/settings';
import { inert } from '@claimwire/text';
import { Progress } from './progress';
import type { RunningServices } from './services';
import { standards } from './standards';
import { threadsFor } from './worker-threads';

/** Someone is waiting at a terminal, so a failure is reported within seconds. */
const COMMAND_TIMING = { backoffMs: [200, 1000, 2000], graceMs: 500 };

/** What a shell reports for a process that SIGINT ended. */
const INTERRUPTED = 130;

/** What commands share within one process: the database and the services, each started when first needed. */
export class Host {
  readonly progress = new Progress(process.stderr);
  private onInterrupt?: () => void;
  private opened?: Promise<Installation>;
  private services?: Promise<RunningServices>;

  constructor(
    readonly env: NodeJS.ProcessEnv,
    readonly write: (text: string) => unknown,
  ) {}

  get isOpen(): boolean {
    return this.opened !== undefined;
  }

  /** A line for the person at the terminal, which is no part of the command's result. */
  remark(text: string): void {
    this.progress.clear();
    process.stderr.write(`${text}\n`);
  }

  /** A second Ctrl-C ends the process at once. Work under way is rolled back, and is taken up again by the next command. */
  ifInterrupted(farewell: () => string | Promise<string>): void {
    if (this.onInterrupt) process.off('SIGINT', this.onInterrupt);
    this.onInterrupt = (): void =>
      void Promise.resolve(farewell())
        .then((text) => this.remark(`Interrupted. ${text}`))
        .finally(() => process.exit(INTERRUPTED));
    process.once('SIGINT', this.onInterrupt);
  }

  installation(settings: Settings, { restoring = false } = {}): Promise<Installation> {
    return (this.opened ??= import('@claimwire/installation').then(async ({ Installation }) => {
      const installation = await Installation.open(settings, standards, {
        tell: settings.logLevel === 'silent' ? (text) => this.remark(inert(text)) : undefined,
        restoring,
      });
      installation.archive.watch = (source) => this.progress.watch(source);
      installation.threads = threadsFor(settings);
      return installation;
    }));
  }

  /** Embedded, this process does the work itself. In a cluster the services do, and it only waits. */
  async pipeline(settings: Settings): Promise<Installation> {
    const opening = this.installation(settings);
    if (!settings.kafka) {
      // Ingest's watchers belong to `serve`: a command brings its own files.
      const names = stages.filter((stage) => stage !== 'ingest');
      this.services ??= import('./services').then(({ startServices }) => startServices(opening, names, COMMAND_TIMING));
    }
    return (await Promise.all([opening, this.services]))[0];
  }

  async close(): Promise<void> {
    if (this.onInterrupt) process.off('SIGINT', this.onInterrupt);
    // What failed to open has been reported already.
    await (await this.services?.catch(() => undefined))?.close();
    await (await this.opened?.catch(() => undefined))?.close();
    this.services = this.opened = undefined;
  }
}
