import type { Source } from '@claimwire/bytes';
import { decodeText, peekText } from '@claimwire/text';
import { CsvSplitter } from './csv-splitter';
import { HEADER_SEARCH_BYTES, HEADER_SEARCH_ROWS } from './limits';
import { fitToHeaders, hasContent, headersOf, isHeaderRow } from './rows';
import type { Table, TableOptions, TableRow } from './table';

const SEPARATORS = [',', '\t', ';', '|', '~', '^', '\x1f', ':'];
const SEPARATOR_LINE = /^"?sep=(.)"?[ ,;\t]*[\r\n]/i;
const PIECE_CHARACTERS = 1 << 16;

interface Header {
  separator: string;
  row: TableRow;
}

export async function openCsv(source: Source, options: TableOptions): Promise<Table | undefined> {
  const start = await peekText(source, HEADER_SEARCH_BYTES);
  const header = start === undefined ? undefined : findHeader(start, source.size <= HEADER_SEARCH_BYTES, options);
  if (!header) return undefined;
  return {
    headers: headersOf(header.row),
    headerLine: header.row.line,
    decimalComma: header.separator === ';',
    pages: () => pagesUnder(header, source),
  };
}

/** The first row that is the header, under the separator that gives it the most columns. */
function findHeader(start: string, isWholeFile: boolean, options: TableOptions): Header | undefined {
  const declared = SEPARATOR_LINE.exec(start)?.[1];
  const separators = declared ? [declared] : SEPARATORS.filter((each) => each === ',' || start.includes(each));
  const found = separators.flatMap((separator) => {
    const splitter = new CsvSplitter(separator);
    const rows = [...splitter.push(start), ...splitter.end()].slice(declared ? 1 : 0, isWholeFile ? undefined : -1);
    const candidates = rows.filter(hasContent).slice(0, HEADER_SEARCH_ROWS);
    const row = candidates.find((each) => isHeaderRow(each, options));
    return row ? [{ separator, row }] : [];
  });
  return found.sort((a, b) => a.row.line - b.row.line || b.row.cells.length - a.row.cells.length)[0];
}

async function* pagesUnder(header: Header, source: Source): AsyncIterable<TableRow[]> {
  const expected = header.row.cells.length;
  const width = headersOf(header.row).length;
  for await (const rows of split(source, header.separator)) {
    const page = rows.filter((row) => row.line > header.row.line && hasContent(row));
    for (const row of page) {
      const count = row.cells.length;
      // Even an empty extra cell counts: it is what an unquoted 1,234.50 pushes off the end of its row.
      if (count < width || count > expected) row.problem ??= raggedRow(count, count < width ? width : expected);
      fitToHeaders(row, width);
    }
    if (page.length > 0) yield page;
  }
}

function raggedRow(count: number, expected: number): string {
  const advice =
    count > expected ? 'Put quotes around any cell that holds the separator.' : 'Give every cell, even an empty one.';
  return `The row has ${count} ${count === 1 ? 'cell' : 'cells'} where the header has ${expected}. ${advice}`;
}

async function* split(source: Source, separator: string): AsyncIterable<TableRow[]> {
  const splitter = new CsvSplitter(separator);
  for await (const text of decodeText(source)) {
    // Small pages die young, which is cheap for the garbage collector.
    for (let at = 0; at < text.length; at += PIECE_CHARACTERS)
      yield splitter.push(text.slice(at, at + PIECE_CHARACTERS));
  }
  yield splitter.end();
}
