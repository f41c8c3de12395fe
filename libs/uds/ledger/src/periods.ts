import { addDays, type IsoDate } from '@claimwire/calendar';
import type { Book, NewRecord } from '@claimwire/standard';
import type { Estate } from '@claimwire/uds-claims';

/** A file that we issued to the receiver. */
export interface IssuedFile {
  type: 'C' | 'F' | 'I' | 'M';
  name: string;
  batchNumber: number;
  from: IsoDate;
  through: IsoDate;
  prepared: IsoDate;
  records: number;
  /** The trailer's total, in cents. */
  total: string;
  /** The part of the total that is 091 records, which depends on the cap as it was set that day. */
  valuesAtCap?: string;
  replacement?: boolean;
  /** Its reserves follow each row's own date. Those of format 1 followed the day of booking. */
  ownOrder?: boolean;
  /** It was issued before the fund moved in, or it is a sheet of opening balances. */
  movedIn?: boolean;
  /** It is such a sheet. */
  opening?: boolean;
  /** Of one that was moved in: the sum of its entries that are no levels, in cents, and the number that the series goes on with. */
  booked?: string;
  nextBatch?: number;
  /** The request that made it, by which its bytes are found. */
  batchId: number;
}

export type MovedInPeriod = Omit<IssuedFile, 'type' | 'batchId'> & { nextBatch: number };

export const movedInRecord = (period: MovedInPeriod): NewRecord => ({
  kind: 'moved-in',
  owner: '',
  key: period.through,
  line: 0,
  data: JSON.stringify(period),
});

/** Oldest first. */
export async function issuedFiles(book: Book): Promise<IssuedFile[]> {
  const past = await book.records.find('moved-in', ['']);
  return [
    ...past.map(({ data, batchId }): IssuedFile => ({
      type: 'C',
      ...(JSON.parse(data) as MovedInPeriod),
      movedIn: true,
      batchId,
    })),
    ...(await book.issued.find('file', [''])).map((record) => JSON.parse(record.data) as IssuedFile),
  ];
}

/** Whether the last period reported is one that was moved in, of which no report has kept where the claims stood. */
export async function hasJustMovedIn(book: Book, reported: IsoDate): Promise<boolean> {
  return (await book.records.find('moved-in', [''])).at(-1)?.key === reported;
}

/** The C reports as first issued, which say what periods are closed. */
export const periodsIn = (files: readonly IssuedFile[]): IssuedFile[] =>
  files.filter(({ type, replacement }) => type === 'C' && !replacement);

/** The last day that a C report has covered. */
export async function reportedThrough(book: Book): Promise<IsoDate | undefined> {
  return periodsIn(await issuedFiles(book)).at(-1)?.through;
}

/** The first day on which an entry can still be booked. */
export const openPeriodStart = (estate: Estate, reported?: IsoDate): IsoDate =>
  reported ? addDays(reported, 1) : estate.liquidated;
