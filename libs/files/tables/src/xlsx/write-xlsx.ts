import type { Sink, Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { writeZip } from '@claimwire/zip';
import { FIRST_SOUND_SERIAL, serialOfDate } from './excel-numbers';
import { EXCEL_DIGITS, EXCEL_MAX_CELL_CHARACTERS, EXCEL_MAX_COLUMNS, EXCEL_MAX_ROWS, figure } from '../limits';
import { pagesOf, plainText, type Cell, type Rows } from '../output-cell';
import { columnLetters } from './sheet-rows';
import { escapeXml, fixedParts, MAIN_NAMESPACE, sheetPath, STYLE, XML_DECLARATION } from './xlsx-parts';

export interface Sheet {
  readonly name: string;
  readonly headers: readonly string[];
  /** Read only once the sheets before it are written. */
  readonly rows: Rows;
}

const MAX_SHEET_NAME_CHARACTERS = 31;
const MIN_COLUMN_WIDTH = 16;
const MAX_COLUMN_WIDTH = 60;

/** Streams a workbook with a bold, frozen header on each sheet, and closes the sink. */
export async function writeXlsx(sink: Sink, sheets: readonly Sheet[]): Promise<Source> {
  const names = sheets.map(({ name }) => name.replace(/[\\/?*[\]:]/g, '-').slice(0, MAX_SHEET_NAME_CHARACTERS));
  if (names.length === 0 || new Set(names.map((name) => name.toLowerCase())).size < names.length) {
    throw new Error('A workbook needs at least one sheet, and a name of its own for each.');
  }
  return writeZip(sink, [
    ...Object.entries(fixedParts(names)).map(([name, xml]) => ({ name, chunks: () => [XML_DECLARATION + xml] })),
    ...sheets.map((sheet, at) => ({ name: `xl/${sheetPath(at)}`, chunks: () => sheetXml(sheet), quickly: true })),
  ]);
}

/** By style, what stands between a cell's reference and its value. */
const styles = Array.from({ length: Math.max(...Object.values(STYLE)) + 1 }, (_, style) => style);
const NUMBER_STARTS = styles.map((style) => ['" s="', style, '"><v>'].join(''));
const TEXT_STARTS = styles.map((style) => ['" s="', style, '" t="inlineStr"><is><t'].join(''));

/** White space that a reader may drop unless it is told not to. */
const LOSES_SPACE = /^ | $| {2}|[^\S ]/;

const tooMuch = (what: string, limit: number): Refusal =>
  new Refusal(`Excel holds no more than ${figure(limit)} ${what}, and this needs more. Use CSV instead.`);

async function* sheetXml({ headers, rows }: Sheet): AsyncIterable<string> {
  const letters: string[] = [];
  let line = 0;
  const rowXml = (row: readonly Cell[]): string => {
    if (++line > EXCEL_MAX_ROWS) throw tooMuch('rows in a sheet', EXCEL_MAX_ROWS);
    if (row.length > EXCEL_MAX_COLUMNS) throw tooMuch('columns', EXCEL_MAX_COLUMNS);
    const textStyle = line === 1 ? STYLE.header : STYLE.text;
    const number = String(line);
    let xml = `<row r="${number}">`;
    for (let at = 0; at < row.length; at++)
      xml += cellXml(row[at], (letters[at] ??= columnLetters(at)) + number, textStyle);
    return `${xml}</row>`;
  };
  const columns = headers.map((header, at) => {
    const width = Math.min(Math.max(header.length + 4, MIN_COLUMN_WIDTH), MAX_COLUMN_WIDTH);
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`;
  });
  const start =
    `${XML_DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}"><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `${columns.length > 0 ? `<cols>${columns.join('')}</cols>` : ''}<sheetData>${rowXml(headers)}`;
  yield start;
  for await (const page of pagesOf(rows)) yield page.reduce((xml, row) => xml + rowXml(row), '');
  yield '</sheetData></worksheet>';
}

function cellXml(cell: Cell, reference: string, textStyle: number): string {
  const text = plainText(cell);
  if (text === '') return '';
  const number = asNumber(cell, text);
  if (number) return `<c r="${reference}${NUMBER_STARTS[number.style]}${number.value}</v></c>`;
  if (text.length > EXCEL_MAX_CELL_CHARACTERS) {
    throw tooMuch(`characters in a cell (${reference})`, EXCEL_MAX_CELL_CHARACTERS);
  }
  const space = LOSES_SPACE.test(text) ? ' xml:space="preserve">' : '>';
  return `<c r="${reference}${TEXT_STARTS[textStyle]}${space}${escapeXml(text)}</t></is></c>`;
}

/** Undefined for text, and for a number or date that Excel would change, which is then written as text. */
function asNumber(cell: Cell, text: string): { style: number; value: string | number } | undefined {
  if (typeof cell === 'string') return undefined;
  if (cell && typeof cell === 'object' && 'date' in cell) {
    const serial = serialOfDate(cell.date);
    return serial >= FIRST_SOUND_SERIAL ? { style: STYLE.date, value: serial } : undefined;
  }
  const isShortMoney = typeof cell === 'object' && text.length <= EXCEL_DIGITS;
  const digits = isShortMoney ? text.length : text.replace(/\D/g, '').length;
  if (digits === 0 || digits > EXCEL_DIGITS) return undefined;
  return { style: typeof cell === 'number' ? STYLE.general : STYLE.money, value: text };
}
