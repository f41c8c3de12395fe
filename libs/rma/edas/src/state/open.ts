import type { IsoDate } from '@claimwire/calendar';
import type { Posting } from '@claimwire/journal';
import type { WritableBook, WritableRecords } from '@claimwire/standard';
import { AcceptedRecords } from './accepted-records';
import type { ProviderYear } from './judging';
import { postingsOf } from './postings';
import { SHARED_STATE } from './record-kinds';

interface Opening {
  readonly book: WritableBook;
  shared(name: string): Promise<WritableRecords>;
}

/** Takes the lock on the shared state, which is held until the batch commits. */
export async function openProviderYear(context: Opening, batchId: number): Promise<ProviderYear> {
  const [, provider, year] = context.book.name.split(':');
  return {
    provider,
    year,
    batchId,
    accepted: new AcceptedRecords(context.book.records, await context.shared(SHARED_STATE)),
  };
}

/** Stores the changes so far and posts their money. Undefined if there were none. */
export async function commit(
  { accepted }: ProviderYear,
  book: WritableBook,
  today: IsoDate,
): Promise<Posting[] | undefined> {
  const changes = await accepted.flush();
  const postings = postingsOf(changes, today);
  if (postings.length > 0) await book.post(postings);
  return changes.length > 0 ? postings : undefined;
}
