import { endOfMonth, type IsoDate } from '@claimwire/calendar';
import {
  estateBook,
  EVERY_ACCOUNT,
  inRuns,
  type AccountRows,
  type Book,
  type Bookkeeping,
  type NewRecord,
} from '@claimwire/standard';
import { claimsIn, fundsOf, groupBy, partOf, prefixIn, prefixOf, type Claim, type Fund } from '@claimwire/uds-claims';
import { loadHistories, type History } from '../history';
import { reportedThrough } from '../periods';
import type { FundStanding } from '../receiver-fold';
import { ClaimRows } from './claim-rows';
import { correctedFiguresOf } from './corrected-figures';
import { FundMonths, ReceiverMonths } from './months';
import {
  claimFundsTable,
  claimsTable,
  coveragesTable,
  movementsTable,
  supplementalTable,
  type ClaimFundRow,
  type ClaimRow,
  type CoverageRow,
} from './tables';

/** Written when an estate's limits change, since any claim may then be at the cap, or no longer. */
export const limitsChanged: NewRecord = { kind: 'limits', owner: '', key: '', line: 0, data: '' };

export const estateBookkeeping: Bookkeeping = {
  books: estateBook(''),
  version: 1,
  tables: [claimsTable, coveragesTable, movementsTable, claimFundsTable, supplementalTable],

  accountOf({ kind, owner }) {
    const prefix = prefixIn(kind);
    const own = kind.slice(prefix.length);
    return own === 'claim' ? prefix + owner : own === limitsChanged.kind ? EVERY_ACCOUNT : undefined;
  },

  async accounts(book, after, limit) {
    const accounts: string[] = [];
    // A prefix is in upper case, so the first fund's accounts come last.
    const [first, ...later] = await fundsOf(book);
    for (const { book: own } of first ? [...later, first] : []) {
      const prefix = prefixOf(own);
      const isBegun = after !== '' && prefixIn(after) === prefix;
      if (!isBegun && prefix !== '' && prefix < after) continue;
      const owners = await own.records.owners(
        'claim',
        isBegun ? after.slice(prefix.length) : '',
        limit - accounts.length,
      );
      for (const owner of owners) accounts.push(prefix + owner);
    }
    return accounts;
  },

  async readerOf(book) {
    const funds: [string, FundReader][] = [];
    for (const fund of await fundsOf(book)) {
      const reported = await reportedThrough(fund.book);
      const read = fund.estate.role === 'fund' ? readFundClaims : readReceiverClaims;
      funds.push([prefixOf(fund.book), (touched) => read(fund, touched, reported)]);
    }
    return async (touched) => {
      const claims: ReadClaim[] = [];
      for (const [prefix, read] of funds)
        claims.push(...(await read(new Map(touched.filter(([account]) => prefixIn(account) === prefix)))));
      const resumed = new Map<string, IsoDate>();
      for (const { account, resumesAfter } of claims) if (resumesAfter) resumed.set(account, resumesAfter);
      return { entries: claims.reduce((sum, { entries }) => sum + entries, 0), resumed, fold: () => rowsOf(claims) };
    };
  },

  corrected: correctedFiguresOf,
};

interface ReadClaim {
  account: string;
  entries: number;
  resumesAfter?: IsoDate;
  addTo(rows: ClaimRows): void;
}

/** The accounts have their fund's prefix. */
type FundReader = (touched: ReadonlyMap<string, string>) => Promise<ReadClaim[]>;

async function* rowsOf(claims: readonly ReadClaim[]): AsyncIterable<AccountRows> {
  for await (const run of inRuns(claims)) {
    const rows = new ClaimRows();
    for (const claim of run) claim.addTo(rows);
    yield [
      [claimsTable, rows.claims],
      [coveragesTable, rows.coverages],
      [movementsTable, rows.movements],
      [claimFundsTable, rows.claimFunds],
      [supplementalTable, rows.supplemental],
    ];
  }
}

async function claimsOf(book: Book, touched: ReadonlyMap<string, string>): Promise<Claim[]> {
  const { length } = prefixOf(book);
  return claimsIn(
    await book.records.find(
      'claim',
      [...touched.keys()].map((account) => account.slice(length)),
    ),
  );
}

/** The rows of the claims whose records are unchanged, which alone may be resumed. */
async function rowsBefore(book: Book, touched: ReadonlyMap<string, string>): Promise<Map<string, ClaimRow>> {
  const accounts = [...touched].flatMap(([account, from]) => (from === '' ? [] : [account]));
  const rows = accounts.length > 0 ? await book.kept.find(claimsTable, { where: { account: { in: accounts } } }) : [];
  return new Map(rows.map((row) => [row.account, row]));
}

/** A claim resumes from the last report, if that ended a month. */
async function readFundClaims(
  { estate, book }: Fund,
  touched: ReadonlyMap<string, string>,
  reported?: IsoDate,
): Promise<ReadClaim[]> {
  const prefix = prefixOf(book);
  const [claims, before] = await Promise.all([
    claimsOf(book, touched),
    reported && reported === endOfMonth(reported) ? rowsBefore(book, touched) : new Map<string, ClaimRow>(),
  ]);
  const resumes = ({ account, mergedAway }: Claim): boolean =>
    !mergedAway && before.has(prefix + account) && (touched.get(prefix + account) as string) > (reported as string);
  const [resumed, whole] = await Promise.all([
    loadHistories(book, claims.filter(resumes), { reported }),
    loadHistories(
      book,
      claims.filter((claim) => !resumes(claim)),
      {},
    ),
  ]);
  return claims.map((claim) => {
    const [account, history] = [
      prefix + claim.account,
      (resumed.get(claim.account) ?? whole.get(claim.account)) as History,
    ];
    const { entries, resumesAfter } = history;
    const row = resumesAfter ? before.get(account) : undefined;
    const addTo = (rows: ClaimRows): void =>
      rows.addFundClaim(estate, claim, account, new FundMonths(claim, history), row);
    return { account, entries: entries.length, resumesAfter, addTo };
  });
}

/** A claim resumes from its own rows, if its new entries are all in later months. */
async function readReceiverClaims({ estate, book }: Fund, touched: ReadonlyMap<string, string>): Promise<ReadClaim[]> {
  const [claims, before] = await Promise.all([claimsOf(book, touched), rowsBefore(book, touched)]);
  for (const [account, { lastEntry }] of before)
    if (!lastEntry || (touched.get(account) as string) <= endOfMonth(lastEntry)) before.delete(account);
  const where = { account: { in: [...before.keys()] } };
  const byAccount = <T extends { account: string }>(found: readonly T[]): Map<string, T[]> =>
    groupBy(found, ({ account }) => account);
  const parts = byAccount(before.size > 0 ? await book.kept.find(coveragesTable, { where }) : []);
  const funds = byAccount(before.size > 0 ? await book.kept.find(claimFundsTable, { where }) : []);
  const from = where.account.in.map((account) => touched.get(account) as string).sort()[0];
  const entries = byAccount([
    ...(await book.journal.find(where.account.in, { from })).filter(
      ({ account, date }) => date >= (touched.get(account) as string),
    ),
    ...(await book.journal.find(claims.flatMap(({ account }) => (before.has(account) ? [] : [account])))),
  ]);
  return claims.map((claim) => {
    const { account } = claim;
    const row = before.get(account);
    const standings = row && standingsIn(funds.get(account) ?? [], parts.get(account) ?? []);
    const months = new ReceiverMonths(claim, entries.get(account) ?? [], standings, row?.lastEntry);
    const addTo = (rows: ClaimRows): void => rows.addReceiverClaim(estate, claim, months, row);
    return { account, entries: months.entries.length, resumesAfter: months.resumesAfter, addTo };
  });
}

function standingsIn(funds: readonly ClaimFundRow[], coverages: readonly CoverageRow[]): Map<string, FundStanding> {
  const standings = new Map<string, FundStanding>();
  for (const { fund, firstEntry, closedOn, transferredOn, reopened, atCap } of funds) {
    if (!firstEntry) continue;
    // Every batch to come has a higher id than these.
    const standing: FundStanding = {
      firstEntry,
      closedOn,
      transferredOn,
      reopened,
      parts: {},
      picturedIn: 0,
      markedIn: atCap ? 0 : undefined,
    };
    for (const row of coverages.filter((each) => each.fund === fund)) {
      const part = partOf(row.claimant, row.coverage).padEnd(11);
      const { lossReserve, expenseReserve, lossPaid, expensePaid, returnPremiumPaid, deductibles, overCap, offsets } =
        row;
      if (row.active)
        standing.parts[part] = {
          lossReserve,
          expenseReserve,
          lossPaid,
          expensePaid,
          returnPremiumPaid,
          lossRecovered: 0 - row.recovered,
          expenseRecovered: 0,
        };
      if (deductibles || overCap || offsets || !(row.active || row.sentTo))
        (standing.adjustments ??= {})[part] = { deductibles, overCap, offsets };
    }
    standings.set(fund, standing);
  }
  return standings;
}
