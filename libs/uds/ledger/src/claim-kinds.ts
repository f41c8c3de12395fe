import type { Posting } from '@claimwire/journal';
import type { Cents } from '@claimwire/money';

/** The running total that an entry's amount goes to. */
export type Column = 'lossPaid' | 'expensePaid' | 'lossRecovered' | 'expenseRecovered' | 'returnPremiumPaid';

interface ClaimKindFacts {
  /** The UDS transaction code while the claim is open. Absent if the entry is never reported as such. */
  code?: string;
  /** The code once the claim is closed, where that differs. */
  closedCode?: string;
  column?: Column;
  /** The reserve that a payment draws down. */
  draws?: 'lossReserve' | 'expenseReserve';
  /** It belongs to an unearned premium claim. */
  premium?: boolean;
}

// prettier-ignore
const kinds = {
  'close':               { code: '030' },
  'close-bar-date':      { code: '031' },
  'reopen':              { code: '050' },
  'transfer':            { code: '080' },
  'transfer-net-worth':  { code: '081' },
  'at-cap':              { code: '090' },
  'at-cap-amount':       { code: '091' },
  'no-coverage':         { code: '099' },
  'reserve':             { code: '130' },
  'expense-reserve':     { code: '230' },
  'payment':             { code: '310', closedCode: '320', column: 'lossPaid', draws: 'lossReserve' },
  'dcc-expense':         { code: '410', closedCode: '420', column: 'expensePaid', draws: 'expenseReserve' },
  'ao-expense':          { code: '450', closedCode: '470', column: 'expensePaid', draws: 'expenseReserve' },
  'recovery':            { code: '530', column: 'lossRecovered' },
  'dcc-recovery':        { code: '540', column: 'expenseRecovered' },
  'ao-recovery':         { code: '550', column: 'expenseRecovered' },
  'deductible':          { code: '610' },
  'excess-of-cap':       { code: '790' },
  'offset':              { code: '792' },
  'return-premium':      { code: '820', closedCode: '825', column: 'returnPremiumPaid', premium: true },
  'premium-deductible':  { code: '840', premium: true },
  'premium-excess':      { code: '850', premium: true },
  'premium-close':       { code: '860', premium: true },
  'premium-expense':     { code: '870', column: 'expensePaid', premium: true },
  'premium-no-coverage': { code: '899', premium: true },
  /** Moves a claimant's reserves to another coverage. Its money moves by entries of its own. */
  'recode':              {},
  /** Changes no figure: a discontinued code, or the note of a merge. */
  'memo':                {},
  /** Cancels the entry that it names. */
  'reversal':            {},
} satisfies Record<string, ClaimKindFacts>;

export type ClaimKind = keyof typeof kinds;

/** What an entry on a claim can be. These names are stored in the journal. */
export const claimKinds: Readonly<Record<ClaimKind, ClaimKindFacts>> = kinds;

const kindsWith = (ending: string): ReadonlySet<string> =>
  new Set(Object.keys(kinds).filter((kind) => claimKinds[kind as ClaimKind].column?.endsWith(ending)));
const [payments, recoveries] = [kindsWith('Paid'), kindsWith('Recovered')];

export const isPayment = (kind: ClaimKind): boolean => payments.has(kind);
export const isRecovery = (kind: ClaimKind): boolean => recoveries.has(kind);
export const isClose = (kind: string): boolean => kind === 'close' || kind === 'close-bar-date';
/** These set a level, which is in a report only as it stands at the end of the period. */
export const isLevel = (kind: string): boolean => kind.endsWith('reserve') || kind.startsWith('at-cap');
export const isTransfer = (kind: string): boolean => kind === 'transfer' || kind === 'transfer-net-worth';

/** Values for a C record, by the keys of its layout. */
export type FieldValues = Readonly<Record<string, string>>;

/** What an entry on a claim holds beyond its amount, stored as JSON. */
export interface ClaimDetail {
  /** The id of the fund's activity row. */
  id?: string;
  /** Fields of this one transaction, such as the check number. */
  fields?: FieldValues;
  /** Fields of the claim, and of the claimant, that hold from now on. */
  claim?: FieldValues;
  claimant?: FieldValues;
  /** The id of the payment that this voids. */
  voids?: string;
  /** Half of a reissue: the void, or with the id of the payment that it replaces, the new check. It leaves the reserves alone. */
  reissue?: true | string;
  /** Its place in its day, in seconds after midnight. */
  time?: number;
  /** Half of a recode's reversal and re-entry. It leaves the reserves alone. */
  moved?: 'out' | 'in';
  /** The part that a recode moves to, or the location that a file is transferred to. */
  to?: string;
  /** A reserve taken from the receiver's A record. */
  adopted?: boolean;
  /** A deductible that took the whole of a return premium. */
  closes?: boolean;
  /** On the receiver's side: the code that the fund sent, and the id of the entry that a reversal cancels. */
  code?: string;
  reverses?: number;
  /** On the receiver's side: the fund's own number for the claim, where it differs. */
  fundClaim?: string;
  /** On the fund's side, the kind of the entry that a reversal cancels, and why it does. */
  of?: ClaimKind;
  reason?: string;
  /** Who undid it. */
  by?: string;
  /** It comes from a sheet of opening balances, and is no one payment. */
  opening?: boolean;
  /** Of a payment that was moved in: what it is taken to have drawn from its reserve. */
  drew?: Cents;
  /** The receiver needs no record of this reversal, or of this copy of an entry that it has had. */
  quiet?: boolean;
  /** A merge brought it from this account and part. */
  from?: [account: string, part: string];
  /** The id of the entry that it is a copy of, which keeps its place in its day. */
  arrival?: number;
  /** The account of the set-up whose number the row gave, after that was merged. */
  via?: string;
}

/** A claim's entry. Its `part` is the claimant's five digits and the coverage's six, or blank where it has none. */
export interface ClaimEntry {
  entry: Posting & { id?: number };
  detail: ClaimDetail;
}

export const detailOf = (entry: Pick<Posting, 'detail'>): ClaimDetail =>
  entry.detail ? (JSON.parse(entry.detail) as ClaimDetail) : {};

/** A check's number without the zeros that a C record puts before it. */
export const shownCheck = (check = ''): string => check.replace(/^0+(?=.)/, '');
