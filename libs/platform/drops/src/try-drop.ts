import { audit } from '@claimwire/access';
import type { Installation } from '@claimwire/installation';
import { countOf } from '@claimwire/standard';
import { randomUUID } from 'node:crypto';
import { auditedBook, type Caller } from './caller';
import { dropNamed } from './drop-rows';
import { writtenFolders } from './drop-settings';
import { openPlace } from './places/open-place';
import { Denied, sentenceOf, type Place } from './places/place';
import { putByRenaming } from './places/put-file';

/** What came of a test: a sentence for each step. A step that fails is a result, not a Refusal. */
export interface Trial {
  ok: boolean;
  steps: { ok: boolean; text: string }[];
}

export async function tryStep(trial: Trial, step: () => Promise<string>): Promise<void> {
  try {
    trial.steps.push({ ok: true, text: await step() });
  } catch (error) {
    trial.ok = false;
    trial.steps.push({ ok: false, text: sentenceOf(error) });
  }
}

/**
 * Connects from this process, lists the incoming folder, and writes, renames and removes a hidden file in each of the
 * others. It takes nothing. On an SFTP server a missing folder is made only if `makeFolders` says so.
 */
export async function testDrop(
  installation: Installation,
  by: Caller,
  name: string,
  { makeFolders = false }: { makeFolders?: boolean } = {},
): Promise<Trial> {
  const drop = await dropNamed(installation, by, name);
  await audit(installation.database, by, 'drop test', { book: auditedBook(drop.limitedTo), name });
  const trial: Trial = { ok: true, steps: [] };
  let place!: Place;
  await tryStep(trial, async () => {
    place = await openPlace(installation.settings, drop);
    return drop.kind === 'sftp'
      ? `${drop.host} has the pinned host key, and let ${drop.username} sign in.`
      : "The drop's folder is there.";
  });
  if (!trial.ok) return trial;
  const { incoming } = drop;
  if (incoming) {
    await tryStep(trial, async () => {
      if (makeFolders) await place.makeFolder(incoming);
      return `${incoming} can be listed, and holds ${countOf((await place.list(incoming)).length, 'file')}.`;
    });
  }
  for (const folder of writtenFolders(drop)) {
    await tryStep(trial, async () => {
      if (makeFolders) await place.makeFolder(folder);
      return `Files can be delivered to ${folder}.${await probe(place, folder)}`;
    });
  }
  place.close();
  return trial;
}

/** Gives what a person should know about the folder, if anything. */
async function probe(place: Place, folder: string): Promise<string> {
  const [stem, name] = [`.claimwire-test-${randomUUID()}`, `.claimwire-test-${randomUUID()}.part`];
  const text = Buffer.from('This file tests the folder, and may be deleted.\n');
  if (!(await putByRenaming(place, { folder, name, size: text.length, chunks: () => [text] }, stem)))
    return ' The server collects uploads at once or allows no renaming, so files are written under their own names.';
  return place.remove(folder, name).then(
    () => '',
    (error: unknown) =>
      error instanceof Denied ? ` The account may not delete, so ${name} is left there.` : Promise.reject(error),
  );
}
