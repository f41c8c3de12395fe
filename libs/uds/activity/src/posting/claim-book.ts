import type { IsoDate } from '@claimwire/calendar';
import type { Rule } from '@claimwire/findings';
import type { Posting } from '@claimwire/journal';
import { claimantIn, coverageIn, type Claim, type Seen } from '@claimwire/uds-claims';
import {
  bookedOn,
  claimKinds,
  compareMoments,
  inOwnOrder,
  momentOf,
  NO_TIME,
  settlesClaimant,
  statusAfter,
  type ClaimDetail,
  type ClaimEntry,
  type ClaimKind,
  type Column,
  type FundFold,
  type History,
  type Judging,
  type Moment,
} from '@claimwire/uds-ledger';
import type { ActivityItem, ActivityRow } from '../item';

/** A rule that the row being tried breaks. It becomes a finding only if that try is the row's last. */
export interface Breach {
  rule: Rule;
  seen: Seen;
}

/** What a claim's rows may need from the book. */
export interface ClaimContext {
  history: History;
  /** Its G records, without repeats, if a row asked for them. */
  pastPayments: readonly string[];
  hasHeldPastPayments: boolean;
  /** When the fund first heard of it, if there is a bar date. */
  heardOf?: IsoDate;
}

const NONE: readonly ClaimEntry[] = [];

/** One claim's entries in their own order, while new rows take their places among them. */
export class ClaimBook {
  readonly entries: ClaimEntry[];
  /** It stands at the place of the row being tried. */
  fold: FundFold;
  /** The new entries. */
  readonly postings: Posting[] = [];
  /** The rows, fresh or held, that are not in the books so far. */
  readonly unposted: Set<ActivityItem>;
  /** Those of them that are held, or will be unless a later row helps. */
  readonly waiting = new Set<ActivityItem>();
  breaches: Breach[] = [];
  private folded = 0;
  private moment: Moment = { day: '', time: NO_TIME };
  private via?: string;
  private live?: Map<string, ClaimEntry>;
  private checks?: Map<string, ClaimEntry[]>;

  constructor(
    readonly judging: Judging,
    readonly claim: Claim,
    /** All the rows on the claim that are to be tried. */
    readonly rows: readonly ActivityItem[],
    readonly context: ClaimContext,
  ) {
    this.entries = inOwnOrder(context.history.entries);
    this.fold = context.history.start();
    this.unposted = new Set(rows);
  }

  /** Notes that the row breaks a rule, and says whether it may go on. */
  raise(item: ActivityItem, rule: Rule, seen: Seen): boolean {
    this.breaches.push({ rule, seen });
    return this.judging.dispositions.allows(item, rule);
  }

  refuse(item: ActivityItem, rule: Rule, seen: Seen): false {
    this.raise(item, rule, seen);
    return false;
  }

  /** A row with no time comes after all that its day has so far. */
  placeOf({ date, time }: ActivityRow): Moment {
    return { day: date, time: time ?? Infinity };
  }

  /** Starts a try of this row, at its place. */
  begin({ row }: ActivityItem, via?: string): void {
    this.breaches = [];
    this.via = via;
    this.goTo(this.placeOf(row));
  }

  /** Brings the fold to the end of a moment. New entries are put there. */
  goTo(moment: Moment): void {
    const isReached = (at: number): boolean => compareMoments(momentOf(this.entries[at]), moment) <= 0;
    if (this.folded > 0 && !isReached(this.folded - 1)) [this.fold, this.folded] = [this.context.history.start(), 0];
    while (this.folded < this.entries.length && isReached(this.folded)) this.fold.apply(this.entries[this.folded++]);
    const last = this.folded > 0 ? momentOf(this.entries[this.folded - 1]) : undefined;
    const time =
      moment.time < Infinity ? moment.time : last?.day === moment.day ? Math.max(last.time, NO_TIME) : NO_TIME;
    this.moment = { day: moment.day, time };
  }

  get earlier(): readonly ClaimEntry[] {
    return this.entries.slice(0, this.folded);
  }

  get later(): readonly ClaimEntry[] {
    return this.folded === this.entries.length ? NONE : this.entries.slice(this.folded);
  }

  /** For a late row, later entries that were booked before it count too. */
  isClosedAtBooking(part: string): boolean {
    const { date } = bookedOn(this.judging, this.moment.day);
    const known = this.later.filter(({ entry }) => entry.date < date);
    if (known.some((each) => settlesClaimant(each) && claimantIn(each.entry.part) === claimantIn(part))) return true;
    const last = known.findLast(({ entry }) => statusAfter(entry.kind));
    return last ? statusAfter(last.entry.kind) === 'closed' : this.fold.isClosedFor(part);
  }

  /** The parts that activity can name: the receiver's and those that the fund added, less those recoded away. */
  get parts(): string[] {
    const { parts } = this.fold.position;
    return [...new Set([...this.claim.parts.keys(), ...Object.keys(parts)])].filter(
      (part) => coverageIn(part) && !parts[part]?.recodedOn,
    );
  }

  /** The sum of some columns over the parts that `counts` picks: up to the place reached, and over all time. */
  total(columns: readonly Column[], counts: (part: string) => boolean = () => true): { soFar: number; ever: number } {
    let soFar = 0;
    for (const [part, figures] of Object.entries(this.fold.position.parts))
      if (counts(part)) for (const column of columns) soFar += figures[column];
    const counted = this.later.filter(
      ({ entry: { kind, part } }) => counts(part) && columns.includes(claimKinds[kind as ClaimKind].column as Column),
    );
    return { soFar, ever: counted.reduce((sum, { entry }) => sum + entry.cents, soFar) };
  }

  /** By id, the entries that moved money and have been neither voided nor recoded away. It needs the claim's whole history. */
  get liveEntries(): Map<string, ClaimEntry> {
    if (!this.live) {
      this.live = new Map();
      for (const each of this.entries) trackLive(this.live, each);
    }
    return this.live;
  }

  entriesOfCheck(check = ''): readonly ClaimEntry[] {
    if (!this.checks) {
      this.checks = new Map();
      for (const each of this.entries) trackCheck(this.checks, each);
    }
    return this.checks.get(check) ?? NONE;
  }

  post(item: ActivityItem, entry: { kind: string; part: string; cents: number }, detail: ClaimDetail): void {
    if (this.moment.time !== NO_TIME) detail.time = this.moment.time;
    if (this.via) detail.via = this.via;
    const { date, originalDate } = bookedOn(this.judging, this.moment.day);
    const posting: Posting = {
      account: this.claim.account,
      part: entry.part,
      kind: entry.kind,
      date,
      originalDate,
      cents: entry.cents,
      line: item.line,
      batchId: item.hold?.batchId,
      detail: JSON.stringify(detail),
    };
    const posted = { entry: posting, detail };
    this.postings.push(posting);
    this.entries.splice(this.folded++, 0, posted);
    this.fold.apply(posted);
    if (this.live) trackLive(this.live, posted);
    if (this.checks) trackCheck(this.checks, posted);
  }
}

function trackLive(live: Map<string, ClaimEntry>, each: ClaimEntry): void {
  const { voids, moved, id } = each.detail;
  if (!claimKinds[each.entry.kind as ClaimKind].column) return;
  if (voids !== undefined || moved === 'out') live.delete((voids ?? id) as string);
  else live.set(id as string, each);
}

function trackCheck(checks: Map<string, ClaimEntry[]>, each: ClaimEntry): void {
  const check = each.detail.fields?.checkNumber;
  if (check !== undefined && !checks.get(check)?.push(each)) checks.set(check, [each]);
}
