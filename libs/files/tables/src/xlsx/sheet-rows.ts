import { Refusal } from '@claimwire/findings';
import { numberText } from './excel-numbers';
import { EXCEL_MAX_COLUMNS, figure, MAX_ROW_CHARACTERS } from '../limits';
import { hasContent, markCell } from '../rows';
import type { CellMark, TableRow } from '../table';
import type { Workbook, Worksheet } from './workbook';
import { CellText, damagedWorkbook, parsePart, type Attributes, type XmlListener } from './xml-part';

/** Only the cells that the row has, so that a value in a far column costs no more than a near one. */
export interface SheetRow extends TableRow {
  /** The sheet's column for each of `cells`, rising. */
  columns: number[];
}

/** `A` for 0, `AA` for 26. */
export const columnLetters = (index: number): string =>
  (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

export function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

/** Pages of the rows of a sheet that are not empty. */
export async function* sheetRows(workbook: Workbook, sheet: Worksheet): AsyncIterable<SheetRow[]> {
  const reader = new SheetReader(workbook);
  const steps = parsePart(sheet.part, reader);
  try {
    while (!(await steps.next()).done) yield await reader.takeRows();
  } finally {
    await steps.return(undefined);
  }
}

const FORMATTED: Record<string, CellMark> = { percent: { format: 'percent' }, date: { format: 'date' } };

class SheetReader implements XmlListener {
  private readonly content = new CellText();
  private finished: SheetRow[] = [];
  private sharedCells: { row: SheetRow; at: number; index: number }[] = [];
  private row: SheetRow = { line: 0, cells: [], columns: [] };
  private rowCharacters = 0;
  private cell: Attributes = {};
  private column = -1;
  private isFormula = false;

  constructor(private readonly workbook: Workbook) {}

  async takeRows(): Promise<SheetRow[]> {
    const { texts } = this.workbook;
    const last = this.sharedCells.reduce((most, { index }) => Math.max(most, index), -1);
    if (!(await texts.loadThrough(last))) throw damagedWorkbook('a cell refers to a text that is missing');
    for (const { row, at, index } of this.sharedCells) row.cells[at] = texts.known[index];
    const rows = this.finished.filter(hasContent);
    [this.finished, this.sharedCells] = [[], []];
    return rows;
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      const column = attributes.r === undefined ? this.column + 1 : columnIndex(attributes.r);
      if (column <= this.column || column >= EXCEL_MAX_COLUMNS) {
        throw damagedWorkbook(`the cells of row ${this.row.line} are out of order`);
      }
      this.column = column;
      this.cell = attributes;
      this.isFormula = false;
    } else if (name === 'row') {
      const line = Number(attributes.r ?? this.row.line + 1);
      if (!Number.isInteger(line) || line <= this.row.line) throw damagedWorkbook('its rows are out of order');
      this.row = { line, cells: [], columns: [] };
      this.column = -1;
      this.rowCharacters = 0;
    } else if (name === 'f') this.isFormula = true;
    else this.content.open(name);
  }

  text(text: string): void {
    this.content.text(text);
  }

  close(name: string): void {
    if (name === 'c') this.finishCell(this.content.take());
    else if (name === 'row') this.finished.push(this.row);
    else this.content.close(name);
  }

  private finishCell(stored: string | undefined): void {
    const { row } = this;
    const hasResult = Boolean(stored) || (stored === '' && this.cell.t === 'str');
    const uncalculated = this.isFormula && (!hasResult || this.workbook.uncalculated);
    if (!stored && !uncalculated) return;
    this.rowCharacters += stored?.length ?? 0;
    if (this.rowCharacters > MAX_ROW_CHARACTERS) {
      throw new Refusal(
        `Row ${row.line} is longer than ${figure(MAX_ROW_CHARACTERS)} characters, which is the limit.`,
        row.line,
      );
    }
    row.columns.push(this.column);
    const at = row.cells.push('') - 1;
    if (!uncalculated) return this.putValue(at, stored as string);
    const state = hasResult ? 'that has not been calculated' : 'with no result';
    this.report(at, `is a formula ${state}. Open the file in Excel and save it`);
  }

  private putValue(at: number, stored: string): void {
    const { row, workbook } = this;
    const { t: type = 'n', s: styleNumber = '0' } = this.cell;
    if (type === 's') {
      if (!/^\d+$/.test(stored)) throw damagedWorkbook('a cell refers to a text that is missing');
      this.sharedCells.push({ row, at, index: Number(stored) });
    } else if (type === 'n') {
      const style = workbook.styles[Number(styleNumber)];
      const text = numberText(stored, style, workbook.from1904);
      row.cells[at] = text ?? stored;
      if (text === undefined) this.report(at, 'is marked as a number, and is none. Type it again');
      else if (style === 'percent' || (style === 'date' && text[4] === '-')) markCell(row, at, FORMATTED[style]);
    } else if (type === 'b') {
      row.cells[at] = stored === '1' || stored === 'true' ? 'TRUE' : 'FALSE';
    } else if (type === 'd') {
      row.cells[at] = stored.replace(/T00:00:00(\.0+)?Z?$/, '');
      markCell(row, at, FORMATTED.date);
    } else {
      row.cells[at] = stored;
      if (type === 'e') this.report(at, 'shows an Excel error in place of a value. Correct its formula');
    }
  }

  private report(at: number, problem: string): void {
    markCell(this.row, at, { fault: `Cell ${columnLetters(this.column)}${this.row.line} ${problem}.` });
  }
}
