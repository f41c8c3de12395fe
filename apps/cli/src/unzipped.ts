import type { Source } from '@claimwire/bytes';
import { openFile, writeInto } from '@claimwire/platform';
import { filesInZip } from '@claimwire/standard';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Hands over each file of a ZIP in turn, unpacked in a private folder that is then removed. Does nothing for other files. */
export async function withUnzipped(zip: Source, use: (member: Source) => Promise<void>): Promise<void> {
  for (const member of (await filesInZip(zip)) ?? []) {
    const directory = await mkdtemp(join(tmpdir(), 'claimwire-'));
    try {
      const [path] = await writeInto(directory, async (output) => {
        const sink = await output(member.name);
        for await (const chunk of member.chunks()) await sink.write(chunk);
        await sink.close();
      });
      await use(await openFile(path));
    } finally {
      await rm(directory, { recursive: true, force: true });
    }
  }
}
