import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import type { Entry, ZipFile } from 'yauzl';
import { DEFLATE64 } from './deflate64';
import { safeName } from './entry-name';
import { FREELY_EXPANDED_BYTES, MAX_NAME_CHARACTERS_IN_ALL, ZIP_LIMITS, type ZipLimits } from './limits';
import { SourceFailure, sourceReader } from './source-reader';
import { DEFLATED, STORED, StoredEntry, type ZipEntry } from './stored-entry';

export type { ZipEntry };

export interface Zip {
  /** The files, in the ZIP's own order. Folders are left out. Two may have the same name. */
  readonly entries: readonly ZipEntry[];
}

const UTF8_NAME_FLAG = 0x800;

/** Whether the file starts as a ZIP does. One that is cut short still does. */
export async function isZip(source: Source): Promise<boolean> {
  const start = (await source.read(0, 4)).toString('latin1');
  return start === 'PK\x03\x04' || start === 'PK\x05\x06';
}

/** Reads a ZIP's directory, and expands nothing until an entry's `chunks` are asked for. */
export async function openZip(source: Source, limits: Partial<ZipLimits> = {}): Promise<Zip> {
  const yauzl = await import('yauzl');
  const { isUtf8 } = await import('node:buffer');
  const nameOf = ({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string => {
    // macOS and Info-ZIP write UTF-8 names without setting the flag that says so.
    const flags = isUtf8(fileNameRaw) ? UTF8_NAME_FLAG : generalPurposeBitFlag;
    return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, true);
  };
  try {
    const reader = sourceReader(source, yauzl.RandomAccessReader);
    const options = { autoClose: false, decodeStrings: false };
    const file = await yauzl.fromRandomAccessReaderPromise(reader, source.size, options);
    return { entries: await listEntries(source, file, { ...ZIP_LIMITS, ...limits }, nameOf) };
  } catch (error) {
    if (error instanceof Refusal || error instanceof SourceFailure) throw error;
    const { message } = error as Error;
    if (!/end of central directory record signature not found/i.test(message)) {
      throw new Refusal(`${source.name} is a damaged ZIP (${message.replace(/\. .*/, '')}). Ask for it again.`);
    }
    if (!(await isZip(source))) throw new Refusal(`${source.name} is not a ZIP.`);
    throw new Refusal(`${source.name} is cut short: the directory that ends a ZIP is missing. Ask for it again.`);
  }
}

async function listEntries(
  source: Source,
  file: ZipFile,
  limits: ZipLimits,
  nameOf: (entry: Entry) => string,
): Promise<ZipEntry[]> {
  const pastLimit = (what: string, limit: number, unit: string): Refusal =>
    new Refusal(`${source.name} ${what} more than ${limit.toLocaleString('en-US')} ${unit}, which is the limit.`);
  if (file.entryCount > limits.entries) throw pastLimit('has', limits.entries, 'entries');

  const mostByRatio = Math.max(FREELY_EXPANDED_BYTES, source.size * limits.expansionRatio);
  const entries: ZipEntry[] = [];
  const total = { expanded: 0, compressed: 0, names: 0 };
  for await (const entry of file.eachEntry()) {
    const given = nameOf(entry);
    // A folder is never unpacked, so its name can do no harm. Some services list the root, as "/".
    if (/[\\/]$/.test(given)) continue;
    const name = safeName(given);
    checkReadable(source, name, entry);
    total.expanded += entry.uncompressedSize;
    total.compressed += entry.compressedSize;
    total.names += name.length;
    if (total.expanded > limits.expandedBytes) throw pastLimit('expands to', limits.expandedBytes, 'bytes');
    if (total.expanded > mostByRatio) throw pastLimit('expands to', limits.expansionRatio, 'times its size');
    if (total.names > MAX_NAME_CHARACTERS_IN_ALL) {
      throw pastLimit('has names of', MAX_NAME_CHARACTERS_IN_ALL, 'characters in all');
    }
    if (total.compressed > source.size) throw new Error('its entries claim more bytes than it has');
    entries.push(new StoredEntry(source, name, entry));
  }
  return entries;
}

function checkReadable(source: Source, name: string, entry: Entry): void {
  if (entry.isEncrypted()) {
    throw new Refusal(`${name} in ${source.name} is encrypted. Ask for a ZIP with no password.`);
  }
  if (![STORED, DEFLATED, DEFLATE64].includes(entry.compressionMethod)) {
    throw new Refusal(
      `${name} in ${source.name} is compressed by method ${entry.compressionMethod}, which Claimwire can't read. ` +
        'Make the ZIP again with the ordinary Deflate method.',
    );
  }
}
