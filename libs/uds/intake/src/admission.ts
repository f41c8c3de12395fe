import type { UdsItem } from '@claimwire/uds-claims';
import type { UdsHeader } from '@claimwire/uds-records';

/** The file that records are coming from. Absent when they are held ones, from any file. */
export interface Arriving {
  header: UdsHeader;
  replacedId?: number;
}

/** Takes one type of record into a book, a page at a time. */
export interface Admission {
  admit(items: readonly UdsItem[]): Promise<void>;
  /** Called once, after the last page. */
  finish?(): Promise<void>;
}
