// The receiver's books: the C records that stand, which of them are held, and their sums.
import { RECOVERS, figuresOf, sideOf, whenOpen } from './actions';
import { claimKey, sum, unique } from './books';
import type { Books, Part, Received, Reported } from './books';
import { compare } from './merges';
import { REGISTERING, sentFor } from './register';

/** The claim that a record is on: a number of the fund's own counts as the receiver's from the report that gave both. */
export function claimAtReceiver(books: Books, record: Received) {
  const link = books.receiver.links[record.claim];
  if (link && link.date >= record.date) return link.claim;
  const [sent] = sentFor(books, record.claim);
  const test = sent && record.fundClaim ? compare(sent, record) : undefined;
  const isStranger = test && test.differences > 0 && !(test.differences === 1 && test.agreements === 2);
  return isStranger ? `${record.claim} of ${record.insured}` : record.claim;
}

const namesOf = (claim: string, { claimant, coverage }: Part) => [
  claim,
  `${claim} ${claimant}`,
  `${claim} ${claimant} ${coverage}`,
];

function isKnown(books: Books, record: Received) {
  const claim = claimAtReceiver(books, record);
  const name = namesOf(claim, record)[record.coverage ? 2 : record.claimant ? 1 : 0];
  // A set-up's claimants may have other names than the receiver's of those numbers.
  if (books.setUps.some(({ number }) => number === claim) && sentFor(books, claim).length > 0)
    books.receiver.unsure = true;
  if (sentFor(books, claim).some((part) => namesOf(claim, part).includes(name))) return true;
  const wasReplaced = books.batches.some(
    ({ type, replaced, records }) =>
      replaced && REGISTERING.includes(type) && records.some((each) => claimKey(each) === claim),
  );
  const isLinked = Object.entries(books.receiver.links).some(([own, link]) => own === claim || link.claim === claim);
  const wasSetAside = claim !== record.claim && books.receiver.approved.includes(record.claim);
  if (wasReplaced || isLinked || wasSetAside || books.receiver.perhapsApproved.includes(name))
    books.receiver.unsure = true;
  return books.receiver.approved.includes(name);
}

/** Posts the held records that can be posted now. A claim's recoveries and negative payments are weighed together, as their order never matters. */
export function retryAtReceiver(books: Books) {
  const { records } = books.receiver;
  const ready = records.filter((record) => record.held && isKnown(books, record));
  for (const record of ready) record.held = record.code in RECOVERS || record.cents < 0;
  for (const record of ready.filter(({ held }) => held)) {
    const side = records.filter(
      (other) =>
        (!other.held || ready.includes(other)) &&
        sideOf(whenOpen(record.code)).includes(whenOpen(other.code)) &&
        (record.code in RECOVERS || !(other.code in RECOVERS)) &&
        claimAtReceiver(books, other) === claimAtReceiver(books, record),
    );
    const recovered = sum(side, ({ code, cents }) => (code in RECOVERS ? -cents : 0));
    const givesBack = side.some(({ held, cents }) => held && cents > 0);
    if ((recovered >= 0 || !givesBack) && sum(side, ({ cents }) => cents) >= 0) record.held = false;
    else if (record.cents > 0 || side.filter(({ held }) => held).length > 1) books.receiver.unsure = true;
  }
}

export function releaseAtReceiver(books: Books) {
  for (const record of books.receiver.records.filter(({ held }) => held)) {
    books.receiver.approved.push(...namesOf(claimAtReceiver(books, record), record));
    record.held = false;
  }
  books.receiver.unsure = false;
}

/** Takes a C file in place of whatever the fund had reported for its days. */
export function receive(books: Books, from: string, through: string, records: Reported[], optional: Reported[]) {
  const { receiver } = books;
  const inside = (period: { from: string; through: string }) => period.from >= from && period.through <= through;
  receiver.periods = [...receiver.periods.filter((period) => !inside(period)), { from, through }];
  receiver.records = receiver.records.filter(({ date }) => date < from || date > through);
  receiver.records.push(...records.map((record) => ({ ...record, from, through, held: true })));
  for (const { claim, fundClaim, date } of records) {
    if (!fundClaim || fundClaim === claim || receiver.links[fundClaim]?.date > date) continue;
    const isKnownAsOwn =
      receiver.approved.some((name) => name === fundClaim || name.startsWith(`${fundClaim} of`)) ||
      receiver.records.some((record) => record.claim === fundClaim && claimAtReceiver(books, record) !== claim);
    if (!isKnownAsOwn) continue;
    receiver.links[fundClaim] = { claim, date };
    // The docs speak of a number that is given later, not in the same file.
    if (records.some((record) => record.claim === fundClaim)) receiver.unsure = true;
  }
  for (const record of optional.map((each) => ({ ...each, from, through, held: true }))) {
    if (isKnown(books, record)) continue;
    receiver.perhapsApproved.push(...namesOf(claimAtReceiver(books, record), record));
    receiver.unsure = true;
  }
  retryAtReceiver(books);
  const isHeldOn = (claim: string) => receiver.records.some((record) => record.held && record.claim === claim);
  if (
    records.some(
      ({ code, claimant, claim }) => code.startsWith('09') && (!claimant || books.settings.capPer) && isHeldOn(claim),
    )
  )
    receiver.unsure = true;
}

/** Each claim's figures. Its latest snapshots are its whole picture, until a close. */
export function receiversFigures(books: Books) {
  const posted = books.receiver.records.filter(({ held }) => !held);
  const claims = posted.map((record) => claimAtReceiver(books, record));
  return unique(claims).map((claim) => {
    const records = posted.filter((_, at) => claims[at] === claim);
    const latest = records
      .filter(({ code }) => ['130', '230', '030', '031'].includes(code))
      .map(({ date }) => date)
      .sort()
      .at(-1);
    const reserve = (wanted: string) =>
      sum(records, ({ code, date, cents }) => (code === wanted && date === latest ? cents : 0));
    return [claim, figuresOf([[reserve('130'), reserve('230')]], records)] as const;
  });
}
