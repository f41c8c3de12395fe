// The claim, claimant and coverage that a row means, and the payment that a void means.
import { does, isClaimLevel } from './actions';
import { claimKey, firstOpenDay, leftOpenIf, isHighLevel, samePart } from './books';
import type { Books, Entry, Part, Row } from './books';
import { entriesOf, fold } from './fold';
import { partsOf, sentFor, unmerged } from './register';

/** A row that can't be posted now: rejected, or held by these rules. */
export type Stop = 'rejected' | string[];

/** The row lacks its claim or its payment, which no release can bring. */
export const isAWait = (rule: string) => ['claim', 'two claims', 'payment'].includes(rule);

const fits = (row: Row, { claimant, coverage }: Part) =>
  (row.claimant ?? claimant) === claimant && (row.coverage ?? coverage) === coverage;

const mergedUnder = (books: Books, row: Row) =>
  books.setUps.find(({ number, merged }) => merged && number === row.claim);
export const claimOf = (books: Books, row: Row) => mergedUnder(books, row)?.merged!.into ?? claimKey(row);

export function place(books: Books, row: Row, waiting: Row[]): Entry | Stop {
  const claim = claimOf(books, row);
  const registered = partsOf(books, claim);
  if (registered.length === 0) return ['claim'];
  if (mayMeanTwoClaims(books, row)) return ['two claims'];

  const times = entriesOf(books, claim).flatMap(({ date, slot }) => (date === row.date ? [slot] : []));
  const slot = row.time ?? times.sort().at(-1) ?? '';
  const setUp = mergedUnder(books, row);
  const entry: Entry = { ...row, claim, slot, booked: row.date, arrival: books.arrivals, setUp: setUp?.number };
  if (row.date < firstOpenDay(books)) entry.booked = firstOpenDay(books);

  const parts = [...fold(books, claim).coverages.values()];
  const renumbered = setUp?.merged!.claimants[row.claimant!] ?? row.claimant;
  if (renumbered !== row.claimant) {
    const meant = parts.filter(({ claimant }) => claimant === renumbered || claimant === row.claimant);
    const fitting = meant.filter(({ coverage }) => coverage === row.coverage);
    leftOpenIf(
      fitting.length === 0 || fitting.some((part) => part.recodedAway),
      'no coverage places a renumbered claimant',
    );
    leftOpenIf(fitting.length > 1 && does(row, 'void', 'reissue'), 'a check may place a renumbered claimant');
    leftOpenIf(
      fitting.length > 1 && fitting.some((part) => !registered.some((each) => samePart(each, part))),
      'a coverage that activity added leaves a renumbered claimant in doubt',
    );
    if (fitting.length > 1) return 'rejected';
    entry.claimant = fitting[0].claimant;
  }
  if (does(row, 'void', 'reissue')) return matchPayment(books, entry, waiting);
  for (const claimant of [entry.claimant, row.newClaimant]) {
    if (claimant === undefined || registered.some((part) => part.claimant === claimant)) continue;
    leftOpenIf(claimant === row.newClaimant, 'a recode names a claimant who has not come');
    return ['claim'];
  }
  leftOpenIf(
    row.policy && row.coverage && !registered.some(({ coverage }) => coverage === row.coverage),
    "a premium row with another coverage than its B record's",
  );
  if (row.action === 'offset' && entry.claimant) return entry;
  leftOpenIf(
    does(row, 'tell') && row.coverage && !parts.some((part) => fits(entry, part) && !part.recodedAway),
    'a row that moves no money names a new coverage',
  );
  if (isClaimLevel(row) || (entry.claimant && entry.coverage)) return entry;

  leftOpenIf(
    books.setUps.some(({ merged }) => merged?.into === claim) ||
      parts.length > registered.length ||
      entriesOf(books, claim).some((each) => does(each, 'recode')),
    'a blank among changing coverages',
  );
  leftOpenIf(row.action === 'offset', 'an offset for no claimant');
  const fitting = parts.filter((part) => fits(entry, part));
  leftOpenIf(fitting.length === 0, 'a blank that no coverage fits');
  leftOpenIf(
    fitting.length > 1 && fitting.some((part) => isHighLevel(part.coverage)) && row.claim,
    'a blank beside a high level',
  );
  return fitting.length > 1 ? 'rejected' : { ...entry, claimant: fitting[0].claimant, coverage: fitting[0].coverage };
}

function mayMeanTwoClaims(books: Books, row: Row) {
  const [setUp, sent] = [unmerged(books, row.claim), sentFor(books, claimKey(row))];
  if (!setUp || sent.length === 0) return false;
  const has = (parts: { coverage: string }[]) => parts.some(({ coverage }) => coverage === row.coverage);
  const live = [...fold(books, setUp.number).coverages.values()].filter(({ recodedAway }) => !recodedAway);
  leftOpenIf(has(setUp.parts) !== has(live), 'a disputed number, on a coverage that activity added or recoded');
  return !has(setUp.parts) || has(sent);
}

export const checkPaidBy = (row: Row) => (does(row, 'pay') ? row.check : row.newCheck);
export const isCancelled = (books: Books, id: string) => books.entries.some(({ cancels }) => cancels === id);

function matchPayment(books: Books, entry: Entry, waiting: Row[]): Entry | Stop {
  const { checks } = fold(books, entry.claim);
  const entries = entriesOf(books, entry.claim);
  const matches = (row: Row, cents?: number) =>
    checkPaidBy(row) === entry.check && (entry.cents ?? cents) === (cents ?? entry.cents);
  const found = entries
    .filter((each) => matches(each, checks.get(each.id)?.cents) && !isCancelled(books, each.id))
    .filter(({ date }) => date <= entry.date || date > books.today);
  leftOpenIf(found.length > 1, 'a void matches two payments');
  if (found.length === 0) {
    const held = waiting.filter((row) => claimOf(books, row) === entry.claim && matches(row, row.cents));
    leftOpenIf(
      held.some(({ date }) => date > entry.date && date <= books.today),
      'a void is dated before a held payment',
    );
    return held.length > 0 ? ['payment'] : 'rejected';
  }

  const [paid] = found;
  const { claimant, coverage } = checks.get(paid.id)!.on;
  leftOpenIf(!fits(entry, { claimant, coverage }), 'a void names another coverage than its payment has now');
  leftOpenIf(
    entry.setUp && entry.setUp !== paid.setUp,
    "a void under the fund's number, of a check under the receiver's",
  );
  const placed = { ...entry, claimant, coverage, cancels: paid.id, setUp: paid.setUp };
  if (entry.date < paid.date) return { ...placed, date: paid.date, booked: paid.booked, slot: paid.slot };
  leftOpenIf(entry.date === paid.date && entry.slot < paid.slot, 'a void is timed before its payment');
  return placed;
}
