import { coverageRows, transactionRows } from '@claimwire/uds-records/terms';
import type { Choice } from '../../parts/filters';
import { labelOf } from '../../wording';
import { actionChoices, expenseCode, lossActions, premiumActions, recoveryCode } from '../activity-fields';
import type { Mapping } from './work';

/** What each field of codes may hold. */
export const MEANINGS: Record<string, readonly Choice[] | undefined> = {
  action: [
    ...actionChoices({ ...lossActions, ...premiumActions }),
    ...transactionRows
      .filter(([, , types, ended]) => types.includes('C') && ended === 'N')
      .map(([code, name]): Choice => [code, `${code} ${name}`]),
  ],
  coverage: coverageRows.map(([code, name]) => [code, `${code} ${name}`]),
  expense_code: expenseCode.choices,
  recovery_code: recoveryCode.choices,
};

export const fieldName = (field: string): string =>
  [expenseCode, recoveryCode].find(({ name }) => name === field)?.label ?? labelOf(field.replaceAll('_', ' '));

const comparable = (code: string): string =>
  code
    .trim()
    .toUpperCase()
    .replace(/^0+(?=\d)/, '');

/** For a cell of codes: what it holds, the fund's own words, and the codes that the mapping would not read as something else. */
export function choicesFor(field: string, mapping: Mapping, cell = ''): Choice[] | undefined {
  const meanings = MEANINGS[field];
  if (!meanings) return undefined;
  const words = mapping
    .filter((row) => row.field === field && row.when && row.value)
    .map(({ when, value }): Choice => [when, `${when}: ${meanings.find(([code]) => code === value)?.[1] ?? value}`]);
  const choices = [
    ...words,
    ...meanings.filter(([code]) => !words.some(([word]) => comparable(word) === comparable(code))),
  ];
  return cell === '' || choices.some(([value]) => value === cell) ? choices : [[cell, cell], ...choices];
}
