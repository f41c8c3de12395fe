import { normaliseHeader, type CellMark, type Notice, type TableOptions, type TableRow } from './table';

/** However wide a table is, a page of its rows has no more cells than this. */
export const PAGE_CELLS = 1 << 16;

export const isBlank = (cell: string): boolean => cell === '' || cell.trim() === '';

export const hasFault = ({ marks }: TableRow): boolean =>
  marks !== undefined && [...marks.values()].some(({ fault }) => fault !== undefined);

export const hasContent = (row: TableRow): boolean =>
  row.problem !== undefined || !row.cells.every(isBlank) || hasFault(row);

export function headersOf({ cells }: TableRow): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1).map((cell) => cell.trim());
}

export const isHeaderRow = (row: TableRow, options: TableOptions): boolean =>
  row.problem === undefined && options.isHeader(headersOf(row).map(normaliseHeader));

export function markCell(row: TableRow, at: number, mark: CellMark): void {
  (row.marks ??= new Map()).set(at, mark);
}

export const headerless = (column: string | number, line: number): Notice => ({
  kind: 'cells-unread',
  line,
  message: `Column ${column} has a value but no header, and is left out.`,
});
