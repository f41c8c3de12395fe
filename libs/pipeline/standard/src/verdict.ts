import type { FindingSummary } from '@claimwire/findings';

export type Status = 'accepted' | 'partial' | 'rejected' | 'held' | 'duplicate';

export interface Tally {
  total: number;
  accepted: number;
  rejected: number;
  held: number;
}

/** A total for people, such as `Payments`, `1,234.50`. */
export interface Figure {
  label: string;
  value: string;
}

/** One element of `batches` in the JSON of `check` and `submit`. */
export interface Verdict extends FindingSummary {
  /** Absent from `check`, which stores nothing. */
  id?: number;
  file: string;
  /** Null for a file of no standard that we know. */
  standard: string | null;
  type: string;
  book: string;
  status: Status;
  records: Tally;
  figures: Figure[];
  outputs: string[];
}

export function statusOf({ accepted, rejected, held }: Tally): Status {
  if (rejected === 0 && held === 0) return 'accepted';
  if (accepted > 0) return 'partial';
  return held > 0 ? 'held' : 'rejected';
}

export const needsAttention = (status: Status): boolean => status !== 'accepted' && status !== 'duplicate';
