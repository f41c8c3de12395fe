import type { Posting } from '@claimwire/journal';
import type { StoredRecord } from '@claimwire/standard';
import { describeAccount, logRecord, type LoggedBatch } from '@claimwire/uds-claims';
import { detailOf, standingEntries, type ClaimDetail, type Judging } from '@claimwire/uds-ledger';
import { openClaim } from '@claimwire/uds-records';
import { attachmentKinds, type AttachmentType } from './admit-attachments';
import { adoptedReserve } from './admit-claims';
import { replacedClaimInUse } from './rules/batch-rules';

const idOf = ({ owner, key }: StoredRecord): string => `${owner}\n${key}`;

/** Undoes a batch that is being replaced. What it returns must be called once the replacement's records are in. */
export async function supersede(judging: Judging, old: LoggedBatch): Promise<() => Promise<void>> {
  const { book, batchId } = judging;
  await book.records.put([logRecord({ ...old, replacedBy: batchId })]);
  for await (const holds of book.holds.open({ batchId: old.batchId })) {
    await book.holds.settle(
      holds.map((hold) => hold.id),
      'rejected',
      `Its batch was replaced by batch ${batchId}.`,
    );
  }
  const withdrawn: string[][] = [];
  if (old.type === 'C') await reversePostings(judging, old.batchId);
  else if (old.type in attachmentKinds)
    await removeRecords(judging, attachmentKinds[old.type as AttachmentType], old.batchId);
  else withdrawn.push(...(await removeRecords(judging, 'claim', old.batchId)));
  return async () => {
    for (const accounts of withdrawn) await settleDropped(judging, accounts, old.batchId);
  };
}

async function reversePostings({ book }: Judging, batchId: number): Promise<void> {
  for await (const entries of book.journal.scan({ batchId })) {
    // The replacement's header is what reverses them, so they name its line 1.
    const reversal = ({ id, account, part, date, cents }: (typeof entries)[number]): Posting => ({
      ...{ account, part, date, kind: 'reversal', cents: 0 - cents, line: 1 },
      detail: JSON.stringify({ reverses: id } satisfies ClaimDetail),
    });
    await book.post(standingEntries(entries).map(reversal));
  }
}

/** Returns the accounts that lost records, a page at a time. */
async function removeRecords({ book }: Judging, kind: string, batchId: number): Promise<string[][]> {
  const pages: string[][] = [];
  for await (const page of book.records.scan(kind, { batchId })) {
    await book.records.remove(page);
    pages.push([...new Set(page.map((record) => record.owner))]);
  }
  return pages;
}

/** A record that the replacement left out gives way to the one that it had replaced, or stays if money hangs on it. */
async function settleDropped(judging: Judging, accounts: readonly string[], oldId: number): Promise<void> {
  const { book, findings, estate, batchId } = judging;
  const present = new Set((await book.records.find('claim', accounts)).map(idOf));
  const history = await book.records.history('claim', accounts);
  const dropped = history.filter(
    (record) => record.batchId === oldId && record.endedBy === batchId && !present.has(idOf(record)),
  );
  const earlier = new Map(history.filter((record) => record.endedBy === oldId).map((record) => [idOf(record), record]));
  const entries = await book.journal.find(dropped.map((record) => record.owner));
  const inUse = new Set(
    entries
      .filter((entry) => !detailOf(entry).adopted || entry.date <= (judging.reported ?? ''))
      .flatMap(({ account, part }) => [account + part.slice(0, 11), account]),
  );
  const survivors = new Set([...present].map((id) => id.slice(0, id.indexOf('\n'))));
  const restored: StoredRecord[] = [];
  const postings: Posting[] = [];
  for (const record of dropped) {
    const needed =
      inUse.has(record.owner + record.key.slice(0, 11)) || (inUse.has(record.owner) && !survivors.has(record.owner));
    const kept = earlier.get(idOf(record)) ?? (needed ? record : undefined);
    if (kept) restored.push(kept);
    if (kept === record) {
      findings.add(replacedClaimInUse, {
        message: `${describeAccount(record.owner)} is left out of the replacement in whole or part, and is kept because it has entries.`,
      });
    } else if (estate.adoptReserves && record.data[0] === 'A') {
      postings.push(
        adoptedReserve(
          judging,
          { ...record, line: 1 },
          kept ? Math.max(0, openClaim.fields.transactionAmount.value(kept.data) ?? 0) : 0,
        ),
      );
    }
  }
  await book.records.add(restored);
  await book.post(postings);
}
