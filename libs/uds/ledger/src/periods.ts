import { addDays, type IsoDate } from '@claimwire/calendar';
import type { Book } from '@claimwire/standard';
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
  /** The request that made it, by which its bytes are found. */
  batchId: number;
}

/** Oldest first. */
export async function issuedFiles(book: Book): Promise<IssuedFile[]> {
  return (await book.issued.find('file', [''])).map((record) => JSON.parse(record.data) as IssuedFile);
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
