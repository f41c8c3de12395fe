import { PartialFile } from '@claimwire/settings';
import { join } from 'node:path';
import type { Installation } from './installation';

const LATEST_FILES = 5;

/** Why this process can't use the archive, if it can't. It names no path, since anyone may ask a probe. */
export async function archiveTrouble(
  { archive, database }: Installation,
  writes: boolean,
): Promise<string | undefined> {
  const latest = await database.query<{ sha256: string }>(
    `select sha256 from submissions order by id desc limit ${LATEST_FILES}`,
  );
  const found = await Promise.all(latest.map(({ sha256 }) => archive.find(sha256)));
  if (latest.length === LATEST_FILES && !found.some(Boolean))
    return 'The archive lacks the latest files. Its volume may not be mounted.';
  if (!writes) return undefined;
  try {
    const probe = await PartialFile.begin(join(archive.directory, 'incoming'));
    // A write's failure comes at the next call.
    await probe
      .write(Buffer.alloc(4096))
      .then(() => probe.write(Buffer.alloc(0)))
      .finally(() => probe.discard());
    return undefined;
  } catch (error) {
    return `No file can be stored in the archive (${(error as NodeJS.ErrnoException).code}).`;
  }
}
