import type { ActivityPreview } from '@claimwire/api';
import { csvOf } from '../../csv';

type Row = ActivityPreview['rows'][number];
type Line = Pick<Row, 'line' | 'cells'>;

/** A row as it should be, with values for any columns that the file lacks. */
export interface Mended {
  cells: string[];
  added: [field: string, value: string][];
}

export type Change = Mended | 'leave out' | 'put back';

/** A file with its mends. Each row stays on its own line, and the file's totals stay to be checked. */
export interface MendedCopy {
  header: Line;
  /** `surplus` is how many cells too many, or too few, a row came with. */
  rows: (Line & { leftOut?: boolean; surplus?: number })[];
  totals: Line[];
  decimalComma: boolean;
}

const AMOUNTS = ['amount', 'debit', 'credit'];
const RAGGED = /^The row has (\d+) cells? where the header has (\d+)/;

export const holdsAmounts = ({ fields }: ActivityPreview['columns'][number]): boolean =>
  fields.some((field) => AMOUNTS.includes(field));

/** JSON Lines have no header, and their rows must make room for one. */
const shiftOf = ({ rows }: ActivityPreview): number => (rows[0]?.line === 1 ? 1 : 0);

function surplusOf({ findings }: Row): number | undefined {
  const counts = findings.map(({ message }) => RAGGED.exec(message)).find(Boolean);
  return counts ? Number(counts[1]) - Number(counts[2]) : undefined;
}

export function copyOf(preview: ActivityPreview): MendedCopy {
  const { columns, headerLine, rows, totalRows, decimalComma } = preview;
  const shift = shiftOf(preview);
  // A total with no label is known for one only while it ties.
  const labelled = (cells: string[]): string[] =>
    cells.every((cell, at) => cell.trim() === '' || holdsAmounts(columns[at])) && !holdsAmounts(columns[0])
      ? ['Total', ...cells.slice(1)]
      : cells;
  return {
    header: {
      line: Math.max(1, Math.min(headerLine, (rows[0]?.line ?? Infinity) - 1)),
      cells: columns.map(({ header }) => header),
    },
    rows: rows.map((row) => ({ line: row.line + shift, cells: row.cells, surplus: surplusOf(row) })),
    totals: totalRows
      // A formula that was never calculated has no figure to check.
      .filter(({ cells }) => cells.some((cell) => /\d/.test(cell)))
      .map(({ line, cells }) => ({ line: line + shift, cells: labelled(cells) })),
    decimalComma,
  };
}

/** `shown` is the reading in which the row has this line: the copy's, or before the first change the file's own. */
export function changed(
  copy: MendedCopy | undefined,
  shown: ActivityPreview,
  line: number,
  change: Change,
): MendedCopy {
  if (!copy) return changed(copyOf(shown), shown, line + shiftOf(shown), change);
  if (typeof change === 'string')
    return {
      ...copy,
      rows: copy.rows.map((row) => (row.line === line ? { ...row, leftOut: change === 'leave out' } : row)),
    };
  // An emptied row would not be read, and so would leave no trace.
  if (change.cells.every((cell) => cell.trim() === '')) return changed(copy, shown, line, 'leave out');
  const cells = [...change.cells, ...change.added.map(([, value]) => value)];
  return {
    ...copy,
    // A new column has its field's name, by which it is read unasked.
    header: { ...copy.header, cells: [...copy.header.cells, ...change.added.map(([field]) => field)] },
    rows: copy.rows.map((row) => (row.line === line ? { line, cells } : row)),
  };
}

export function textOf({ header, rows, totals, decimalComma }: MendedCopy): string {
  const lines: string[][] = [];
  const kept: MendedCopy['rows'] = [header, ...rows.filter(({ leftOut }) => !leftOut), ...totals];
  // A row of the wrong length keeps its fault, and a cell of several lines must not push the later rows down.
  for (const { line, cells, surplus = 0 } of kept)
    lines[line - 1] = Array.from({ length: header.cells.length + surplus }, (_, at) =>
      (cells[at] ?? '').replace(/\r\n|[\r\n]/g, ' '),
    );
  return csvOf(
    Array.from(lines, (cells) => cells ?? []),
    decimalComma ? ';' : ',',
  );
}
