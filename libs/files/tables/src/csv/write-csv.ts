import type { Sink, Source } from '@claimwire/bytes';
import { guard } from './formula-guard';
import { inPieces, plainText, type Cell, type Rows } from '../output-cell';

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

/** Writes UTF-8 CSV as RFC 4180 has it, and closes the sink. */
export async function writeCsv(sink: Sink, headers: readonly string[], rows: Rows): Promise<Source> {
  let isFirst = true;
  for await (const piece of inPieces(csvLine(headers), rows, csvLine)) {
    // Excel needs the mark to show accents, and scripts trip on it, so a file that starts as plain ASCII has none.
    const marked = isFirst && Buffer.byteLength(piece) > piece.length;
    await sink.write(marked ? BYTE_ORDER_MARK + piece : piece);
    isFirst = false;
  }
  return sink.close();
}
