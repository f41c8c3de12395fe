import type { Source } from '@claimwire/bytes';
import type { QueryContext, StoredRecord } from '@claimwire/standard';
import { ORIGIN_LENGTH } from '@claimwire/uds-claims';
import { imageKey } from '@claimwire/uds-intake';
import { openZip } from '@claimwire/zip';

export type Image = Pick<Source, 'chunks'>;

/** The image that each index record names, read from the ZIP that it came in. `zips` remembers those already opened. */
export async function imagesOf(
  { book, fileOf }: Pick<QueryContext, 'book' | 'fileOf'>,
  documents: readonly StoredRecord[],
  zips = new Map<number, Promise<Map<string, Image>>>(),
): Promise<Map<StoredRecord, Image>> {
  const keys = documents.map(({ data }) => imageKey(data.slice(0, ORIGIN_LENGTH), data.slice(ORIGIN_LENGTH)));
  const stored = new Map((await book.records.find('image', keys)).map((image) => [image.owner, image]));
  const entriesOf = async (batchId: number): Promise<Map<string, Image>> =>
    new Map((await openZip(await fileOf(batchId))).entries.map((entry) => [entry.name, entry]));
  const images = new Map<StoredRecord, Image>();
  for (const [index, document] of documents.entries()) {
    const image = stored.get(keys[index]);
    if (!image) continue;
    if (!zips.has(image.batchId)) zips.set(image.batchId, entriesOf(image.batchId));
    images.set(document, (await zips.get(image.batchId))?.get(image.data) as Image);
  }
  return images;
}
