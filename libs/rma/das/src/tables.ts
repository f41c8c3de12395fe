import { Refusal } from '@claimwire/findings';
import { formatScaled, parseScaled } from '@claimwire/fixed-width';
import { formatCents } from '@claimwire/money';
import {
  codeCell,
  dateCell,
  decimalCell,
  formCell,
  optional,
  PROVIDER_CODE,
  rmaTables,
  rowInForce,
  TableRows,
  tidyCells,
  yearCell,
  type Cell,
} from '@claimwire/rma-providers';
import { groupRows, tableKey, type Reference, type Row, type TableDefinition } from '@claimwire/standard';
import { readMoney } from '@claimwire/tables';
import type { Policy } from './keys';

type Cells = Readonly<Record<string, Cell>>;

const moneyCell: Cell = (text, column) => {
  const reading = readMoney(text);
  if (reading.problem !== undefined) throw new Refusal(`${column} ${reading.problem}`);
  return formatCents(reading.value);
};

/** The cents in a column that `moneyCell` has tidied. */
export const centsIn = (row: Row, column: string): number => Number(row[column].replace('.', ''));
export const totalOf = (rows: readonly Row[], column: string): number =>
  rows.reduce((sum, row) => sum + centsIn(row, column), 0);

interface TableForm {
  /** What rows are looked up by. */
  key: Cells;
  /** What else tells one row from another. */
  identity?: Cells;
  values?: Cells;
  optionalValues?: Cells;
}

function table(
  name: string,
  description: string,
  { key, identity, values, optionalValues = {} }: TableForm,
): TableDefinition {
  const optionalCells = Object.entries(optionalValues).map(([column, cell]) => [column, optional(cell)]);
  return {
    name,
    description,
    columns: Object.keys({ ...key, ...identity, ...values }),
    optionalColumns: Object.keys(optionalValues),
    key: Object.keys(key),
    identity: Object.keys({ ...key, ...identity }),
    tidy: tidyCells({ ...key, ...identity, ...values, ...Object.fromEntries(optionalCells) }),
  };
}

/** There is no company in it, because a type 09 record has none. */
const policy: Cells = {
  Provider: formCell(PROVIDER_CODE, 'two letters or digits'),
  'State Code': codeCell(2),
  'Policy Number': codeCell(7),
  'Crop Year': yearCell,
};
const cropInCounty: Cells = { 'Crop Code': codeCell(4), 'County Code': codeCell(3) };
const coverageFlagCell = formCell(/^[A-Z]$/, 'one letter, C for CAT');

export const policyKey = ({ provider, state, policyNumber, cropYear }: Omit<Policy, 'company'>): string =>
  tableKey(provider, state, policyNumber, cropYear);

export const cropsTable = table(
  'das-crops',
  "Each crop's category, and the crop years that it may be reported under.",
  {
    key: { 'Crop Code': codeCell(4) },
    values: {
      Category: formCell(/^[A-Z]$/, 'one letter, such as B'),
      'Crop Year Offsets': formCell(/^(-1|0|1)( (-1|0|1))*$/, 'any of -1, 0 and 1, with spaces between'),
    },
  },
);

export const officesTable = table('das-regional-offices', 'The offices that issue written agreements for each state.', {
  key: { 'State Code': codeCell(2) },
  identity: { 'Office Code': codeCell(3) },
});

export const privatePoliciesTable = table('das-private-policies', 'The private policy codes that RMA has assigned.', {
  key: {
    'Private Policy Code': (text, column) =>
      formCell(/^\S{3}$/, 'three characters')(/^\d+$/.test(text) ? text.padStart(3, '0') : text, column),
  },
});

export const acreageTable = table(
  'das-acreage',
  'Totals of type 11 (acreage) and type 13 (nursery inventory) records.',
  {
    key: policy,
    identity: { 'Record Type': formCell(/^1[13]$/, '11 or 13'), ...cropInCounty, 'Type Code': codeCell(3) },
    values: { Acres: decimalCell(8, 2), 'Producer Premium': moneyCell },
  },
);

export const coverageTable = table('das-coverage', 'The coverage flags of type 14 (insurance in force) records.', {
  key: policy,
  identity: cropInCounty,
  values: { 'Coverage Flag': coverageFlagCell },
});

export const approvalsTable = table('das-alternate-approvals', "RMA's approvals of alternate crop designations.", {
  key: policy,
  identity: cropInCounty,
});

export const receivablesTable = table('das-receivables', 'The CAT fees owed, from type 65 records.', {
  key: policy,
  values: { 'Receivable Amount': moneyCell, 'Debt Delinquency Date': dateCell },
  optionalValues: { 'Termination Date': dateCell },
});

export const premiumsTable = table('das-premiums', "Each crop's total premium, to hold against type 70.", {
  key: policy,
  identity: { 'Crop Code': codeCell(4) },
  values: { 'Total Premium': moneyCell },
});

export const claimsTable = table('das-claims', "Each claim's totals, from type 20 records, to hold against type 70.", {
  key: policy,
  identity: { 'Claim Number': codeCell(8) },
  values: { 'Loss Credit': moneyCell, 'Total Indemnity': moneyCell },
});

export const FACTOR_PLACES = 4;
export const WHOLE_FACTOR = 10 ** FACTOR_PLACES;

/** `amount x numerator / denominator`, rounded half away from zero. */
export function prorate(amount: number, numerator: number, denominator: number): number {
  const size = (2n * BigInt(Math.abs(amount)) * BigInt(numerator) + BigInt(denominator)) / (2n * BigInt(denominator));
  return Math.sign(amount) * Number(size);
}

const subsidyForm = table(
  'das-state-subsidies',
  "The pro-ration of each state's premium subsidy, from a first year on.",
  {
    key: { 'State Code': codeCell(2) },
    identity: { 'First Year': yearCell },
    optionalValues: {
      'Last Year': yearCell,
      Factor: decimalCell(1, FACTOR_PLACES),
      'Authorized Amount': moneyCell,
      'Projected Billed Amount': moneyCell,
    },
  },
);

function factorOf(row: Row): number {
  const given = parseScaled(row.Factor, FACTOR_PLACES);
  if (given !== undefined && given > WHOLE_FACTOR) throw new Refusal('Factor must be no more than 1.');
  if (given !== undefined) return given;
  const [authorized, billed] = [centsIn(row, 'Authorized Amount'), centsIn(row, 'Projected Billed Amount')];
  if (authorized <= 0 || billed <= 0) {
    throw new Refusal('Give a Factor, or both an Authorized Amount and a Projected Billed Amount above zero.');
  }
  return billed > authorized ? prorate(WHOLE_FACTOR, authorized, billed) : WHOLE_FACTOR;
}

function tidySubsidy(given: Row): Row {
  const row = subsidyForm.tidy?.(given) ?? given;
  return { ...row, Factor: formatScaled(factorOf(row), FACTOR_PLACES) };
}

export const subsidiesTable: TableDefinition = {
  ...subsidyForm,
  tidy: tidySubsidy,
  builtIn: () => [
    tidySubsidy({ 'State Code': '42', 'First Year': '2007', 'Last Year': '2010', Factor: '1' }),
    tidySubsidy({ 'State Code': '10', 'First Year': '2007', 'Last Year': '2010', Factor: '.9032' }),
  ],
};

/** The pro-ration factor of each state that has one in a year. */
export async function readSubsidyFactors(reference: Reference, year: number): Promise<Map<string, string>> {
  const states = [...groupRows(subsidiesTable, await reference.rows(subsidiesTable)).values()];
  const inForce = states.map((rows) => rowInForce(rows, year)).filter((row) => row !== undefined);
  return new Map(inForce.map((row) => [row['State Code'], row.Factor]));
}

export const dasTables: readonly TableDefinition[] = [
  cropsTable,
  officesTable,
  privatePoliciesTable,
  subsidiesTable,
  acreageTable,
  coverageTable,
  approvalsTable,
  receivablesTable,
  premiumsTable,
  claimsTable,
];

export const openTables = (reference: Reference): Promise<TableRows> =>
  TableRows.of(reference, [...rmaTables, ...dasTables]);
