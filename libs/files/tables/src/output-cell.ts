import type { IsoDate } from '@claimwire/calendar';
import { formatCents, type Cents } from '@claimwire/money';

/** A string is text, whatever it looks like. A number is a count. */
export type Cell = string | number | { readonly cents: Cents | bigint } | { readonly date: IsoDate } | null | undefined;

export type Rows = Iterable<readonly Cell[]> | AsyncIterable<readonly Cell[]>;

export const PIECE_CHARACTERS = 1 << 16;

export function plainText(cell: Cell): string {
  if (typeof cell !== 'object' || cell === null) return String(cell ?? '');
  return 'cents' in cell ? formatCents(cell.cents) : cell.date;
}

/** The rows, rendered and joined into pieces that are worth a write. */
export async function* inPieces(
  start: string,
  rows: Rows,
  render: (row: readonly Cell[]) => string,
): AsyncIterable<string> {
  let piece = start;
  const isFull = (row: readonly Cell[]): boolean => (piece += render(row)).length >= PIECE_CHARACTERS;
  const take = (): string => {
    const full = piece;
    piece = '';
    return full;
  };
  // Awaiting each row of a plain iterable would cost more than rendering it.
  if (Symbol.iterator in rows) {
    for (const row of rows) if (isFull(row)) yield take();
  } else {
    for await (const row of rows) if (isFull(row)) yield take();
  }
  if (piece !== '') yield piece;
}
