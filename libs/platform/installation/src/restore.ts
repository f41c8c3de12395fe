import { collect } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { appliedMigrations, copyIn, migrate, migrationNames, tableShapes, type Archive } from '@claimwire/postgres';
import { makePrivateFolder } from '@claimwire/settings';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import {
  archiveFile,
  BACKUP_FORMAT,
  BackupFolder,
  decrypterFor,
  readManifest,
  SECRET_KEY,
  tableFile,
  type Manifest,
} from './backup-folder';
import type { Installation } from './installation';
import { resumeUnfinished } from './resume';
import { markedAsRestoring } from './unfinished-restore';

/** These fill by themselves when Claimwire merely starts. A row in any other table is someone's data. */
const FILLED_BY_STARTING = [
  'audit',
  'backups',
  'drops',
  'drop_sweeps',
  'invitations',
  'password_tries',
  'reference_rows',
];

/** The inbox is not counted, since it is in the copy's own data directory. */
const IS_LIVE_DROP = `settings->>'paused' = 'false' and name <> 'inbox' and removed_at is null`;

export interface OpenBackup {
  manifest: Manifest;
  has(file: string): boolean;
  read(file: string): AsyncIterable<Buffer>;
}

export interface Restored {
  /** Tables and columns that someone added to the database, for which the schema has no place. */
  leftOut: string[];
  /** What a rehearsal paused, each as the start of the command that changes it. */
  paused: string[];
  /** The drops from which the services will collect. */
  liveDrops: string[];
}

/** Checks all that can be known of a backup before anything is restored. `identity` is a file of age identities. */
export async function openBackup(directory: string, identity?: string): Promise<OpenBackup> {
  const manifest = await readManifest(directory);
  if (manifest.format > BACKUP_FORMAT || manifest.migrations.some((name) => !migrationNames().includes(name))) {
    throw new Refusal('This backup was made by a later Claimwire. Upgrade Claimwire to restore it.');
  }
  if (manifest.encryptedTo && !identity)
    throw new Refusal(
      `This backup is encrypted to ${manifest.encryptedTo.join(' and ')}. Name the file of its identity with --identity.`,
    );
  const decrypter = manifest.encryptedTo && (await decrypterFor(identity as string));
  const folder = new BackupFolder(directory, decrypter !== undefined);
  const [fault, ...others] = await folder.faults(manifest);
  if (fault)
    throw new Refusal(`${fault}${others.length > 0 ? ` So are ${others.length} more.` : ''} Nothing was restored.`);
  return { manifest, has: (file) => existsSync(folder.pathOf(file)), read: (file) => folder.read(file, decrypter) };
}

/** Puts a backup into an empty installation, whole or not at all, and brings it up to this release's schema. */
export async function restore(
  installation: Installation,
  backup: OpenBackup,
  { rehearsal = false } = {},
): Promise<Restored> {
  const { database, archive, settings } = installation;
  const client = await database.connect();
  const restoreAll = async (): Promise<Restored> => {
    await restoreFiles(backup, archive, settings.dataDirectory);
    await dropSchema(client, await appliedMigrations(database));
    await migrate(database, backup.manifest.migrations);
    // The control totals are restored with the rows that they are of.
    await client.query(`begin; set local claimwire.control_totals = 'off'`);
    const [leftOut, paused] = [await restoreRows(client, backup), rehearsal ? await pauseAll(client) : []];
    const { rows } = await client.query<{ name: string }>(`select name from drops where ${IS_LIVE_DROP} order by 1`);
    await client.query('commit; analyze');
    return { leftOut, paused, liveDrops: rows.map(({ name }) => name) };
  };
  const restored = await requireEmpty(client)
    .then(() => markedAsRestoring(archive, restoreAll))
    .finally(() => client.end());
  await installation.upgrade();
  await resumeUnfinished(installation);
  return restored;
}

async function restoreFiles(
  { manifest, has, read }: OpenBackup,
  archive: Archive,
  dataDirectory: string,
): Promise<void> {
  for (const sha256 of manifest.archive) {
    if ((await archive.store(sha256, read(archiveFile(sha256)))).sha256 !== sha256)
      throw new Refusal(`The backup's ${archiveFile(sha256)} is damaged, so nothing was restored.`);
  }
  if (!has(SECRET_KEY)) return;
  await makePrivateFolder(dataDirectory);
  await writeFile(join(dataDirectory, SECRET_KEY), await collect(read(SECRET_KEY)), { mode: 0o600, flush: true });
}

/** Gives the tables and columns that were left out. */
async function restoreRows(client: pg.Client, { manifest, read }: OpenBackup): Promise<string[]> {
  const shapes = await tableShapes(client);
  // Whatever a migration put in a table by itself is in the backup too.
  for (const { name } of shapes.toReversed()) {
    const table = pg.escapeIdentifier(name);
    if ((await client.query(`select from ${table} limit 1`)).rowCount) await client.query(`delete from ${table}`);
  }
  const leftOut = manifest.tables
    .map(({ name }) => name)
    .filter((name) => !shapes.some((shape) => shape.name === name));
  for (const { name, columns } of shapes) {
    const table = manifest.tables.find((each) => each.name === name);
    if (!table) continue;
    const added = table.columns.filter((column) => !columns.includes(column));
    const alter = async (change: (column: string) => string): Promise<void> => {
      for (const column of added)
        await client.query(`alter table ${pg.escapeIdentifier(name)} ${change(pg.escapeIdentifier(column))}`);
    };
    // COPY can't pass a column over.
    await alter((column) => `add ${column} text`);
    const rows = await copyIn(
      client,
      table,
      pipeline(Readable.from(read(tableFile(name))), createGunzip(), () => undefined),
    );
    if (rows !== table.rows)
      throw new Refusal(`The backup's table ${name} has ${rows} rows, and should have ${table.rows}.`);
    await alter((column) => `drop ${column}`);
    leftOut.push(...added.map((column) => `${name}.${column}`));
  }
  for (const [name, value] of Object.entries(manifest.sequences)) {
    if (name !== 'migrations_id_seq')
      await client.query('select setval(to_regclass(quote_ident($1)), $2)', [name, value]);
  }
  return leftOut;
}

async function pauseAll(client: pg.Client): Promise<string[]> {
  const pause = `set settings = settings::jsonb || '{"paused": true}'`;
  const { rows } = await client.query<{ command: string }>(`
    with drops as (update drops ${pause} where ${IS_LIVE_DROP} returning name),
         targets as (update notification_targets ${pause} where settings->>'paused' = 'false' returning name)
    select 'drop set ' || name as command from drops union all select 'notify set ' || name from targets order by 1`);
  return rows.map(({ command }) => command);
}

async function requireEmpty(client: pg.Client): Promise<void> {
  for (const { name } of await tableShapes(client)) {
    const rows = name === 'reference_versions' ? `${name} where not built_in` : pg.escapeIdentifier(name);
    if (FILLED_BY_STARTING.includes(name) || !(await client.query(`select from ${rows} limit 1`)).rowCount) continue;
    throw new Refusal(`This database has data of its own (in ${name}). A backup is restored only into an empty one.`);
  }
}

/** The rows must go into the schema that they came out of, which may be older than the one that start-up has just made. */
async function dropSchema(client: pg.Client, applied: readonly string[]): Promise<void> {
  if (applied.length === 0) return;
  const { rows } = await client.query<{ statement: string }>(`
    select format('drop %s if exists %s cascade', case relkind when 'r' then 'table' else 'sequence' end, oid::regclass) as statement, relkind <> 'r'
    from pg_class where relnamespace = current_schema()::regnamespace and relkind in ('r', 'S')
    union all select format('drop function if exists %s cascade', oid::regprocedure), true from pg_proc where proname = 'refuse_change'
    order by 2`);
  await client.query(rows.map(({ statement }) => statement).join(';'));
}
