import type { IsoDate } from '@claimwire/calendar';
import type { Book, RecordKey } from './book';
import type { AnyKeptTable } from './kept';

/** All the rows of some accounts. */
export type AccountRows = [table: AnyKeptTable, rows: object[]][];

/** What has been read of a page of accounts. */
export interface ReadAccounts {
  /** How many entries, by which the next page is sized. */
  entries: number;
  /** The accounts whose dated rows are given only from after this day on. */
  resumed: ReadonlyMap<string, IsoDate>;
  /** Their rows, a few accounts at a time. It reads nothing more. */
  fold(): AsyncIterable<AccountRows>;
}

export type AccountReader = (touched: readonly Touched[]) => Promise<ReadAccounts>;

/** An account that a batch has changed, with the earliest date that it posted to. That is blank if a record changed. */
export type Touched = [account: string, from: IsoDate | ''];

/** Stands for all the accounts of a book. */
export const EVERY_ACCOUNT = '*';

/** A figure that an earlier release gave, and that this one works out otherwise from the same entries. */
export interface CorrectedFigure {
  account: string;
  text: string;
}

/** How the accounts of one kind of book become rows. It is all that the ledger service knows of a standard. */
export interface Bookkeeping {
  /** The start of the books' names, such as `estate:`. */
  readonly books: string;
  /** A book that was kept under a lower number is built again. */
  readonly version: number;
  /** Every account with a row in any of them has one in the first, whose key is `account` alone. */
  readonly tables: readonly AnyKeptTable[];
  /** The account whose rows depend on a record, if any does. */
  accountOf(record: RecordKey): string | undefined;
  /** The next accounts, in order of their bytes. */
  accounts(book: Book, after: string, limit: number): Promise<string[]>;
  /** It serves for as long as the book's records stand still. */
  readerOf(book: Book): Promise<AccountReader>;
  /** Asked once, while a book of format 1 is upgraded. */
  corrected?(book: Book, accounts: readonly string[]): Promise<CorrectedFigure[]>;
}
