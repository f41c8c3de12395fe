// What the next C report must say (UDS manual 13.5, and section IV, item 8).
import { WHEN_CLOSED, codeOf, does } from './actions';
import { addDays, firstOpenDay, isHighLevel, isPremium, leftOpenIf, partKey, sum } from './books';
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
    addUndoneStatus(books, claim, expected);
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

/** A close or a reopening that was reported, and has been undone since. */
function addUndoneStatus(books: Books, claim: string, { from, through, records, eitherCode }: Expected) {
  if (!books.undone.some((entry) => entry.claim === claim && entry.undoneOn === from && entry.booked < from)) return;
  eitherCode.push(`${claim} ${from}`);
  if (isPremium(claim)) return;
  const sent = records.filter((record) => record.claim === claim && /^0[35]/.test(record.code));
  const netOn = (day: string) => sum(sent, ({ code, date }) => (date !== day ? 0 : code === '050' ? -1 : 1));
  const lastChange = sent
    .map(({ date }) => date)
    .sort()
    .findLast(netOn);
  const told = lastChange ? netOn(lastChange) > 0 : fold(books, claim, addDays(from, -1)).closed;
  const { closed } = fold(books, claim, through);
  leftOpenIf(told !== closed && netOn(through), 'a status is corrected on a day that has another change');
  if (told !== closed)
    records.push({ claim, claimant: 0, coverage: '', code: closed ? '030' : '050', date: through, cents: 0 });
}

function addSnapshots(books: Books, claim: string, expected: Expected) {
  const { through: date } = expected;
  const folded = fold(books, claim, date);
  const changed = expected.records.some((record) => record.claim === claim && /^0[358]/.test(record.code));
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

  for (const [key, [loss, expense]] of Object.entries(last ?? {})) {
    if (folded.coverages.has(key) || loss + expense === 0 || !isDue) continue;
    // The coverage has gone with an undo or an unmerge, and the receiver still has its reserve.
    const [claimant, coverage] = key.split(' ');
    const zeros = ['130', '230'].map((code) => ({ claim, claimant: Number(claimant), coverage, code, date, cents: 0 }));
    (books.setUps.some(({ number }) => number === claim) && books.moved.includes(claim)
      ? expected.optional
      : expected.records
    ).push(...zeros);
  }
  const marks = new Map(folded.marks);
  const isMarkedWhole = marks.has(0) || (marks.size > 0 && !books.settings.capPer);
  for (const claimant of folded.closed || isMarkedWhole ? [] : folded.atCap())
    marks.set(claimant, marks.get(claimant) ?? 0);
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
