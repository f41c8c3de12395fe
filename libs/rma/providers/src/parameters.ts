import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { groupRows, type Reference, type Row, type TableDefinition } from '@claimwire/standard';
import { builtInParameters } from './built-in-parameters';
import { dateCell, optional, tidyCells, yearCell } from './cells';

const NUMBER = String.raw`\d{1,4}(\.\d{1,6})?`;
const FRACTION = String.raw`(0(\.\d{1,6})?|1(\.0{1,6})?)`;
const MONEY = String.raw`\d{1,4}(\.\d\d?)?`;

/** Every name that may be loaded, with the form of its value. */
// prettier-ignore
const forms: readonly (readonly [names: RegExp, value: string, inWords: string])[] = [
  [/^(lrp\.(weeks|days)\.\d{4}(\.\d{3})?|agent\.plans)$/, String.raw`\d{1,3}( \d{1,3})*`, 'whole numbers with spaces between, such as 13 17 21'],
  [/^(lrp\.weight\.\d{4}(\.\d{3})?|lrp\.coverage-level|lgm\.(corn|meal)-per-cwt)$/, `${NUMBER} ${NUMBER}`, 'the least and the most, such as 6.50 9.00'],
  [/^(lrp|lgm)\.head-per-(approval|year)\.\d{4}$/, String.raw`(\d{1,9}|none)`, 'a whole number, or none'],
  [/^lrp\.subsidy$/, `${FRACTION}:${FRACTION}( ${FRACTION}:${FRACTION})*`, 'pairs of coverage level and rate, such as 0.70:0.35 0.80:0.30'],
  [/^lrp\.subsidy\.\d{4}$/, String.raw`\d{1,3}:${FRACTION}( \d{1,3}:${FRACTION})*`, 'pairs of length and rate, such as 13:0.20 26:0.35'],
  [/^lgm\.subsidy\.\d{4}$/, `${MONEY}:${FRACTION}( ${MONEY}:${FRACTION})*`, 'pairs of deductible and rate, such as 0:0.18 10:0.20'],
  [/^subsidy\.beginning-farmer$/, `${FRACTION}( ${FRACTION})*`, 'a fraction for each year of farming, such as 0.15 0.10'],
  [/^lgm\.sales$/, '(monthly|weekly)', 'monthly or weekly'],
  [/^both-plans$/, '(never|other-months|same-provider)', 'never, other-months or same-provider'],
  [/^lgm\.deductible\.\d{4}$/, String.raw`(?![0.]+ )${MONEY} ${MONEY}`, 'the step and the most, such as 10 150'],
  [/^lgm\.(liability-factor\.\d{4}(\.\d{3})?|premium-load)$/, NUMBER, 'a number such as 12.5'],
  [/^(lgm\.market-factor(\.\d{4})?|subsidy\.veteran|capacity\.expense-rate)$/, FRACTION, 'a fraction from 0 to 1, such as 0.245'],
  [/^capacity\.budget$/, String.raw`\d{1,9}(\.\d\d?)?`, 'dollars below a billion, such as 20000000.00'],
  [/^(fund\.lockdown-workdays|(lrp|lgm)\.sales-days|lrp\.(signing-days|endorsements-per-sale))$/, String.raw`\d{1,2}`, 'a whole number below 100'],
  [/^das\.crops\.(fruit-trees|forage|macadamia-trees|aquaculture)$/, String.raw`\d{4}( \d{4})*`, 'crop codes of four digits with spaces between, such as 0115 0116'],
  [/^das\.[a-z0-9.-]+$/, String.raw`\d{1,4}`, 'a whole number below 10,000'],
];

const tidyYear = tidyCells({ 'First Year': yearCell, 'Last Year': optional(yearCell), From: optional(dateCell) });

function tidy(row: Row): Row {
  const [name, value] = [row.Name.trim().toLowerCase(), row.Value.trim().replace(/\s+/g, ' ')];
  const form = forms.find(([names]) => names.test(name));
  if (!form) throw new Refusal(`There is no parameter "${name.slice(0, 60)}". The livestock and DAS pages list them.`);
  if (value !== '' && !new RegExp(`^${form[1]}$`).test(value)) {
    throw new Refusal(`The value of ${name} must be ${form[2]}, not "${value.slice(0, 60)}".`);
  }
  const years = tidyYear(row);
  if (years['Last Year'] && years['Last Year'] < years['First Year'])
    throw new Refusal('Last Year is before First Year.');
  return { ...years, Name: name, Value: value };
}

export const parametersTable: TableDefinition = {
  name: 'rma-parameters',
  description:
    'Limits, rates and budgets that change by year. Each holds from its first year until a later row, or through its last year.',
  columns: ['Name', 'First Year', 'Value'],
  optionalColumns: ['Last Year', 'From'],
  key: ['Name'],
  identity: ['Name', 'First Year'],
  tidy,
  builtIn: () =>
    builtInParameters.map(([Name, first, last, Value, From = '']) => ({
      Name,
      'First Year': String(first),
      'Last Year': String(last ?? ''),
      From,
      Value,
    })),
};

/** Of rows that have a First Year and maybe a Last Year, the latest that has begun, unless it has ended. */
export function rowInForce(rows: readonly Row[], year: number | string, day?: IsoDate): Row | undefined {
  let latest: Row | undefined;
  for (const row of rows) {
    const hasBegun = +row['First Year'] <= +year && !(day && row.From && day < row.From);
    if (hasBegun && (!latest || row['First Year'] > latest['First Year'])) latest = row;
  }
  return latest?.['Last Year'] && +latest['Last Year'] < +year ? undefined : latest;
}

/** A parameter's value in a year, if it has one. The day decides where it changed within the year. */
export type Parameters = (name: string, year: number | string, day?: IsoDate) => string | undefined;

export async function readParameters(reference: Reference): Promise<Parameters> {
  const byName = groupRows(parametersTable, await reference.rows(parametersTable));
  return (name, year, day) => rowInForce(byName.get(name) ?? [], year, day)?.Value || undefined;
}
