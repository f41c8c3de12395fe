import { displayCents } from '@claimwire/money';
import { isDeepStrictEqual } from 'node:util';
import type { Book, RecordKey, WritableBook } from './book';
import { EVERY_ACCOUNT, type AccountRows, type Bookkeeping, type ReadAccounts, type Touched } from './bookkeeping';
import { summedColumns, type AnyKeptTable, type KeptRow, type KeptTable, type WritableKept } from './kept';
import { readingAhead } from './overlap';
import { PageSize } from './page-size';
import type { Standard } from './standard';

export type KeptBook = Book & { readonly kept: WritableKept };

const ACCOUNTS_LISTED = 20_000;
const MAX_DIFFERENCES = 20;

export const bookkeepingOf = (standards: readonly Standard[], book: string): Bookkeeping | undefined =>
  standards.find(({ bookkeeping }) => bookkeeping && book.startsWith(bookkeeping.books))?.bookkeeping;

/** The same book, which notes in `touched` each account whose rows its writes may change. */
export function noticingChanges(
  book: WritableBook,
  keeping: Bookkeeping | undefined,
  touched: Map<string, Touched[1]>,
): WritableBook {
  if (!keeping) return book;
  const { records } = book;
  const note = <T extends RecordKey>(keys: readonly T[]): readonly T[] => {
    for (const key of keys) {
      const account = keeping.accountOf(key);
      if (account !== undefined) touched.set(account, '');
    }
    return keys;
  };
  return {
    ...book,
    records: {
      ...readingOf(records),
      add: (added) => records.add(note(added)),
      put: (given, options) => records.put(note(given), options),
      remove: (keys, options) => records.remove(note(keys), options),
    },
    post(postings) {
      for (const { account, date } of postings) if (date < (touched.get(account) ?? '~')) touched.set(account, date);
      return book.post(postings);
    },
  };
}

const readingOf = (records: Book['records']): Book['records'] => ({
  find: (kind, owners) => records.find(kind, owners),
  scan: (kind, filter) => records.scan(kind, filter),
  owners: (kind, after, limit) => records.owners(kind, after, limit),
  has: (kind) => records.has(kind),
  history: (kind, owners) => records.history(kind, owners),
});

/** A page of accounts at a time. Each is read while the one before it is being folded. */
async function* inPages(
  keeping: Bookkeeping,
  book: Book,
  touched: readonly Touched[],
): AsyncIterable<[string[], ReadAccounts]> {
  const [size, read] = [new PageSize(), await keeping.readerOf(book)];
  function* pages(): Iterable<Touched[]> {
    for (let at = 0; at < touched.length;) yield touched.slice(at, (at += size.accounts));
  }
  yield* readingAhead(pages(), async (page): Promise<[string[], ReadAccounts]> => {
    const found = await read(page);
    size.learn(page.length, found.entries);
    return [page.map(([account]) => account), found];
  });
}

const whole = (accounts: readonly string[]): Touched[] => accounts.map((account) => [account, '']);

const general = (table: AnyKeptTable): KeptTable => table;

/** Gives these accounts the rows that they come to now. */
export async function keepAccounts(keeping: Bookkeeping, book: KeptBook, touched: readonly Touched[]): Promise<void> {
  const { kept } = book;
  const first = general(keeping.tables[0]);
  // The largest files bring only new accounts, to a book that has none.
  const hadRows = (await kept.find(first, { columns: ['account'], limit: 1 })).length > 0;
  for await (const [accounts, { fold, resumed }] of inPages(keeping, book, touched)) {
    for (const table of hadRows ? keeping.tables : []) await kept.remove(table, accounts, resumed);
    for await (const rows of fold()) for (const [table, added] of rows) await kept.add(table, added);
  }
  await kept.flush();
}

/** Builds the next accounts of a book from their first entries. Returns them: none if there were no more. */
export async function keepNextAccounts(keeping: Bookkeeping, book: KeptBook, after: string): Promise<string[]> {
  if (after === '') for (const table of keeping.tables) await book.kept.clear(table);
  const accounts = await keeping.accounts(book, after, ACCOUNTS_LISTED);
  await keepAccounts(keeping, book, whole(accounts));
  return accounts;
}

export async function keepEveryAccount(keeping: Bookkeeping, book: KeptBook): Promise<void> {
  for (let after: string | undefined = ''; after !== undefined;)
    after = (await keepNextAccounts(keeping, book, after)).at(-1);
}

export const touchesEveryAccount = (touched: readonly Touched[]): boolean =>
  touched.some(([account]) => account === EVERY_ACCOUNT);

/** Works out every row again from the first entry on, and says where the kept tables differ. It writes nothing. */
export async function differencesInKept(keeping: Bookkeeping, book: Book): Promise<string[]> {
  const differences: string[] = [];
  const counts = new Map<AnyKeptTable, number>();
  for (let after: string | undefined = ''; after !== undefined && differences.length < MAX_DIFFERENCES;) {
    const listed = await keeping.accounts(book, after, ACCOUNTS_LISTED);
    for await (const [accounts, { fold }] of inPages(keeping, book, whole(listed))) {
      const folded: AccountRows = [];
      for await (const rows of fold()) folded.push(...rows);
      for (const table of keeping.tables) {
        const stored = await book.kept.find(general(table), { where: { account: { in: accounts } } });
        counts.set(table, (counts.get(table) ?? 0) + stored.length);
        const expected = folded.flatMap(([each, rows]) => (each === table ? (rows as KeptRow[]) : []));
        differences.push(...differingRows(table, expected, stored));
      }
    }
    after = listed.at(-1);
  }
  if (differences.length > 0) return differences.slice(0, MAX_DIFFERENCES);
  for (const table of keeping.tables) {
    const strays = ((await book.kept.sums(general(table), []))[0]?.rows ?? 0) - (counts.get(table) ?? 0);
    if (strays > 0) differences.push(`The table ${table.name} has ${strays} rows that belong to no account.`);
    if (table.summary && !(await sumsUp(book, table, table.summary)))
      differences.push(`The table ${table.summary.name} is not the sum of ${table.name}.`);
  }
  return differences;
}

function differingRows(table: AnyKeptTable, expected: readonly KeptRow[], stored: readonly KeptRow[]): string[] {
  const keyOf = (row: KeptRow): string =>
    table.key
      .map((column) => row[column])
      .join(' ')
      .trim();
  const unmatched = new Map(stored.map((row) => [keyOf(row), row]));
  const differences = expected.flatMap((row) => {
    const kept = unmatched.get(keyOf(row));
    unmatched.delete(keyOf(row));
    if (!kept) return [`The table ${table.name} lacks ${keyOf(row)}.`];
    const column = Object.keys(table.columns).find((name) => kept[name] !== row[name]);
    if (!column) return [];
    const values =
      table.columns[column] === 'money'
        ? `: ${displayCents(kept[column] as number)} for ${displayCents(row[column] as number)}`
        : '';
    return [`The table ${table.name} has the wrong ${column} for ${keyOf(row)}${values}.`];
  });
  return [
    ...differences,
    ...[...unmatched.keys()].map((key) => `The table ${table.name} has ${key}, which the journal does not.`),
  ];
}

async function sumsUp({ kept }: Book, table: AnyKeptTable, summary: AnyKeptTable): Promise<boolean> {
  const figures = summedColumns(summary);
  const sumsOf = async (of: AnyKeptTable): Promise<unknown[][]> =>
    ((await kept.sums(general(of), summary.key)) as Record<string, unknown>[])
      .filter((sums) => figures.some((column) => sums[column] !== 0n))
      .map((sums) => [...summary.key, ...figures].map((column) => sums[column]));
  return isDeepStrictEqual(await sumsOf(table), await sumsOf(summary));
}
