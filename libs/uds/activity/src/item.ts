import type { IsoDate } from '@claimwire/calendar';
import type { Cents } from '@claimwire/money';
import type { Hold } from '@claimwire/standard';
import type { Item } from '@claimwire/uds-claims';
import type { ClaimDetail, ClaimKind, FieldValues } from '@claimwire/uds-ledger';
import { hash } from 'node:crypto';

/** One row of activity, read and checked. */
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
  /** The check that a reissue pays in place of the one that it voids. */
  newCheck?: string;
  /** Seconds after midnight. */
  time?: number;
  /** Which of the office's funds it is for, if it says. */
  fund?: string;
}

/**
 * A row as a JSON array. Holds keep this text, and its hash tells a repeated id from a reused one, so the order here is
 * part of the stored format: a new value goes at the end. The time and the fund stand after the array and outside the hash, because format 1
 * dropped them, and the rows that it posted must still be known again.
 */
export function rowData(row: ActivityRow): string {
  // prettier-ignore
  const values = [
    row.id, row.name, row.kind, row.date, row.cents, row.claimant, row.coverage, row.fields, row.code, row.voids, row.policy,
    row.to, row.toClaimant, row.paidBefore, row.receiverCheck, row.claimFields, row.claimantFields, row.newCheck,
  ];
  while (values[values.length - 1] === undefined) values.pop();
  return JSON.stringify(values) + (row.time ?? '') + (row.fund ? `@${row.fund}` : '');
}

const arrayIn = (data: string): string => (data.endsWith(']') ? data : data.slice(0, data.lastIndexOf(']') + 1));

function rowIn(data: string): ActivityRow {
  const array = arrayIn(data);
  const [time, fund] = array === data ? [] : data.slice(array.length).split('@');
  const values = JSON.parse(array) as never[];
  const at = (index: number): never => (index < values.length ? (values[index] ?? undefined) : undefined) as never;
  // prettier-ignore
  return {
    id: at(0), name: at(1), kind: at(2), date: at(3), cents: at(4), claimant: at(5), coverage: at(6), fields: at(7), code: at(8),
    voids: at(9), policy: at(10), to: at(11), toClaimant: at(12), paidBefore: at(13), receiverCheck: at(14), claimFields: at(15),
    claimantFields: at(16), newCheck: at(17), time: time ? Number(time) : undefined, fund,
  };
}

export const digestOf = (data: string): string => hash('sha256', arrayIn(data), 'base64').slice(0, 22);

export interface HoldReason {
  code: string;
  message: string;
}

export class ActivityItem implements Item {
  readonly row: ActivityRow;
  /** A stateless edit has held it. */
  heldFor?: HoldReason;
  /** The row's claimant as it came, once a merge's new number has been put in its place. */
  givenClaimant?: string;

  constructor(
    readonly line: number,
    readonly data: string,
    readonly hold?: Hold,
    readonly waived?: readonly string[],
    readonly released?: boolean,
  ) {
    this.row = rowIn(data);
  }
}

/** What every entry keeps of its row. */
export function detailFor({ row }: ActivityItem, fields = row.fields): ClaimDetail {
  return { id: row.id, fields, claim: row.claimFields, claimant: row.claimantFields };
}
