import type { IsoDate } from '@claimwire/calendar';
import type { Cents } from '@claimwire/money';

/** One line for the journal. Once posted it never changes: a correction is a new entry. */
export interface Posting {
  /** What the entry is about: a claim, or a policy. Entries are fetched and folded by account. */
  account: string;
  /** Which part of the account, such as a claimant's coverage. May be empty. */
  part: string;
  /** What happened, in the standard's own words, such as `payment` or `premium`. */
  kind: string;
  /** The day on which it is booked. */
  date: IsoDate;
  /** The day that the sender gave, where that differs. */
  originalDate?: IsoDate;
  cents: Cents;
  /** The line of the file that it came from. */
  line: number;
  /** The batch that the line is in, where that isn't the one being judged: a held record that is now released. */
  batchId?: number;
  /** Whatever else the standard needs, in a form of its own. May be empty. */
  detail: string;
}

export interface Entry extends Posting {
  /** Rises in order of arrival. */
  id: number;
  batchId: number;
}
