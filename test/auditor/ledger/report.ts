// What the next C report must say (UDS manual 13.5, and section IV, item 8).
import { WHEN_CLOSED, codeOf, does } from './actions';
import { addDays, firstOpenDay, isHighLevel, isPremium, partKey, sum } from './books';
import type { Books, Report, Reported } from './books';
import { entriesOf, fold } from './fold';
import { allClaims, partsOf, sentFor } from './register';

export interface Expected extends Report {
  /** `claim date`, where the manuals don't say if a payment has the open or the closed claim's code. */
  eitherCode: string[];
}

export function expectReport(books: Books, through: string): Expected {
  const from = firstOpenDay(books);
  const expected: Expected = {
    from,
    through,
    reserves: {},
    records: [...books.corrections],
    optional: [],
    eitherCode: [],
  };
  expected.eitherCode.push(...books.corrections.map(({ claim, date }) => `${claim} ${date}`));
  for (const claim of allClaims(books)) {
    addTransactions(books, claim, expected);
    if (!isPremium(claim)) addSnapshots(books, claim, expected);
  }
  const named = (record: Reported): Reported => {
    const [{ policy, lossDate, insured }] = partsOf(books, record.claim);
    const own = books.setUps.find(({ merged }) => merged?.into === record.claim)?.number;
    return {
      ...record,
      policy,
      lossDate,
      insured,
      fundClaim: isPremium(record.claim) ? undefined : (own ?? record.claim),
    };
  };
  return { ...expected, records: expected.records.map(named), optional: expected.optional.map(named) };
}

function addTransactions(books: Books, claim: string, { from, through, records, eitherCode }: Expected) {
  const lines = fold(books, claim, through).lines.filter(({ entry }) => entry.booked >= from);
  for (const { entry, claimant, coverage, code, cents, check, closed } of lines) {
    const date = entry.booked;
    const wasClosed = entry.date < date ? fold(books, claim, addDays(date, -1)).isClosedFor(claimant) : closed;
    records.push({ claim, claimant, coverage, code: (wasClosed && WHEN_CLOSED[code]) || code, date, cents, check });

    const others = entriesOf(books, claim).filter((other) => other.booked === date && other !== entry);
    const changes = others.filter(
      (other) => does(other, 'close', 'reopen') || ['820', '840', '860'].includes(codeOf(other)),
    );
    const isLate = [entry, ...changes].some((each) => each.date < date);
    if (changes.length > 0 && (isLate || does(entry, 'reimburse'))) eitherCode.push(`${claim} ${date}`);
  }
}

function addSnapshots(books: Books, claim: string, expected: Expected) {
  const { from, through: date } = expected;
  const folded = fold(books, claim, date);
  const changed = folded.lines.some(({ entry, code }) => entry.booked >= from && /^0[358]/.test(code));
  const isDue = !folded.closed || changed;
  const last = books.reports.at(-1)?.reserves[claim];
  expected.reserves[claim] = {};

  for (const { claimant, coverage, loss, expense, recodedAway } of folded.coverages.values()) {
    if (isHighLevel(coverage)) continue;
    const key = partKey({ claimant, coverage });
    const both = [
      ['130', loss],
      ['230', expense],
    ] as const;
    const snapshots = both.map(([code, cents]) => ({ claim, claimant, coverage, code, date, cents }));
    expected.reserves[claim][key] = [loss, expense];
    const entries = entriesOf(books, claim).filter((entry) => partKey(entry) === key || entry.to === coverage);
    const isNotYetUsed =
      entries.length > 0 &&
      entries.every(({ booked }) => booked > date) &&
      !sentFor(books, claim).some((part) => partKey(part) === key) &&
      sentFor(books, claim).some((part) => part.claimant === claimant);
    if (isNotYetUsed && loss + expense === 0) expected.optional.push(...snapshots);
    else if (isDue && (!recodedAway || last?.[key]?.some(Boolean))) expected.records.push(...snapshots);
    else if (isDue || books.reports.length === 0 || books.moved.includes(claim)) expected.optional.push(...snapshots);
  }

  const marks = folded.marks.size === 0 && !folded.closed && folded.isAtCap() ? [[0, 0]] : folded.marks;
  for (const [claimant, cents] of marks) {
    expected.records.push({ claim, claimant, coverage: '', code: cents ? '091' : '090', date, cents });
  }
}

/** The rows dated by then that are still held, and their net amounts. */
export function heldThrough(books: Books, through: string) {
  const rows = books.held.map(({ row }) => row).filter(({ date }) => date <= through);
  const total = (...effects: Parameters<typeof does>[1][]) =>
    sum(rows, (row) => (does(row, ...effects) ? row.cents : 0));
  return {
    rows: rows.length,
    payments: total('pay') - total('void', 'reimburse'),
    recoveries: total('recover') - total('give back'),
  };
}
