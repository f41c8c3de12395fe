import { DeadLetters, Outbox } from '@claimwire/events';
import { Refusal } from '@claimwire/findings';
import { Archive, connectionAdvice, Database, EmbeddedPostgres, migrate } from '@claimwire/postgres';
import { ReferenceStore, SharedCache } from '@claimwire/reference';
import { describeError, makePrivateFolder, openLog, type Log, type Settings } from '@claimwire/settings';
import type { Standard, Threads } from '@claimwire/standard';
import { buildKeptBooks } from './kept-books';
import { refuseUnfinishedRestore } from './unfinished-restore';

/** What a process has of one Claimwire: its settings, the standards that it speaks, and its connections. */
export class Installation {
  readonly archive: Archive;
  readonly outbox = new Outbox();
  readonly deadLetters: DeadLetters;
  readonly reference: ReferenceStore;
  /** Set by whoever has the workers' program, which is the command. */
  threads?: Threads;

  private constructor(
    readonly settings: Settings,
    readonly standards: readonly Standard[],
    readonly log: Log,
    readonly database: Database,
    private readonly tell: (text: string) => void,
    private readonly server?: EmbeddedPostgres,
    private readonly cache?: SharedCache,
  ) {
    this.archive = new Archive(settings.archiveDirectory);
    this.deadLetters = new DeadLetters(database, this.outbox);
    this.reference = new ReferenceStore(database, cache);
  }

  /** `tell` hears how an upgrade is getting on. By default that is logged. */
  static async open(
    settings: Settings,
    standards: readonly Standard[],
    { tell, restoring }: { tell?: (text: string) => void; restoring?: boolean } = {},
  ): Promise<Installation> {
    const log = await openLog(settings.logLevel ?? 'info');
    const server = settings.databaseUrl ? undefined : await startEmbedded(settings.dataDirectory, log);
    // Each handler may need a second connection beside its transaction, so the pool must be larger than they can fill.
    const database = new Database(server?.url ?? (settings.databaseUrl as string), log, 20 + 8 * settings.concurrency);
    const cache = settings.redisUrl ? await SharedCache.open(settings.redisUrl, log, settings.redisTls) : undefined;
    const installation = new Installation(
      settings,
      standards,
      log,
      database,
      tell ?? ((text) => log.info({}, text)),
      server,
      cache,
    );
    try {
      await database.query('select').catch((error: unknown) => {
        throw new Refusal(`The database can't be reached (${describeError(error)}). ${connectionAdvice(error)}`);
      });
      if (!restoring) await refuseUnfinishedRestore(installation.archive, database);
      await installation.upgrade();
      return installation;
    } catch (error) {
      await installation.close();
      throw error;
    }
  }

  /** Brings the schema, and then each book's kept tables, up to this release. */
  async upgrade(): Promise<void> {
    await migrate(this.database);
    await buildKeptBooks(this.database, this.standards, this.tell);
  }

  standard(name: string): Standard {
    const standard = this.standards.find((each) => each.name === name);
    if (!standard) throw new Error(`This Claimwire does not know the standard ${name}.`);
    return standard;
  }

  async close(): Promise<void> {
    this.cache?.close();
    await this.database.close();
    await this.server?.close();
  }
}

async function startEmbedded(dataDirectory: string, log: Log): Promise<EmbeddedPostgres> {
  // It holds claimants' personal data, so it is its owner's alone.
  await makePrivateFolder(dataDirectory).catch((error: NodeJS.ErrnoException) => {
    throw new Refusal(`The data directory ${dataDirectory} can't be made (${error.code}). Name another with --data.`);
  });
  return EmbeddedPostgres.open(dataDirectory, log);
}
