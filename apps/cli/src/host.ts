import type { Installation } from '@claimwire/installation';
import { stages, type Settings } from '@claimwire/settings';
import { Progress } from './progress';
import type { RunningServices } from './services';
import { standards } from './standards';

/** Someone is waiting at a terminal, so a failure is reported within seconds. */
const COMMAND_TIMING = { backoffMs: [200, 1000, 2000], graceMs: 500 };

/** What commands share within one process: the database and the services, each started when first needed. */
export class Host {
  readonly progress = new Progress(process.stderr);
  private opened?: Promise<Installation>;
  private services?: Promise<RunningServices>;

  constructor(
    readonly env: NodeJS.ProcessEnv,
    readonly write: (text: string) => unknown,
  ) {}

  installation(settings: Settings): Promise<Installation> {
    return (this.opened ??= import('@claimwire/installation').then(async ({ Installation }) => {
      const installation = await Installation.open(settings, standards);
      installation.archive.watch = (source) => this.progress.watch(source);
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
    // What failed to open has been reported already.
    await (await this.services?.catch(() => undefined))?.close();
    await (await this.opened?.catch(() => undefined))?.close();
    this.services = this.opened = undefined;
  }
}
