/** What the standards' operations give, as far as the console shows it. Money is text such as `875.00`. */

export interface Outcome {
  message?: string;
  unfinished?: boolean;
}

export interface Estate {
  naic: string;
  name: string;
  liquidated: string;
  role: 'fund' | 'receiver';
  us: string;
  receiver?: string;
  cap?: string;
  deductible?: string;
  reportedThrough?: string;
  severities: Record<string, string>;
}

export type Balance = Record<
  'lossReserve' | 'expenseReserve' | 'lossPaid' | 'expensePaid' | 'recovered' | 'returnPremiumPaid',
  string
>;

interface ClaimHeading {
  /** Null for unearned premium, which goes by its policy. */
  claim: string | null;
  policy: string;
  insured: string;
  dateOfLoss: string;
  status: 'open' | 'closed';
}

export interface FoundClaim extends ClaimHeading, Balance {
  estate: string;
  fund: string;
  reference?: string;
  claimants: string[];
  atCap: boolean;
}

export interface ClaimsFound {
  claims: FoundClaim[];
  next: string | null;
  matching: number;
  totals: Balance;
}

/** Only a month has `closing`. */
export type Group = Balance & { key: string; closing: Balance };

export interface Balances {
  totals: Balance;
  open: number;
  closed: number;
  groups: Group[];
}

export interface FundArrivals {
  fund: string;
  months: { state: 'came' | 'held' | 'awaited' | 'missing'; batchId?: number }[];
}

export interface HeldDetail extends Record<
  'estate' | 'fund' | 'action' | 'claim' | 'policy' | 'claimant' | 'coverage' | 'payee' | 'check',
  string
> {
  id: number;
  amount: string | null;
}

type Payment = Record<'date' | 'code' | 'claimant' | 'coverage' | 'amount' | 'check' | 'payee', string>;

export interface Claim extends ClaimHeading {
  fundClaim?: string;
  totals: Balance;
  parts: (Balance & Record<'claimant' | 'name' | 'coverage' | 'fund', string> & { receiverReserve?: string })[];
  ledger: (Payment & {
    kind: string;
    comment: string;
    id?: string;
    /** The id of the payment that it cancels. */
    voids?: string;
    voidable: boolean;
    undoable: boolean;
    batchId: number;
    line: number;
  })[];
  series: (Balance & { date: string })[];
  history: Payment[];
  notes: Record<'date' | 'from' | 'text', string>[];
  documents: { number: number; file: string; type: string; description: string; captured?: string }[];
}

export interface DueReport extends Record<'estate' | 'name' | 'from' | 'through' | 'dueBy', string> {
  status: 'overdue' | 'due' | 'upcoming';
}

export interface ReportPreview extends Record<'from' | 'through' | 'total', string> {
  records: number;
  digest: string;
  held: { rows: number; payments: string; recoveries: string };
  byCode: { code: string; records: number; total: string }[];
  leftOut: Record<'claim' | 'claimant' | 'coverage', string>[];
  firstRecords: Record<
    'claim' | 'policy' | 'claimant' | 'coverage' | 'code' | 'date' | 'amount' | 'check' | 'comment',
    string
  >[];
}

export interface IssuedFile extends Record<'type' | 'name' | 'from' | 'through' | 'prepared' | 'total', string> {
  records: number;
  replacement?: boolean;
  batchId: number;
}

export interface FoundPolicy extends Record<'policy' | 'name' | 'idNumber', string> {
  coverage: string[];
  premiums: number;
}

export interface PolicySection {
  section: string;
  key: string;
  cancelled: string | null;
  batch: number;
  line: number;
  fields: Record<string, string>;
  endedBy?: number;
}

export interface Policy {
  deleted: boolean;
  sections: PolicySection[];
  history: PolicySection[];
  entries: (Record<'date' | 'kind' | 'part' | 'amount', string> & { batch: number })[];
}
