import { openFile, writeInto } from '@claimwire/settings';
import type { Unpack } from '@claimwire/standard';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Unpacks a ZIP's file in a private folder, which is then removed. */
export const unpackPrivately: Unpack = async (member, use) => {
  const directory = await mkdtemp(join(tmpdir(), 'claimwire-'));
  try {
    const [path] = await writeInto(directory, async (output) => {
      const sink = await output(member.name);
      for await (const chunk of member.chunks()) await sink.write(chunk);
      await sink.close();
    });
    return await use(await openFile(path));
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
};
