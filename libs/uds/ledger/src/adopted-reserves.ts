import { claimantIn, coverageIn, sameLineOfBusiness } from '@claimwire/uds-claims';
import { isHighLevelCoverage } from '@claimwire/uds-records';
import type { PartPosition } from './position';

/** The batch whose reserve is standing in for the fund's own. */
const adoptedFrom = (part: PartPosition): number | undefined => (part.ownReserve ? undefined : part.sentIn?.at(-1));

/** A reserve at high level is the money that a specific coverage later takes over, unless the receiver sent the two side by side. */
export function lapseHighLevel(parts: Record<string, PartPosition>, specific: string): void {
  for (const name in parts) {
    const batchId = adoptedFrom(parts[name]);
    if (batchId === undefined || name === specific || !isHighLevelCoverage(coverageIn(name))) continue;
    const related =
      claimantIn(name) === claimantIn(specific) && sameLineOfBusiness(coverageIn(name), coverageIn(specific));
    if (related && !parts[specific].sentIn?.includes(batchId))
      Object.assign(parts[name], { lossReserve: 0, sentIn: undefined });
  }
}

/** Moves a loss reserve in a recode. An adopted one is added only to another that came in the same file. */
export function moveLossReserve(from: PartPosition, to: PartPosition): void {
  const rank = (part: PartPosition): number | undefined => (part.ownReserve ? Infinity : adoptedFrom(part));
  const [moving, staying] = [rank(from), rank(to)];
  if (moving === undefined || staying === undefined || moving === staying) to.lossReserve += from.lossReserve;
  else if (moving > staying) to.lossReserve = from.lossReserve;
  if ((moving ?? -1) > (staying ?? -1)) Object.assign(to, { ownReserve: from.ownReserve, sentIn: from.sentIn });
  Object.assign(from, { lossReserve: 0, ownReserve: undefined, sentIn: undefined });
}
