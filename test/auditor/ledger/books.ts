// All that the second ledger knows, as plain data. Nothing in this folder imports from the product.
import type { Action } from './actions';

export const LIQUIDATED = '2018-01-01';
export const UNKNOWN = 'UDSUNKNOWN';
export const END_OF_TIME = '9999-12-31';

/** Amounts are cents throughout. */
export interface Settings {
  /** Given where the office has two funds. */
  us?: string;
  cap?: number;
  capPer?: 'claimant';
  /** By line or by coverage. */
  lineCaps?: Record<string, number>;
  lossDays?: number;
  barDate?: string;
  premiumCap?: number;
  premiumDeductible?: number;
  deductible?: number;
  adoptReserves?: boolean;
}

export interface Facts {
  policy?: string;
  lossDate?: string;
  insured?: string;
}

export interface Part {
  claimant: number;
  coverage: string;
}

/** A record of the receiver's, or a part that the fund set up. Unearned premium has no claim number. */
export interface ClaimRecord extends Facts, Part {
  claim?: string;
  name?: string;
  cents?: number;
  code?: string;
  /** A G record's check, or the id of a note, image or Medicare record. */
  check?: string;
}

export interface Batch {
  type: 'A' | 'B' | 'E' | 'F' | 'G' | 'I' | 'M';
  number: number;
  replacement?: boolean;
  records: ClaimRecord[];
}

export interface SetUp extends Facts {
  number: string;
  parts: (Part & { name?: string })[];
  /** The receiver's number, where a person gave it. */
  meant?: string;
  merged?: { into: string; claimants: Record<number, number>; reportsBefore: number; unused: string[] };
  /** How many of the receiver's batches had come when it was set up. */
  batchesBefore: number;
  day: string;
  /** Claims from which it was unmerged. */
  apart: string[];
}

export interface Row extends Partial<Part> {
  id: string;
  action: Action;
  date: string;
  time?: string;
  claim?: string;
  policy?: string;
  insured?: string;
  cents?: number;
  check?: string;
  newCheck?: string;
  to?: string;
  newClaimant?: number;
  preLiquidation?: number | 'history';
}

export interface Entry extends Row {
  claim: string;
  booked: string;
  /** Its time, or for a row with none the last time of its day so far. */
  slot: string;
  arrival: number;
  /** The id of the payment that a void or reissue cancels. */
  cancels?: string;
  share?: number;
  /** An 840 that settles its claimant. */
  closes?: boolean;
  /** The set-up that an unmerge would move it back to. */
  setUp?: string;
  /** It came with the move, and is no row. */
  movedIn?: boolean;
  /** What a payment from before the move is taken to have drawn from its reserve. */
  drew?: number;
}

export interface Undone extends Entry {
  /** The first day that no longer has it. For a row that was never reported, that is its own day. */
  undoneOn: string;
}

export interface HeldRow {
  row: Row;
  rules: string[];
  waived: string[];
}

export interface Adoption extends Part {
  claim: string;
  cents: number;
  /** The place of its A file among all batches. */
  file: number;
  booked: string;
}

/** A C record. A claim-level one has claimant 0 and no coverage. */
export interface Reported extends Facts, Part {
  claim: string;
  fundClaim?: string;
  code: string;
  date: string;
  cents: number;
  check?: string;
}

export interface Report {
  from: string;
  through: string;
  records: Reported[];
  /** Snapshots of zero that may be there or not. */
  optional: Reported[];
  reissued?: boolean;
  /** The reserves that it gave, by claim and then by `claimant coverage`. */
  reserves: Record<string, Record<string, [loss: number, expense: number]>>;
}

export interface Received extends Reported {
  from: string;
  through: string;
  held: boolean;
}

export interface Books {
  settings: Settings;
  today: string;
  batches: (Batch & { day: string; replaced?: boolean })[];
  /** Parts that the fund added to a claim of the receiver's, or kept when a replacement left them out. */
  ownParts: (ClaimRecord & { kept?: boolean })[];
  setUps: SetUp[];
  /** Claims that a merge, an unmerge or a new number has touched. */
  moved: string[];
  adoptions: Adoption[];
  entries: Entry[];
  undone: Undone[];
  arrivals: number;
  /** The content of each posted row, by id. */
  posted: Record<string, string>;
  held: HeldRow[];
  activityFiles: { rows: Row[]; kept: boolean | 'open' }[];
  /** The place among those of the file that brought each row, by id. */
  broughtBy: Record<string, number>;
  reports: Report[];
  /** The fund moved in after so many reports. */
  movedIn?: { reports: number; through: string; bySheet?: boolean };
  /** What the office's other fund has: the names of its claims, and each `claim claimant coverage` that it was sent. */
  neighbour?: { claims: string[]; parts: string[] };
  /** Money that an unmerge has moved or an undo has taken back, for the next report. */
  corrections: Reported[];
  receiver: {
    periods: { from: string; through: string; cut?: boolean }[];
    records: Received[];
    delivered: number[];
    approved: string[];
    /** Coverages that a snapshot of zero may have brought up for approval. */
    perhapsApproved: string[];
    /** The last day on which the fund gave a number of its own beside the receiver's. */
    links: Record<string, { claim: string; date: string }>;
    /** It has taken a file that the fund's books did not give. */
    altered?: boolean;
    /** The manuals don't say just which records are held now, so the operator releases them all. */
    unsure?: boolean;
  };
}

export const openBooks = (settings: Settings): Books => ({
  settings,
  today: '2018-10-01',
  batches: [],
  ownParts: [],
  setUps: [],
  moved: [],
  adoptions: [],
  entries: [],
  undone: [],
  arrivals: 0,
  posted: {},
  held: [],
  activityFiles: [],
  broughtBy: {},
  reports: [],
  corrections: [],
  receiver: { periods: [], records: [], delivered: [], approved: [], perhapsApproved: [], links: {} },
});

/** A copy in which a step can be tried. Rows, records and reports are never changed in place, so they are shared. */
export function copyOf(books: Books): Books {
  const each = <T>(items: T[]) => items.map((item) => ({ ...item }));
  const { receiver } = books;
  return {
    ...books,
    batches: each(books.batches),
    ownParts: [...books.ownParts],
    setUps: each(books.setUps),
    moved: [...books.moved],
    adoptions: [...books.adoptions],
    entries: each(books.entries),
    undone: each(books.undone),
    posted: { ...books.posted },
    held: each(books.held),
    activityFiles: each(books.activityFiles),
    broughtBy: { ...books.broughtBy },
    reports: each(books.reports),
    corrections: [...books.corrections],
    receiver: {
      ...receiver,
      periods: each(receiver.periods),
      records: each(receiver.records),
      delivered: [...receiver.delivered],
      approved: [...receiver.approved],
      perhapsApproved: [...receiver.perhapsApproved],
      links: { ...receiver.links },
    },
  };
}

/** Thrown where the manuals allow more than one outcome. The step is then left out of the history. */
export class LeftOpen {
  constructor(readonly reason: string) {}
}

export function leftOpenIf(condition: unknown, reason: string) {
  if (condition) throw new LeftOpen(reason);
}

export const addDays = (date: string, days: number) =>
  new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

export const firstOpenDay = ({ reports }: Books) =>
  reports.length > 0 ? addDays(reports.at(-1)!.through, 1) : LIQUIDATED;

export const sum = <T>(items: T[], of: (item: T) => number | undefined) =>
  items.reduce((total, item) => total + (of(item) ?? 0), 0);

export const unique = <T>(items: T[]) => [...new Set(items)];
export const partKey = ({ claimant, coverage }: Partial<Part>) => `${claimant} ${coverage}`;
export const samePart = (a: Partial<Part>, b: Partial<Part>) => a.claimant === b.claimant && a.coverage === b.coverage;
export const isHighLevel = (coverage: string) => coverage.endsWith('00');
export const highLevelOf = (coverage: string) => `${coverage.slice(0, 3)}000`;
export const isPremium = (claim: string) => claim.startsWith('policy ');

/** A loss claim goes by its number, a premium claim by its policy, and one with no policy by its insured. */
export const claimKey = ({ claim, policy, insured }: Facts & { claim?: string | null }) =>
  claim || (policy?.startsWith(UNKNOWN) ? `policy of ${insured}` : `policy ${policy}`);
