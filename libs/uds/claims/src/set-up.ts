import type { IsoDate } from '@claimwire/calendar';
import type { Book, NewRecord } from '@claimwire/standard';
import { numberIn } from './claim';

/** A claim, or a claimant on one, that reached the fund first (UDS manual, chapter 3). Stored as JSON. */
export interface SetUp {
  account: string;
  requested: string;
  /** The day on which the claim was filed, where that was before it was set up. */
  filed?: string;
  policy?: string;
  dateOfLoss: string;
  /** The fund's number for it, if that is no longer the account's. */
  number?: string;
  /** The last day that had been reported when it got that number. */
  renumberedAfter?: IsoDate;
  /** The insolvent company's claim number, if it was known at the start or has been learned since. */
  claim?: string;
  merged?: boolean;
  /** The account that it was merged into. Format 1 has none: it moved the receiver's records to the set-up's account. */
  into?: string;
  /** The last day that had been reported at the merge. */
  mergedAfter?: IsoDate;
  /** Each of its claimants' number on the receiver's claim: as a person gave them, and after the merge all of them. */
  claimants?: Record<string, string>;
  /** A person has said that the two are one, however unlike. */
  anyway?: boolean;
  /** The receiver's claims from which a person has parted it. */
  apart?: string[];
}

export const isOwnAccount = (account: string): boolean => account.startsWith('own:');
export const ownNumberOf = (setUp: SetUp): string => setUp.number ?? numberIn(setUp.account);

export const setUpRecord = (setUp: SetUp): NewRecord => ({
  kind: 'set-up',
  owner: setUp.account,
  key: '',
  line: 0,
  data: JSON.stringify(setUp),
});

export async function allSetUps(book: Book): Promise<SetUp[]> {
  const setUps: SetUp[] = [];
  for await (const page of book.records.scan('set-up'))
    for (const { data } of page) setUps.push(JSON.parse(data) as SetUp);
  return setUps;
}
