import { Refusal } from '@claimwire/findings';
import { appliedMigrations, Archive, copyOut, tableShapes, type TableShape } from '@claimwire/postgres';
import { PartialFile } from '@claimwire/settings';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { copyFile, mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Installation } from './installation';

export const BACKUP_FORMAT = 1;
export const MANIFEST = 'claimwire-backup.json';

/** It is written last, so a folder without it is not a whole backup. */
export interface Manifest {
  format: number;
  madeAt: string;
  migrations: string[];
  tables: (TableShape & { rows: number; sha256: string })[];
  sequences: Record<string, number>;
  archive: string[];
}

/** The built-in reference rows come with every release, and are stored again when they are first needed. */
const WITHOUT_BUILT_IN: Readonly<Record<string, string>> = {
  reference_versions: 'not built_in',
  reference_rows: '(name, version) in (select name, version from reference_versions where not built_in)',
};

export const tablePath = (directory: string, table: string): string => join(directory, 'tables', `${table}.copy.gz`);

/** Copies files from one archive to another. Storing a file hashes it, so damage is found on the way. */
export async function copyArchive(from: Archive, to: Archive, hashes: readonly string[]): Promise<void> {
  for (const sha256 of hashes) {
    const source = await from.find(sha256);
    const stored = source && (await to.store(sha256, source.chunks()));
    if (stored?.sha256 !== sha256)
      throw new Refusal(`The archived file ${from.pathOf(sha256)} is ${source ? 'damaged' : 'missing'}.`);
  }
}

/** The key that stored passwords of drops are encrypted under, unless the environment gives it. */
export async function copySecretKey(from: string, to: string): Promise<void> {
  if (!existsSync(join(from, 'secret.key'))) return;
  await mkdir(to, { recursive: true, mode: 0o700 });
  await copyFile(join(from, 'secret.key'), join(to, 'secret.key'));
}

/** Copies all state to an empty folder, as of one moment. The services may go on working meanwhile. */
export async function backUp({ database, archive, settings }: Installation, directory: string): Promise<Manifest> {
  await mkdir(directory, { recursive: true, mode: 0o700 });
  if ((await readdir(directory)).length > 0)
    throw new Refusal(`${directory} is not empty. Name a new folder for the backup.`);
  const manifest: Manifest = {
    format: BACKUP_FORMAT,
    madeAt: new Date().toISOString(),
    migrations: await appliedMigrations(database),
    tables: [],
    sequences: {},
    archive: [],
  };
  const client = await database.connect();
  try {
    await client.query(`begin isolation level repeatable read read only; set local datestyle = 'ISO, YMD'`);
    for (const table of await tableShapes(client)) {
      const rows = copyOut(client, table, WITHOUT_BUILT_IN[table.name]);
      const sha256 = await saveZipped(rows, directory, tablePath(directory, table.name));
      manifest.tables.push({ ...table, rows: rows.rowCount, sha256 });
    }
    const sequences = await client.query<{ name: string; value: number }>(
      'select sequencename as name, last_value as value from pg_sequences where schemaname = current_schema() and last_value is not null',
    );
    manifest.sequences = Object.fromEntries(sequences.rows.map(({ name, value }) => [name, value]));
  } finally {
    await client.end();
  }
  // A file is archived before any row names it, so listing the archive after the snapshot misses none.
  manifest.archive = await archive.list();
  await copyArchive(archive, new Archive(join(directory, 'archive')), manifest.archive);
  await copySecretKey(settings.dataDirectory, directory);
  const file = await PartialFile.begin(directory);
  await file.write(Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`));
  await file.finish(join(directory, MANIFEST));
  return manifest;
}

async function saveZipped(rows: AsyncIterable<Buffer>, directory: string, path: string): Promise<string> {
  const [file, hash] = [await PartialFile.begin(directory), createHash('sha256')];
  try {
    await pipeline(rows, createGzip({ level: 1, chunkSize: 1 << 20 }), async (chunks: AsyncIterable<Buffer>) => {
      for await (const chunk of chunks) {
        hash.update(chunk);
        await file.write(chunk);
      }
    });
    await file.finish(path);
    return hash.digest('hex');
  } finally {
    await file.discard();
  }
}
