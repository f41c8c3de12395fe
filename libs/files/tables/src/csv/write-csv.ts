import type { Sink, Source } from '@claimwire/bytes';
import { guard } from './formula-guard';
import { pagesOf, plainText, type Cell, type Page, type Rows } from '../output-cell';

const PIECE_CHARACTERS = 1 << 16;
/** Most cells start with a letter or digit, and have nothing to guard or quote. */
const PLAIN = /^\w[^",;\t\r\n]*(?<! )$/;
const BYTE_ORDER_MARK = '\ufeff';
/** The other separators too: a spreadsheet set to split on one would start a new cell, and maybe a formula, there. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return plainText(cell);
  if (cell === '' || PLAIN.test(cell)) return cell;
  const text = guard(cell);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row with its line end. */
export const csvLine = (row: readonly Cell[]): string => `${row.map(csvCell).join(',')}\r\n`;

/** Excel needs the mark to show accents, and scripts trip on it, so a file that starts as plain ASCII has none. */
const marked = (start: string): string => (Buffer.byteLength(start) > start.length ? BYTE_ORDER_MARK + start : start);

class CsvWriter {
  private piece: string;
  private isBegun = false;

  constructor(
    private readonly sink: Sink,
    headers: readonly string[],
  ) {
    this.piece = csvLine(headers);
  }

  async write(page: Page): Promise<void> {
    for (const row of page) if ((this.piece += csvLine(row)).length >= PIECE_CHARACTERS) await this.flush();
  }

  async close(): Promise<Source> {
    if (this.piece !== '') await this.flush();
    return this.sink.close();
  }

  private async flush(): Promise<void> {
    await this.sink.write(this.isBegun ? this.piece : marked(this.piece));
    [this.piece, this.isBegun] = ['', true];
  }
}

/** Writes UTF-8 CSV as RFC 4180 has it, and closes the sink. */
export async function writeCsv(sink: Sink, headers: readonly string[], rows: Rows): Promise<Source> {
  const writer = new CsvWriter(sink, headers);
  for await (const page of pagesOf(rows)) await writer.write(page);
  return writer.close();
}

/** Writes the same file while it hands the rows on to another writer, so that they are read only once. */
export function alsoAsCsv(sink: Sink, headers: readonly string[], rows: Rows): Rows {
  async function* pages(): AsyncIterable<Page> {
    const writer = new CsvWriter(sink, headers);
    for await (const page of pagesOf(rows)) {
      await writer.write(page);
      yield page;
    }
    await writer.close();
  }
  return { pages: pages() };
}
