import { lookFor, type Place, type RemoteFile } from '@claimwire/drops';
import type { ArchivedFile } from '@claimwire/postgres';
import { createHash, randomUUID } from 'node:crypto';
import { extname } from 'node:path/posix';

/** Up to here, a UDS name is still read as that of its batch. */
const LAST_COPY_NUMBER = 99;

export async function hashOf(place: Place, folder: string, { name, size }: RemoteFile): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of place.read(folder, name, 0, size)) hash.update(chunk);
  return hash.digest('hex');
}

/**
 * A name that overwrites nothing: `a.txt`, then `a-2.txt` and so on. If a file on the way has the given content,
 * that one's name is given instead, with `there` set.
 */
export async function freeName(
  place: Place,
  folder: string,
  wanted: string,
  content?: ArchivedFile,
): Promise<{ name: string; there: boolean }> {
  const extension = extname(wanted);
  const marked = (mark: number | string): string =>
    `${wanted.slice(0, wanted.length - extension.length)}-${mark}${extension}`;
  for (let copy = 1; copy <= LAST_COPY_NUMBER + 1; copy++) {
    const name = copy === 1 ? wanted : marked(copy > LAST_COPY_NUMBER ? (content?.sha256.slice(0, 12) ?? copy) : copy);
    const found = await lookFor(place, folder, name);
    // Where we may not look, the server itself refuses to overwrite.
    if (!found || found === 'unknown') return { name, there: false };
    if (found.size !== content?.size) continue;
    // Some servers let us write to a folder and not read from it.
    const hash = await hashOf(place, folder, found).catch(() => undefined);
    if (hash === content.sha256) return { name, there: true };
  }
  return { name: marked(randomUUID().slice(0, 13)), there: false };
}
