import type { Entry } from '@claimwire/journal';
import type { StoredRecord } from '@claimwire/standard';
import {
  aliasRecord,
  batchLog,
  claimAccount,
  describeAccount,
  groupBy,
  logRecord,
  UdsItem,
  valueIn,
  WITHDRAWN_MARK,
  type LoggedBatch,
} from '@claimwire/uds-claims';
import { detailOf, reversalOf, standingEntries, type Correction, type Judging } from '@claimwire/uds-ledger';
import type { UdsHeader } from '@claimwire/uds-records';
import { attachmentKinds, type AttachmentType } from './admit-attachments';
import { liesWithin } from './batch-control';
import { replacedClaimInUse } from './rules/batch-rules';
import type { Superseded } from './admission';

const idOf = ({ owner, key }: StoredRecord): string => `${owner}\n${key}`;

/** Takes back all that the batches brought. Of a C file whose period the replacement covers only in part, it takes back those days. */
export async function supersede(
  judging: Judging,
  header: UdsHeader,
  batches: readonly LoggedBatch[],
): Promise<Superseded> {
  const { book, batchId, estate } = judging;
  const whole = batches.filter((old) => header.type !== 'C' || liesWithin(old, header));
  const covers = (from: number, date: () => string): boolean =>
    whole.some((old) => old.batchId === from) ||
    (batches.some((old) => old.batchId === from) && date() >= header.fromDate && date() <= header.throughDate);
  await book.records.put(whole.map((old) => logRecord({ ...old, replacedBy: batchId })));
  const replaced = new Set((await batchLog(book)).flatMap((each) => (each.replacedBy ? [each.batchId] : [])));
  // Format 1 left the reserves adopted from a replaced batch in the journal, under those of its replacement.
  const supersedes = (entry: Entry): boolean =>
    header.type === 'C'
      ? covers(entry.batchId, () => entry.date)
      : replaced.has(entry.batchId) && detailOf(entry).adopted === true;
  const withdrawn: [number, string[]][] = [];
  for (const old of batches) {
    for await (const holds of book.holds.open({ batchId: old.batchId })) {
      const covered = holds.filter((hold) => covers(old.batchId, () => UdsItem.from(hold).get('transactionDate')));
      await book.holds.settle(
        covered.map(({ id }) => id),
        'rejected',
        `Its batch was replaced by batch ${batchId}.`,
      );
    }
    if (old.type === 'C') continue;
    const kind = old.type in attachmentKinds ? attachmentKinds[old.type as AttachmentType] : 'claim';
    for await (const page of book.records.scan(kind, { batchId: old.batchId })) {
      await book.records.remove(page);
      if (kind !== 'claim') continue;
      await book.records.remove(longNumbersOf(page), { forget: true });
      withdrawn.push([old.batchId, [...new Set(page.map(({ owner }) => owner))]]);
    }
  }
  if (header.type === 'C' || (header.type === 'A' && estate.adoptReserves))
    await reverseEntries(judging, batches, supersedes);
  const settle = async (): Promise<void> => {
    for (const [oldId, accounts] of withdrawn) await settleDropped(judging, accounts, oldId, replaced);
  };
  return { supersedes, settle };
}

const ACCOUNTS_AT_ONCE = 1000;

export async function reverseEntries(
  judging: Judging,
  batches: readonly Pick<LoggedBatch, 'batchId'>[],
  supersedes: Superseded['supersedes'],
  correction?: Correction,
): Promise<void> {
  const { journal } = judging.book;
  const touched = new Set<string>();
  for (const { batchId } of batches) for (const account of await journal.accounts({ batchId })) touched.add(account);
  const accounts = [...touched];
  for (let at = 0; at < accounts.length; at += ACCOUNTS_AT_ONCE) {
    const entries = standingEntries(await journal.find(accounts.slice(at, at + ACCOUNTS_AT_ONCE)));
    await judging.book.post(entries.filter(supersedes).map((entry) => reversalOf(judging, entry, correction)));
  }
}

function longNumbersOf(records: readonly StoredRecord[]): ReturnType<typeof aliasRecord>[] {
  const owners = new Map(records.map(({ data, owner }) => [valueIn(data, 'longClaimNumber'), owner]));
  return [...owners].flatMap(([long, owner]) => (long ? [aliasRecord(claimAccount(long), owner)] : []));
}

/** A record that the replacement left out gives way to the one that it had overwritten, or stays if money hangs on it alone. */
async function settleDropped(
  judging: Judging,
  accounts: readonly string[],
  oldId: number,
  replaced: ReadonlySet<number>,
): Promise<void> {
  const { book, findings, batchId, reported = '' } = judging;
  const present = await book.records.find('claim', accounts);
  const [ids, history] = [new Set(present.map(idOf)), await book.records.history('claim', accounts)];
  const dropped = history.filter(
    (record) => record.batchId === oldId && record.endedBy === batchId && !ids.has(idOf(record)),
  );
  const earlier = new Map(
    history
      .filter((record) => !replaced.has(record.batchId) && (replaced.has(record.endedBy) || record.batchId < oldId))
      .sort((a, b) => a.batchId - b.batchId)
      .map((record) => [idOf(record), record]),
  );
  const restored = dropped.flatMap((record) => earlier.get(idOf(record)) ?? []);
  const entries = groupBy(
    await book.journal.find([...new Set(dropped.map(({ owner }) => owner))]),
    ({ account }) => account,
  );
  const left = groupBy([...present, ...restored], ({ owner }) => owner);
  for (const record of dropped.filter((each) => !earlier.has(idOf(each)))) {
    const [part, others] = [record.key.slice(0, 11), left.get(record.owner) ?? []];
    const used = (entries.get(record.owner) ?? []).filter(
      (entry) => entry.date <= reported || (entry.kind !== 'reversal' && !detailOf(entry).adopted),
    );
    const isUsed = (key: string): boolean => used.some((entry) => entry.part.slice(0, 11) === key.slice(0, 11));
    // Entries on none of its coverages, such as a close, still need a claim to be on.
    const lacksClaim =
      others.length === 0 &&
      used.length > 0 &&
      !dropped.some(({ owner, key }) => owner === record.owner && isUsed(key));
    const isNeeded = isUsed(part) || lacksClaim;
    if (!isNeeded || others.some(({ key }) => key.slice(0, 11) === part)) continue;
    restored.push(record.data[0] === 'B' ? { ...record, key: record.key + WITHDRAWN_MARK } : record);
    findings.add(replacedClaimInUse, {
      message: `${describeAccount(record.owner)} is left out of the replacement in whole or part, and is kept because it has entries.`,
    });
  }
  await book.records.put(restored);
  await book.records.put(longNumbersOf([...present, ...restored]), { forget: true });
}
