import type { Cents, ClaimKind, FieldValues, IsoDate } from '@claimwire/journal';
import type { Hold } from '@claimwire/standard';
import type { Item } from '../clerk';

/**
 * One row of activity, read and checked. Its JSON is kept in holds, and its hash tells a repeated id from a reused one,
 * so the names and the order of these properties are part of the stored format.
 */
export interface ActivityRow {
  id: string;
  /** The claim or policy as the row names it, written like an account. */
  name: string;
  kind: ClaimKind;
  date: IsoDate;
  /** Signed as in a C record. Absent if the row leaves it to the ledger. */
  cents?: Cents;
  claimant?: string;
  coverage?: string;
  /** A policy number given beside a claim number, which must agree with it. */
  policy?: string;
  /** The transaction code, if the row gave one and not a word. */
  code?: string;
  /** Whether it cancels an earlier payment: it must, or it does if one matches. */
  voids?: 'must' | 'may';
  /** The location of a transfer, or the coverage of a recode. */
  to?: string;
  toClaimant?: string;
  /** What was paid before the liquidation, for splitting a recovery: cents, or `history` to add up the G records. */
  paidBefore?: Cents | 'history';
  /** The check that pays the receiver its share. */
  receiverCheck?: string;
  fields?: FieldValues;
  claimFields?: FieldValues;
  claimantFields?: FieldValues;
}

export class ActivityItem implements Item {
  readonly row: ActivityRow;

  constructor(
    readonly line: number,
    /** The row as JSON. */
    readonly data: string,
    readonly hold?: Hold,
    readonly waived?: boolean,
  ) {
    this.row = JSON.parse(data) as ActivityRow;
  }

  static from(hold: Hold, waived?: boolean): ActivityItem {
    return new ActivityItem(hold.line, hold.data, hold, waived);
  }
}
