import type { NewRecord, Records } from '@claimwire/standard';
import { valueIn, ORIGIN_LENGTH } from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import { imageUnlisted } from '@claimwire/uds-records';

/** Windows made these paths, so neither the slash nor the case tells two apart. */
export function keyInZip(origin: string, path: string): string {
  const folders = path.normalize('NFC').toLowerCase().split(/[\\/]/);
  return `${origin}/${folders.filter((folder) => folder !== '' && folder !== '.').join('/')}`;
}

/** The key of the image that an index record names, in the ZIP of the same origin. */
export const imageKey = (origin: string, line: string): string =>
  keyInZip(origin, `${valueIn(line, 'documentPath').trim()}/${valueIn(line, 'documentFilename').trim()}`);

export const zipAwaited = (origin: string): string => `zip:${origin}`;

/** An index has listed this image, whether or not its record has been accepted yet. */
export const listedRecord = (key: string): NewRecord => ({ kind: 'listed', owner: key, key: '', line: 0, data: '' });

/** The name of the ZIP that has come for each of these batches. */
export async function zipOf(records: Records, origins: readonly string[]): Promise<Map<string, string>> {
  return new Map((await records.find('zip', [...new Set(origins)])).map(({ owner, data }) => [owner, data]));
}

/** The records of one kind under an origin that have no twin of the other kind. */
export async function* unmatched(records: Records, origin: string, kind: 'image' | 'listed'): AsyncIterable<string> {
  for await (const page of records.scan(kind, { ownerPrefix: `${origin}/` })) {
    const twins = await records.find(
      kind === 'image' ? 'listed' : 'image',
      page.map((record) => record.owner),
    );
    const matched = new Set(twins.map((twin) => twin.owner));
    for (const { owner, data } of page) if (!matched.has(owner)) yield data || owner.slice(ORIGIN_LENGTH + 1);
  }
}

/** Raised by whichever of the index and its ZIP comes second. */
export async function warnOfUnlisted({ book, findings }: Judging, origin: string): Promise<void> {
  for await (const name of unmatched(book.records, origin, 'image')) {
    findings.add(imageUnlisted, { value: name, message: `The ZIP holds ${name}, which its index does not list.` });
  }
}
