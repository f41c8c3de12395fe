// A file of activity, and the held rows that it may free.
import { does } from './actions';
import { copyOf, isHighLevel, leftOpenIf } from './books';
import type { Books, HeldRow, Row } from './books';
import { compareText } from './fold';
import { checkPaidBy, claimOf, isAWait, isCancelled, type Stop } from './placing';
import { judge } from './rules';

export type Fate = 'posted' | 'held' | 'rejected';

export const content = (row: Row) => JSON.stringify(row, Object.keys(row).sort());

/** By date and time. Then a void follows its payment and recoveries go last, neither past a recode. The rest go by arrival. */
function inTurn(books: Books, queue: HeldRow[]) {
  const keyed = queue.map((held, at) => {
    const { row } = held;
    const above = queue
      .slice(0, at + 1)
      .map((each) => each.row)
      .filter((other) => other.date === row.date && claimOf(books, other) === claimOf(books, row));
    leftOpenIf(row.time && above.some((other) => !other.time), 'a row with no time stands above one with a time');
    const recodes = above.filter(
      (other) => other.time === row.time && does(other, 'recode') && !isHighLevel(other.to!),
    ).length;
    const last = does(row, 'recover', 'reimburse', 'give back');
    return { held, key: `${row.date} ${row.time ?? 'none'} ${recodes} ${Number(last)}` };
  });
  keyed.sort((a, b) => compareText(a.key, b.key));
  for (const each of keyed.filter(({ held }) => does(held.row, 'void', 'reissue')).reverse()) {
    if (books.entries.some((entry) => checkPaidBy(entry) === each.held.row.check && !isCancelled(books, entry.id)))
      continue;
    const paidAt = keyed.findIndex(
      ({ key, held }) => key === each.key && checkPaidBy(held.row) === each.held.row.check,
    );
    if (paidAt > keyed.indexOf(each)) keyed.splice(paidAt, 0, ...keyed.splice(keyed.indexOf(each), 1));
  }
  return keyed.map(({ held }) => held);
}

/** Tries the held rows and the new ones, over and over until no more can be posted. */
export function settle(books: Books, fresh: HeldRow[] = []) {
  const queue = inTurn(books, [...books.held, ...fresh]);
  const cancelled = queue.flatMap(({ row }) => (does(row, 'void', 'reissue') ? [row.check] : []));
  leftOpenIf(
    queue.some(({ row }) => does(row, 'recode')) &&
      queue.some(({ row }) => cancelled.filter((check) => check === checkPaidBy(row)).length > 1),
    'two rows cancel a check that comes with them, beside a recode',
  );
  const drop = (held: HeldRow) => queue.splice(queue.indexOf(held), 1);
  const stops = new Map<HeldRow, Stop>();

  function post(held: HeldRow) {
    const isOut = (other: HeldRow) =>
      does(other.row, 'pay') && stops.get(other) === 'rejected' && other.rules.length === 0;
    const others = queue.filter((other) => other !== held && !isOut(other)).map(({ row }) => row);
    const outcome = judge(books, held, others);
    if (outcome === 'rejected' || Array.isArray(outcome)) return void stops.set(held, outcome);
    books.entries.push(outcome);
    books.arrivals++;
    books.posted[outcome.id] = content(held.row);
    drop(held);
  }

  for (let size = -1; size !== queue.length;) {
    size = queue.length;
    [...queue].forEach(post);
    if (size !== queue.length) continue;
    for (const held of [...queue]) {
      const stop = stops.get(held)!;
      if (stop !== 'rejected') held.rules = stop;
      else if (held.rules.length === 0 || held.rules.some((rule) => isAWait(rule) || rule === 'which claim'))
        drop(held);
      else held.rules = [...held.rules, 'would be rejected'];
    }
  }
  books.held = [...books.held, ...fresh].filter((held) => queue.includes(held));
  requirePlainDays(books);
}

/** A void moves ahead of its day's payments. Whether it then passes a reserve or a close is for times to settle. */
function requirePlainDays({ entries }: Books) {
  for (const entry of entries.filter((each) => does(each, 'void', 'reissue'))) {
    const beside = entries.filter(
      ({ claim, date, slot }) => claim === entry.claim && date === entry.date && slot === entry.slot,
    );
    leftOpenIf(
      beside.some((each) => does(each, 'pay')) && beside.some((each) => does(each, 'reserve', 'close', 'reopen')),
      'a void, a payment and a reserve or close share a day, with no times',
    );
  }
}

export function takeActivity(books: Books, rows: Row[]): Fate[] {
  leftOpenIf(new Set(rows.map(({ id }) => id)).size < rows.length, 'one file uses an id twice');
  const heldUnder = (id: string) => books.held.find(({ row }) => row.id === id);
  const isSame = (row: Row, other?: Row) => other !== undefined && content(row) === content(other);
  const corrections = rows.filter((row) => heldUnder(row.id) && !isSame(row, heldUnder(row.id)!.row));
  leftOpenIf(corrections.length > 0 && rows.length > 1, 'a held row is corrected among other rows');

  const attempt = corrections.length > 0 ? copyOf(books) : books;
  const fresh = rows
    .filter((row) => !(row.id in books.posted) && !isSame(row, heldUnder(row.id)?.row))
    .map((row) => ({ row, rules: [], waived: [] }));
  attempt.held = attempt.held.filter((held) => !corrections.some(({ id }) => id === held.row.id));
  settle(attempt, fresh);

  const fates = rows.map((row): Fate => {
    if (attempt.posted[row.id] === content(row)) return 'posted';
    return attempt.held.some((held) => isSame(row, held.row)) ? 'held' : 'rejected';
  });
  if (fates[0] !== 'rejected') Object.assign(books, attempt);
  return fates;
}
