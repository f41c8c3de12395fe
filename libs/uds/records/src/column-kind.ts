import type { Field } from '@claimwire/fixed-width';
import type { ColumnKind } from '@claimwire/tables';
import { isKeptAsIs } from './layouts';

/** How a table's column for this field is screened. */
export function columnKindOf(field: Field): ColumnKind {
  const { key, kind, codes } = field;
  if (kind.shape === 'date') return 'date';
  if (kind.shape === 'number')
    return key.endsWith('Rate') ? 'percent' : kind.format(1) === '0.01' ? 'amount' : 'number';
  if (kind.shape === 'opaque') return 'verbatim';
  if (isKeptAsIs(field)) return 'identifier';
  if (kind.shape === 'digits' || codes || key.endsWith('Zip')) return 'code';
  return /Name\d?$|Address\d$|City$/.test(key) ? 'name' : 'text';
}
