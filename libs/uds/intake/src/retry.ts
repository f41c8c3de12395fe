import type { Hold } from '@claimwire/standard';
import { ActivityItem, ActivityPosting } from '@claimwire/uds-activity';
import { groupBy, UdsItem } from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import type { RecordType } from '@claimwire/uds-records';
import type { Admission } from './admission';
import { admissionOf } from './admissions';

/** Tries again the held records that something other than a person can release: all, or those that await these names. */
export async function retryHeldRecords(judging: Judging, awaiting?: readonly string[]): Promise<void> {
  await retry(
    judging,
    judging.book.holds.open({ awaiting }),
    (hold) => hold.awaits !== '' && hold.batchId !== judging.batchId,
  );
}

/** Puts held records through their admission again. If `waived`, the rule that held each is passed over. */
export async function retry(
  judging: Judging,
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
      if (!admissions.has(type)) admissions.set(type, await admissionOf(judging, type as RecordType));
      await admissions.get(type)?.admit(items);
    }
    await judging.dispositions.flush();
  }
  for (const admission of admissions.values()) await admission.finish?.();
  if (activity.length > 0) await new ActivityPosting(judging).post(activity);
  await judging.dispositions.flush();
}
