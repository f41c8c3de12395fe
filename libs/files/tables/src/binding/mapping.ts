import type { Sink, Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { writeCsv } from '../csv/write-csv';
import { openRows } from '../open-rows';
import { normaliseHeader, type Table } from '../table';
import { Binding, refuseUnreadSheet } from './binding';
import { codeKey, Schema, type Mapping } from './schema';

const MAPPING_COLUMNS = ['field', 'column', 'when', 'value', 'cut', 'note'];
const MAX_MAPPING_ROWS = 100_000;

export type MappingRow = Record<'field' | 'column' | 'when' | 'value' | 'cut' | 'note', string>;

/** A code to translate may be any text, NULL included. A note is not read, so it can't be at fault. */
const MAPPING_SCHEMA = new Schema(
  MAPPING_COLUMNS.slice(0, -1).map((key) => ({ key, kind: key === 'when' ? 'verbatim' : 'text' })),
);

export const writeMapping = (sink: Sink, rows: readonly MappingRow[]): Promise<Source> =>
  writeCsv(
    sink,
    MAPPING_COLUMNS,
    rows.map((row) => MAPPING_COLUMNS.map((key) => row[key as keyof MappingRow])),
  );

/** Reads a mapping file for the fields of a schema. All its faults are told in one Refusal. */
export async function readMapping(source: Source | undefined, schema: Schema): Promise<Mapping> {
  const mapping: Mapping = { fields: new Map(), columns: new Set() };
  if (source) await eachRow(source, (row) => addRow(mapping, row, schema));
  return mapping;
}

/** A mapping's rows as they are written. */
export async function mappingRows(source: Source): Promise<MappingRow[]> {
  const rows: MappingRow[] = [];
  await eachRow(source, async (row) => void rows.push(row));
  return rows;
}

/** `take` returns what is wrong with the row, if anything. */
async function eachRow(source: Source, take: (row: MappingRow) => Promise<string | undefined>): Promise<void> {
  const table = await openRows(source, (headers) =>
    Number(headers.includes('field') && (headers.includes('column') || headers.includes('value'))),
  );
  const headers = table?.headers.map(normaliseHeader) ?? [];
  if (!table || !headers.includes('field')) {
    throw new Refusal(
      `${source.name} is not a mapping, whose columns are ${MAPPING_COLUMNS.join(', ')}. Draft one with --draft-mapping.`,
    );
  }
  const { distance } = await import('fastest-levenshtein');
  // A column of the user's own is ignored, but not one that looks like a slip for one of ours.
  const isSlip = (header: string, at: number): boolean =>
    MAPPING_COLUMNS.includes(header)
      ? headers.indexOf(header) !== at
      : ['column', 'when', 'value'].some((ours) => !headers.includes(ours) && distance(header, ours) <= 2);
  const faults = headers
    .filter(isSlip)
    .map((header) => `its column "${header}" is repeated or misspelt. The columns are ${MAPPING_COLUMNS.join(', ')}`);
  // Someone who types a mapping stops at the last cell that has something in it.
  const binding = new Binding(table, MAPPING_SCHEMA, { shortRows: true });
  let count = 0;
  for await (const rows of binding.pages(refuseUnreadSheet)) {
    if ((count += rows.length) > MAX_MAPPING_ROWS)
      throw new Refusal(`${source.name} has more than ${MAX_MAPPING_ROWS} rows, which is the limit.`);
    for (const row of rows) {
      const [field, column, when, value, cut] = MAPPING_COLUMNS.map((key) => binding.valueOf(row, key).trim());
      const note = row.cells[headers.indexOf('note')] ?? '';
      const fault = row.problem?.replace(/\.$/, '') ?? (await take({ field, column, when, value, cut, note }));
      if (fault) faults.push(`line ${row.line}: ${fault}`);
    }
  }
  if (faults.length > 0)
    throw new Refusal([`The mapping ${source.name} can't be used:`, ...faults.slice(0, 50)].join('\n  '));
}

async function addRow(
  mapping: Mapping,
  { field: name, column, when, value, cut }: MappingRow,
  schema: Schema,
): Promise<string | undefined> {
  if (column !== '') mapping.columns.add(normaliseHeader(column));
  if (name === '') return when === '' && value === '' ? undefined : 'a value needs a field';
  const key = schema.keyOf(normaliseHeader(name));
  if (key === undefined) {
    const { closest } = await import('fastest-levenshtein');
    return `there is no field "${name}". Is it ${schema.keyOf(closest(normaliseHeader(name), schema.names))}?`;
  }
  const field = mapping.fields.get(key) ?? { translations: new Map<string, string>(), cut: false };
  mapping.fields.set(key, field);
  if (!/^(y|yes|true|n|no|false)?$/i.test(cut)) return 'cut must be yes, no or empty';
  field.cut ||= /^[yt]/i.test(cut);
  if (column !== '' && normaliseHeader((field.column ??= column)) !== normaliseHeader(column))
    return `${key} already has the column "${field.column}"`;
  if (value === '') return undefined;
  if (when === '') return (field.value ??= value) === value ? undefined : `${key} already has the value ${field.value}`;
  const earlier = field.translations.get(codeKey(when)) ?? value;
  field.translations.set(codeKey(when), value);
  return earlier === value ? undefined : `"${when}" is already translated as ${earlier}`;
}

/** Opens a table at the header that has the most columns which the mapping or the schema knows, if it has `least`. */
export async function openMapped(
  source: Source,
  schema: Schema,
  mapping: Mapping,
  { sheet, least = 1 }: { sheet?: string; least?: number } = {},
): Promise<Table | undefined> {
  const score = (headers: string[]): number => {
    const known = new Set(headers.filter((header) => schema.keyOf(header) || mapping.columns.has(header))).size;
    return known < least ? 0 : known;
  };
  return openRows(source, score, sheet);
}
