import type { Entry, Posting } from '@claimwire/journal';
import type { Book, StoredRecord } from '@claimwire/standard';
import {
  aliasRecord,
  claimAccount,
  claimantIn,
  isStandIn,
  MERGED_MARK,
  OWN_MARK,
  ownNumberOf,
  setUpRecord,
  type Claim,
  type SetUp,
} from '@claimwire/uds-claims';
import {
  bookedOn,
  detailOf,
  FundFold,
  moveOf,
  renumbered,
  standingEntries,
  type ClaimDetail,
  type Judging,
} from '@claimwire/uds-ledger';
import { attachmentKinds } from '../admit-attachments';

const isClosed = (claim: Claim, entries: readonly Entry[]): boolean =>
  new FundFold(claim.closedAtFirst).applyAll(entries).closed;

/** Whether the fund has entries on both claims, and if so, the one that alone is closed, which a merge would impose on the other. */
export async function useOf(book: Book, claims: readonly [Claim, Claim]): Promise<{ inUse: boolean; closed?: Claim }> {
  const entries = await book.journal.find(claims.map(({ account }) => account));
  const on = (claim: Claim): Entry[] => entries.filter(({ account }) => account === claim.account);
  const inUse = claims.every((claim) =>
    standingEntries(on(claim)).some((entry) => !detailOf(entry).adopted && entry.kind !== 'memo'),
  );
  const closed = claims.filter((claim) => isClosed(claim, on(claim)));
  return { inUse, closed: inUse && closed.length === 1 ? closed[0] : undefined };
}

/** An entry of no row, which counts from the liquidation so that any row's own word comes after it. */
export function noteOn(judging: Judging, account: string, kind: 'memo' | 'reopen', detail: ClaimDetail): Posting {
  const when = bookedOn(judging, judging.estate.liquidated);
  return { account, part: '', kind, ...when, cents: 0, line: 0, detail: JSON.stringify({ ...detail, arrival: 0 }) };
}

export const withMark = (row: StoredRecord, from: string, to: string): StoredRecord => ({
  ...row,
  key: row.key.slice(0, -from.length) + to,
});

/**
 * Makes a set-up one with the receiver's claim. Its entries move there, and none is reported again: the next report gives both
 * numbers, from which the receiver makes the same move.
 */
export async function mergeSetUp(
  judging: Judging,
  setUp: SetUp,
  [own, sent]: readonly [Claim, Claim],
  claimants: Record<string, string>,
): Promise<void> {
  const { book, reported } = judging;
  const { account } = sent;
  const number = ownNumberOf(setUp);
  const entries = await book.journal.find([own.account]);
  const about = { via: own.account, reason: `Merged with the fund's claim ${number}` };
  const wasClosed = isClosed(sent, await book.journal.find([account]));
  // The receiver must be given the number that it last had the claim under.
  const hasOldNumber = reported !== undefined && reported === setUp.renumberedAfter;
  await book.post([
    noteOn(judging, account, 'memo', { ...about, claim: { fundClaimNumber: hasOldNumber ? own.fundNumber : number } }),
    // The fund has been handling a claim that the insurer had closed.
    ...(sent.closedAtFirst && wasClosed ? [noteOn(judging, account, 'reopen', about)] : []),
    noteOn(judging, own.account, 'memo', { reason: `Merged into claim ${sent.number}` }),
    ...standingEntries(entries)
      .filter(({ kind }) => kind !== 'memo')
      .flatMap((entry) => moveOf(judging, entry, { account, claimants, quiet: true, detail: { via: own.account } })),
  ]);

  const sentClaimants = new Set(sent.rows.map(({ key }) => claimantIn(key)));
  const unsent = own.rows
    .map((row) => ({ ...row, owner: account, key: renumbered(row.key, claimants) }))
    .filter(({ key }) => !sentClaimants.has(claimantIn(key)));
  await book.records.remove(own.rows, { forget: true });
  await book.records.put([...own.rows.map((row) => withMark(row, OWN_MARK, MERGED_MARK)), ...unsent]);
  await moveAttachments(judging, own.account, account);
  const merged = { ...setUp, claim: sent.number, merged: true, into: account, mergedAfter: reported, claimants };
  await book.records.put([setUpRecord(merged)]);
  await book.records.put([aliasRecord(claimAccount(number), account)], { forget: true });
}

/** The history keeps them under the set-up, by which an unmerge knows them. */
async function moveAttachments({ book }: Judging, from: string, to: string): Promise<void> {
  for (const kind of Object.values(attachmentKinds)) {
    const records = await book.records.find(kind, [from]);
    await book.records.remove(records);
    await book.records.put(records.map((record) => ({ ...record, owner: to })));
  }
}

export interface Parting {
  entries: number;
  /** The next report reverses money on the receiver's claim, and enters it again on the fund's. */
  reported: boolean;
}

/** Takes a merge back. What the merge moved returns, with the rows that have given the fund's number since, and all that undoes them. */
export async function unmergeSetUp(
  judging: Judging,
  setUp: SetUp,
  [own, sent]: readonly [Claim, Claim],
  reason: string,
): Promise<Parting> {
  const { book, reported } = judging;
  const quiet = reported === setUp.mergedAfter;
  const claimants = Object.fromEntries(Object.entries(setUp.claimants ?? {}).map(([ours, theirs]) => [theirs, ours]));
  const entries = ownEntries(standingEntries(await book.journal.find([sent.account])), own.account);
  const postings = entries.flatMap((entry) => {
    const [reversal, copy] = moveOf(judging, entry, {
      account: own.account,
      claimants,
      quiet,
      reason,
      detail: { via: undefined },
    });
    return detailOf(entry).arrival === 0 ? [reversal] : [reversal, copy];
  });
  await book.post([
    ...postings,
    noteOn(judging, own.account, 'memo', { reason: `Parted from claim ${sent.number}: ${reason}` }),
  ]);

  const unsent = sent.rows.filter((row) => isStandIn(row) && own.rows.some(({ data }) => data === row.data));
  await book.records.remove([...own.rows, ...unsent], { forget: true });
  await book.records.put(own.rows.map((row) => withMark(row, MERGED_MARK, OWN_MARK)));
  for (const kind of Object.values(attachmentKinds)) {
    const keys = new Set((await book.records.history(kind, [own.account])).map(({ key }) => key));
    const moved = (await book.records.find(kind, [sent.account])).filter(({ key }) => keys.has(key));
    await book.records.remove(moved);
    await book.records.put(moved.map((record) => ({ ...record, owner: own.account })));
  }
  await noteParted(judging, setUp, sent.account);
  return { entries: entries.filter((entry) => detailOf(entry).arrival !== 0).length, reported: !quiet };
}

export async function noteParted({ book }: Judging, setUp: SetUp, from: string): Promise<void> {
  const { account, requested, filed, policy, dateOfLoss, number, apart = [] } = setUp;
  await book.records.put([
    setUpRecord({ account, requested, filed, policy, dateOfLoss, number, merged: false, apart: [...apart, from] }),
  ]);
  await book.records.put([aliasRecord(claimAccount(ownNumberOf(setUp)), account)], { forget: true });
}

/** A void, a reissue or a recode's copy of a payment goes where its payment goes, whatever number its row gave. */
function ownEntries(entries: readonly Entry[], account: string): Entry[] {
  const isOwn = new Map<string | undefined, boolean>();
  const byArrival = entries.toSorted((a, b) => (detailOf(a).arrival ?? a.id) - (detailOf(b).arrival ?? b.id));
  return byArrival.filter((entry) => {
    const { id, voids, reissue, moved, via } = detailOf(entry);
    const payment = voids ?? (typeof reissue === 'string' ? reissue : moved && id);
    const own = payment === undefined ? via === account : isOwn.get(payment) === true;
    isOwn.set(id, own);
    return own;
  });
}
