import { Refusal } from '@claimwire/findings';
import type { Reference, Row, TableDefinition } from '@claimwire/standard';
import { tidyCells, yearCell } from './cells';

const FIRST_YEAR = 2003;
const WEEKS = '21 26 30 34 39 43 47 52';

/** The exhibits' values and the later ones that are public. An empty value ends the one before it. */
// prettier-ignore
const builtIn: readonly (readonly [name: string, value: string, firstYear?: number])[] = [
  ['lrp.weeks.0801', WEEKS],
  ['lrp.weeks.0802', `13 17 ${WEEKS}`],
  ['lrp.days.0815', '90 120 150 180'],
  ['lrp.weight.0801', '6.50 9.00'],
  ['lrp.weight.0802', '10.00 14.00'],
  ['lrp.weight.0815', '1.00 4.00'],
  ['lrp.head-per-approval.0801', '1000'],
  ['lrp.head-per-approval.0802', '2000'],
  ['lrp.head-per-approval.0815', '10000'],
  ['lrp.head-per-year.0801', '2000'],
  ['lrp.head-per-year.0802', '4000'],
  ['lrp.head-per-year.0815', '32000'],
  ['lrp.coverage-level', '0.70 0.95'],
  ['lrp.subsidy', '0:0.13'],
  ['lrp.subsidy', '', 2020],
  ['lrp.subsidy', '0.70:0.55 0.80:0.50 0.85:0.45 0.90:0.40 0.95:0.35', 2021],
  ['lgm.head-per-approval.0803', '5000'],
  ['lgm.head-per-approval.0815', '15000'],
  ['lgm.head-per-approval.0847', '240000'],
  ['lgm.head-per-year.0803', '10000'],
  ['lgm.head-per-year.0815', '30000'],
  ['lgm.head-per-year.0847', '240000'],
  ['lgm.deductible.0803', '10 150'],
  ['lgm.deductible.0815', '2 20'],
  ['lgm.deductible.0847', '0.10 1.50'],
  ['lgm.liability-factor.0803', '12.5'],
  ['lgm.liability-factor.0803.807', '11.5', 2017],
  ['lgm.liability-factor.0815', '1.85'],
  ['lgm.liability-factor.0815', '1.924', 2017],
  ['lgm.liability-factor.0847', '1'],
  ['lgm.corn-per-cwt', '0.00364 0.02912'],
  ['lgm.meal-per-cwt', '0.000805 0.006425'],
  ['lgm.premium-load', '1.03'],
  ['lgm.market-factor', '0.750'],
  ['fund.lockdown-workdays', '2'],
];

const NUMBER = String.raw`\d{1,4}(\.\d{1,6})?`;
const FRACTION = String.raw`(0(\.\d{1,6})?|1(\.0{1,6})?)`;
const MONEY = String.raw`\d{1,4}(\.\d\d?)?`;

/** Every name that may be loaded, with the form of its value. */
// prettier-ignore
const forms: readonly (readonly [names: RegExp, value: string, inWords: string])[] = [
  [/^lrp\.(weeks|days)\.\d{4}$/, String.raw`\d{1,3}( \d{1,3})*`, 'whole numbers with spaces between, such as 13 17 21'],
  [/^(lrp\.weight\.\d{4}|lrp\.coverage-level|lgm\.(corn|meal)-per-cwt)$/, `${NUMBER} ${NUMBER}`, 'the least and the most, such as 6.50 9.00'],
  [/^(lrp|lgm)\.head-per-(approval|year)\.\d{4}$/, String.raw`\d{1,9}`, 'a whole number'],
  [/^lrp\.subsidy$/, `${FRACTION}:${FRACTION}( ${FRACTION}:${FRACTION})*`, 'pairs of coverage level and rate, such as 0.70:0.35 0.80:0.30'],
  [/^lgm\.deductible\.\d{4}$/, String.raw`(?![0.]+ )${MONEY} ${MONEY}`, 'the step and the most, such as 10 150'],
  [/^lgm\.(liability-factor\.\d{4}(\.\d{3})?|premium-load)$/, NUMBER, 'a number such as 12.5'],
  [/^(lgm\.market-factor|capacity\.expense-rate)$/, FRACTION, 'a fraction from 0 to 1, such as 0.245'],
  [/^capacity\.budget$/, String.raw`\d{1,9}(\.\d\d?)?`, 'dollars below a billion, such as 20000000.00'],
  [/^fund\.lockdown-workdays$/, String.raw`\d{1,2}`, 'a whole number below 100'],
  [/^das\.[a-z0-9.-]+$/, String.raw`\d{1,4}`, 'a whole number below 10,000'],
];

const tidyYear = tidyCells({ 'First Year': yearCell });

function tidy(row: Row): Row {
  const [name, value] = [row.Name.trim().toLowerCase(), row.Value.trim().replace(/\s+/g, ' ')];
  const form = forms.find(([names]) => names.test(name));
  if (!form) throw new Refusal(`There is no parameter "${name.slice(0, 60)}". The eDAS and DAS pages list them.`);
  if (value !== '' && !new RegExp(`^${form[1]}$`).test(value)) {
    throw new Refusal(`The value of ${name} must be ${form[2]}, not "${value.slice(0, 60)}".`);
  }
  return { ...tidyYear(row), Name: name, Value: value };
}

export const parametersTable: TableDefinition = {
  name: 'rma-parameters',
  description: 'Limits, rates and budgets that change by year. Each holds from its first year until a later row.',
  columns: ['Name', 'First Year', 'Value'],
  key: ['Name'],
  identity: ['Name', 'First Year'],
  tidy,
  builtIn: () => builtIn.map(([Name, Value, year = FIRST_YEAR]) => ({ Name, 'First Year': String(year), Value })),
};

/** The value of each parameter that has one in a year, by name. */
export async function readParameters(reference: Reference, year: number): Promise<ReadonlyMap<string, string>> {
  const begun = (await reference.rows(parametersTable)).filter((row) => +row['First Year'] <= year);
  const latest = new Map(begun.sort((a, b) => +a['First Year'] - +b['First Year']).map((row) => [row.Name, row.Value]));
  return new Map([...latest].filter(([, value]) => value !== ''));
}

export async function readParameter(reference: Reference, name: string, year: number): Promise<string | undefined> {
  return (await readParameters(reference, year)).get(name);
}
