import type { IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import { adjust, type Adjustments } from './adjustments';
import { noFigures, type ClaimFigures } from './claim-figures';
import { claimKinds, detailOf, isClose, isTransfer, type ClaimKind } from './claim-kinds';
import { standingEntries } from './order';

/** On the receiver's side an entry's part ends in the fund that reported it, such as `NY10`. */
export const reportedPart = (part: string, fund: string): string => part.padEnd(11) + fund;
export const fundIn = (part: string): string => part.slice(11);

/** Where one claim stands with one fund, by that fund's reports. */
export interface FundStanding {
  parts: Record<string, ClaimFigures>;
  adjustments?: Record<string, Adjustments>;
  firstEntry: IsoDate;
  /** The day on which it was closed, if it still is. */
  closedOn?: IsoDate;
  reopened?: boolean;
  transferredOn?: IsoDate;
  /** The batch whose snapshots give the reserves. */
  picturedIn?: number;
  /** The last batch that had a 090 or 091. */
  markedIn?: number;
}

/** A fund says so in every report for as long as it holds. */
export const isAtCap = ({ closedOn, markedIn, picturedIn = 0 }: FundStanding): boolean =>
  !closedOn && markedIn !== undefined && markedIn >= picturedIn;

/**
 * A claim's figures on the receiver's side, for each fund. Only a fund's snapshots and closes change its reserves.
 * The entries come in order of date, and their order within a day never matters.
 */
export function foldReported(
  entries: readonly Entry[],
  funds = new Map<string, FundStanding>(),
): Map<string, FundStanding> {
  const days = new Map<string, Entry[]>();
  for (const entry of standingEntries(entries)) {
    const day = fundIn(entry.part) + entry.date;
    if (!days.has(day)) days.set(day, []);
    days.get(day)?.push(entry);
  }
  for (const day of days.values()) {
    const fund = fundIn(day[0].part);
    if (!funds.has(fund)) funds.set(fund, { parts: {}, firstEntry: day[0].date });
    applyDay(funds.get(fund) as FundStanding, day);
  }
  return funds;
}

function applyDay(standing: FundStanding, day: readonly Entry[]): void {
  const { date } = day[0];
  const closes = day.filter(({ kind }) => isClose(kind)).length;
  const reopens = day.filter(({ kind }) => kind === 'reopen').length;
  // A snapshot is the picture at the end of its day, so that day's close comes before it.
  if (closes > 0) clearReserves(standing);
  if (closes > reopens || (closes > 0 && closes === reopens && standing.closedOn)) standing.closedOn = date;
  if (reopens > closes) Object.assign(standing, { closedOn: undefined, transferredOn: undefined, reopened: true });

  for (const { kind, part, cents, batchId } of day) {
    adjust(standing, part.slice(0, 11), kind, cents);
    if (kind.startsWith('at-cap')) standing.markedIn = batchId;
    const { column } = claimKinds[kind as ClaimKind];
    if (column) figuresOf(standing, part)[column] += cents;
    if (isTransfer(kind)) standing.transferredOn = date;
    if ((kind === 'return-premium' && cents > 0) || kind === 'premium-close') standing.closedOn ??= date;
  }
  const snapshots = day.filter(({ kind }) => kind.endsWith('reserve'));
  if (snapshots.length > 0) takePicture(standing, snapshots);
}

const figuresOf = (standing: FundStanding, part: string): ClaimFigures =>
  (standing.parts[part.slice(0, 11)] ??= noFigures());

function clearReserves({ parts }: FundStanding): void {
  for (const part of Object.values(parts)) part.lossReserve = part.expenseReserve = 0;
}

/** A file's snapshots are the claim's whole picture (section IV, item 8). Of two files for one day, the later counts. */
function takePicture(standing: FundStanding, snapshots: readonly Entry[]): void {
  const latest = snapshots.reduce((id, { batchId }) => Math.max(id, batchId), 0);
  if (latest !== standing.picturedIn) clearReserves(standing);
  standing.picturedIn = latest;
  const levels = new Map<string, Entry>();
  for (const entry of snapshots.filter(({ batchId }) => batchId === latest)) {
    // Claims that were reported apart and have become one add up. A snapshot that a file repeats counts once, at its highest.
    const key = entry.kind + entry.part + (entry.detail.includes('"from":') ? detailOf(entry).from : '');
    if (entry.cents >= (levels.get(key)?.cents ?? -Infinity)) levels.set(key, entry);
  }
  const reserveOf = (kind: string): keyof ClaimFigures => (kind === 'reserve' ? 'lossReserve' : 'expenseReserve');
  for (const { kind, part } of levels.values()) figuresOf(standing, part)[reserveOf(kind)] = 0;
  for (const { kind, part, cents } of levels.values()) figuresOf(standing, part)[reserveOf(kind)] += cents;
}
