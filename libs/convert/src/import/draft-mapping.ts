import type { Source } from '@claimwire/bytes';
import type { Field } from '@claimwire/fixed-width';
import { amongCodes, draftFor, Schema, writeMapping, type Draft, type DraftField } from '@claimwire/tables';
import { codesInForce, coverageTable, layoutOf, transactionTable } from '@claimwire/uds-records';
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

export type DraftMapping = Pick<Draft, 'unfilled' | 'untranslated'> & { name: string };

export const draftName = (source: Source, type?: string): string =>
  `${stem(source.name)}.${recordTypeOf(type)}.mapping.csv`;

/** Writes a mapping with a guess at each field's column, and a row for each code that needs translating. */
export async function draftMapping(source: Source, options: ConvertOptions, bench: Workbench): Promise<DraftMapping> {
  const type = recordTypeOf(options.type);
  const fields = layoutOf(type).list.filter(({ key }) => key !== 'recordType');
  const [needed, inForce] = [fieldsToGive(type), await codesInForce(bench.reference, type)];
  const drafted = fields.map((field): DraftField => {
    const listed = [coverageTable, transactionTable].find((each) => each === field.codes);
    return {
      key: field.key,
      note: describe(field, needed.includes(field.key)),
      needed: needed.includes(field.key),
      usualNames: USUAL_NAMES[field.key],
      codes: listed && { knows: amongCodes(inForce.of(listed) ?? []), advice: 'Put the UDS code in the value column.' },
    };
  });
  const { rows, unfilled, untranslated } = await draftFor(
    source,
    new Schema(columnsOf(fields)),
    drafted,
    options.sheet,
  );
  const { name } = await writeMapping(await bench.output(draftName(source, type)), rows);
  return { name, unfilled, untranslated };
}

function describe(field: Field, needed: boolean): string {
  const fallback = field.default.trim();
  return field.name + (needed ? ': needs a column or a value' : fallback ? `: ${fallback} if not given` : '');
}
