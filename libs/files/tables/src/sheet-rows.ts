import { Refusal } from '@claimwire/findings';
import { numberText } from './excel-numbers';
import { EXCEL_MAX_COLUMNS, figure, MAX_ROW_CHARACTERS } from './limits';
import { hasContent } from './rows';
import type { TableRow } from './table';
import type { Workbook, Worksheet } from './workbook';
import { CellText, damagedWorkbook, parsePart, type Attributes, type XmlListener } from './xml-part';

/** `A` for 0, `AA` for 26. */
export const columnLetters = (index: number): string =>
  (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

/** Pages of the rows of a sheet that are not empty. */
export async function* sheetRows(workbook: Workbook, sheet: Worksheet): AsyncIterable<TableRow[]> {
  const reader = new SheetReader(workbook);
  const steps = parsePart(sheet.part, reader);
  try {
    while (!(await steps.next()).done) yield await reader.takeRows();
  } finally {
    await steps.return(undefined);
  }
}

class SheetReader implements XmlListener {
  private readonly content = new CellText();
  private finished: TableRow[] = [];
  private sharedCells: { cells: string[]; column: number; index: number }[] = [];
  private row: TableRow = { line: 0, cells: [] };
  private rowCharacters = 0;
  private cell: Attributes = {};
  private column = -1;
  private isFormula = false;

  constructor(private readonly workbook: Workbook) {}

  async takeRows(): Promise<TableRow[]> {
    const { texts } = this.workbook;
    const last = this.sharedCells.reduce((most, { index }) => Math.max(most, index), -1);
    if (!(await texts.loadThrough(last))) throw damagedWorkbook('a cell refers to a text that is missing');
    for (const { cells, column, index } of this.sharedCells) cells[column] = texts.known[index];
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
      this.row = { line, cells: [] };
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
    const { row, column } = this;
    if (!stored) {
      const isEmptyText = stored === '' && this.cell.t === 'str';
      if (this.isFormula && !isEmptyText)
        this.report('is a formula with no result. Open the file in Excel and save it');
      return;
    }
    this.rowCharacters += stored.length;
    if (this.rowCharacters > MAX_ROW_CHARACTERS) {
      throw new Refusal(
        `Row ${row.line} is longer than ${figure(MAX_ROW_CHARACTERS)} characters, which is the limit.`,
        row.line,
      );
    }
    while (row.cells.length < column) row.cells.push('');
    row.cells.push(this.valueOf(stored));
  }

  private valueOf(stored: string): string {
    const { t: type = 'n', s: style = '0' } = this.cell;
    switch (type) {
      case 's':
        if (!/^\d+$/.test(stored)) throw damagedWorkbook('a cell refers to a text that is missing');
        this.sharedCells.push({ cells: this.row.cells, column: this.column, index: Number(stored) });
        return '';
      case 'n': {
        const text = numberText(stored, this.workbook.styles[Number(style)], this.workbook.from1904);
        if (text === undefined) this.report('is marked as a number, and is none. Type it again');
        return text ?? stored;
      }
      case 'b':
        return stored === '1' || stored === 'true' ? 'TRUE' : 'FALSE';
      case 'd':
        return stored.replace(/T00:00:00(\.0+)?Z?$/, '');
      case 'e':
        this.report('shows an Excel error in place of a value. Correct its formula');
        return stored;
      default:
        return stored;
    }
  }

  private report(problem: string): void {
    this.row.problem ??= `Cell ${columnLetters(this.column)}${this.row.line} ${problem}.`;
  }
}
