import type { Posting } from '@claimwire/journal';
import type { NewRecord } from '@claimwire/standard';
import { report, type Line } from '../edits/edit';
import { isDeletion } from '../edits/supplement-edits';
import { accountOf, Kept, Posted, supplementKey } from '../keys';
import { supplementalPolicy, type Supplement } from '../layouts';
import { viewOf } from '../record-view';
import { nothingToDelete } from './rules';
import { soundRecords, toKeep, type Session } from './session';

const AMOUNTS = ['liability', 'premium', 'indemnity'] as const;

/** Adds, replaces and deletes supplemental policies, and posts what each changes. */
export async function judgeSupplements(session: Session, page: readonly Line[]): Promise<void> {
  const sent = soundRecords<Supplement>(supplementalPolicy, page);
  if (sent.length === 0) return;
  const { records } = session.book;
  const found = await records.find(Kept.supplement, [...new Set(sent.map(({ record }) => accountOf(record)))]);
  const stored = new Map(found.map(({ owner, key, data }) => [`${owner} ${key}`, data]));
  const [kept, deleted]: NewRecord[][] = [[], []];
  const postings: Posting[] = [];
  for (const { from, record } of sent) {
    const [account, part] = [accountOf(record), supplementKey(record)];
    const data = stored.get(`${account} ${part}`);
    if (isDeletion(record) && data === undefined) {
      const message = `The policy has no accepted record ${record.recordNumber} for crop ${record.cropCode} in county ${record.county}.`;
      report(session.findings, nothingToDelete, from, supplementalPolicy.fields.deleteFlag, message);
      continue;
    }
    (isDeletion(record) ? deleted : kept).push(toKeep(Kept.supplement, account, part, from));
    const before = data === undefined ? undefined : viewOf<Supplement>(supplementalPolicy, data);
    const detail = `private policy ${record.privatePolicy}`;
    for (const amount of AMOUNTS) {
      const dollars = (isDeletion(record) ? 0 : record[amount]) - (before?.[amount] ?? 0);
      postings.push({
        account,
        part,
        kind: Posted[amount],
        date: session.today,
        cents: dollars * 100,
        line: from.line,
        detail,
      });
    }
  }
  await records.put(kept);
  await records.remove(deleted);
  await session.post(postings);
}
