import type { Field } from '@claimwire/fixed-width';
import { Binding, Schema, type BindingOptions, type ColumnKind, type Table } from '@claimwire/tables';
import { columnKindOf, fundActivity, wcioKeys } from '@claimwire/uds-records';

const c = fundActivity.fields;

/** The columns that say what a row is about, each with the other names that it may go by. */
// prettier-ignore
const OWN_COLUMNS = {
  id:             ['row id', 'transaction id'],
  estate:         ['naic', c.naic.name],
  fund:           ['guaranty fund'],
  claim:          ['claim number', 'claim no', c.claimNumber.name],
  policy:         [c.policyNumber.name, 'policy no'],
  claimant:       [c.claimantNumber.name, 'claimant no'],
  coverage:       [c.coverageCode.name],
  action:         [c.transactionCode.name],
  date:           [c.transactionDate.name],
  time:           ['transaction time', 'time of day'],
  amount:         [c.transactionAmount.name],
  debit:          ['debit amount'],
  credit:         ['credit amount'],
  payee:          ['payee name', c.payeeName1.name],
  to:             ['transfer to', 'new coverage', 'to coverage', 'recode to'],
  toState:        [c.locationState.name],
  toLocation:     [c.locationCode.name],
  newClaimant:    ['to claimant'],
  preLiquidation: ['pre liquidation paid'],
  receiverCheck:  [],
  newCheck:       ['new check number', 'new check no'],
};

export type OwnColumn = keyof typeof OWN_COLUMNS;

/** Any other is text. */
// prettier-ignore
const OWN_KINDS: Partial<Record<OwnColumn, ColumnKind>> = {
  id: 'identifier', claim: 'identifier', policy: 'identifier', receiverCheck: 'identifier', newCheck: 'identifier',
  estate: 'code', fund: 'code', claimant: 'code', coverage: 'code', action: 'code', to: 'code', toState: 'code', toLocation: 'code',
  newClaimant: 'code', date: 'date', time: 'number', amount: 'amount', preLiquidation: 'amount', payee: 'name',
  debit: 'amount', credit: 'amount',
};

/** How long a C field that a row gives holds: for that transaction, or from then on for its claim or its claimant. */
type Reach = 'fields' | 'claimFields' | 'claimantFields';

type Key = keyof typeof c;

// prettier-ignore
export const cFieldsOf: Record<Reach, readonly Key[]> = {
  fields: [
    'checkNumber', 'payeeIndicator', 'payeeId', 'payeeName2', 'recoveryCode', 'transactionComment', 'expenseCode',
    'serviceFromDate', 'serviceThroughDate', 'policyDeductibleIndicator',
  ],
  claimFields: [
    'fundClaimNumber', 'insuredName1', 'insuredName2', 'catastrophicLossCode', 'suitIndicator', 'secondInjuryFundIndicator',
    'dateOfLoss', 'tpaClaimNumber', ...wcioKeys,
  ],
  claimantFields: [
    'claimantName1', 'claimantName2', 'claimantAddress1', 'claimantAddress2', 'claimantCity', 'claimantState', 'claimantZip',
  ],
};

const SHORT_NAMES: Partial<Record<Key, string[]>> = {
  checkNumber: ['check', 'check no'],
  transactionComment: ['comment'],
  serviceFromDate: ['service from'],
  serviceThroughDate: ['service through'],
  fundClaimNumber: ['fund claim'],
};

export interface FieldColumn {
  at: number;
  field: Field;
  reach: Reach;
}

const fieldColumns = Object.entries(cFieldsOf).flatMap(([reach, keys]) =>
  keys.map((key) => ({ field: c[key] as Field, reach: reach as Reach })),
);

/** The columns of activity, which are also the fields of a mapping for it. */
export const activitySchema = new Schema([
  ...Object.entries(OWN_COLUMNS).map(([key, names]) => ({ key, names, kind: OWN_KINDS[key as OwnColumn] ?? 'text' })),
  ...fieldColumns.map(({ field }) => ({
    key: field.key,
    names: [field.name, ...(SHORT_NAMES[field.key as Key] ?? [])],
    kind: columnKindOf(field),
  })),
]);

const SIDES = ['debit', 'credit'];
const withoutSides = new Schema([...activitySchema.columns.values()].filter(({ key }) => !SIDES.includes(key)));

/** Beside an amount, a column that is called Debit or Credit may mean anything, unless a mapping names it. */
function bind(table: Table, options: BindingOptions): Binding {
  const binding = new Binding(table, activitySchema, options);
  const isStray = binding.gives('amount') && !SIDES.some((key) => binding.rulesOf(key)?.column);
  return isStray ? new Binding(table, withoutSides, options) : binding;
}

/** A column's name in the docs and in a drafted mapping. */
export const columnName = (key: string): string =>
  SHORT_NAMES[key as Key]?.[0].replace(' ', '_') ?? key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Enough of our columns that the file is plainly meant as activity, even if one is missing. */
export function isActivityHeader(headers: readonly string[]): boolean {
  const keys = new Set(headers.map((header) => activitySchema.keyOf(header)));
  const core = ['id', 'estate', 'claim', 'action', 'date', 'amount'].filter((key) => keys.has(key));
  // A UDS record as a table has most of these too, under the manual's names, but never an id or an action.
  return core.length >= 4 && (keys.has('id') || headers.includes('action'));
}

/** Where each column is among a bound row's values. */
export class Columns {
  readonly binding: Binding;
  readonly own = {} as Record<OwnColumn, number>;
  /** In the order of the C record, whatever the file's. */
  readonly fields: FieldColumn[];
  /** What keeps the file from being read at all. */
  readonly problems: string[] = [];

  /** The table is a fund's own, and is read through a mapping. */
  readonly mapped: boolean;

  constructor(table: Table, options: BindingOptions) {
    this.mapped = options.mapping !== undefined;
    const lacking = this.mapped ? ' Give it a column or a value in the mapping.' : '';
    const binding = (this.binding = bind(table, options));
    for (const key of Object.keys(OWN_COLUMNS) as OwnColumn[]) this.own[key] = binding.slotOf(key);
    this.fields = fieldColumns
      .map((column) => ({ ...column, at: binding.slotOf(column.field.key) }))
      .filter(({ at }) => at >= 0);
    for (const key of ['id', 'estate', 'action', 'date'] as const)
      if (this.own[key] < 0) this.problems.push(`There is no column "${key}".${lacking}`);
    if (this.own.claim < 0 && this.own.policy < 0)
      this.problems.push(`There is no column "claim", or "policy".${lacking}`);
    this.problems.push(...binding.problems);
  }

  /** A column's name as the file spells it, or as it would have to. */
  nameOf(key: string): string {
    return this.binding.table.headers[this.binding.placeOf(key) ?? -1] ?? columnName(key);
  }
}
