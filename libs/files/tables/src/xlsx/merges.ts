import { Refusal } from '@claimwire/findings';
import type { ZipEntry } from '@claimwire/zip';
import { figure, MAX_MERGES, MAX_MERGES_IN_A_ROW } from '../limits';
import { isBlank, markCell } from '../rows';
import type { CellMark } from '../table';
import { columnIndex, columnLetters, type SheetRow } from './sheet-rows';

export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const MERGE = /<(?:\w+:)?mergeCell\s+ref\s*=\s*["']\$?([A-Z]{1,3})\$?(\d+):\$?([A-Z]{1,3})\$?(\d+)["']/g;
const LONGEST_MERGE = 200;

const tooMany = (limit: number, where: string): Refusal =>
  new Refusal(`The workbook has more than ${figure(limit)} merged cells in ${where}, which is the limit.`);

/** A sheet lists its merges after its rows. Searching its bytes for them is many times faster than parsing it twice. */
export async function mergesIn(part: ZipEntry): Promise<Merge[]> {
  const merges: Merge[] = [];
  let rest = '';
  for await (const chunk of part.chunks()) {
    const text = rest + chunk.toString('latin1');
    let end = 0;
    for (const match of text.includes('mergeCell') ? text.matchAll(MERGE) : []) {
      const [whole, left, top, right, bottom] = match;
      merges.push({ top: Number(top), bottom: Number(bottom), left: columnIndex(left), right: columnIndex(right) });
      end = match.index + whole.length;
    }
    if (merges.length > MAX_MERGES) throw tooMany(MAX_MERGES, 'a sheet');
    rest = text.slice(Math.max(end, text.length - LONGEST_MERGE));
  }
  return merges.sort((a, b) => a.top - b.top);
}

interface OpenMerge extends Merge {
  text: string;
  mark?: CellMark;
}

/** Makes the rows of a sheet, given in order, say what they show on screen. */
export class MergedCells {
  private open: OpenMerge[] = [];
  private next = 0;

  constructor(private readonly merges: readonly Merge[]) {}

  /** Undefined for a row that shows nothing of its own. */
  apply(row: SheetRow): SheetRow | undefined {
    this.advanceTo(row);
    if (this.open.length === 0) return row;
    const shown: SheetRow = { line: row.line, cells: [], columns: [] };
    const put = (column: number, text: string, mark?: CellMark): void => {
      if (mark) markCell(shown, shown.cells.length, mark);
      shown.columns.push(column);
      shown.cells.push(text);
    };
    let [at, own] = [0, 0];
    const copyUpTo = (column: number): void => {
      for (; at < row.cells.length && row.columns[at] < column; at++, own++)
        put(row.columns[at], row.cells[at], row.marks?.get(at));
    };
    for (const { top, left, right, text, mark } of this.open) {
      copyUpTo(top === row.line ? left + 1 : left);
      // A merge hides whatever its other cells still hold.
      while (at < row.cells.length && row.columns[at] <= right) at++;
      if (top < row.line && (!isBlank(text) || mark?.fault)) put(left, text, { ...mark, merged: true });
    }
    copyUpTo(Infinity);
    return own > 0 ? shown : undefined;
  }

  /** Faults for the columns, among these, that the last row's values run across from their left. */
  *spannedAmong(columns: readonly number[], line: number): Iterable<[number, CellMark]> {
    let at = 0;
    for (const { left, right, text } of this.open) {
      while (columns[at] <= left) at++;
      for (; columns[at] <= right && !isBlank(text); at++) {
        const cell = `${columnLetters(columns[at])}${line}`;
        yield [at, { fault: `Cell ${cell} is merged with the one to its left. Give each column a cell of its own.` }];
      }
    }
  }

  private advanceTo({ line, columns, cells, marks }: SheetRow): void {
    if (this.open.length > 0) this.open = this.open.filter(({ bottom }) => bottom >= line);
    const before = this.open.length;
    for (; this.next < this.merges.length && this.merges[this.next].top <= line; this.next++) {
      const merge = this.merges[this.next];
      const at = merge.top === line ? columns.indexOf(merge.left) : -1;
      if (merge.bottom >= line) this.open.push({ ...merge, text: cells[at] ?? '', mark: marks?.get(at) });
      if (this.open.length > MAX_MERGES_IN_A_ROW) throw tooMany(MAX_MERGES_IN_A_ROW, 'a row');
    }
    if (this.open.length > before) this.open.sort((a, b) => a.left - b.left);
  }
}
