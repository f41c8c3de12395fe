import { Refusal } from '@claimwire/findings';
import { sha256Of, type TableShape } from '@claimwire/postgres';
import { openFile, PartialFile } from '@claimwire/settings';
import type { Decrypter, Encrypter } from 'age-encryption';
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';

/** An encrypted backup has the format 2, so that a release that can't read it says so. */
export const BACKUP_FORMAT = 2;
export const MANIFEST = 'claimwire-backup.json';
/** The key that stored passwords of drops are encrypted under, unless the environment gives it. */
export const SECRET_KEY = 'secret.key';

/** It is written last, so a folder without it is not a whole backup. It is never encrypted, and holds no one's data. */
export interface Manifest {
  format: number;
  madeAt: string;
  migrations: string[];
  /** Each with the hash of its file, as that is stored. */
  tables: (TableShape & { rows: number; sha256: string })[];
  sequences: Record<string, number>;
  archive: string[];
  /** Files that the archive had lost or damaged, of which the backup has no copy. */
  lacking?: string[];
  secretKey?: string;
  /** age recipients. */
  encryptedTo?: string[];
  /** The hash of each archived file as it is stored, if that is encrypted. */
  encrypted?: Record<string, string>;
}

type Chunks = AsyncIterable<Buffer>;

export const tableFile = (table: string): string => join('tables', `${encodeURIComponent(table)}.copy.gz`);
export const archiveFile = (sha256: string): string => join('archive', sha256.slice(0, 2), sha256);

export async function readManifest(directory: string): Promise<Manifest> {
  const manifest = await readFile(join(directory, MANIFEST), 'utf8')
    .then((text) => JSON.parse(text) as Manifest | null)
    .catch(() => null);
  if (manifest && [manifest.migrations, manifest.tables, manifest.archive].every(Array.isArray)) return manifest;
  throw new Refusal(`${directory} is not a whole backup: its ${MANIFEST} is missing or damaged.`);
}

const asStream = (chunks: Chunks): ReadableStream<Uint8Array> =>
  Readable.toWeb(Readable.from(chunks, { objectMode: false })) as ReadableStream<Uint8Array>;

async function* asChunks(stream: Promise<ReadableStream<Uint8Array>>): Chunks {
  for await (const bytes of await stream) yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export async function encrypterFor(recipients: readonly string[]): Promise<Encrypter | undefined> {
  if (recipients.length === 0) return undefined;
  const encrypter = new (await import('age-encryption')).Encrypter();
  try {
    for (const recipient of recipients) encrypter.addRecipient(recipient);
  } catch {
    // What was given is not repeated: it may be the secret half.
    throw new Refusal(
      'A backup is encrypted to an age recipient, the public key that starts with age1. age-keygen makes one.',
    );
  }
  return encrypter;
}

export async function decrypterFor(identityFile: string): Promise<Decrypter> {
  await openFile(identityFile);
  const identities =
    (await readFile(identityFile, 'latin1')).replaceAll('\0', '').match(/AGE-SECRET-KEY-[A-Z\d-]+/g) ?? [];
  const decrypter = new (await import('age-encryption')).Decrypter();
  try {
    for (const identity of identities) decrypter.addIdentity(identity);
    if (identities.length > 0) return decrypter;
  } catch {
    // It is refused below.
  }
  throw new Refusal(`${identityFile} holds no age identity, which is a line that starts with AGE-SECRET-KEY-.`);
}

/** The files of one backup. In an encrypted one, each is an age file of its own, which the age command can open too. */
export class BackupFolder {
  constructor(
    readonly directory: string,
    private readonly encrypted: boolean,
  ) {}

  pathOf(file: string): string {
    return join(this.directory, this.encrypted ? `${file}.age` : file);
  }

  /** Whether a file is there, as it was written. */
  async has(file: string, sha256: string | undefined): Promise<boolean> {
    const source = await openFile(this.pathOf(file)).catch(() => undefined);
    return source !== undefined && (await sha256Of(source)) === sha256;
  }

  /** Gives the hash of what was stored, once that has been read back. */
  async write(file: string, chunks: Chunks, encrypter?: Encrypter): Promise<string> {
    const path = this.pathOf(file);
    const [partial, hash] = [await PartialFile.begin(dirname(path)), createHash('sha256')];
    try {
      for await (const chunk of encrypter ? asChunks(encrypter.encrypt(asStream(chunks))) : chunks) {
        hash.update(chunk);
        await partial.write(chunk);
      }
      await partial.finish(path);
    } finally {
      await partial.discard();
    }
    const sha256 = hash.digest('hex');
    if (await this.has(file, sha256)) return sha256;
    throw new Refusal(`${path} does not read back as it was written. Check the backup's disk.`);
  }

  async *read(file: string, decrypter?: Decrypter): Chunks {
    const chunks = (await openFile(this.pathOf(file))).chunks();
    if (!decrypter) return yield* chunks;
    const refuse = (): never => {
      throw new Refusal('The backup was not encrypted to that identity, so nothing was restored.');
    };
    yield* asChunks(decrypter.decrypt(asStream(chunks)).catch(refuse));
  }

  /** A sentence for each file that is not as the manifest says. It needs no identity. */
  async faults({ tables, archive, encrypted, secretKey }: Manifest): Promise<string[]> {
    const faults: string[] = [];
    for (const [file, sha256] of [
      ...tables.map((table) => [tableFile(table.name), table.sha256]),
      ...archive.map((each) => [archiveFile(each), encrypted?.[each] ?? each]),
      ...(secretKey ? [[SECRET_KEY, secretKey]] : []),
    ]) {
      if (!(await this.has(file, sha256))) faults.push(`The backup's ${this.pathOf(file)} is damaged or missing.`);
    }
    return faults;
  }
}
