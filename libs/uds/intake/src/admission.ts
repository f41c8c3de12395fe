import type { UdsItem } from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import type { UdsHeader } from '@claimwire/uds-records';
import type { Superseded } from './supersede';

/** The file that records are coming from. Absent when they are held ones, from any file. */
export interface Arriving {
  header: UdsHeader;
  /** For a replacement: what it has just taken back. */
  superseded?: Superseded;
}

/** Takes one type of record into a book, a page at a time. */
export interface Admission {
  admit(items: readonly UdsItem[]): Promise<void>;
  /** Called once, after the last page, with a `Judging` that sees what is posted through it. */
  finish?(closing: Judging): Promise<void>;
}
