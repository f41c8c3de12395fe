import { claimantIn, coverageIn, describeAccount, partOf } from '@claimwire/uds-claims';
import { isHighLevelCoverage } from '@claimwire/uds-records';
import type { ActivityItem } from '../item';
import { isAboutClaim } from '../reading/read-row';
import { claimUnknown, coverageAdded, partUnclear } from '../rules/book-rules';
import { coverageHighLevel } from '../rules/row-rules';
import type { ClaimBook } from './claim-book';

/** Holds a row whose claimant the receiver hasn't sent, as a later A or B record may bring them. */
export function knowsClaimant(book: ClaimBook, item: ActivityItem, claimant: string): boolean {
  const { claim } = book;
  if (claim.recordFor(partOf(claimant, ''))) return true;
  const seen = {
    field: 'claimant',
    value: claimant,
    message: `${describeAccount(claim.account)} has no claimant ${claimant}.`,
  };
  return book.raise(item, claimUnknown, seen);
}

export function refuseChoice(book: ClaimBook, item: ActivityItem, choices: readonly string[]): undefined {
  const field = new Set(choices.map(claimantIn)).size > 1 ? 'claimant' : 'coverage';
  const listed = choices
    .slice(0, 6)
    .map((part) => `${claimantIn(part)}/${coverageIn(part)}`)
    .join(', ');
  const message = `${describeAccount(book.claim.account)} has ${choices.length > 0 ? `several that fit (${listed})` : 'none that fits'}, so give the claimant and coverage.`;
  book.refuse(item, partUnclear, { field, message });
}

/** The claimant's coverage that a row is on. What the row leaves out is filled in if there is no choice. */
export function findPart(book: ClaimBook, item: ActivityItem): string | undefined {
  const { claim, fold } = book;
  const { kind, claimant, coverage } = item.row;
  const named = partOf(claimant ?? '', coverage ?? '');
  if (isAboutClaim(kind) || (kind.startsWith('at-cap') && named === '')) return '';
  if (claim.parts.has(named) && !fold.position.parts[named]?.recodedOn) return named;
  if (claimant && !knowsClaimant(book, item, claimant)) return undefined;
  if (claimant && !coverage && (kind === 'offset' || kind.startsWith('at-cap'))) return named;

  const ofClaimant = book.parts.filter((part) => !claimant || claimantIn(part) === claimant);
  // A B record's own coverage goes back, even if the row gives only its policy type.
  const fits = (part: string): boolean =>
    !coverage ||
    coverageIn(part) === coverage ||
    (claim.premium && coverageIn(part).slice(0, 4) === coverage.slice(0, 4));
  const choices = ofClaimant.filter(fits);
  const claimants = new Set(ofClaimant.map(claimantIn));
  if (choices.length === 0 && coverage && !claim.premium && claimants.size <= 1) {
    const added = partOf(claimant ?? [...claimants][0], coverage);
    const message = `${describeAccount(claim.account)}, claimant ${claimantIn(added)} does not have coverage ${coverage}, which is now added.`;
    return book.raise(item, coverageAdded, { field: 'coverage', value: coverage, message }) ? added : undefined;
  }
  if (choices.length !== 1) return refuseChoice(book, item, choices);
  if (claim.premium || !isHighLevelCoverage(coverageIn(choices[0]))) return choices[0];
  book.refuse(item, coverageHighLevel, {
    field: 'coverage',
    message: `The receiver sent only the policy type, ${coverageIn(choices[0])}. Give the specific coverage.`,
  });
  return undefined;
}
