import type { Entry } from '@claimwire/journal';
import type { Cents } from '@claimwire/money';
import { claimKinds, detailOf, isClose, type ClaimKind } from './claim-kinds';
import { statusAfter } from './fund-fold';
import { standingEntries } from './order';

type Reserve = 'lossReserve' | 'expenseReserve';

interface Levels extends Record<Reserve, Cents> {
  setFor: Partial<Record<Reserve, string>>;
  lossPaid: Cents;
  recoded?: boolean;
}

export interface FormerStanding {
  closed: boolean;
  parts: Record<string, Record<Reserve, Cents>>;
  /** The one 091 that a claim could have. */
  value?: Cents;
}

const reserveOf = (kind: string): Reserve => (kind === 'reserve' ? 'lossReserve' : 'expenseReserve');

/**
 * A fund's reserves as format 1 worked them out, by day of booking and arrival. The C reports that it issued carry these, so `verify`
 * ties those reports to them, and the upgrade lists where they differ from today's. Never correct this.
 */
export function formerFundStanding(entries: readonly Entry[], closedAtFirst: boolean): FormerStanding {
  const parts: Record<string, Levels> = {};
  const levels = (part: string): Levels =>
    (parts[part] ??= { lossReserve: 0, expenseReserve: 0, lossPaid: 0, setFor: {} });
  const drawn = new Map<string | undefined, Cents>();
  const standing: FormerStanding = { closed: closedAtFirst, parts };
  for (const entry of entries) {
    const { kind, cents } = entry;
    const { id, voids, moved, adopted, to } = detailOf(entry);
    const [part, { column, draws }, status] = [levels(entry.part), claimKinds[kind as ClaimKind], statusAfter(kind)];
    const [day, open] = [entry.originalDate ?? entry.date, !standing.closed];
    if (column === 'lossPaid') part.lossPaid += cents;
    if (draws && !moved && open) {
      if (voids === undefined) drawn.set(id, Math.max(0, Math.min(part[draws], cents)));
      part[draws] += voids === undefined ? -(drawn.get(id) as number) : (drawn.get(voids) ?? 0);
    } else if (adopted) {
      if (open && !part.setFor.lossReserve && !part.recoded && part.lossPaid === 0) part.lossReserve = cents;
    } else if (kind.endsWith('reserve') && open && day >= (part.setFor[reserveOf(kind)] ?? '')) {
      [part[reserveOf(kind)], part.setFor[reserveOf(kind)]] = [cents, day];
    } else if (kind.startsWith('at-cap') && open) {
      standing.value = kind === 'at-cap' ? undefined : cents;
    } else if (kind === 'recode') {
      const target = Object.assign(levels(to as string), { recoded: false });
      target.setFor = { ...part.setFor, ...target.setFor };
      for (const reserve of ['lossReserve', 'expenseReserve'] as const)
        [target[reserve], part[reserve]] = [target[reserve] + part[reserve], 0];
      part.recoded = true;
    } else if (status) {
      standing.closed = status === 'closed';
    }
    if (status === 'closed') {
      standing.value = undefined;
      drawn.clear();
      for (const each of Object.values(parts)) each.lossReserve = each.expenseReserve = 0;
    }
    if ((column || kind.endsWith('reserve')) && !moved && !adopted) part.recoded = false;
  }
  return standing;
}

/** A receiver's reserves as format 1 worked them out: a coverage kept its last snapshot until the fund closed the claim. */
export function formerReportedReserves(entries: readonly Entry[]): FormerStanding['parts'] {
  const parts: FormerStanding['parts'] = {};
  const closesFirst = (a: Entry, b: Entry): number =>
    a.date.localeCompare(b.date) || Number(isClose(b.kind)) - Number(isClose(a.kind));
  for (const { kind, part, cents } of standingEntries(entries).sort(closesFirst)) {
    if (kind.endsWith('reserve')) (parts[part] ??= { lossReserve: 0, expenseReserve: 0 })[reserveOf(kind)] = cents;
    if (isClose(kind)) for (const each of Object.keys(parts)) if (each.slice(11) === part.slice(11)) delete parts[each];
  }
  return parts;
}
