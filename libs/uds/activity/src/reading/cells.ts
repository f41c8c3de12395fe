import type { IsoDate } from '@claimwire/calendar';
import type { Findings, Rule } from '@claimwire/findings';
import type { Field } from '@claimwire/fixed-width';
import type { Cents } from '@claimwire/money';
import { readCode, readIdentifier, readMoney, readTime, splitStamp, type Reading } from '@claimwire/tables';
import { fromWindows1252, windows1252Byte } from '@claimwire/text';
import { fundActivity, isKeptAsIs, isWellFormedWcio, strictText } from '@claimwire/uds-records';
import { valueAltered, valueInvalid, valueMissing, wcioUnlisted } from '../rules/row-rules';
import type { Columns, OwnColumn } from './columns';

export const MAX_AMOUNT_CENTS = 99_999_999_999;
const MAX_SHOWN = 60;
const PLAIN_TEXT = /^[ -~]*$/;

/** The codes of a field, or undefined if any text will do. */
export type CodesOf = (field: Field) => ReadonlySet<string> | undefined;

/** Reads the cells of one row after another, and raises a finding for each that is wrong. */
export class Cells {
  findings!: Findings;
  rejected = false;
  held?: { code: string; message: string };
  private line = 0;
  private cells: readonly string[] = [];

  constructor(
    readonly columns: Columns,
    private readonly codesOf: CodesOf,
  ) {}

  begin(line: number, cells: readonly string[]): void {
    this.line = line;
    this.cells = cells;
    this.rejected = false;
    this.held = undefined;
  }

  raw(key: OwnColumn): string {
    return this.at(this.columns.own[key]);
  }

  at(column: number): string {
    return column < 0 ? '' : this.cells[column].trim();
  }

  /** `problem` finishes a sentence that starts with the column's name. */
  fail(rule: Rule, key: string, problem: string, cell?: string): undefined {
    const field = this.columns.nameOf(key);
    const message = (): string => `${field} ${problem}`;
    const severity = this.findings.add(rule, () => ({
      line: this.line,
      field,
      value: cell && shown(key, cell),
      message: message(),
    }));
    if (severity === 'error') this.rejected = true;
    if (severity === 'hold') this.held ??= { code: rule.code, message: message() };
  }

  /** The column that a row's amount stands in. */
  get amountKey(): OwnColumn {
    if (this.raw('amount') !== '') return 'amount';
    const sides = (['debit', 'credit'] as const).filter((key) => this.raw(key) !== '');
    return sides.find((key) => /[1-9]/.test(this.raw(key))) ?? sides[0] ?? 'amount';
  }

  missing(key: string, why: string): undefined {
    return this.fail(valueMissing, key, `is needed ${why}.`);
  }

  identifier(key: string, cell: string, width: number): string | undefined {
    const value = this.take(key, cell, readIdentifier(cell));
    if (!value) return undefined;
    if (value.length > width)
      return this.fail(valueInvalid, key, `has ${value.length} characters, and may have only ${width}.`, cell);
    if (PLAIN_TEXT.test(value) || [...value].every(isUdsCharacter)) return value;
    return this.fail(valueInvalid, key, 'has a character that a UDS file can not hold.', cell);
  }

  code(key: string, cell: string, field: Field): string | undefined {
    const codes = this.codesOf(field);
    if (cell === '' || codes?.has(cell)) return cell || undefined;
    // A WCIO code of two digits stands in a field of three.
    const width = field.key.startsWith('wcio') && /^\d\d?$/.test(cell) ? Math.min(2, field.length) : field.length;
    const value = this.take(key, cell, readCode(field.personal ? cell.replaceAll('-', '') : cell, width));
    if (!value) return undefined;
    if (codes && !codes.has(value) && isWellFormedWcio(field, value)) {
      this.fail(wcioUnlisted, key, `is not in Claimwire's table of ${field.name}, and is kept as it is.`, cell);
      return value;
    }
    if (codes)
      return codes.has(value) ? value : this.fail(valueInvalid, key, `is not one of the codes of ${field.name}.`, cell);
    return /^\d+$/.test(value) ? value : this.fail(valueInvalid, key, `must be ${field.length} digits.`, cell);
  }

  date(key: string, cell: string): IsoDate | undefined {
    return cell === '' ? undefined : this.take(key, cell, this.columns.binding.datesOf(key).read(cell));
  }

  /**
   * The row's seconds after midnight, from its `time`, or else from its `date`. A date at midnight has no time, since
   * that is how databases and Excel write a date alone.
   */
  timeOfDay(): number | undefined {
    const cell = this.raw('time');
    if (cell !== '') return this.take('time', cell, readTime(cell));
    const date = this.raw('date');
    // A date's impossible time is raised when the date is read.
    return date.length === 10 && date[4] === '-' ? undefined : splitStamp(date).seconds || undefined;
  }

  money(key: string, cell: string): Cents | undefined {
    const cents = cell === '' ? undefined : this.take(key, cell, readMoney(cell, this.columns.binding.table));
    if (cents === undefined || Math.abs(cents) <= MAX_AMOUNT_CENTS) return cents;
    return this.fail(valueInvalid, key, 'is more than the 999,999,999.99 that a C record holds.', cell);
  }

  /** Text as it will be reported. With `shorten`, what doesn't fit is cut with a warning; without, it is an error. */
  text(key: string, cell: string, width: number, shorten = false): string | undefined {
    if (cell === '') return undefined;
    const text = strictText(cell, width).trim();
    if (text === '') return this.fail(valueInvalid, key, 'holds only characters that can not be seen.');
    if (text.length > width && !shorten && !this.columns.binding.rulesOf(key)?.cut)
      return this.fail(valueInvalid, key, `has ${text.length} characters, and may have only ${width}.`, cell);
    const fitted = text.slice(0, width);
    if (text.length > width || !PLAIN_TEXT.test(cell))
      this.fail(valueAltered, key, `will be reported as "${shown(key, fitted)}".`, cell);
    return fitted;
  }

  /** A check or trace number as a C record has it: filled with zeros, or the last twelve characters of a long one. */
  check(key: string, cell: string): string | undefined {
    const { checkNumber } = fundActivity.fields;
    const given = this.identifier(key, cell, 100);
    if (given === undefined) return undefined;
    const kept = given.slice(-checkNumber.length).trimStart();
    if (kept !== given)
      this.fail(valueAltered, key, `will be reported as its last ${checkNumber.length} characters, ${kept}.`, cell);
    return /^\d+$/.test(kept) ? kept.padStart(checkNumber.length, '0') : kept;
  }

  /** Any C field, by its kind. */
  field(field: Field, cell: string): string | undefined {
    const { key, length } = field;
    if (key === 'checkNumber') return this.check(key, cell);
    if (field.kind.shape === 'date') return this.date(key, cell);
    if (field.codes || field.kind.shape === 'digits') return this.code(key, cell, field);
    if (isKeptAsIs(field)) return this.identifier(key, cell, length);
    if (key === 'claimantZip')
      return this.text(key, /^\d{3,4}$/.test(cell) ? cell.padStart(5, '0') : cell.replace('-', ''), length);
    return this.text(key, cell, length, key === 'transactionComment');
  }

  private take<T>(key: string, cell: string, reading: Reading<T>): T | undefined {
    return reading.problem === undefined ? reading.value : this.fail(valueInvalid, key, reading.problem, cell);
  }
}

function isUdsCharacter(character: string): boolean {
  const byte = windows1252Byte(character);
  return byte !== undefined && byte >= 0x20 && !/\p{Cc}/u.test(fromWindows1252(String.fromCharCode(byte)));
}

/** A cell for a finding. A tax number may have slid into any column, so whatever is shaped like one is masked. */
function shown(key: string, cell: string): string {
  const text = cell.slice(0, MAX_SHOWN).replace(/\p{Cc}/gu, ' ');
  return key === 'payeeId'
    ? text.replace(/\S/g, '*')
    : text.replace(/(?<![\d.])(\d{5}|\d{3}-\d\d-|\d\d-\d{3})(?=\d{4}(?![\d.]))/g, '*****');
}
