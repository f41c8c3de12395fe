import type { Entry } from '@claimwire/journal';
import type { Cents } from '@claimwire/money';
import { Claim, type Estate } from '@claimwire/uds-claims';
import {
  capOnPayment,
  claimKinds,
  inOwnOrder,
  isLevel,
  statusAfter,
  type ClaimEntry,
  type ClaimKind,
  type Column,
} from '@claimwire/uds-ledger';

/** A reissue's void and a recovery's share are named after their row. */
const rowOf = ({ detail }: ClaimEntry): string | undefined => detail.id?.split('\n')[0];

const columnOf = ({ entry }: ClaimEntry): Column | undefined => claimKinds[entry.kind as ClaimKind].column;

const sumOf = (entries: readonly ClaimEntry[]): Cents => entries.reduce((sum, { entry }) => sum + entry.cents, 0);

const RECOVERS: Readonly<Record<string, string>> = {
  recovery: 'payment',
  'dcc-recovery': 'dcc-expense',
  'ao-recovery': 'ao-expense',
};

/** The rows of a claim that could not stand as they are if these entries went, each with the reason. */
export function dependentsOf(
  estate: Estate,
  claim: Claim,
  entries: readonly Entry[],
  going: ReadonlySet<number>,
): Map<string, string> {
  const all = inOwnOrder(entries);
  const goes = ({ entry }: ClaimEntry): boolean => going.has(entry.id as number);
  const [gone, staying] = [all.filter(goes), all.filter((each) => !goes(each))];
  const found = new Map<string, string>();
  const name = (rows: readonly ClaimEntry[], why: string): void => {
    for (const each of rows) {
      // What a recode moves keeps its payment's id, so the row is the recode's.
      const row = each.detail.moved
        ? all.find(
            ({ entry }) =>
              entry.kind === 'recode' && entry.batchId === each.entry.batchId && entry.line === each.entry.line,
          )
        : each;
      const id = row && rowOf(row);
      if (id !== undefined && !found.has(id)) found.set(id, why);
    }
  };
  for (const each of gone) {
    const { entry, detail } = each;
    const later = all.slice(all.indexOf(each) + 1).filter((other) => !goes(other));
    if (columnOf(each) && detail.moved !== 'out') {
      name(
        later.filter((other) => other.detail.voids === detail.id),
        'voids it',
      );
      name(
        later.filter((other) => other.detail.moved && other.detail.id === detail.id),
        'recodes it',
      );
    }
    const revives = detail.voids !== undefined && staying.some((other) => other.detail.id === detail.voids);
    if (revives)
      name(
        later.filter((other) => other.entry.kind === 'recode' && other.entry.part === entry.part),
        'would have moved the payment that it voids',
      );
    if (!detail.moved && !detail.reissue)
      name(
        later.filter((other) => other.detail.id?.endsWith('\nshare') && RECOVERS[other.entry.kind] === entry.kind),
        "has a receiver's share that was weighed by it",
      );
    if (entry.kind === 'recode' && !claim.parts.has(detail.to as string))
      name(
        later.filter((other) => other.entry.part === detail.to),
        'is on the coverage that it moved to',
      );
  }
  const broken = new Set(outOfTurn(claim, all));
  name(
    outOfTurn(claim, staying).filter((each) => !broken.has(each)),
    'needs the claim to be open or closed as it then was',
  );
  for (const columns of [['lossPaid', 'lossRecovered'], ['expensePaid', 'expenseRecovered'], ['returnPremiumPaid']]) {
    const onSide = (some: readonly ClaimEntry[]): ClaimEntry[] =>
      some.filter((each) => columns.includes(columnOf(each) as string));
    const takesBack = ({ entry, detail }: ClaimEntry): boolean =>
      entry.cents < 0 && detail.voids === undefined && !detail.moved;
    if (sumOf(onSide(staying)) < Math.min(0, sumOf(onSide(all))))
      name(onSide(staying).filter(takesBack), 'takes back more than would then be paid');
  }
  for (const { entry, detail } of gone) {
    const alike = (some: readonly ClaimEntry[]): ClaimEntry[] =>
      some.filter((each) => each.entry.kind === entry.kind && each.entry.part === entry.part);
    if (entry.kind in RECOVERS && detail.moved !== 'out' && sumOf(alike(staying)) > Math.max(0, sumOf(alike(all))))
      name(
        alike(staying).filter((each) => each.entry.cents > 0 && !each.detail.moved),
        'gives back more than would then be recovered',
      );
    const cap = entry.cents < 0 ? capOnPayment(estate, entry.kind, entry.part) : undefined;
    const under = (some: readonly ClaimEntry[]): ClaimEntry[] =>
      some.filter((each) => each.entry.kind === entry.kind && cap?.covers(each.entry.part));
    if (cap && sumOf(under(staying)) > Math.max(cap.cents, sumOf(under(all))))
      name(
        under(staying).filter((each) => each.entry.cents > 0 && (each.entry.id as number) > (entry.id as number)),
        'would then pass the cap',
      );
  }
  return found;
}

/** Closes and reopenings that would not alternate, and what only an open claim can have on a closed one. */
function outOfTurn(claim: Claim, ordered: readonly ClaimEntry[]): ClaimEntry[] {
  let closed = claim.closedAtFirst;
  return ordered.filter(({ entry }) => {
    const [status, wasClosed] = [statusAfter(entry.kind), closed];
    if (status) closed = status === 'closed';
    return status
      ? closed === wasClosed
      : closed && isLevel(entry.kind) && (entry.cents > 0 || entry.kind === 'at-cap');
  });
}
