import type { IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import { detailOf, isPayment, type ClaimEntry, type ClaimKind } from './claim-kinds';

/** The entries that no reversal has cancelled. */
export function standingEntries(entries: readonly Entry[]): Entry[] {
  if (!entries.some(({ kind }) => kind === 'reversal')) return entries.slice();
  const reversed = new Set(entries.filter(({ kind }) => kind === 'reversal').map((entry) => detailOf(entry).reverses));
  return entries.filter(({ id, kind }) => kind !== 'reversal' && !reversed.has(id));
}

/** A place in a claim's history: a row's own day, and its time. Rows that give none come first. */
export interface Moment {
  day: IsoDate;
  time: number;
}

export const NO_TIME = -1;

export const momentOf = ({ entry, detail }: ClaimEntry): Moment => ({
  day: entry.originalDate ?? entry.date,
  time: detail.adopted ? NO_TIME - 1 : (detail.time ?? NO_TIME),
});

export const compareMoments = (a: Moment, b: Moment): number =>
  a.day < b.day ? -1 : a.day > b.day ? 1 : a.time === b.time ? 0 : a.time - b.time;

const arrivalOf = ({ entry, detail }: ClaimEntry): number => detail.arrival ?? (entry.id as number);

export const byMomentAndArrival = (a: ClaimEntry, b: ClaimEntry): number =>
  compareMoments(momentOf(a), momentOf(b)) || arrivalOf(a) - arrivalOf(b);

/** A fund's standing entries on one claim, in the order in which they are folded. */
export function inOwnOrder(entries: readonly Entry[]): ClaimEntry[] {
  const ordered = standingEntries(entries)
    .map((entry): ClaimEntry => ({ entry, detail: detailOf(entry) }))
    .sort(byMomentAndArrival);
  for (const [at, { detail }] of ordered.entries())
    if (detail.voids !== undefined && !detail.reissue)
      ordered.splice(placeOfVoid(ordered, at), 0, ...ordered.splice(at, 1));
  return ordered;
}

/** A check that replaces a void one must draw on the reserve that the void puts back, whichever came first. */
function placeOfVoid(ordered: readonly ClaimEntry[], at: number): number {
  const cancelling = ordered[at];
  let place = at;
  for (let before = at - 1; before >= 0; before--) {
    const { entry, detail } = ordered[before];
    const isOwnPayment = detail.id === cancelling.detail.voids;
    if (
      isOwnPayment ||
      entry.kind === 'recode' ||
      compareMoments(momentOf(ordered[before]), momentOf(cancelling)) !== 0
    )
      break;
    const draws = isPayment(entry.kind as ClaimKind) && entry.cents > 0 && !detail.reissue;
    if (draws && entry.kind === cancelling.entry.kind && entry.part === cancelling.entry.part) place = before;
  }
  return place;
}

/** Whether an entry changes or needs those of earlier periods, so that a fold can't resume from where a report left it. */
export const reachesBack = ({ originalDate, kind, cents, detail }: Entry): boolean =>
  originalDate !== undefined || kind === 'reversal' || (cents < 0 && detail.includes('"voids":'));
