import {
  bookIn,
  Database,
  inPieces,
  locks,
  repositoryOf,
  Session,
  type BookRow,
  type Entity,
  type Queryable,
} from '@claimwire/postgres';
import {
  bookkeepingOf,
  countOf,
  keepEveryAccount,
  keepNextAccounts,
  type Bookkeeping,
  type CorrectedFigure,
  type Standard,
} from '@claimwire/standard';

/** How far a book's kept tables are built. */
interface KeptState {
  bookId: number;
  /** That of the bookkeeping which built them. */
  version: number;
  /** The last account built so far, or null once all are. */
  builtThrough: string | null;
  /** Its entries were all posted by format 1, and the figures that have changed are still to be listed. */
  fromFormat1: boolean;
}

export const keptState: Entity<KeptState> = {
  name: 'kept_books',
  columns: {
    bookId: { name: 'book_id', type: 'integer', primary: true },
    version: { type: 'integer' },
    builtThrough: { name: 'built_through', type: 'text', collation: 'C', nullable: true },
    fromFormat1: { name: 'from_format_1', type: 'boolean' },
  },
};

export const correctedFigure: Entity<CorrectedFigure & { bookId: number }> = {
  name: 'corrected_figures',
  columns: {
    bookId: { name: 'book_id', type: 'integer', primary: true },
    account: { type: 'text', collation: 'C', primary: true },
    text: { type: 'text', collation: 'C' },
  },
};

const CORRECTIONS_SHOWN = 20;

/** Takes the lock that every writer of a book's kept tables holds. A new book has no rows, which is all that it should have. */
export async function lockKept(session: Session, bookId: number, { version }: Bookkeeping): Promise<void> {
  await session.lock(locks.kept, bookId);
  await session.send('insert into kept_books values ($1, $2, null, false) on conflict do nothing', [bookId, version]);
}

/** It runs at every start, so it is plain SQL, which spares loading TypeORM. */
async function unbuiltBooks(database: Queryable, standards: readonly Standard[]): Promise<[BookRow, Bookkeeping][]> {
  const books = await database.query<BookRow & { version: number; partial: boolean }>(
    'select id, name, severities, version, built_through is not null as partial from books join kept_books on book_id = id order by name',
  );
  return books.flatMap((book): [BookRow, Bookkeeping][] => {
    const keeping = bookkeepingOf(standards, book.name);
    return keeping && (book.partial || book.version < keeping.version) ? [[book, keeping]] : [];
  });
}

/**
 * Builds the kept tables of every book that lacks them. Each page of accounts is a transaction of its own, so the work survives an
 * interruption, and processes that start together share it.
 */
export async function buildKeptBooks(
  database: Database,
  standards: readonly Standard[],
  tell: (text: string) => void,
): Promise<void> {
  const unbuilt = await unbuiltBooks(database, standards);
  let corrected = 0;
  for (const [book, keeping] of unbuilt) {
    for (let done = 0, page; (page = await database.transaction((session) => buildPage(session, book, keeping)));) {
      corrected += page.corrected;
      tell(
        `Building the balances of ${book.name.replaceAll(':', ' ')}: ${countOf((done += page.accounts), 'account')} done. It is safe to interrupt.`,
      );
    }
  }
  if (corrected === 0) return;
  const all = await correctedFigures(database);
  const more = all.length > CORRECTIONS_SHOWN ? ['"claimwire migrate" lists them all.'] : [];
  tell([CORRECTED, ...all.slice(0, CORRECTIONS_SHOWN).map((each) => `  ${each}`), ...more].join('\n'));
}

export const CORRECTED =
  "The upgrade corrected these figures. Issued files stand, and a fund's next C report carries the new ones:";

async function buildPage(
  session: Session,
  row: BookRow,
  keeping: Bookkeeping,
): Promise<{ accounts: number; corrected: number } | undefined> {
  await lockKept(session, row.id, keeping);
  const states = await repositoryOf(session, keptState);
  const { version, builtThrough, fromFormat1 } = await states.findOneByOrFail({ bookId: row.id });
  const after = version < keeping.version ? '' : builtThrough;
  if (after === null) return undefined;
  const book = bookIn(session, row);
  const accounts = await keepNextAccounts(keeping, book, after);
  const corrected = (fromFormat1 && (await keeping.corrected?.(book, accounts))) || [];
  for (const piece of inPieces(corrected, 1000))
    await (
      await repositoryOf(session, correctedFigure)
    ).upsert(
      piece.map((each) => ({ ...each, bookId: row.id })),
      ['bookId', 'account'],
    );
  const more = accounts.length > 0;
  await states.update(
    { bookId: row.id },
    { version: keeping.version, builtThrough: accounts.at(-1) ?? null, fromFormat1: fromFormat1 && more },
  );
  return more ? { accounts: accounts.length, corrected: corrected.length } : undefined;
}

/** What the upgrade from format 1 changed, a line for each claim. */
export async function correctedFigures(database: Queryable): Promise<string[]> {
  const rows = await database.query<{ name: string; text: string }>(
    'select name, text from corrected_figures join books on id = book_id order by name, account',
  );
  return rows.map(({ name, text }) => `${name.replaceAll(':', ' ')}: ${text}`);
}

/** Builds every book's kept tables anew from its journal. Readers see the old rows until a book is whole. */
export async function rebuildKeptBooks(
  database: Database,
  standards: readonly Standard[],
  tell: (text: string) => void,
): Promise<string[]> {
  const rebuilt: string[] = [];
  for (const row of await database.query<BookRow>('select id, name, severities from books order by name')) {
    const keeping = bookkeepingOf(standards, row.name);
    if (!keeping) continue;
    tell(`Building the balances of ${row.name.replaceAll(':', ' ')}.`);
    await database.transaction(async (session) => {
      await lockKept(session, row.id, keeping);
      await keepEveryAccount(keeping, bookIn(session, row));
    });
    rebuilt.push(row.name);
  }
  return rebuilt;
}
