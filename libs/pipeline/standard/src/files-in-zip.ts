import type { Source } from '@claimwire/bytes';
import { containerOf } from '@claimwire/containers';
import { Refusal } from '@claimwire/findings';
import { openZip } from '@claimwire/zip';
import type { Recognition } from './standard';

/** It doesn't apply to a ZIP that a standard claims for itself, such as one of images. */
export const MAX_FILES_IN_A_ZIP = 1000;

const HEAD_BYTES = 16_384;
const LITTER = /(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$|desktop\.ini$|~\$[^/]*$)|\/$/;

export interface ZippedFile {
  name: string;
  chunks(): AsyncIterable<Buffer>;
}

/** The last part of a path, with nothing in it that a terminal or a file system would act on. */
export function plainName(path: string): string {
  const name = (path.split(/[\\/]/).at(-1) as string).replace(/\p{Cc}/gu, '_');
  return /^\.*$/.test(name) ? 'unnamed' : Buffer.from(name).subarray(-200).toString();
}

/** Enough of a file's start to tell what it is. */
export async function headOf(file: ZippedFile): Promise<Buffer> {
  let head = Buffer.alloc(0);
  for await (const chunk of file.chunks()) {
    head = Buffer.concat([head, chunk.subarray(0, HEAD_BYTES - head.length)]);
    if (head.length === HEAD_BYTES) break;
  }
  return head;
}

/**
 * The files in a ZIP, in order of name and without their folders: all of them, or if a standard has recognised the ZIP,
 * those that it encloses. Undefined if there is nothing to unpack, as in a workbook.
 */
export async function filesInZip(source: Source, recognised?: Recognition): Promise<ZippedFile[] | undefined> {
  if ((recognised && !recognised.encloses?.length) || (await containerOf(source)).kind !== 'zip') return undefined;
  const entries = (await openZip(source)).entries.filter(({ name }) =>
    recognised ? recognised.encloses?.includes(name) : !LITTER.test(name),
  );
  if (entries.length === 0) throw new Refusal('The ZIP has no files in it.');
  if (entries.length > MAX_FILES_IN_A_ZIP)
    throw new Refusal(`The ZIP holds more than ${MAX_FILES_IN_A_ZIP} files, which is the limit.`);
  return entries
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map((entry) => ({ name: plainName(entry.name), chunks: () => entry.chunks() }));
}
