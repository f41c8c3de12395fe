import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { openRows } from '../open-rows';
import { normaliseHeader, type Table } from '../table';
import type { MappingRow } from './mapping';
import { codeKey, type Schema } from './schema';

const MAX_CODES_LISTED = 2000;

export interface DraftField {
  key: string;
  /** What the mapping calls it, if not by its key. */
  name?: string;
  note: string;
  needed: boolean;
  /** What others call it, once a header has lost its spaces and punctuation. */
  usualNames?: RegExp;
  /** For a field of codes: which need no translation, and what to say beside one that does. */
  codes?: { knows(code: string): boolean; advice: string };
}

export interface Draft {
  /** The table's own. */
  headers: readonly string[];
  rows: MappingRow[];
  /** The fields that still need a column or a value. */
  unfilled: string[];
  /** How many of the file's own codes still need translating. */
  untranslated: number;
}

const row = (cells: Partial<MappingRow>): MappingRow => ({
  ...{ field: '', column: '', when: '', value: '', cut: '', note: '' },
  ...cells,
});

/** A mapping with a guess at each field's column, and a row for each code that needs translating. */
export async function draftFor(
  source: Source,
  schema: Schema,
  fields: readonly DraftField[],
  sheet?: string,
): Promise<Draft> {
  const guess = (header: string): string | undefined =>
    schema.keyOf(header) ?? fields.find(({ usualNames }) => usualNames?.test(header.replace(/[^a-z0-9]/g, '')))?.key;
  // With no name that we know, the header is the widest row of words.
  const score = (headers: string[]): number =>
    1000 * new Set(headers.map(guess).filter(Boolean)).size + headers.filter((header) => /^[a-z]/.test(header)).length;
  const table = await openRows(source, score, sheet);
  if (!table) throw new Refusal(`${source.name} has no row that names its columns.`);

  const { headers } = table;
  const guesses = headers.map((header) => guess(normaliseHeader(header)));
  const draft: Draft = { headers, rows: [], unfilled: [], untranslated: 0 };
  for (const { key, name: field = key, note, needed, codes } of fields) {
    const at = guesses.indexOf(key);
    draft.rows.push(row({ field, column: headers[at] ?? '', note }));
    if (at < 0 && needed) draft.unfilled.push(field);
    if (at < 0 || !codes) continue;
    const strangers = await unknownCodes(table, at, codes.knows);
    draft.rows.push(...strangers.map((when) => row({ field, when, note: codes.advice })));
    draft.untranslated += strangers.length;
  }
  headers.forEach((column, at) => {
    const key = guesses[at];
    if (column !== '' && (key === undefined || guesses.indexOf(key) !== at))
      draft.rows.push(row({ column, note: 'Left out, unless it is given a field.' }));
  });
  return draft;
}

async function unknownCodes(table: Table, at: number, knows: (code: string) => boolean): Promise<string[]> {
  const seen = new Set(['']);
  const strangers: string[] = [];
  for await (const rows of table.pages()) {
    for (const { cells, problem } of rows) {
      if (problem || seen.has(codeKey(cells[at])) || strangers.length === MAX_CODES_LISTED) continue;
      seen.add(codeKey(cells[at]));
      if (!knows(cells[at])) strangers.push(cells[at].trim());
    }
  }
  return strangers.sort();
}

/** A test of whether a cell holds one of these codes, as a mapping would match it. */
export function amongCodes(codes: Iterable<string>): (cell: string) => boolean {
  const keys = new Set([...codes].map(codeKey));
  return (cell) => keys.has(codeKey(cell));
}
