import type { IsoDate } from '@claimwire/calendar';
import type { Posting } from '@claimwire/journal';
import type { StoredRecord } from '@claimwire/standard';
import { coverageIn, type Claim } from '@claimwire/uds-claims';
import {
  claimKinds,
  detailOf,
  openPeriodStart,
  type ClaimDetail,
  type ClaimKind,
  type Column,
  type FundFold,
  type Judging,
  type History,
} from '@claimwire/uds-ledger';
import { isWorkersCompensation } from '@claimwire/uds-records';
import type { ActivityItem } from '../item';

/** An entry that moved money and has been neither voided nor recoded away. */
export interface LiveEntry {
  entry: Posting;
  detail: ClaimDetail;
}

/** One claim's entries while new rows are added to them in order of date. */
export class ClaimBook {
  readonly fold: FundFold;
  /** The new entries. */
  readonly postings: Posting[] = [];
  private readonly entries: readonly Posting[];
  private folded = 0;
  private live?: Map<string, LiveEntry>;

  constructor(
    readonly judging: Judging,
    readonly claim: Claim,
    history: History,
    /** All of this batch's rows on the claim. */
    readonly rows: readonly ActivityItem[],
    /** Its G records, if a row asked for them. */
    readonly paymentHistory: readonly StoredRecord[] = [],
  ) {
    ({ fold: this.fold, entries: this.entries } = history);
  }

  /** A row dated in a reported period is booked on the first day of the open one. */
  bookingDate(date: IsoDate): IsoDate {
    const { estate, reported } = this.judging;
    return reported && date <= reported ? openPeriodStart(estate, reported) : date;
  }

  /** Brings the fold to the end of this day. */
  advanceTo(date: IsoDate): void {
    while (this.folded < this.entries.length && this.entries[this.folded].date <= date)
      this.fold.apply(this.entries[this.folded++]);
  }

  /** Entries in the journal that are dated after the day that the fold has reached. */
  get later(): readonly Posting[] {
    return this.folded === this.entries.length ? [] : this.entries.slice(this.folded);
  }

  /** The parts that activity can name: the receiver's and those that the fund added, less those recoded away. */
  get parts(): string[] {
    const { parts } = this.fold.position;
    return [...new Set([...this.claim.parts.keys(), ...Object.keys(parts)])].filter(
      (part) => coverageIn(part) && !parts[part]?.recodedOn,
    );
  }

  /** The sum of some columns over the parts that `counts` picks: up to the day reached, and over all time. */
  total(columns: readonly Column[], counts: (part: string) => boolean = () => true): { soFar: number; ever: number } {
    let soFar = 0;
    for (const [part, figures] of Object.entries(this.fold.position.parts))
      if (counts(part)) for (const column of columns) soFar += figures[column];
    const counted = this.later.filter(
      ({ kind, part }) => counts(part) && columns.includes(claimKinds[kind as ClaimKind].column as Column),
    );
    return { soFar, ever: counted.reduce((sum, entry) => sum + entry.cents, soFar) };
  }

  /** By id. It is complete only for a claim whose whole history was loaded. */
  get liveEntries(): Map<string, LiveEntry> {
    if (!this.live) {
      this.live = new Map();
      for (const entry of [...this.entries, ...this.postings]) this.track(entry, detailOf(entry));
    }
    return this.live;
  }

  post(item: ActivityItem, entry: { kind: string; part: string; cents: number }, detail: ClaimDetail): void {
    const date = this.bookingDate(item.row.date);
    const posting: Posting = {
      account: this.claim.account,
      part: entry.part,
      kind: entry.kind,
      date,
      originalDate: date === item.row.date ? undefined : item.row.date,
      cents: entry.cents,
      line: item.line,
      batchId: item.hold?.batchId,
      detail: JSON.stringify(detail),
    };
    this.postings.push(posting);
    this.fold.apply(posting, detail);
    this.track(posting, detail);
  }

  private track(entry: Posting, detail: ClaimDetail): void {
    if (!this.live || !claimKinds[entry.kind as ClaimKind].column) return;
    if (detail.voids !== undefined || detail.moved === 'out') this.live.delete((detail.voids ?? detail.id) as string);
    else this.live.set(detail.id as string, { entry, detail });
  }
}

export const isCompensation = (part: string): boolean => isWorkersCompensation(coverageIn(part));
