import type { Hold } from '@claimwire/standard';
import { ActivityPosting, takeOverWaitingRows } from '@claimwire/uds-activity';
import { UdsItem, waivedFor, waiversIn } from '@claimwire/uds-claims';
import type { SeeingOwnEntries } from '@claimwire/uds-ledger';
import type { RecordType } from '@claimwire/uds-records';
import { admissionOf } from './admissions';

export interface Retry {
  /** The ids of the holds that an operator is releasing. The rule that held each is passed over. */
  released?: ReadonlySet<number>;
  /** The account that the released rows of activity are really on. */
  meant?: string;
  /** Only the UDS records that wait for these. */
  awaiting?: readonly string[];
}

/** Claims first, then what hangs on them, then the money that may need both. */
const ORDER = 'ABEFGIMC';

/** Tries again every held record that something other than a person can release. It ends the work, and posts what is pending. */
export async function retryHeld(
  judging: SeeingOwnEntries,
  { released = new Set(), meant, awaiting }: Retry = {},
): Promise<void> {
  const { book, batchId, dispositions, estate } = judging;
  await dispositions.flush();
  const waivers = await waiversIn(book);
  const itemOf = (hold: Hold): UdsItem => UdsItem.from(hold, waivedFor(hold, waivers, released), released.has(hold.id));
  const isDue = (hold: Hold): boolean =>
    UdsItem.isHeldIn(hold) && (released.has(hold.id) || (hold.awaits !== '' && hold.batchId !== batchId));
  const present = new Set<string>();
  for await (const holds of book.holds.open({ awaiting }))
    for (const hold of holds.filter(isDue)) present.add(itemOf(hold).type);
  for (const type of [...ORDER].filter((each) => present.has(each))) {
    // A C record that is let in makes its claim known, which the claim's other records may be waiting for.
    for (const byOperator of type === 'C' && released.size > 0 ? [true, false] : [undefined]) {
      const admission = await admissionOf(judging, type as RecordType);
      for await (const holds of book.holds.open({ awaiting })) {
        const items = holds.filter(isDue).map(itemOf);
        await admission.admit(
          items.filter((item) => item.type === type && item.released === (byOperator ?? item.released)),
        );
        await dispositions.flush();
      }
      await admission.finish?.(judging);
      await dispositions.flush();
    }
  }
  if (estate.role === 'fund' && !awaiting) {
    await takeOverWaitingRows(book);
    const posting = await ActivityPosting.begin(judging, released, meant);
    posting.retryAll();
    await posting.finish();
  }
  await judging.postPending();
}
