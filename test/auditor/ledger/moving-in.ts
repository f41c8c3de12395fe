// The books of a fund that starts anew from its own C files, or from the balances that they come to.
import { ACTIONS, RECOVERS, does, whenOpen, type Action } from './actions';
import { LIQUIDATED, isHighLevel, isPremium, partKey, samePart } from './books';
import type { Books, Entry, Part, Report, Reported } from './books';
import { fold } from './fold';
import { closesPremium } from './limits';
import { allClaims, startsClosed } from './register';

export interface Opening extends Part {
  claim: string;
  closed: boolean;
  figures: ReturnType<ReturnType<typeof fold>['figures']>;
}

const wordFor = (code: string, effect?: string) =>
  (Object.keys(ACTIONS) as Action[]).find(
    (word) => ACTIONS[word].code === code && ACTIONS[word].does === (effect ?? ACTIONS[word].does),
  )!;

function enter(books: Books, entry: Pick<Entry, 'claim' | 'action' | 'date'> & Partial<Entry>) {
  const arrival = books.arrivals++;
  books.entries.push({ ...entry, id: `m${arrival}`, booked: entry.date, slot: '', arrival, movedIn: true });
}

function enterRecord(books: Books, record: Reported, { records }: Report) {
  const { claim, date, check } = record;
  const [code, cents] = [whenOpen(record.code), Math.abs(record.cents)];
  const common = {
    claim,
    date,
    check,
    cents,
    claimant: record.claimant || undefined,
    coverage: record.coverage || undefined,
  };
  if (code in RECOVERS)
    return enter(books, { ...common, action: wordFor(code, record.cents < 0 ? 'recover' : 'give back') });
  if (code === '130' || code === '230') {
    const folded = fold(books, claim).coverages.get(partKey(record));
    if (folded?.[code === '130' ? 'loss' : 'expense'] === cents) return;
  }
  if (code === '840')
    return enter(books, { ...common, action: wordFor(code), closes: closesPremium(books, fold(books, claim), common) });
  if (!check) return enter(books, { ...common, action: wordFor(code) });
  if (record.cents > 0) {
    const snapshot = code === '310' ? '130' : '230';
    const endedWithReserve = records.some(
      (other) => other.claim === claim && samePart(other, record) && other.code === snapshot && other.cents > 0,
    );
    return enter(books, { ...common, action: wordFor(code, 'pay'), drew: endedWithReserve ? cents : undefined });
  }
  const paid = books.entries.find(
    (entry) =>
      entry.claim === claim &&
      does(entry, 'pay') &&
      entry.check === check &&
      entry.cents === cents &&
      samePart(entry, record) &&
      !books.entries.some(({ cancels }) => cancels === entry.id),
  );
  enter(
    books,
    paid ? { ...common, action: 'void', cancels: paid.id } : { ...common, action: wordFor(code, 'reimburse') },
  );
}

function enterReports(books: Books) {
  const isMark = ({ code }: Reported) => code === '090' || code === '091';
  for (const report of books.reports) {
    const records = report.records.filter((record) => !isMark(record));
    for (const record of records.toSorted((a, b) => a.date.localeCompare(b.date))) enterRecord(books, record, report);
  }
  for (const { claim, claimant, code, cents, date } of books.reports.at(-1)!.records.filter(isMark)) {
    if (code === '091' || !fold(books, claim).atCap().includes(claimant))
      enter(books, { claim, claimant: claimant || undefined, action: wordFor(code), cents, date });
  }
}

/** A row for each coverage of the claims that were reported on. */
export function openingBalances(books: Books): Opening[] {
  const { through } = books.reports.at(-1)!;
  const reported = new Set(books.reports.flatMap(({ records }) => records.map(({ claim }) => claim)));
  return allClaims(books)
    .filter((claim) => reported.has(claim))
    .flatMap((claim) => {
      const folded = fold(books, claim, through);
      return [...folded.coverages.values()]
        .filter(({ coverage }) => isPremium(claim) || !isHighLevel(coverage))
        .map(({ claimant, coverage }) => ({
          ...{ claim, claimant, coverage, closed: folded.isClosedFor(claimant) },
          figures: folded.figures({ claimant, coverage }),
        }));
    });
}

function enterBalances(books: Books, rows: Opening[], date: string) {
  for (const claim of new Set(rows.map((row) => row.claim))) {
    const own = rows.filter((row) => row.claim === claim);
    if (startsClosed(books, claim) && !own[0].closed) enter(books, { claim, date, action: 'reopen' });
    for (const { claimant, coverage, closed, figures } of own) {
      const on = { claim, claimant, coverage, date };
      const amounts: [Action, number][] = [
        ['payment', figures.lossPaid],
        [isPremium(claim) ? 'premium-expense' : 'dcc-expense', figures.expensePaid],
        ['return-premium', figures.returnPremiumPaid],
        ['recovery', figures.recovered],
      ];
      for (const [action, cents] of amounts) if (cents) enter(books, { ...on, action, cents, check: 'OPENING' });
      if (isPremium(claim)) {
        if (closed) enter(books, { ...on, action: 'premium-close' });
        continue;
      }
      enter(books, { ...on, action: 'reserve', cents: figures.lossReserve });
      enter(books, { ...on, action: 'expense-reserve', cents: figures.expenseReserve });
    }
    if (!isPremium(claim) && own[0].closed && !startsClosed(books, claim))
      enter(books, { claim, date, action: 'close' });
  }
}

/** Only the receiver's files and the past come along. Rows that were held, or not yet reported, stay in the old system. */
export function moveIn(books: Books, sheet?: Opening[]) {
  const { through } = books.reports.at(-1)!;
  Object.assign(books, { entries: [], undone: [], posted: {}, held: [], broughtBy: {}, corrections: [] });
  for (const file of books.activityFiles) file.kept = false;
  books.adoptions = books.adoptions.map((adoption) => ({ ...adoption, booked: LIQUIDATED }));
  books.movedIn = { reports: books.reports.length, through, bySheet: Boolean(sheet) };
  if (sheet) enterBalances(books, sheet, through);
  else enterReports(books);
}
