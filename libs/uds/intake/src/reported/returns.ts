import type { Rule } from '@claimwire/findings';
import type { Entry, Posting } from '@claimwire/journal';
import { displayCents } from '@claimwire/money';
import { groupBy, type UdsItem } from '@claimwire/uds-claims';
import {
  claimKinds,
  isRecovery,
  nothingToReverse,
  recoveryAbovePaid,
  standingEntries,
  type ClaimKind,
  type Column,
  type Judging,
} from '@claimwire/uds-ledger';

export interface Reported {
  item: UdsItem;
  posting: Posting;
}

/** By column. */
type Sums = Partial<Record<Column, number>>;

const columnOf = ({ kind }: Pick<Posting, 'kind'>): Column | undefined => claimKinds[kind as ClaimKind].column;
const paidColumnOf = (column: Column): Column => (column === 'lossRecovered' ? 'lossPaid' : 'expensePaid');

/** Anything but a plain payment: a void or reimbursement, a recovery, or the reversal of one. */
export const isReturn = (posting: Posting): boolean =>
  columnOf(posting) !== undefined && (posting.cents < 0 || isRecovery(posting.kind as ClaimKind));

export function addTo(sums: Sums, posting: Pick<Posting, 'kind' | 'cents'>): Sums {
  const column = columnOf(posting);
  if (column) sums[column] = (sums[column] ?? 0) + posting.cents;
  return sums;
}

/**
 * Weighs a file's returns last, when all its payments are known, and in an order that isn't the file's.
 * `unseen` is what the file has added to each account that the journal doesn't show.
 */
export async function weighReturns(
  judging: Judging,
  returns: readonly Reported[],
  unseen: ReadonlyMap<string, Sums>,
  supersedes?: (entry: Entry) => boolean,
): Promise<void> {
  const { book, dispositions } = judging;
  const orderOf = ({ item, posting }: Reported): string => posting.date + item.text;
  const byAccount = groupBy(
    returns.toSorted((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1)),
    ({ posting }) => posting.account,
  );
  const entries = groupBy(await book.journal.find([...byAccount.keys()]), (entry) => entry.account);
  const postings: Posting[] = [];
  for (const [account, reported] of byAccount) {
    const standing = standingEntries(entries.get(account) ?? []).filter((entry) => !supersedes?.(entry));
    const lacking = uncovered(judging, reported, standing.reduce(addTo, { ...unseen.get(account) }));
    for (const each of reported) {
      const { item, posting } = each;
      const message = lacking.get(each);
      if (message && !dispositions.raise(item, ruleFor(posting), item.at('transactionAmount', message), account))
        continue;
      dispositions.accept(item);
      postings.push(posting);
    }
  }
  await book.post(postings);
}

const takesBack = ({ kind, cents }: Posting): boolean => cents > 0 || !isRecovery(kind as ClaimKind);
const ruleFor = (posting: Posting): Rule => (takesBack(posting) ? nothingToReverse : recoveryAbovePaid);

/** Why each that isn't covered isn't. A recovery and the receiver's share of it cover each other (Q.41), so the two are tried together. */
function uncovered({ dispositions }: Judging, reported: readonly Reported[], before: Sums): Map<Reported, string> {
  const lacking = new Map<Reported, string>();
  const take = (each: Reported, sums: Sums, room: number, what: string): void => {
    const amount = Math.abs(each.posting.cents);
    if (amount > room)
      lacking.set(
        each,
        `The ${what.replace('%', displayCents(amount)).replace('%', displayCents(room))} on the claim.`,
      );
    if (amount <= room || dispositions.allows(each.item, ruleFor(each.posting))) addTo(sums, each.posting);
  };
  const paid = { ...before };
  const recoveries = reported.filter(({ posting }) => isRecovery(posting.kind as ClaimKind));
  for (const each of reported.filter((one) => !recoveries.includes(one)))
    take(each, paid, paid[columnOf(each.posting) as Column] ?? 0, 'reversal of % is more than the % paid');
  let reversals = recoveries.filter(({ posting }) => posting.cents > 0);
  for (;;) {
    const sums = reversals.reduce((all, { posting }) => addTo(all, posting), { ...paid });
    for (const each of recoveries.filter(({ posting }) => posting.cents <= 0)) {
      const column = columnOf(each.posting) as Column;
      lacking.delete(each);
      take(
        each,
        sums,
        (sums[paidColumnOf(column)] ?? 0) + (sums[column] ?? 0),
        'recovery of % is more than the % paid, net,',
      );
    }
    const overdrawn = reversals.findLast(
      ({ item, posting }) =>
        (sums[columnOf(posting) as Column] ?? 0) > 0 && !dispositions.allows(item, nothingToReverse),
    );
    if (!overdrawn) return lacking;
    const recovered = Math.max(0, overdrawn.posting.cents - (sums[columnOf(overdrawn.posting) as Column] as number));
    lacking.set(
      overdrawn,
      `The reversal of ${displayCents(overdrawn.posting.cents)} is more than the ${displayCents(recovered)} recovered on the claim.`,
    );
    reversals = reversals.filter((each) => each !== overdrawn);
  }
}
