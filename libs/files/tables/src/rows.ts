import { normaliseHeader, type TableOptions, type TableRow } from './table';

const isBlank = (cell: string): boolean => cell === '' || cell.trim() === '';

export const hasContent = (row: TableRow): boolean => row.problem !== undefined || !row.cells.every(isBlank);

export function headersOf({ cells }: TableRow): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1).map((cell) => cell.trim());
}

export const isHeaderRow = (row: TableRow, options: TableOptions): boolean =>
  row.problem === undefined && options.isHeader(headersOf(row).map(normaliseHeader));

/** Gives a row one cell for each header. What lies beyond the last header is reported, never dropped in silence. */
export function fitToHeaders(row: TableRow, width: number): void {
  const { cells } = row;
  if (cells.length > width) {
    const stray = cells.findIndex((cell, at) => at >= width && !isBlank(cell));
    if (stray >= 0) row.problem ??= `Column ${stray + 1} has a value but no header. Name the column, or empty it.`;
    cells.length = width;
  }
  while (cells.length < width) cells.push('');
}
