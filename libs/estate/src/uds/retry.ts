import type { Hold } from '@claimwire/standard';
import type { RecordType } from '@claimwire/uds';
import { ActivityItem } from '../activity/item';
import { ActivityPosting } from '../activity/posting';
import { groupBy } from '../claim';
import type { Desk } from '../desk';
import { admissionOf } from './admissions';
import { UdsItem, type Admission } from './item';

/** Tries again the held records that something other than a person can release: all, or those that await these names. */
export async function retryHeldRecords(desk: Desk, awaiting?: readonly string[]): Promise<void> {
  await retry(desk, desk.book.holds.open({ awaiting }), (hold) => hold.awaits !== '' && hold.batchId !== desk.batchId);
}

/** Puts held records through their admission again. If `waived`, the rule that held each is passed over. */
export async function retry(
  desk: Desk,
  pages: AsyncIterable<Hold[]>,
  wanted: (hold: Hold) => boolean,
  waived = false,
): Promise<void> {
  const admissions = new Map<string, Admission>();
  // The journal doesn't show this batch's own entries, so a claim's rows must all be posted in one go.
  const activity: ActivityItem[] = [];
  for await (const page of pages) {
    const holds = page.filter(wanted);
    for (const hold of holds) if (!UdsItem.isHeldIn(hold)) activity.push(ActivityItem.from(hold, waived));
    const records = holds.filter(UdsItem.isHeldIn).map((hold) => UdsItem.from(hold, waived));
    for (const [type, items] of groupBy(records, (item) => item.type)) {
      if (!admissions.has(type)) admissions.set(type, await admissionOf(desk, type as RecordType));
      await admissions.get(type)?.admit(items);
    }
    await desk.clerk.flush();
  }
  for (const admission of admissions.values()) await admission.finish?.();
  if (activity.length > 0) await new ActivityPosting(desk).post(activity);
  await desk.clerk.flush();
}
