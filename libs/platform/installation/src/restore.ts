import { Refusal } from '@claimwire/findings';
import {
  appliedMigrations,
  Archive,
  copyIn,
  migrate,
  migrationNames,
  sha256Of,
  tableShapes,
} from '@claimwire/postgres';
import { openFile } from '@claimwire/settings';
import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import { BACKUP_FORMAT, copyArchive, copySecretKey, MANIFEST, tablePath, type Manifest } from './backup';
import type { Installation } from './installation';
import { resumeUnfinished } from './resume';

/** These fill by themselves when Claimwire merely starts. A row in any other table is someone's data. */
const FILLED_BY_STARTING = ['audit', 'drops', 'drop_sweeps', 'invitations', 'password_tries', 'reference_rows'];

async function readManifest(directory: string): Promise<Manifest> {
  const manifest = await readFile(join(directory, MANIFEST), 'utf8')
    .then((text) => JSON.parse(text) as Manifest)
    .catch(() => {
      throw new Refusal(`${directory} is not a whole backup: its ${MANIFEST} is missing or damaged.`);
    });
  if (manifest.format > BACKUP_FORMAT || manifest.migrations.some((name) => !migrationNames().includes(name))) {
    throw new Refusal('This backup was made by a later Claimwire. Upgrade Claimwire to restore it.');
  }
  for (const { name, sha256 } of manifest.tables) {
    const path = tablePath(directory, name);
    if ((await sha256Of(await openFile(path))) !== sha256)
      throw new Refusal(`The backup's ${path} is damaged, so nothing was restored.`);
  }
  return manifest;
}

/** Puts a backup into an empty installation, whole or not at all, and brings it up to this release's schema. */
export async function restore(installation: Installation, directory: string): Promise<Manifest> {
  const { database, archive } = installation;
  const manifest = await readManifest(directory);
  const client = await database.connect();
  try {
    await requireEmpty(client);
    await copyArchive(new Archive(join(directory, 'archive')), archive, manifest.archive);
    await copySecretKey(directory, installation.settings.dataDirectory);
    await dropSchema(client, await appliedMigrations(database));
    await migrate(database, manifest.migrations);
    await client.query('begin');
    // Whatever a migration put in a table by itself is in the backup too.
    for (const { name } of (await tableShapes(client)).reverse()) {
      const table = pg.escapeIdentifier(name);
      if ((await client.query(`select from ${table} limit 1`)).rowCount) await client.query(`delete from ${table}`);
    }
    for (const table of manifest.tables) {
      const rows = await copyIn(client, table, createReadStream(tablePath(directory, table.name)).pipe(createGunzip()));
      if (rows !== table.rows)
        throw new Refusal(`The backup's table ${table.name} has ${rows} rows, and should have ${table.rows}.`);
    }
    for (const [name, value] of Object.entries(manifest.sequences)) {
      if (name !== 'migrations_id_seq') await client.query('select setval($1, $2)', [name, value]);
    }
    await client.query('commit; analyze');
  } finally {
    await client.end();
  }
  await installation.upgrade();
  await resumeUnfinished(installation);
  return manifest;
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
