import type { IsoDate } from '@claimwire/calendar';
import type { Cents } from '@claimwire/money';
import type { ColumnType, KeptTable } from '@claimwire/standard';
import { adjustmentNames } from '../adjustments';
import { balanceNames } from '../claim-figures';

export const amountNames = [...balanceNames, ...adjustmentNames] as const;

export type Amounts<T = Cents> = Record<(typeof amountNames)[number], T>;

const AMOUNTS = Object.fromEntries(amountNames.map((name) => [name, 'money'])) as Amounts<ColumnType>;

export const noAmounts = (): Amounts => ({
  lossReserve: 0,
  expenseReserve: 0,
  lossPaid: 0,
  expensePaid: 0,
  recovered: 0,
  returnPremiumPaid: 0,
  deductibles: 0,
  overCap: 0,
  offsets: 0,
});

/** A set-up that lives on in another claim is `merged`. */
export type ClaimStatus = 'open' | 'closed' | 'merged';

/** A claim as it stands after all its entries. */
export interface ClaimRow extends Amounts {
  /** With its fund's prefix. */
  account: string;
  /** For a receiver, every fund that it was sent to or that has reported on it, with spaces between. */
  fund: string;
  status: ClaimStatus;
  type: 'loss' | 'premium';
  claim: string;
  longClaim: string;
  fundClaim: string;
  policy: string;
  reference: string;
  insured: string;
  /** One to a line. */
  claimants: string;
  dateOfLoss: IsoDate | undefined;
  lastEntry: IsoDate | undefined;
  atCap: boolean;
  /** What a search looks through, in upper case: the claim's numbers and names, and after a line break its entries' payees. */
  words: string;
  /** Its check numbers without leading zeros, each between spaces. */
  checks: string;
}

export const claimsTable: KeptTable<ClaimRow> = {
  name: 'claims',
  key: ['account'],
  // prettier-ignore
  columns: {
    account: 'text', fund: 'text', status: 'text', type: 'text', claim: 'text', longClaim: 'text', fundClaim: 'text', policy: 'text',
    reference: 'text', insured: 'text', claimants: 'text', dateOfLoss: 'date', lastEntry: 'date', atCap: 'flag', words: 'text',
    checks: 'text', ...AMOUNTS,
  },
};

/** One fund's figures on one claimant's coverage. */
export interface PartAmounts extends Amounts {
  claimant: string;
  coverage: string;
  fund: string;
  /** 1 once it has figures, even of zero. */
  active: number;
}

const PART = { claimant: 'text', coverage: 'text', fund: 'text', active: 'count', ...AMOUNTS } as const;

export interface CoverageRow extends PartAmounts {
  account: string;
  /** The claimant's. */
  name: string;
  /** The fund that its record went to. Blank if no record has it. */
  sentTo: string;
  /** What the fund's next report does about its reserves. */
  snapshots: 'given' | 'left-out' | '';
}

export const coveragesTable: KeptTable<CoverageRow> = {
  name: 'coverages',
  key: ['account', 'claimant', 'coverage', 'fund'],
  columns: { account: 'text', name: 'text', sentTo: 'text', snapshots: 'text', ...PART },
};

/** Each is 1 or 0 for a claim, so that a change in it can be summed like an amount. */
export interface ClaimCounts {
  open: number;
  closed: number;
  /** It has an entry. */
  entered: number;
}

export type MonthRow = Omit<PartAmounts, 'claimant'> & ClaimCounts & { /** Such as `2018-05`. */ month: string };

const COUNTS = { open: 'count', closed: 'count', entered: 'count' } as const;

export const monthlyTotalsTable: KeptTable<MonthRow> = {
  name: 'monthly_totals',
  key: ['month', 'fund', 'coverage'],
  columns: { month: 'text', fund: 'text', coverage: 'text', active: 'count', ...COUNTS, ...AMOUNTS },
};

/** What one month changed. A claim has at least one for each month with entries, and the first has the change in its counts. */
export interface MovementRow extends PartAmounts, MonthRow {
  account: string;
  /** The days of the claim's first and last entries in the month. */
  since: IsoDate;
  through: IsoDate;
}

export const movementsTable: KeptTable<MovementRow> = {
  name: 'movements',
  key: ['account', 'through', 'claimant', 'coverage', 'fund'],
  columns: { account: 'text', month: 'text', since: 'date', through: 'date', ...COUNTS, ...PART },
  dated: 'through',
  summary: monthlyTotalsTable,
};

/** Where a receiver's claim stands with one fund. */
export interface ClaimFundRow {
  account: string;
  fund: string;
  /** The batch of its A record, or 0. */
  sentIn: number;
  firstEntry: IsoDate | undefined;
  closedOn: IsoDate | undefined;
  transferredOn: IsoDate | undefined;
  reopened: boolean;
  atCap: boolean;
}

export const claimFundsTable: KeptTable<ClaimFundRow> = {
  name: 'claim_funds',
  key: ['account', 'fund'],
  // prettier-ignore
  columns: {
    account: 'text', fund: 'text', sentIn: 'id', firstEntry: 'date', closedOn: 'date', transferredOn: 'date', reopened: 'flag', atCap: 'flag',
  },
};

/** A fund's payment that has the code for a closed claim: 320, 420, 470 or 825. */
export interface SupplementalRow {
  account: string;
  entryId: number;
  date: IsoDate;
}

export const supplementalTable: KeptTable<SupplementalRow> = {
  name: 'supplemental_entries',
  key: ['account', 'entryId'],
  columns: { account: 'text', entryId: 'id', date: 'date' },
  dated: 'date',
};
