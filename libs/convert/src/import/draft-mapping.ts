import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import type { Field } from '@claimwire/fixed-width';
import { codeKey, MAPPING_COLUMNS, normaliseHeader, openRows, Schema, writeCsv, type Table } from '@claimwire/tables';
import { codesInForce, coverageTable, layoutOf, transactionTable, type RecordType } from '@claimwire/uds-records';
import type { ConvertOptions, Workbench } from '../options';
import { stem } from '../outcome';
import { recordTypeOf } from './batch-plan';
import { columnsOf } from './columns';
import { fieldsToGive } from './table-to-uds';

/** What insurers call a field, once a header has lost its spaces and punctuation. */
// prettier-ignore
const USUAL_NAMES: Readonly<Record<string, RegExp>> = {
  locationState: /^(fund|jurisdiction|juris|loss)?(state|st)$|^jurisdiction$/,
  coverageCode: /^cov(erage)?(code|cd|type)?$/,
  policyNumber: /^pol(icy)?(no|num|nbr|id)?$/,
  claimNumber: /^(claim|clm)(no|num|nbr|id)?$/,
  claimantNumber: /^(claimant|clmt)(no|num|nbr|seq)$/,
  insuredName1: /^(named)?insured(last)?(name)?$/,
  insuredName2: /^insuredfirst(name)?$/,
  insuredAddress1: /^insured(street|addr|address)$/,
  insuredState: /^insuredst$/,
  claimantName1: /^(claimant|clmt)(last)?(name)?$/,
  claimantName2: /^(claimant|clmt)first(name)?$/,
  claimantAddress1: /^(claimant|clmt)(street|addr|address)$/,
  claimantState: /^(claimant|clmt)(st|state)$/,
  claimantId: /^(claimant)?(ssn|tin|taxid)$/,
  claimantBirthDate: /^(claimant)?(dob|birthdate|dateofbirth)$/,
  dateOfLoss: /^(dol|(loss|accident|injury)(date|dt))$/,
  claimReportDate: /^(report(ed)?(date|dt)?|datereported)$/,
  policyEffectiveDate: /^(policy)?eff(ective)?(date|dt)?$/,
  policyExpirationDate: /^(policy)?exp(iration|iry|ires)?(date|dt)?$/,
  transactionAmount: /^(outstanding|open|case|loss|os)?reserves?$|^amount$/,
  transactionCode: /^(payment|pay|transaction|trans)?type$/,
  checkNumber: /^(check|chk|cheque)(no|num|nbr)?$/,
  checkDate: /^(datepaid|(paid|payment|issue)(date|dt))$/,
  checkAmount: /^(amount(paid)?|paid(amount)?|payment(amount)?)$/,
  payeeName1: /^(payee(name)?|paidto)$/,
  paymentComment: /^(memo|comment|description)$/,
  returnPremiumAmount: /^(return|unearned)premium$/,
  entryDate: /^(note)?date$/,
  entryText: /^notes?(text)?$|^text$/,
};

const MAX_CODES_LISTED = 2000;

export interface DraftMapping {
  name: string;
  /** The fields that still need a column or a value. */
  unfilled: string[];
  /** How many of the file's own codes still need translating. */
  untranslated: number;
}

export const draftName = (source: Source, type?: string): string =>
  `${stem(source.name)}.${recordTypeOf(type)}.mapping.csv`;

/** Writes a mapping with a guess at each field's column, and a row for each code that needs translating. */
export async function draftMapping(source: Source, options: ConvertOptions, bench: Workbench): Promise<DraftMapping> {
  const type = recordTypeOf(options.type);
  const fields = layoutOf(type).list.filter(({ key }) => key !== 'recordType');
  const exact = new Schema(columnsOf(fields));
  const guess = (header: string): string | undefined =>
    exact.keyOf(header) ?? fields.find(({ key }) => USUAL_NAMES[key]?.test(header.replace(/[^a-z0-9]/g, '')))?.key;
  // With no name that we know, the header is the widest row of words.
  const score = (headers: string[]): number =>
    1000 * new Set(headers.map(guess).filter(Boolean)).size + headers.filter((header) => /^[a-z]/.test(header)).length;
  const table = await openRows(source, score, options.sheet);
  if (!table) throw new Refusal(`${source.name} has no row that names its columns.`);

  const guesses = table.headers.map((header) => guess(normaliseHeader(header)));
  const needed = fieldsToGive(type);
  const rows: string[][] = [];
  let untranslated = 0;
  for (const field of fields) {
    const at = guesses.indexOf(field.key);
    rows.push([field.key, table.headers[at] ?? '', '', '', '', describe(field, needed.includes(field.key))]);
    const strangers = at < 0 ? [] : await unknownCodes(table, at, field, type, bench);
    rows.push(...strangers.map((code) => [field.key, '', code, '', '', 'Put the UDS code in the value column.']));
    untranslated += strangers.length;
  }
  table.headers.forEach((header, at) => {
    const key = guesses[at];
    if (header !== '' && (key === undefined || guesses.indexOf(key) !== at))
      rows.push(['', header, '', '', '', 'Left out, unless it is given a field.']);
  });
  const { name } = await writeCsv(await bench.output(draftName(source, type)), MAPPING_COLUMNS, rows);
  return { name, unfilled: needed.filter((key) => !guesses.includes(key)), untranslated };
}

function describe(field: Field, needed: boolean): string {
  const fallback = field.default.trim();
  return field.name + (needed ? ': needs a column or a value' : fallback ? `: ${fallback} if not given` : '');
}

async function unknownCodes(
  table: Table,
  at: number,
  field: Field,
  type: RecordType,
  bench: Workbench,
): Promise<string[]> {
  const listed = [coverageTable, transactionTable].find((each) => each === field.codes);
  if (!listed) return [];
  const seen = new Set([...((await codesInForce(bench.reference, type)).of(listed) ?? []), ''].map(codeKey));
  const strangers: string[] = [];
  for await (const rows of table.pages()) {
    for (const { cells, problem } of rows) {
      if (problem || seen.has(codeKey(cells[at])) || strangers.length === MAX_CODES_LISTED) continue;
      seen.add(codeKey(cells[at]));
      strangers.push(cells[at].trim());
    }
  }
  return strangers.sort();
}
