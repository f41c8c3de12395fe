// Whether two records are one claim, and what a merge and an unmerge move.
import { does } from './actions';
import { UNKNOWN, addDays, firstOpenDay, highLevelOf, leftOpenIf, unique } from './books';
import type { Books, ClaimRecord, Entry, Facts, SetUp } from './books';
import { entriesOf, fold } from './fold';
import { REGISTERING, allClaims, dropUnused, partsOf, sentFor, startsClosed, unmerged } from './register';

const known = (value?: string) => (value === UNKNOWN ? undefined : value || undefined);
const plainPolicy = (policy: string) =>
  policy
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '')
    .replace(/^0+/, '');

export function namesAgree(a: string, b: string) {
  const within = (few: string, many: string) => few.split(' ').every((word) => many.split(' ').includes(word));
  return within(a, b) || within(b, a);
}

/** True where a fact agrees, false where it differs, and undefined where one side does not know it. */
export function compare(a: Facts, b: Facts) {
  const test = (fact: keyof Facts, same: (x: string, y: string) => boolean) =>
    known(a[fact]) && known(b[fact]) ? same(a[fact]!, b[fact]!) : undefined;
  const policy = test('policy', (x, y) => plainPolicy(x) === plainPolicy(y));
  const lossDate = test('lossDate', (x, y) => x === y);
  const insured = test('insured', namesAgree);
  const count = (outcome: boolean) => [policy, lossDate, insured].filter((each) => each === outcome).length;
  return { policy, lossDate, insured, agreements: count(true), differences: count(false) };
}

const recordsOf = (books: Books, claim: string) =>
  unmerged(books, claim) ? sentFor(books, claim) : partsOf(books, claim);

/** The number that each of the set-up's claimants takes, or undefined if one does not fit. */
function fitClaimants(books: Books, setUp: SetUp, claim: string, theirs = recordsOf(books, claim)) {
  const numbers: Record<number, number> = {};
  for (const { claimant, coverage, name } of setUp.parts) {
    const named = theirs.find((part) => namesAgree(part.name!, name ?? setUp.insured!));
    const there = theirs.filter((part) => part.claimant === claimant);
    const isInsured = namesAgree(name ?? setUp.insured!, setUp.insured!);
    leftOpenIf(
      named && !sentFor(books, claim).some((part) => part.claimant === named.claimant),
      'a set-up names a claimant whom only the fund has on the other claim',
    );
    if (named) numbers[claimant] = named.claimant;
    else if (
      there.length === 0 ||
      (isInsured && there.some((part) => [coverage, highLevelOf(coverage)].includes(part.coverage)))
    )
      numbers[claimant] ??= claimant;
    else return undefined;
  }
  leftOpenIf(unique(Object.values(numbers)).length < Object.keys(numbers).length, 'two claimants would become one');
  return numbers;
}

function renumber(entry: Entry, claim: string, numbers: Record<number, number>) {
  entry.claim = claim;
  if (entry.claimant) entry.claimant = numbers[entry.claimant];
  if (entry.newClaimant) entry.newClaimant = numbers[entry.newClaimant];
}

/** Returns false if the claimants don't fit, or if both have entries and only one is closed. */
export function merge(books: Books, setUp: SetUp, claim: string) {
  const claimants = fitClaimants(books, setUp, claim);
  if (!claimants) return false;
  const [ours, theirs] = [entriesOf(books, setUp.number), setUp.number === claim ? [] : entriesOf(books, claim)];
  leftOpenIf(startsClosed(books, claim), 'a merge with a closed claim of an E record');
  leftOpenIf(
    books.setUps.some(({ merged }) => merged?.into === claim),
    'two set-ups for one claim',
  );
  leftOpenIf(books.corrections.length > 0, 'a merge before the last unmerge is reported');
  leftOpenIf(
    setUp.number !== claim &&
      fold(books, setUp.number, addDays(firstOpenDay(books), -1)).closed &&
      fold(books, setUp.number).closed,
    'a merge of a set-up whose close has been reported',
  );
  if (ours.length > 0 && theirs.length > 0) {
    if (fold(books, setUp.number).closed !== fold(books, claim).closed) return false;
    leftOpenIf(
      [...ours, ...theirs].some((entry) => does(entry, 'close', 'recode') || entry.time),
      'two claims with closes, recodes or times are merged',
    );
  }
  for (const entry of ours) renumber(Object.assign(entry, { setUp: setUp.number }), claim, claimants);
  for (const entry of books.undone) if (entry.claim === setUp.number) renumber(entry, claim, claimants);
  setUp.merged = { into: claim, claimants, reportsBefore: books.reports.length, unused: [] };
  dropUnused(books, claim, false);
  books.moved.push(claim, setUp.number);
  return true;
}

/** The three ways in which a set-up is merged when the records of these claims come. */
export function mergeOnArrival(books: Books, arrived: string[]) {
  const waiting = books.setUps.filter(({ merged }) => !merged);
  const theirs = (claim: string) => [
    ...sentFor(books, claim),
    ...books.ownParts.filter((part) => part.claim === claim),
  ];
  const sent = allClaims(books).filter((claim) => theirs(claim).length > 0);
  const test = (setUp: SetUp, claim: string) => compare(setUp, theirs(claim)[0]);
  const fits = (setUp: SetUp, claim: string) => {
    const { policy, lossDate, differences } = test(setUp, claim);
    return !setUp.apart.includes(claim) && policy && lossDate && differences === 0;
  };
  const isNamed = (setUp: SetUp, claim: string) =>
    setUp.parts.some(({ name }) =>
      sentFor(books, claim).some((part) => namesAgree(part.name!, name ?? setUp.insured!)),
    );
  /** The claims on the set-up's policy and day. Of several, only the claimants' names can pick one. */
  const candidates = (setUp: SetUp) => {
    const claims = sent.filter((claim) => fits(setUp, claim));
    const fitting = claims.filter((claim) => fitClaimants(books, setUp, claim));
    return claims.length === 1 || fitting.every((claim) => isNamed(setUp, claim)) ? fitting : [];
  };
  for (const setUp of waiting) {
    const found = arrived.find((claim) => {
      if (setUp.apart.includes(claim)) return false;
      const { insured, agreements, differences } = test(setUp, claim);
      const latest = books.batches.at(-1)!.records.filter((record) => record.claim === claim);
      leftOpenIf(
        setUp.number === claim &&
          latest.length > 0 &&
          !fitClaimants(books, setUp, claim) &&
          fitClaimants(books, setUp, claim, latest),
        "a file's claimants fit a set-up, and those that are held from an earlier one do not",
      );
      if (setUp.meant) return setUp.meant === claim && (insured !== false || differences === 1);
      if (setUp.number === claim) return differences === 0 && agreements > 0 && fitClaimants(books, setUp, claim);
      const rivals = waiting.filter(
        (other) => other !== setUp && fits(other, claim) && fitClaimants(books, other, claim),
      );
      if (candidates(setUp).join() !== claim || rivals.length > 0) return false;
      const came = books.batches.flatMap(({ type, records }, at) =>
        REGISTERING.includes(type) && records.some((record) => record.claim === claim) ? at >= setUp.batchesBefore : [],
      );
      leftOpenIf(unique(came).length > 1, 'a claim comes both before and after a set-up');
      return came[0];
    });
    if (!found) continue;
    leftOpenIf(
      found !== setUp.number && (unmerged(books, found) || sent.includes(setUp.number)),
      'a merge beside a disputed number',
    );
    merge(books, setUp, found);
  }
}

/** A claimant whom only the fund had takes the receiver's number once it comes, or gives way to another of that number. */
export function refitClaimants(books: Books, claim: string, before: ClaimRecord[]) {
  const sent = sentFor(books, claim);
  const setUp = books.setUps.find(({ merged }) => merged?.into === claim);
  for (const { claimant: own, name = setUp!.insured! } of setUp?.parts ?? []) {
    const old = setUp!.merged!.claimants[own];
    if (before.some(({ claimant }) => claimant === old)) continue;
    const named = sent.find((part) => namesAgree(part.name!, name));
    if (named ? named.claimant === old : !sent.some(({ claimant }) => claimant === old)) continue;
    const parts = partsOf(books, claim);
    const free = Math.max(...parts.map(({ claimant }) => claimant)) + 1;
    leftOpenIf(
      books.reports.length > 0 || books.held.length > 0 || setUp!.parts.length > 1 || namesAgree(name, setUp!.insured!),
      "a claimant's number changes after a report, or beside held rows or other claimants",
    );
    const numbers = {
      ...Object.fromEntries(parts.map(({ claimant }) => [claimant, claimant])),
      [old]: named?.claimant ?? free,
    };
    for (const entry of entriesOf(books, claim)) renumber(entry, claim, numbers);
    setUp!.merged = { ...setUp!.merged!, claimants: { [own]: numbers[old] } };
  }
}

export function unmerge(books: Books, setUp: SetUp) {
  const { into, claimants, reportsBefore } = setUp.merged!;
  const back = Object.fromEntries(Object.entries(claimants).map(([ours, theirs]) => [theirs, Number(ours)]));
  const entries = entriesOf(books, into);
  const ours = entries.filter((entry) => entry.setUp === setUp.number);
  leftOpenIf(
    books.corrections.length > 0 && books.undone.some(({ claim }) => claim === into),
    'an unmerge before an undo is reported',
  );
  leftOpenIf(into === setUp.number, 'an unmerge of two claims with one number');
  leftOpenIf(
    ours.some(({ claimant }) => claimant && !back[claimant]),
    'an unmerge of a row on a claimant whom the set-up lacks',
  );
  leftOpenIf(
    entries.some((entry) => does(entry, 'recode', 'close')) && ours.length < entries.length,
    'an unmerge parts entries from their close or recode',
  );
  leftOpenIf(
    ours.some(({ newClaimant }) => newClaimant),
    'an unmerge of a recode to another claimant',
  );

  if (books.reports.length > reportsBefore) {
    const date = firstOpenDay(books);
    leftOpenIf(
      ours.some((entry) => does(entry, 'tell', 'close', 'reopen') && entry.booked < date),
      'an unmerge of reported entries that are not money',
    );
    for (const { entry, claimant, coverage, code, cents, check } of fold(books, into).lines) {
      if (!check || !ours.includes(entry) || entry.booked >= date) continue;
      books.corrections.push({ claim: into, claimant, coverage, code, date, cents: -cents, check });
      books.corrections.push({ claim: setUp.number, claimant: back[claimant], coverage, code, date, cents, check });
    }
  }
  for (const entry of ours) renumber(Object.assign(entry, { setUp: undefined }), setUp.number, back);
  Object.assign(setUp, { merged: undefined, meant: undefined, apart: [...setUp.apart, into] });
}
