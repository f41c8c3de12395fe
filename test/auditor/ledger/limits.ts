// The limits of a fund's statute.
import { LIQUIDATED, addDays, highLevelOf, leftOpenIf, unique } from './books';
import type { Books, Part, Row, Settings } from './books';
import type { Claim } from './fold';
import { REGISTERING, partsOf, unmerged } from './register';

const lineWithCap = ({ lineCaps = {} }: Settings, { coverage }: Part) =>
  [coverage, highLevelOf(coverage)].find((line) => line in lineCaps);

/** The cap on a coverage's loss, and a test for the coverages that count toward it. */
export function capOn(settings: Settings, part: Part) {
  const line = lineWithCap(settings, part);
  return {
    cents: (line ? settings.lineCaps![line] : settings.cap) ?? Infinity,
    counts: (other: Part) =>
      lineWithCap(settings, other) === line && (!settings.capPer || other.claimant === part.claimant),
  };
}

export const deductibleFor = ({ deductible, premiumDeductible }: Settings, code: string) =>
  code === '840' ? (premiumDeductible ?? deductible) : deductible;

export function isLossTooLate(books: Books, claim: string) {
  const { lossDays } = books.settings;
  if (lossDays === undefined) return false;
  const merged = books.setUps.filter(({ merged }) => merged?.into === claim);
  const late = [...partsOf(books, claim), ...merged].flatMap(({ lossDate }) =>
    lossDate ? lossDate > addDays(LIQUIDATED, lossDays) : [],
  );
  leftOpenIf(unique(late).length > 1, 'the records of a claim have dates of loss on both sides of the limit');
  return late[0];
}

/** A claim is filed when the receiver prepares its first record, or when the fund sets it up. */
export function isBarred(books: Books, claim: string) {
  const { barDate } = books.settings;
  if (!barDate) return false;
  const own = unmerged(books, claim);
  if (own) return own.day > barDate;
  return [
    ...books.batches.filter(
      ({ type, records }) => REGISTERING.includes(type) && records.some((record) => record.claim === claim),
    ),
    ...books.setUps.filter(({ merged }) => merged?.into === claim),
  ].every(({ day }) => day > barDate);
}

/** The deductibles that count toward the same limit as this one, with it. */
export function deductedWith(books: Books, claim: Claim, code: string, { claimant, cents }: Partial<Row>) {
  const isForPolicy = code === '840' && books.settings.premiumDeductible !== undefined;
  return claim.total([code], (line) => isForPolicy || line.claimant === claimant) + cents!;
}

/** An 840 that leaves some of the deductible untaken must have taken all the premium. */
export const closesPremium = (books: Books, claim: Claim, row: Partial<Row>) =>
  deductedWith(books, claim, '840', row) < deductibleFor(books.settings, '840')!;
