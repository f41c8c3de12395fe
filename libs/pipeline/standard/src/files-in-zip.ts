import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { isZip, openZip } from '@claimwire/zip';

/** It doesn't apply to a ZIP that a standard claims for itself, such as one of images. */
export const MAX_FILES_IN_A_ZIP = 1000;

const LITTER = /(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$)|\/$/;

export interface ZippedFile {
  name: string;
  chunks(): AsyncIterable<Buffer>;
}

/** The last part of a path, with nothing in it that a terminal or a file system would act on. */
export function plainName(path: string): string {
  const name = (path.split(/[\\/]/).at(-1) as string).replace(/\p{Cc}/gu, '_');
  return /^\.*$/.test(name) ? 'unnamed' : Buffer.from(name).subarray(-200).toString();
}

/** The files in a ZIP, in order of name and without their folders. Undefined if it is no ZIP. */
export async function filesInZip(source: Source): Promise<ZippedFile[] | undefined> {
  if (!(await isZip(source))) return undefined;
  const entries = (await openZip(source)).entries.filter((entry) => !LITTER.test(entry.name));
  if (entries.length === 0) throw new Refusal('The ZIP has no files in it.');
  if (entries.length > MAX_FILES_IN_A_ZIP)
    throw new Refusal(`The ZIP holds more than ${MAX_FILES_IN_A_ZIP} files, which is the limit.`);
  return entries
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map((entry) => ({ name: plainName(entry.name), chunks: () => entry.chunks() }));
}
