import type { IsoDate } from '@claimwire/calendar';
import type { Cents } from '@claimwire/money';
import type { ColumnType, KeptTable } from '@claimwire/standard';

/** The sums that a policy's row has: one for each kind of entry, and one for the disbursements that pay its own premium. */
// prettier-ignore
export const policySums = {
  'premium': 'premium', 'subsidy': 'subsidy', 'payment': 'payment', 'indemnity': 'indemnity', 'disbursement': 'disbursement',
  'credit-memo': 'creditMemo', 'crop-liability': 'cropLiability', 'crop-premium': 'cropPremium', 'crop-payment': 'cropPayment',
  'crop-indemnity': 'cropIndemnity',
} as const;

export type PolicySums<T = Cents> = Record<(typeof policySums)[keyof typeof policySums], T>;

export const eachPolicySum = <T>(valueOf: (kind: string) => T): PolicySums<T> =>
  Object.fromEntries(Object.entries(policySums).map(([kind, column]) => [column, valueOf(kind)])) as PolicySums<T>;

/** A livestock policy that is on file, or any policy that has entries. */
export interface PolicyRow extends PolicySums {
  account: string;
  /** A livestock policy's. A crop policy has it in its account. */
  company: string;
  lastEntry: IsoDate | undefined;
}

export const policiesTable: KeptTable<PolicyRow> = {
  name: 'policies',
  key: ['account'],
  columns: { account: 'text', company: 'text', lastEntry: 'date', ...eachPolicySum<ColumnType>(() => 'money') },
};

/** An LRP endorsement or an LGM premium record, as it stands. */
export interface EndorsementRow {
  account: string;
  plan: 'LRP' | 'LGM';
  number: string;
  approval: string;
  commodity: string;
  county: string;
  /** For LGM, the day of the sale, where the margins gave one. */
  effectiveDate: IsoDate | undefined;
  /** LRP only. */
  endDate: IsoDate | undefined;
  /** For LRP, the insured value. */
  liability: Cents;
  premium: Cents;
  subsidy: Cents;
  indemnity: Cents;
}

export const endorsementsTable: KeptTable<EndorsementRow> = {
  name: 'endorsements',
  key: ['account', 'plan', 'number'],
  // prettier-ignore
  columns: {
    account: 'text', plan: 'text', number: 'text', approval: 'text', commodity: 'text', county: 'text', effectiveDate: 'date',
    endDate: 'date', liability: 'money', premium: 'money', subsidy: 'money', indemnity: 'money',
  },
};

/** One day's entries of one kind on a policy. */
export interface PolicyMovementRow {
  account: string;
  date: IsoDate;
  kind: string;
  /** A payment's type or a disbursement's loss code. Blank for other kinds. */
  code: string;
  cents: Cents;
}

export const policyMovementsTable: KeptTable<PolicyMovementRow> = {
  name: 'policy_movements',
  key: ['account', 'date', 'kind', 'code'],
  columns: { account: 'text', date: 'date', kind: 'text', code: 'text', cents: 'money' },
};
