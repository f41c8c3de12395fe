import type { IsoDate } from '@claimwire/calendar';
import type { SeverityOverrides } from '@claimwire/findings';
import type { Entry, Posting } from '@claimwire/journal';
import type { Kept } from './kept';

export const estateBook = (naic: string): string => `estate:${naic}`;
export const providerBook = (provider: string, year: number | string): string => `provider:${provider}:${year}`;

/** Records are fetched by kind and owner, many owners at once: every row of these claims, or of these policies. */
export interface RecordKey {
  kind: string;
  owner: string;
  /** Tells apart the records of one owner. May be empty. Owner and key hold no NUL, and 2,000 bytes at most. */
  key: string;
}

export interface NewRecord extends RecordKey {
  /** The line that it came from; 0 if none. */
  line: number;
  /** In a form of the standard's own, with no NUL. A Buffer must be UTF-8, and is read back as a string. */
  data: string | Buffer;
  /** The batch that the line is in, where that isn't the one being judged. */
  batchId?: number;
}

export interface StoredRecord extends RecordKey {
  batchId: number;
  line: number;
  data: string;
}

export interface FormerRecord extends StoredRecord {
  /** The batch that replaced or removed it. */
  endedBy: number;
}

export interface RecordScan {
  ownerPrefix?: string;
  /** Only those written by this batch. */
  batchId?: number;
  /** Only those whose data holds this text, in any letter case. */
  containing?: string;
}

/** Accepted state. Every call is a round trip to Postgres, so ask for thousands of owners at once, never one a record. */
export interface Records {
  /** In order of owner, then key, by their UTF-8 bytes. */
  find(kind: string, owners: readonly string[]): Promise<StoredRecord[]>;
  /** Pages of records in the same order. One owner's records are never split between pages. */
  scan(kind: string, filter?: RecordScan): AsyncIterable<StoredRecord[]>;
  /** The next owners that have a record of this kind, in the same order. */
  owners(kind: string, after: string, limit: number): Promise<string[]>;
  /** Whether there is any record of this kind. */
  has(kind: string): Promise<boolean>;
  /** Versions that were replaced or removed, oldest first. */
  history(kind: string, owners: readonly string[]): Promise<FormerRecord[]>;
}

/** Later reads in the same batch see these writes. One call must not name a key twice. */
export interface WritableRecords extends Records {
  /** The fast way in, for records known to be new. A key that exists is our fault, and fails the batch. */
  add(records: readonly NewRecord[]): Promise<void>;
  /** Adds or replaces. What is replaced goes to the history, unless `forget` is set, as suits a counter or an index. */
  put(records: readonly NewRecord[], options?: { forget?: boolean }): Promise<void>;
  remove(keys: readonly RecordKey[], options?: { forget?: boolean }): Promise<void>;
}

export interface KindSum {
  kind: string;
  entries: number;
  cents: bigint;
}

export interface EntryScan {
  /** Only entries of these kinds. */
  kinds?: readonly string[];
  /** Only accounts that start with one of these. */
  accountPrefixes?: readonly string[];
  from?: IsoDate;
  through?: IsoDate;
  batchId?: number;
}

/** Entries come in order of account, date and arrival. Those of the batch being judged are not among them yet. */
export interface Journal {
  find(accounts: readonly string[], filter?: EntryScan): Promise<Entry[]>;
  /** Pages of entries. One account's entries are never split between pages. */
  scan(filter?: EntryScan): AsyncIterable<Entry[]>;
  /** The accounts that have such entries, in order: all, or the next few. */
  accounts(filter?: EntryScan & { after?: string; limit?: number }): Promise<string[]>;
  /** The number and sum of such entries, for each kind. */
  sums(filter?: EntryScan): Promise<KindSum[]>;
}

export interface NewHold {
  line: number;
  /** The rule that held it, and what it said. */
  code: string;
  message: string;
  /** What would release it by itself, such as a claim's key. Empty if only a person can. */
  awaits: string;
  /** All that is needed to accept it later. */
  data: string;
  /** The batch that the line is in, where that isn't the one being judged. */
  batchId?: number;
}

export interface Hold extends NewHold {
  id: number;
  batchId: number;
}

export interface HoldScan {
  ids?: readonly number[];
  batchId?: number;
  awaiting?: readonly string[];
}

export interface Holds {
  /** Pages of the records that are still held, oldest first. */
  open(filter?: HoldScan): AsyncIterable<Hold[]>;
}

export interface WritableHolds extends Holds {
  add(holds: readonly NewHold[]): Promise<void>;
  /** Gives held records a new reason for being held. */
  restate(holds: readonly Pick<Hold, 'id' | 'code' | 'message' | 'awaits'>[]): Promise<void>;
  settle(ids: readonly number[], outcome: 'released' | 'rejected', reason: string): Promise<void>;
}

/** One estate, or one provider's reinsurance year. */
export interface Book {
  readonly name: string;
  readonly records: Records;
  readonly journal: Journal;
  readonly holds: Holds;
  /** What this book's reports have noted, such as the periods that they covered. Only a report writes here. */
  readonly issued: Records;
  /** What the ledger has worked out from the journal and the records. */
  readonly kept: Kept;
  readonly severities: SeverityOverrides;
}

export interface WritableBook extends Book {
  readonly records: WritableRecords;
  readonly holds: WritableHolds;
  /** Hands entries to the ledger, which posts them in this order before the book's next batch is judged. */
  post(postings: readonly Posting[]): Promise<void>;
}

/** Says that some of a batch was taken back, so that the same bytes are judged again, and are no duplicate. */
export const takenBack = (batchId: number): NewRecord => ({
  kind: 'taken-back',
  owner: String(batchId),
  key: '',
  line: 0,
  data: '',
});
