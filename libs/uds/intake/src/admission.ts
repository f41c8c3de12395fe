import type { Entry } from '@claimwire/journal';
import type { UdsItem } from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import type { UdsHeader } from '@claimwire/uds-records';

/** What a replacement has just taken back. */
export interface Superseded {
  /** Whether an entry is among those just reversed, which the journal does not show yet. */
  supersedes(entry: Entry): boolean;
  /** Must be called once a replacement's claims are in. */
  settle(): Promise<void>;
}

/** The file that records are coming from. Absent when they are held ones, from any file. */
export interface Arriving {
  header: UdsHeader;
  superseded?: Superseded;
}

/** Takes one type of record into a book, a page at a time. */
export interface Admission {
  admit(items: readonly UdsItem[]): Promise<void>;
  /** Called once, after the last page, with a `Judging` that sees what is posted through it. */
  finish?(closing: Judging): Promise<void>;
}
