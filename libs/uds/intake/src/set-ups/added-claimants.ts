import {
  claimantIn,
  claimantNamed,
  claimantsIn,
  isStandIn,
  namesAgree,
  setUpRecord,
  type Claim,
  type Claimant,
  type SetUp,
} from '@claimwire/uds-claims';
import { moveOf, renumbered, standingEntries, type Judging } from '@claimwire/uds-ledger';

/**
 * Lets the receiver's records speak for the claimants that the fund added to a claim. One whom the receiver has numbered otherwise,
 * or whose number it has given to someone else, takes their entries along. Returns those moves in words.
 */
export async function settleAddedClaimants(judging: Judging, claim: Claim, setUp: SetUp): Promise<string[]> {
  const { book } = judging;
  const standIns = claim.rows.filter(isStandIn);
  const theirs = claimantsIn(claim.rows.filter((row) => !isStandIn(row)));
  let lastNumber = Math.max(...claim.rows.map(({ key }) => Number(claimantIn(key))));
  const placeOf = ({ number, name, namedAsInsured }: Claimant): string => {
    const holder = theirs.find((each) => each.number === number);
    if (namedAsInsured) return number;
    const isTaken = holder && namesAgree(name, holder.name) === false;
    return claimantNamed(name, number, theirs)?.number ?? (isTaken ? String(++lastNumber).padStart(5, '0') : number);
  };
  const moves = claimantsIn(standIns)
    .map((claimant) => ({ ...claimant, place: placeOf(claimant) }))
    .filter(({ number, place }) => number !== place);
  const claimants = Object.fromEntries(moves.map(({ number, place }) => [number, place]));
  const entries = moves.length > 0 ? standingEntries(await book.journal.find([claim.account])) : [];
  const move = { account: claim.account, claimants, reason: 'The receiver gave the claimant another number.' };
  await book.post(
    entries.filter(({ part }) => claimantIn(part) in claimants).flatMap((entry) => moveOf(judging, entry, move)),
  );
  const unsent = standIns
    .map((row) => ({ ...row, key: renumbered(row.key, claimants) }))
    .filter(({ key }) => !theirs.some(({ number }) => number === claimantIn(key)));
  const renumberedOwn = Object.entries(setUp.claimants ?? {}).map(([ours, theirs]) => [
    ours,
    claimants[theirs] ?? theirs,
  ]);
  if (setUp.claimants && moves.length > 0)
    await book.records.put([setUpRecord({ ...setUp, claimants: Object.fromEntries(renumberedOwn) })]);
  await book.records.remove(standIns);
  await book.records.put(unsent);
  return moves.map(({ name, number, place }) => `${name} is now claimant ${Number(place)}, and not ${Number(number)}.`);
}
