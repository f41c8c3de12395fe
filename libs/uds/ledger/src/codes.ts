import { claimantIn } from '@claimwire/uds-claims';
import { claimKinds, type ClaimEntry, type ClaimKind } from './claim-kinds';
import { settlesClaimant, statusAfter, type FundFold } from './fund-fold';
import { byMomentAndArrival } from './order';

export function codeOf(kind: string, closed: boolean): string | undefined {
  const { code, closedCode } = claimKinds[kind as ClaimKind];
  return closedCode && closed ? closedCode : code;
}

export interface BookedEntry extends ClaimEntry {
  /** Absent if it is never reported as such. */
  code?: string;
}

/**
 * Entries in the order of booking, each with its transaction code. A code follows the state that the receiver knows, so a late
 * payment on a claim whose close has been reported is supplemental. `start` stands before the first of `ordered`.
 */
export function inBookingOrder(start: FundFold, ordered: readonly ClaimEntry[]): BookedEntry[] {
  const dayOf = ({ entry, detail }: ClaimEntry): string =>
    detail.quiet ? (entry.originalDate ?? entry.date) : entry.date;
  const places = [...ordered.keys()].sort((a, b) => {
    const [one, other] = [dayOf(ordered[a]), dayOf(ordered[b])];
    return one < other ? -1 : one > other ? 1 : byMomentAndArrival(ordered[a], ordered[b]);
  });
  const settled = new Set(start.position.settled);
  let [closed, since] = [start.closed, -1];
  return places.map((place) => {
    const { entry, detail } = ordered[place];
    const code = codeOf(entry.kind, closed || (settled.size > 0 && settled.has(claimantIn(entry.part))));
    const status = statusAfter(entry.kind);
    if (status && place > since) [closed, since] = [status === 'closed', place];
    if (settlesClaimant(ordered[place])) settled.add(claimantIn(entry.part));
    return { entry, detail, code };
  });
}
