import type { Cents } from '@claimwire/money';
import { claimantIn, coverageIn, partOf, type Estate } from '@claimwire/uds-claims';
import { isHighLevelCoverage, isWorkersCompensation } from '@claimwire/uds-records';
import type { ClaimEntry } from './claim-kinds';
import { FundFold } from './fund-fold';
import type { CapMark, ClaimPosition } from './position';
import { premiumCapOf } from './premium-limits';

export const isCompensation = (part: string): boolean => isWorkersCompensation(coverageIn(part));

/** A line is a policy type, such as 635000. */
export const lineOf = (coverage: string): string => coverage && `${coverage.slice(0, 4)}00`;

/** A statutory limit on the loss of some of a claim's parts together. */
export interface Cap {
  cents: Cents;
  /** The claimant whose cap it is, or blank if it is the whole claim's. */
  claimant: string;
  covers(part: string): boolean;
}

/** The coverage or line that has a cap of its own, or else the kind of claim. */
function capName({ lineCaps }: Estate, part: string): string {
  const coverage = coverageIn(part);
  return (
    (lineCaps && [coverage, lineOf(coverage)].find((code) => code in lineCaps)) ??
    (isCompensation(part) ? 'compensation' : '')
  );
}

export function lossCapOn(estate: Estate, part: string): Cap | undefined {
  const name = capName(estate, part);
  const cents = estate.lineCaps?.[name] ?? (name === '' ? estate.cap : estate.compensationCap);
  const claimant = estate.capPer === 'claimant' ? claimantIn(part) : '';
  const covers = (other: string): boolean =>
    capName(estate, other) === name && (claimant === '' || claimantIn(other) === claimant);
  return cents === undefined ? undefined : { cents, claimant, covers };
}

export function capOnPayment(estate: Estate, kind: string, part: string): Cap | undefined {
  if (kind === 'payment') return lossCapOn(estate, part);
  const cents = kind === 'return-premium' ? premiumCapOf(estate) : undefined;
  return cents === undefined ? undefined : { cents, claimant: '', covers: () => true };
}

/** The loss that is paid and reserved under a cap. */
export function incurredUnder(cap: Cap, { parts }: ClaimPosition): Cents {
  let incurred = 0;
  for (const part in parts) if (cap.covers(part)) incurred += parts[part].lossPaid + parts[part].lossReserve;
  return incurred;
}

/** One part for each cap that the claim's loss has reached. */
export function partsAtCap(estate: Estate, position: ClaimPosition): [part: string, cap: Cap][] {
  const reached: [string, Cap][] = [];
  for (const part of Object.keys(position.parts).sort()) {
    const { lossPaid, lossReserve } = position.parts[part];
    const cap = lossPaid + lossReserve > 0 ? lossCapOn(estate, part) : undefined;
    if (cap && !reached.some(([, other]) => other.covers(part)) && incurredUnder(cap, position) >= cap.cents)
      reached.push([part, cap]);
  }
  return reached;
}

/**
 * Where an open claim is at the cap: by the fund's own marks, or else by its figures. A mark stands until a new reserve leaves
 * the loss under its cap. Caps are settings, which no fold knows, so `replay` must give a new fold and the entries to find that by.
 */
export function marksAtCap(
  estate: Estate,
  { closed, position }: FundFold,
  replay: () => [FundFold, readonly ClaimEntry[]],
): CapMark[] {
  if (closed) return [];
  const marks = position.marks ? standingMarks(estate, ...replay()) : [];
  for (const [part, cap] of partsAtCap(estate, position)) {
    if (marks.some((mark) => cap.claimant === '' || [cap.claimant, ''].includes(claimantIn(mark.part)))) continue;
    const alone = !Object.entries(position.parts).some(
      ([other, { lossPaid, lossReserve }]) => other !== part && cap.covers(other) && lossPaid + lossReserve > 0,
    );
    marks.push({ part: alone && !isHighLevelCoverage(coverageIn(part)) ? part : partOf(cap.claimant, '') });
  }
  return marks.sort((a, b) => (a.part < b.part ? -1 : 1));
}

function standingMarks(estate: Estate, fold: FundFold, ordered: readonly ClaimEntry[]): CapMark[] {
  const { position } = fold;
  for (const each of ordered) {
    fold.apply(each);
    const cap = position.marks && each.entry.kind === 'reserve' ? lossCapOn(estate, each.entry.part) : undefined;
    if (!cap || incurredUnder(cap, position) >= cap.cents) continue;
    const stillReached = partsAtCap(estate, position);
    for (const claimant in position.marks) {
      const concerns = ([, other]: [string, Cap]): boolean =>
        claimant === '' || [claimant, ''].includes(other.claimant);
      if (concerns(['', cap]) && !stillReached.some(concerns)) delete position.marks[claimant];
    }
  }
  return Object.values(position.marks ?? {});
}
