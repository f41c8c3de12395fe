import type { Source } from '@claimwire/bytes';
import { decodeText, peekText } from '@claimwire/text';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CsvSplitter } from './csv-splitter';
import { HEADER_SEARCH_BYTES, HEADER_SEARCH_ROWS } from '../limits';
import { hasContent, headerless, headersOf, isBlank, isHeaderRow, PAGE_CELLS } from '../rows';
import type { Notify, Table, TableOptions, TableRow } from '../table';

const SEPARATORS = [',', '\t', ';', '|', '~', '^', '\x1f', ':'];
const SEPARATOR_LINE = /^"?sep=(.)"?[ ,;\t]*[\r\n]/i;
const PIECE_CHARACTERS = 1 << 16;

interface Header {
  separator: string;
  row: TableRow;
  /** The rows that follow it in the start of the file. */
  sample: TableRow[];
}

export async function openCsv(source: Source, options: TableOptions): Promise<Table | undefined> {
  const start = await peekText(source, HEADER_SEARCH_BYTES);
  const header = start === undefined ? undefined : findHeader(start, source.size <= HEADER_SEARCH_BYTES, options);
  if (!header) return undefined;
  return {
    headers: headersOf(header.row),
    headerLine: header.row.line,
    decimalComma: header.separator === ';',
    pages: (notify) => pagesUnder(header, source, notify),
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
    return row ? [{ separator, row, sample: candidates.slice(candidates.indexOf(row) + 1) }] : [];
  });
  return found.sort((a, b) => a.row.line - b.row.line || b.row.cells.length - a.row.cells.length)[0];
}

async function* pagesUnder(header: Header, source: Source, notify?: Notify): AsyncIterable<TableRow[]> {
  const expected = header.row.cells.length;
  const width = headersOf(header.row).length;
  // A value past the last header is a note in the margin only if every row has that cell. Otherwise it was pushed there.
  const hasMargin =
    header.sample.every(({ cells }) => cells.length >= expected) &&
    header.sample.some(({ cells }) => cells.slice(width).every(isBlank));
  let unnamed = [...header.row.cells.keys()].filter((at) => isBlank(header.row.cells[at]));

  function fit(row: TableRow): TableRow {
    const { cells, line } = row;
    const count = cells.length;
    const pushed = count > width && !hasMargin ? cells.findIndex((cell, at) => at >= width && !isBlank(cell)) : -1;
    // Even an empty extra cell counts: it is what an unquoted 1,234.50 pushes off the end of its row.
    if (count < width || count > expected) {
      const quotes = [...(row.marks?.values() ?? [])].find(({ fault }) => fault)?.fault;
      row.problem = quotes ?? raggedRow(count, count < width ? width : expected);
      if (count < width && !quotes) row.short = true;
    } else if (pushed >= 0) {
      row.problem = `Column ${pushed + 1} has a value but no header. Name the column, or empty it.`;
    } else if (unnamed.length > 0) {
      const filled = unnamed.find((at) => !isBlank(cells[at] ?? ''));
      if (filled !== undefined) {
        notify?.(headerless(filled + 1, line));
        unnamed = [];
      }
    }
    if (count === width) return row;
    // A copy, so that the padding is let go with its page.
    return { ...row, cells: count > width ? cells.slice(0, width) : cells.concat(Array(width - count).fill('')) };
  }

  const pageRows = Math.ceil(PAGE_CELLS / Math.max(width, 1));
  for await (const all of split(source, new CsvSplitter(header.separator, width))) {
    const rows = all.filter((row) => row.line > header.row.line && hasContent(row));
    for (let at = 0; at < rows.length; at += pageRows) yield rows.slice(at, at + pageRows).map(fit);
  }
}

function raggedRow(count: number, expected: number): string {
  const advice =
    count > expected ? 'Put quotes around any cell that holds the separator.' : 'Give every cell, even an empty one.';
  return `The row has ${count} ${count === 1 ? 'cell' : 'cells'} where the header has ${expected}. ${advice}`;
}

async function* split(source: Source, splitter: CsvSplitter): AsyncIterable<TableRow[]> {
  for await (const text of decodeText(source)) {
    // Small pages die young, which is cheap for the garbage collector.
    for (let at = 0; at < text.length; at += PIECE_CHARACTERS) {
      // A server has requests to answer meanwhile.
      if (at > 0) await nextTurn();
      yield splitter.push(text.slice(at, at + PIECE_CHARACTERS));
    }
  }
  yield splitter.end();
}
