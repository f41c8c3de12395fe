import { Refusal } from '@claimwire/findings';
import { unguard } from './formula-guard';
import { figure, MAX_ROW_CHARACTERS } from '../limits';
import { markCell } from '../rows';
import { swallowsRows } from './stray-quote';
import type { TableRow } from '../table';

const [LF, CR, SPACE, QUOTE, APOSTROPHE, EQUALS] = [...'\n\r "\'='].map((character) => character.charCodeAt(0));
const LINE_BREAKS = /\r\n|\r|\n/g;

/** The row goes on in text that has not come yet. */
const UNFINISHED = -1;
const BROKEN = -2;

const unpaired = (column: number): string =>
  `The quotes in column ${column} do not pair up. A quoted cell ends with a quote, and a quote inside it is doubled.`;

/**
 * Cuts text into rows as it arrives. The CSV packages either stop at a broken quote or let it swallow the rows that
 * follow; here it spoils its own cell only, and every row knows its true line.
 */
export class CsvSplitter {
  private readonly separator: number;
  private text = '';
  private ended = false;
  private line = 1;

  /** `width` is the number of cells in a row, once the header has told it. */
  constructor(
    separator: string,
    private readonly width = 0,
  ) {
    this.separator = separator.charCodeAt(0);
  }

  /** The rows that this text completes. */
  push(text: string): TableRow[] {
    // Joining makes a flat string, which is much faster to scan than the result of `+`.
    this.text = [this.text, text].join('');
    const rows: TableRow[] = [];
    let start = 0;
    while (start < this.text.length) {
      const line = this.line;
      const next = this.readRow(start, rows);
      if ((next === UNFINISHED ? this.text.length : next) - start > MAX_ROW_CHARACTERS) {
        const limit = `${figure(MAX_ROW_CHARACTERS)} characters, which is the limit`;
        throw new Refusal(`The row at line ${line} is longer than ${limit}. Look for missing line ends.`, line);
      }
      if (next === UNFINISHED) break;
      start = next;
    }
    this.text = this.text.slice(start);
    return rows;
  }

  end(): TableRow[] {
    this.ended = true;
    return this.push('');
  }

  /** Adds the row at `start`, and returns where the next begins. */
  private readRow(start: number, rows: TableRow[]): number {
    const { text, separator } = this;
    const row: TableRow = { line: this.line, cells: [] };
    let breaks = 0;
    let at = start;
    for (; ; at++) {
      const opening = this.skipSpaces(at);
      const isQuoted = opening < text.length && text.charCodeAt(opening) === QUOTE;
      const closing = isQuoted ? this.closingQuote(opening, start) : BROKEN;
      if (closing === UNFINISHED) return UNFINISHED;
      let cell = closing === BROKEN ? undefined : text.slice(opening + 1, closing);
      if (cell !== undefined && (cell.includes('\n') || cell.includes('\r'))) {
        const end = this.cellEnd(closing, LF);
        if (end === text.length && !this.ended) return UNFINISHED;
        const lines = text.slice(opening, end).split(LINE_BREAKS);
        if (swallowsRows(row.cells, lines, String.fromCharCode(separator), this.width)) cell = undefined;
        else breaks += lines.length - 1;
      }
      if (cell === undefined) {
        const from = at;
        at = this.cellEnd(opening, separator);
        cell = text.slice(from, at);
        if (isQuoted) markCell(row, row.cells.length, { fault: unpaired(row.cells.length + 1) });
      } else {
        if (cell.includes('"')) cell = cell.replaceAll('""', '"');
        at = this.skipSpaces(closing + 1);
      }
      const first = cell === '' ? 0 : cell.charCodeAt(0);
      const plain = first === APOSTROPHE || first === EQUALS ? unguard(cell) : cell;
      if (first === EQUALS && plain !== cell) markCell(row, row.cells.length, { literal: true });
      row.cells.push(plain);
      if (at === text.length || text.charCodeAt(at) !== separator) break;
    }
    // A final CR may be the first half of a CRLF.
    if (!this.ended && at + Number(text[at] === '\r') >= text.length) return UNFINISHED;
    rows.push(row);
    this.line += breaks + 1;
    return at + (text[at] === '\r' && text[at + 1] === '\n' ? 2 : 1);
  }

  private skipSpaces(from: number): number {
    const { text } = this;
    let at = from;
    if (this.separator !== SPACE) while (at < text.length && text.charCodeAt(at) === SPACE) at++;
    return at;
  }

  private cellEnd(from: number, separator: number): number {
    const { text } = this;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === separator || code === LF || code === CR) return at;
    }
    return text.length;
  }

  private closingQuote(opening: number, rowStart: number): number {
    const { text } = this;
    let at = text.indexOf('"', opening + 1);
    while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
    if ((at < 0 ? text.length : at) - rowStart > MAX_ROW_CHARACTERS) return BROKEN;
    if (at < 0) return this.ended ? BROKEN : UNFINISHED;
    const after = this.skipSpaces(at + 1);
    if (after === text.length) return this.ended ? at : UNFINISHED;
    const code = text.charCodeAt(after);
    return code === this.separator || code === LF || code === CR ? at : BROKEN;
  }
}
