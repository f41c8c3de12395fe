import type { Entry } from '@claimwire/journal';
import type { UdsItem } from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import type { UdsHeader } from '@claimwire/uds-records';

/** The file that records are coming from. Absent when they are held ones, from any file. */
export interface Arriving {
  header: UdsHeader;
  /** For a replacement: whether an entry is among those that it has just reversed, which the journal does not show yet. */
  supersedes?(entry: Entry): boolean;
}

/** Takes one type of record into a book, a page at a time. */
export interface Admission {
  admit(items: readonly UdsItem[]): Promise<void>;
  /** Called once, after the last page, with a `Judging` that sees what is posted through it. */
  finish?(closing: Judging): Promise<void>;
}
