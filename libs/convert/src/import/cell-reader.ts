import type { Field } from '@claimwire/fixed-width';
import { formatCents } from '@claimwire/money';
import { DateReader, readIdentifier, readMoney, type Binding, type Reading } from '@claimwire/tables';
import { isKeptAsIs, stateTable } from '@claimwire/uds-records';
import { AS_WRITTEN, firstSpelling, isMoney, UNREADABLE } from '../record-cells';
import { conversion } from '../rules';
import type { RowFindings } from './rejected-rows';

const WORDS: Readonly<Record<string, string>> = {
  YES: 'Y',
  TRUE: 'Y',
  NO: 'N',
  FALSE: 'N',
  UNKNOWN: 'U',
  SSN: 'S',
  EIN: 'F',
  FEIN: 'F',
};
const statesByName = new Map(stateTable.rows.map(([code, name]) => [name.toUpperCase(), code]));
const SHORTEST_TAX_NUMBER = 7;

/** Reads cells as people and spreadsheets write them, into the one form that a field's kind parses. */
export class CellReader {
  /** In a table that is exact, which Claimwire wrote, a leading space is part of the value. */
  readonly exact: boolean;
  private readonly numbers: { decimalComma: boolean };
  private readonly dates: DateReader;

  /** Without a `binding`, the cells come from no table. */
  constructor(
    today: string,
    private readonly binding?: Binding,
  ) {
    this.exact = binding?.gives(AS_WRITTEN) ?? false;
    this.numbers = binding?.table ?? { decimalComma: false };
    this.dates = new DateReader({ today, dropTime: true });
  }

  /** A row for the file of rejects. Its dates are made ISO: the rows that told their order won't be in that file. */
  withPlainDates(cells: readonly string[], fields: readonly Field[]): string[] {
    const plain = [...cells];
    for (const field of fields.filter(({ kind }) => kind.shape === 'date')) {
      const at = this.binding?.placeOf(field.key);
      if (at !== undefined) plain[at] = this.reading(field, cells[at]).value ?? cells[at];
    }
    return plain;
  }

  /** Empty for an empty cell, and for one that can't be read, which is then a finding. */
  read(field: Field, cell: string, findings: RowFindings): string {
    if (cell === '') return cell;
    const { value, problem } = this.reading(field, cell);
    if (problem !== undefined) findings.aboutCell(conversion.cell, field, cell, problem);
    return value ?? '';
  }

  private reading(field: Field, cell: string): Reading<string> {
    const { shape } = field.kind;
    const text = cell.trim();
    if (shape === 'opaque' || (this.exact && shape === 'text' && !field.codes && !/Zip$/.test(field.key))) {
      return isKeptAsIs(field) && readIdentifier(cell).problem
        ? readIdentifier(cell)
        : { value: cell.replace(/ +$/, '') };
    }
    if (text === '') return { value: '' };
    if (text.startsWith(UNREADABLE) && (shape !== 'text' || field.codes))
      return { problem: 'starts with ?, which marks what could not be read. Correct it.' };
    if (shape === 'date')
      return (this.binding?.datesOf(field.key) ?? this.dates).read(text, { past: field.personal !== undefined });
    if (shape === 'number') return this.number(field, text);
    const reading = readIdentifier(text);
    if (reading.problem !== undefined) return reading;
    if (/Zip$/.test(field.key)) return { value: zipCode(reading.value) };
    return shape === 'digits'
      ? digits(field, reading.value)
      : { value: field.codes ? code(field, reading.value) : reading.value };
  }

  private number(field: Field, text: string): Reading<string> {
    const bare = field.key.endsWith('Rate') ? text.replace(/ ?%$/, '') : text;
    if (!isMoney(field)) {
      const plain =
        /^-?\d{1,3}(,\d{3})+(\.\d+)?$/.test(bare) && !this.numbers.decimalComma ? bare.replaceAll(',', '') : bare;
      return field.kind.parse(plain) === undefined
        ? { problem: `is not a number with the form ${field.kind.format(1)}.` }
        : { value: plain };
    }
    const cents = readMoney(bare, this.numbers);
    return cents.problem === undefined ? { value: formatCents(cents.value) } : cents;
  }
}

function zipCode(text: string): string {
  const plain = text.replace(/^(\d{5})[- ](\d{4})$/, '$1$2').replace(/^(\d+)\.0+$/, '$1');
  return /^(\d{3,4}|\d{7,8})$/.test(plain) ? plain.padStart(plain.length < 5 ? 5 : 9, '0') : plain;
}

function digits(field: Field, text: string): Reading<string> {
  let value = text.toUpperCase().replace(/^'?(\d+)(\.0+)?$/, '$1');
  if (field.key === 'captureTime' && /^\d\d?:\d\d(:\d\d)?$/.test(value))
    value = value.replace(/^\d:/, '0$&').replaceAll(':', '').padEnd(8, '0');
  const isPhone = field.key.endsWith('Phone');
  if (field.personal || isPhone) value = value.replace(/[-. ()]/g, '');
  // Zeros are put back only as far as a real number could have lost them.
  const least = isPhone ? field.length : field.personal ? SHORTEST_TAX_NUMBER : 0;
  return value.length < least && value !== '0' && !/^0/.test(value)
    ? { problem: `has too few digits: it must have ${field.length}.` }
    : { value };
}

function code(field: Field, text: string): string {
  const value = text.toUpperCase();
  if (field.codes === stateTable) return statesByName.get(value) ?? value;
  if (field.length === 1) return WORDS[value] ?? value;
  return /^\d$/.test(value) ? `0${value}` : value;
}

/** A field's characters for a value that `CellReader` gave. One that doesn't fit is a finding, and the field is blank. */
export function fieldText(field: Field, text: string, asWritten: unknown, findings: RowFindings): string {
  const first = asWritten === undefined ? undefined : firstSpelling(field, asWritten, text);
  if (first !== undefined || text === '') return first ?? field.default;
  const written = field.kind.write(field.kind.parse(text) as NonNullable<unknown>, field.length);
  if (written !== undefined) return written;
  findings.aboutCell(conversion.cell, field, text, misfit(field, text));
  return ' '.repeat(field.length);
}

function misfit(field: Field, text: string): string {
  if (field.kind.shape === 'number') return 'is too large for its field, or is negative where it may not be.';
  if (field.codes && 'name' in field.codes)
    return `is not a code of ${field.codes.name}. Correct it, or translate it in the mapping.`;
  if (field.kind.shape === 'text' && text.length > field.length)
    return `has ${text.length} characters, and may have only ${field.length}.`;
  return `must be ${field.kind.expects(field.length)}.`;
}
