import { isoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import type { Row } from '@claimwire/standard';

/** Gives a loaded cell its stored form, or throws a Refusal that names the column. */
export type Cell = (text: string, column: string) => string;

const refuse = (column: string, expected: string, text: string): never => {
  throw new Refusal(`${column} must be ${expected}, not "${text.slice(0, 60)}".`);
};

/** A numeric code. A spreadsheet drops its leading zeros, so they are put back. */
export const codeCell =
  (width: number): Cell =>
  (text, column) =>
    /^\d+$/.test(text) && text.length <= width
      ? text.padStart(width, '0')
      : refuse(column, `a number of up to ${width} digits`, text);

export const formCell =
  (form: RegExp, inWords: string): Cell =>
  (text, column) =>
    form.test(text.toUpperCase()) ? text.toUpperCase() : refuse(column, inWords, text);

export const yearCell = formCell(/^\d{4}$/, 'a year of four digits');

/** `20130701`, `2013-07-01` or `7/1/2013`, stored as `2013-07-01`. */
export const dateCell: Cell = (text, column) => {
  const yearFirst = /^(\d{4})-?(\d\d)-?(\d\d)$/.exec(text);
  const yearLast = /^(\d\d?)\/(\d\d?)\/(\d{4})$/.exec(text);
  const date = yearFirst
    ? isoDate(+yearFirst[1], +yearFirst[2], +yearFirst[3])
    : yearLast && isoDate(+yearLast[3], +yearLast[1], +yearLast[2]);
  return date ?? refuse(column, 'a date such as 20130701 or 2013-07-01', text);
};

/** A number stored with exactly so many decimals, so that equal numbers are equal text. It is never rounded. */
export const decimalCell =
  (wholeDigits: number, places: number, signed = false): Cell =>
  (text, column) => {
    const [, sign, whole, fraction = ''] = /^(-?)(?=\.?\d)0*(\d*)(?:\.(\d*?)0*)?$/.exec(text) ?? [];
    if (whole === undefined || whole.length > wholeDigits || fraction.length > places || (sign && !signed)) {
      const kind = signed ? 'a number' : 'a number, not negative,';
      return refuse(column, `${kind} with at most ${wholeDigits} digits before the point and ${places} after it`, text);
    }
    return `${sign}${whole || '0'}.${fraction.padEnd(places, '0')}`;
  };

export const optional =
  (cell: Cell): Cell =>
  (text, column) =>
    text === '' ? '' : cell(text, column);

/** A table's `tidy`, from the form of each column that has one. */
export function tidyCells(cells: Readonly<Record<string, Cell>>): (row: Row) => Row {
  const columns = Object.entries(cells);
  return (row) => {
    const tidied = { ...row };
    for (const [column, cell] of columns) tidied[column] = cell((row[column] ?? '').trim(), column);
    return tidied;
  };
}
