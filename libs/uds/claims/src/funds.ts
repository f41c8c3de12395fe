import { Refusal } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import type {
  Book,
  EntryScan,
  Hold,
  Journal,
  Parameter,
  RecordKey,
  WritableBook,
  WritableHolds,
  WritableRecords,
} from '@claimwire/standard';
import { findEstate, saveEstate, type Estate } from './estate';
import { location } from './parameters';

/**
 * One of an office's funds in an estate. A receiver's book has one of these too, which is the whole of it.
 * All share the estate's book. What belongs to a later fund is stored under its prefix, such as `NY11/`, and the first has none.
 */
export interface Fund<B extends Book = Book> {
  estate: Estate;
  /** The book as if this fund were alone in it. Only `kept` is still the whole estate's. */
  book: B;
}

interface FundView {
  prefix?: string;
  whole?: Book;
}

const PREFIX = /^[A-Z]{2}\d\d\//;
const ACCOUNT_STARTS = ['claim:', 'own:', 'policy:'];

export const prefixIn = (name: string): string => (name[4] === '/' && PREFIX.test(name) ? name.slice(0, 5) : '');
export const prefixOf = (book: Book): string => (book as FundView).prefix ?? '';
export const wholeBookOf = <B extends Book>(book: B): B => ((book as FundView).whole as B | undefined) ?? book;

/** The first fund first. None if the estate is not set up. */
export async function fundsOf<B extends Book>(given: B): Promise<Fund<B>[]> {
  const book = wholeBookOf(given);
  const first = await findEstate(book);
  const later = first ? await book.records.find('fund', ['']) : [];
  if (later.length === 0) return first ? [{ estate: first, book }] : [];
  const funds: Fund<B>[] = [];
  for (const prefix of ['', ...later.map(({ key }) => `${key}/`)]) {
    const view = viewOf(book, prefix);
    funds.push({ estate: (await findEstate(view)) as Estate, book: view });
  }
  return funds;
}

export async function addFund(book: WritableBook, estate: Estate): Promise<WritableBook> {
  await book.records.add([{ kind: 'fund', owner: '', key: estate.us, line: 0, data: '' }]);
  const view = viewOf(book, `${estate.us}/`);
  await saveEstate(view, estate);
  return view;
}

function viewOf<B extends Book>(whole: B, prefix: string): B {
  const book = whole as Book as WritableBook & { issued: WritableRecords };
  const view: WritableBook & FundView = {
    ...book,
    prefix,
    whole,
    records: recordsOf(book.records, prefix),
    issued: recordsOf(book.issued, prefix),
    journal: journalOf(book.journal, prefix),
    holds: holdsOf(book.holds, prefix),
    post: (postings) => book.post(postings.map((posting) => ({ ...posting, account: prefix + posting.account }))),
  };
  return view as Book as B;
}

async function* mapPages<T>(pages: AsyncIterable<T[]>, change: (page: T[]) => T[]): AsyncIterable<T[]> {
  for await (const page of pages) {
    const changed = change(page);
    if (changed.length > 0) yield changed;
  }
}

function recordsOf(records: WritableRecords, prefix: string): WritableRecords {
  if (prefix === '') return records;
  const stored = <T extends RecordKey>(rows: readonly T[]): T[] =>
    rows.map((row) => ({ ...row, kind: prefix + row.kind }));
  const own = <T extends RecordKey>(rows: T[]): T[] =>
    rows.map((row) => ({ ...row, kind: row.kind.slice(prefix.length) }));
  return {
    find: async (kind, owners) => own(await records.find(prefix + kind, owners)),
    scan: (kind, filter) => mapPages(records.scan(prefix + kind, filter), own),
    owners: (kind, after, limit) => records.owners(prefix + kind, after, limit),
    has: (kind) => records.has(prefix + kind),
    history: async (kind, owners) => own(await records.history(prefix + kind, owners)),
    add: (rows) => records.add(stored(rows)),
    put: (rows, options) => records.put(stored(rows), options),
    remove: (keys, options) => records.remove(stored(keys), options),
  };
}

function journalOf(journal: Journal, prefix: string): Journal {
  const narrowed = (filter?: EntryScan): EntryScan => ({
    ...filter,
    accountPrefixes: ACCOUNT_STARTS.map((start) => prefix + start),
  });
  const own = (entries: Entry[]): Entry[] =>
    prefix ? entries.map((entry) => ({ ...entry, account: entry.account.slice(prefix.length) })) : entries;
  return {
    find: async (accounts, filter) =>
      own(
        await journal.find(
          accounts.map((account) => prefix + account),
          filter,
        ),
      ),
    scan: (filter) => mapPages(journal.scan(narrowed(filter)), own),
    accounts: async (filter) =>
      (await journal.accounts(narrowed(filter))).map((account) => account.slice(prefix.length)),
    sums: (filter) => journal.sums(narrowed(filter)),
  };
}

/** A hold's fund is in what it awaits, which can be restated when a row that named no fund turns out to be another's. */
function holdsOf(holds: WritableHolds, prefix: string): WritableHolds {
  const stored = <T extends { awaits: string }>(given: readonly T[]): T[] =>
    given.map((hold) => ({ ...hold, awaits: prefix + hold.awaits }));
  const own = (page: Hold[]): Hold[] =>
    page
      .filter(({ awaits }) => prefixIn(awaits) === prefix)
      .map((hold) => ({ ...hold, awaits: hold.awaits.slice(prefix.length) }));
  return {
    open: (filter) =>
      mapPages(holds.open({ ...filter, awaiting: filter?.awaiting?.map((name) => prefix + name) }), own),
    add: (added) => holds.add(stored(added)),
    restate: (restated) => holds.restate(stored(restated)),
    settle: (ids, outcome, reason) => holds.settle(ids, outcome, reason),
  };
}

export const fundOption: Parameter = {
  ...location,
  name: 'fund',
  description: 'the fund, such as NY11, where the estate has several',
};

/** The fund that a user named. */
export function fundNamed<B extends Book>(funds: readonly Fund<B>[], code: string): Fund<B> {
  const fund = funds.find(({ estate }) => estate.us === code);
  if (fund) return fund;
  throw new Refusal(`${code} is not one of our funds in estate ${funds[0].estate.naic}, which are ${codesOf(funds)}.`);
}

export const codesOf = (funds: readonly Fund[]): string => funds.map(({ estate }) => estate.us).join(' and ');
