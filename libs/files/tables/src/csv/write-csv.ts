import type { Sink, Source } from '@claimwire/bytes';
import { guard } from './formula-guard';
import { inPieces, PIECE_CHARACTERS, plainText, type Cell, type Rows } from '../output-cell';

const BYTE_ORDER_MARK = '\ufeff';
/** The other separators too: a spreadsheet set to split on one would start a new cell, and maybe a formula, there. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return plainText(cell);
  if (cell === '') return cell;
  const text = guard(cell);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row with its line end. */
export const csvLine = (row: readonly Cell[]): string => `${row.map(csvCell).join(',')}\r\n`;

/** Excel needs the mark to show accents, and scripts trip on it, so a file that starts as plain ASCII has none. */
const marked = (start: string): string => (Buffer.byteLength(start) > start.length ? BYTE_ORDER_MARK + start : start);

/** Writes UTF-8 CSV as RFC 4180 has it, and closes the sink. */
export async function writeCsv(sink: Sink, headers: readonly string[], rows: Rows): Promise<Source> {
  let isFirst = true;
  for await (const piece of inPieces(csvLine(headers), rows, csvLine)) {
    await sink.write(isFirst ? marked(piece) : piece);
    isFirst = false;
  }
  return sink.close();
}

/** Writes the same file while it hands the rows on to another writer, so that they are read only once. */
export async function* alsoAsCsv(
  sink: Sink,
  headers: readonly string[],
  rows: AsyncIterable<readonly Cell[]>,
): AsyncIterable<readonly Cell[]> {
  let [piece, isFirst] = [csvLine(headers), true];
  for await (const row of rows) {
    piece += csvLine(row);
    yield row;
    if (piece.length < PIECE_CHARACTERS) continue;
    await sink.write(isFirst ? marked(piece) : piece);
    [piece, isFirst] = ['', false];
  }
  if (piece !== '') await sink.write(isFirst ? marked(piece) : piece);
  await sink.close();
}
