import { Refusal } from '@claimwire/findings';
import { randomUUID } from 'node:crypto';
import { Denied, Missing, type Place, type RemoteFile } from './place';

export interface Upload {
  folder: string;
  name: string;
  size: number;
  chunks(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

/** What has this name, or `unknown` if the account may not look. */
export function lookFor(place: Place, folder: string, name: string): Promise<RemoteFile | undefined | 'unknown'> {
  return place
    .find(folder, name)
    .catch((error: unknown) => (error instanceof Denied ? 'unknown' : Promise.reject(error)));
}

/** Writes a file under its name. That it is gone afterwards means that the server has collected it. */
export async function putDirectly(place: Place, upload: Upload): Promise<'there' | 'collected'> {
  const { folder, name, size } = upload;
  await place.write(folder, name, upload.chunks());
  const found = await lookFor(place, folder, name);
  if (!found) return 'collected';
  if (found === 'unknown' || found.size === size) return 'there';
  await place.remove(folder, name).catch(() => undefined);
  throw new Refusal(`The file was not whole in ${folder} after it was written.`);
}

/**
 * Writes a file under a hidden name and renames it, so that nobody sees half of it. False if the server doesn't allow
 * that, because it collects each upload as it is closed or lets the account rename nothing.
 */
export async function putByRenaming(place: Place, upload: Upload, stem: string): Promise<boolean> {
  const { folder, name } = upload;
  // Each try has the same hidden name, and so clears away what the one before it left, if the account may.
  let hidden = `${stem}.part`;
  if (await lookFor(place, folder, hidden))
    await place.remove(folder, hidden).catch(() => (hidden = `${stem}-${randomUUID().slice(0, 8)}.part`));
  if ((await putDirectly(place, { ...upload, name: hidden })) === 'collected') return false;
  try {
    await place.move(folder, hidden, folder, name);
    return true;
  } catch (error) {
    await place.remove(folder, hidden).catch(() => undefined);
    if (error instanceof Missing || error instanceof Denied) return false;
    throw error;
  }
}
