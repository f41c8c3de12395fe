import { Refusal } from '@claimwire/findings';
import type { Database } from './database';
import { locks } from './locks';
import { migrations } from './migrations';

export const migrationNames = (): string[] => migrations.map((migration) => new migration().name as string);

export async function appliedMigrations(database: Database): Promise<string[]> {
  const [{ present }] = await database.query<{ present: boolean }>(
    `select to_regclass('migrations') is not null as present`,
  );
  return present ? (await database.query<{ name: string }>('select name from migrations')).map((row) => row.name) : [];
}

/**
 * Brings the schema up to date. Safe when many processes start at once, and nearly free when there is nothing to do.
 * A restore names fewer migrations, to get the schema that its backup was made from.
 */
export async function migrate(database: Database, known = migrationNames()): Promise<void> {
  const applied = await appliedMigrations(database);
  if (applied.some((name) => !known.includes(name))) {
    throw new Refusal(
      'This database was written by a later Claimwire, or by another program. Upgrade Claimwire to open it.',
    );
  }
  if (applied.length === known.length) return;

  const { DataSource } = await import('typeorm');
  await database.transaction(async (session) => {
    await session.lock(locks.migration);
    const wanted = migrations.filter((migration) => known.includes(new migration().name as string));
    const source = new DataSource({
      type: 'postgres',
      url: database.url,
      migrations: wanted,
      // So that the control totals follow what a migration changes.
      applicationName: 'claimwire',
      installExtensions: false,
    });
    await source.initialize();
    await source.runMigrations({ transaction: 'all' }).finally(() => source.destroy());
  });
}
