import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { decodeText } from '@claimwire/text';
import { EXCEL_MAX_COLUMNS, MAX_ROW_CHARACTERS } from './limits';
import { markCell, PAGE_CELLS } from './rows';
import type { Table, TableRow } from './table';

interface JsonLine {
  line: number;
  text: string;
  /** Absent if the line is not a JSON object. */
  values?: Record<string, unknown>;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A file with one flat JSON object to a line, as a table whose columns are all the keys that it uses. */
export async function openJsonLines(source: Source): Promise<Table> {
  const keys = new Set<string>();
  for await (const lines of parsedLines(source)) {
    for (const { values = {} } of lines) for (const key in values) keys.add(key);
    if (keys.size > EXCEL_MAX_COLUMNS)
      throw new Refusal(`The file has more than ${EXCEL_MAX_COLUMNS} different keys, which is the limit.`);
  }
  if (keys.size === 0)
    throw new Refusal(`${source.name} is not JSON Lines, which has one whole JSON object on each line.`);
  const headers = [...keys];
  return {
    headers,
    headerLine: 0,
    decimalComma: false,
    async *pages() {
      const pageRows = Math.ceil(PAGE_CELLS / headers.length);
      for await (const lines of parsedLines(source)) {
        for (let at = 0; at < lines.length; at += pageRows)
          yield lines.slice(at, at + pageRows).map((line) => rowOf(line, headers));
      }
    },
  };
}

function rowOf({ line, text, values }: JsonLine, headers: readonly string[]): TableRow {
  if (!values)
    return { line, cells: headers.map((_, at) => (at === 0 ? text : '')), problem: 'The line is not a JSON object.' };
  const row: TableRow = { line, cells: [] };
  for (const key of headers) {
    const value = (Object.hasOwn(values, key) ? values[key] : '') ?? '';
    if (typeof value === 'object')
      markCell(row, row.cells.length, { fault: `${key} holds a list or an object, not one value.` });
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
      markCell(row, row.cells.length, { fault: `${key} has too many digits for a JSON number. Put quotes around it.` });
    row.cells.push(typeof value === 'object' ? JSON.stringify(value) : String(value));
  }
  return row;
}

async function* parsedLines(source: Source): AsyncIterable<JsonLine[]> {
  let [rest, line] = ['', 0];
  const parseAll = (texts: string[]): JsonLine[] =>
    texts.map((text) => parse(text, ++line)).filter(({ text }) => text.trim() !== '');
  for await (const piece of decodeText(source)) {
    // A final CR may be the first half of a CRLF.
    const texts = (rest + piece).split(/\r\n|\n|\r(?!$)/);
    rest = texts.pop() as string;
    yield parseAll(texts);
    if (rest.length > MAX_ROW_CHARACTERS)
      throw new Refusal(
        `Line ${line + 1} is longer than ${MAX_ROW_CHARACTERS} characters, which is the limit.`,
        line + 1,
      );
  }
  yield parseAll([rest]);
}

function parse(text: string, line: number): JsonLine {
  try {
    const values: unknown = JSON.parse(text);
    return isObject(values) ? { line, text, values } : { line, text };
  } catch {
    return { line, text };
  }
}
