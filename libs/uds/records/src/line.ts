import type { Field } from '@claimwire/fixed-width';
import { foldToAscii, fromWindows1252 } from '@claimwire/text';
import { isLossPayment, isUnearnedPremium, isWorkersCompensation } from './codes/meanings';
import { isKeptAsIs, layoutOf, type RecordType, type UdsRecord } from './layouts';

const NOT_STRICT = /[^ -`{-~]/;

/** Upper-case ASCII on one line. Where spelling out `ß` or `Æ` would overrun the field, one letter stands for it. */
export function strictText(text: string, width = Infinity): string {
  if (!NOT_STRICT.test(text)) return text;
  const oneLine = fromWindows1252(text).replace(/\r\n|\p{Cc}/gu, ' ');
  const folded = foldToAscii(oneLine);
  const fitted =
    folded.length > width ? oneLine.replace(/\P{ASCII}/gu, (each) => foldToAscii(each).slice(0, 1)) : folded;
  return fitted.toUpperCase();
}

/** A field's characters as we send them. A value that doesn't fit is a Refusal that names the field. */
export const strictField = (field: Field, value: unknown): string =>
  field.write(typeof value === 'string' && !isKeptAsIs(field) ? strictText(value, field.length) : value);

/** The defaults that depend on a record's other fields, by key. */
export function conditionalDefaults(type: RecordType, transactionCode = '', coverageCode = ''): Record<string, string> {
  if (type !== 'C') return {};
  if (isUnearnedPremium(transactionCode)) return { suitIndicator: 'N', secondInjuryFundIndicator: 'N' };
  return isLossPayment(transactionCode) && !isWorkersCompensation(coverageCode)
    ? { policyDeductibleIndicator: 'N' }
    : {};
}

/**
 * A record as we send it: the manual's defaults, and upper-case ASCII but for identifiers. Keys that the type lacks are
 * ignored, so an A record's values can be spread into a C record's.
 */
export function udsLine<T extends RecordType>(type: T, record: Partial<UdsRecord<T>>): string {
  const values = record as Record<string, string | undefined>;
  const defaults = conditionalDefaults(type, values.transactionCode, values.coverageCode);
  // Joining makes one flat string, where adding would leave the garbage collector a tree of pieces.
  return layoutOf(type)
    .list.map((field) => {
      const value = field.key === 'recordType' ? type : values[field.key];
      return strictField(field, value === undefined || value === '' ? defaults[field.key] : value);
    })
    .join('');
}
