import { Refusal } from '@claimwire/findings';
import { appliedMigrations, copyOut, tableShapes } from '@claimwire/postgres';
import { makePrivateFolder, openFile, PartialFile } from '@claimwire/settings';
import type { Encrypter } from 'age-encryption';
import { createHash, type Hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { copyFile, link, mkdir, readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream';
import { createGzip } from 'node:zlib';
import { namedFiles } from './archived-files';
import {
  archiveFile,
  BACKUP_FORMAT,
  BackupFolder,
  encrypterFor,
  MANIFEST,
  SECRET_KEY,
  tableFile,
  type Manifest,
} from './backup-folder';
import type { Installation } from './installation';

export interface BackupOptions {
  /** age recipients, any of whom can then restore it. */
  encryptTo?: readonly string[];
  /** A backup whose copies of archived files this one may share. */
  earlier?: { directory: string; manifest: Manifest };
}

export interface Backup {
  directory: string;
  manifest: Manifest;
  /** How many archived files had to be copied. */
  copied: number;
  /** Why it is not a good backup. Empty if it is. */
  problems: string[];
}

/** The built-in reference rows come with every release, and are stored again when they are first needed. */
const WITHOUT_BUILT_IN: Readonly<Record<string, string>> = {
  reference_versions: 'not built_in',
  reference_rows: '(name, version) in (select name, version from reference_versions where not built_in)',
};

/**
 * Copies all state to an empty folder, as of one moment. The services may go on working meanwhile. A file that the
 * archive has lost is a problem, and the rest is saved all the same.
 */
export async function backUp(
  installation: Installation,
  directory: string,
  options: BackupOptions = {},
): Promise<Backup> {
  const recipients = [...new Set(options.encryptTo)].sort();
  const encrypter = await encrypterFor(recipients);
  await makePrivateFolder(directory).catch(({ code }: NodeJS.ErrnoException) => {
    throw new Refusal(`The folder ${directory} can't be made (${code}). Name another for the backup.`);
  });
  if ((await readdir(directory)).length > 0)
    throw new Refusal(`${directory} is not empty. Name a new folder for the backup, or add to a series with --series.`);
  const manifest: Manifest = {
    format: encrypter ? BACKUP_FORMAT : 1,
    madeAt: new Date().toISOString(),
    migrations: await appliedMigrations(installation.database),
    tables: [],
    sequences: {},
    archive: [],
    ...(encrypter && { encryptedTo: recipients, encrypted: {} }),
  };
  const writer = new BackupWriter(installation, directory, manifest, encrypter);
  const named = await writer.saveTables();
  const alike = String(options.earlier?.manifest.encryptedTo ?? []) === String(recipients);
  await writer.saveArchive(named, alike ? options.earlier : undefined);
  return writer.finish();
}

async function* hashing(chunks: AsyncIterable<Buffer>, hash: Hash): AsyncIterable<Buffer> {
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
}

class BackupWriter {
  private readonly folder: BackupFolder;
  private readonly problems: string[] = [];
  private copied = 0;

  constructor(
    private readonly installation: Installation,
    directory: string,
    private readonly manifest: Manifest,
    private readonly encrypter?: Encrypter,
  ) {
    this.folder = new BackupFolder(directory, encrypter !== undefined);
  }

  /** Gives the files that these rows name. */
  async saveTables(): Promise<Map<string, string>> {
    const client = await this.installation.database.connect();
    try {
      await client.query(`begin isolation level repeatable read read only; set local datestyle = 'ISO, YMD'`);
      for (const table of await tableShapes(client)) {
        const rows = copyOut(client, table, WITHOUT_BUILT_IN[table.name]);
        // A failure of the rows reaches the reader of the zipped stream.
        const zipped = pipeline(rows, createGzip({ level: 1, chunkSize: 1 << 20 }), () => undefined);
        const sha256 = await this.folder.write(tableFile(table.name), zipped, this.encrypter);
        this.manifest.tables.push({ ...table, rows: rows.rowCount, sha256 });
      }
      const sequences = await client.query<{ name: string; value: number }>(
        'select sequencename as name, last_value as value from pg_sequences where schemaname = current_schema() and last_value is not null',
      );
      this.manifest.sequences = Object.fromEntries(sequences.rows.map(({ name, value }) => [name, value]));
      return await namedFiles({ query: async (text) => (await client.query(text)).rows });
    } finally {
      await client.end();
    }
  }

  /** The archive also holds files that no row names, such as the ZIP that others came in. */
  async saveArchive(named: Map<string, string>, earlier: BackupOptions['earlier']): Promise<void> {
    const {
      manifest,
      installation: { archive },
    } = this;
    for (const sha256 of new Set([...named.keys(), ...(await archive.list())])) {
      const stored = (earlier && (await this.share(sha256, earlier))) ?? (await this.copy(sha256));
      if (stored) {
        manifest.archive.push(sha256);
        if (manifest.encrypted) manifest.encrypted[sha256] = stored;
        continue;
      }
      (manifest.lacking ??= []).push(sha256);
      const source = await archive.find(sha256);
      this.problems.push(
        `The archive's copy of ${named.get(sha256) ?? 'a file'} is ${source ? 'damaged' : 'missing'}: ${archive.pathOf(sha256)}`,
      );
    }
  }

  async finish(): Promise<Backup> {
    const { folder, manifest, copied, problems } = this;
    const key = join(this.installation.settings.dataDirectory, SECRET_KEY);
    if (existsSync(key))
      manifest.secretKey = await folder.write(SECRET_KEY, (await openFile(key)).chunks(), this.encrypter);
    const file = await PartialFile.begin(folder.directory);
    await file.write(Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`));
    await file.finish(join(folder.directory, MANIFEST));
    return { directory: folder.directory, manifest, copied, problems };
  }

  /** A hard link keeps each backup complete in itself. The file is read, so that damage is not handed down. */
  private async share(
    sha256: string,
    { directory, manifest }: NonNullable<BackupOptions['earlier']>,
  ): Promise<string | undefined> {
    const [file, stored] = [archiveFile(sha256), manifest.encrypted?.[sha256] ?? sha256];
    const [from, to] = [
      new BackupFolder(directory, this.encrypter !== undefined).pathOf(file),
      this.folder.pathOf(file),
    ];
    if (!existsSync(from)) return undefined;
    await mkdir(dirname(to), { recursive: true });
    await link(from, to).catch(() => copyFile(from, to));
    if (await this.folder.has(file, stored)) return stored;
    await rm(to);
    return undefined;
  }

  /** Gives the hash of what was stored, or nothing if the archive has no whole copy. */
  private async copy(sha256: string): Promise<string | undefined> {
    const source = await this.installation.archive.find(sha256);
    if (!source) return undefined;
    const [file, hash] = [archiveFile(sha256), createHash('sha256')];
    const stored = await this.folder.write(file, hashing(source.chunks(), hash), this.encrypter);
    if (hash.digest('hex') !== sha256) return void (await rm(this.folder.pathOf(file)));
    this.copied++;
    return stored;
  }
}

/** Notes a try at a backup, from which the metrics know the age of the last good one. */
export async function noteBackup(
  { database }: Installation,
  begunAt: Date,
  path: string,
  problems: readonly string[],
): Promise<void> {
  await database.query('insert into backups (begun_at, path, error) values ($1, $2, $3)', [begunAt, path, problems[0]]);
}
