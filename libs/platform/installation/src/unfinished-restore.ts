import { Refusal } from '@claimwire/findings';
import type { Archive, Database } from '@claimwire/postgres';
import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** In the archive, which every process of a cluster sees, and outside the database, which a restore makes anew. */
const markOf = (archive: Archive): string => join(archive.directory, 'restoring');

/** Leaves a mark behind if the process is ended before the work is. */
export async function markedAsRestoring<T>(archive: Archive, work: () => Promise<T>): Promise<T> {
  await mkdir(archive.directory, { recursive: true });
  await writeFile(markOf(archive), '', { flush: true });
  return work().finally(() => rm(markOf(archive), { force: true }));
}

/** What a restore that was cut short leaves would otherwise pass for sound, empty books. */
export async function refuseUnfinishedRestore(archive: Archive, database: Database): Promise<void> {
  const mark = markOf(archive);
  if (!existsSync(mark)) return;
  // The rows go in together, so with any of them the restore was whole.
  const [{ hasTables }] = await database.query<{ hasTables: boolean }>(
    `select to_regclass('submissions') is not null as "hasTables"`,
  );
  if (hasTables && (await database.query('select from submissions limit 1')).length > 0) return;
  throw new Refusal(
    `A restore into this installation has not finished. If it was stopped, run "claimwire restore" again. To start empty, delete ${mark}.`,
  );
}
