import type { IsoDate, Posting } from '@claimwire/journal';
import type { WritableBook, WritableRecords } from '@claimwire/standard';
import { Cabinet } from './cabinet';
import type { Office } from './desk';
import { postingsOf } from './postings';
import { SHARED_STATE } from './shelves';

interface Opening {
  readonly book: WritableBook;
  shared(name: string): Promise<WritableRecords>;
}

/** Takes the lock on the shared state, which is held until the batch commits. */
export async function openOffice(context: Opening, batchId: number): Promise<Office> {
  const [, provider, year] = context.book.name.split(':');
  return { provider, year, batchId, cabinet: new Cabinet(context.book.records, await context.shared(SHARED_STATE)) };
}

/** Stores the changes so far and posts their money. Undefined if there were none. */
export async function commit({ cabinet }: Office, book: WritableBook, today: IsoDate): Promise<Posting[] | undefined> {
  const changes = await cabinet.flush();
  const postings = postingsOf(changes, today);
  if (postings.length > 0) await book.post(postings);
  return changes.length > 0 ? postings : undefined;
}
