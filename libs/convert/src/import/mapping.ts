import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import type { Field } from '@claimwire/fixed-width';
import { normaliseHeader, type TableRow } from '@claimwire/tables';
import { openRows } from './open-rows';

export const MAPPING_COLUMNS = ['field', 'column', 'when', 'value', 'cut', 'note'];
const MAX_MAPPING_ROWS = 100_000;

export interface FieldMapping {
  column?: string;
  /** Stands where there is no column, or its cell is empty. */
  value?: string;
  /** By `codeKey`. */
  translations: Map<string, string>;
  /** Text that is too long may be cut, with a warning. */
  cut: boolean;
}

export interface Mapping {
  /** By the field's key. */
  fields: Map<string, FieldMapping>;
  /** Every column that the mapping names, normalised, those that it leaves out included. */
  columns: Set<string>;
}

/** An insurer's code matches in any case and spacing, and with or without the zeros that Excel removes. */
export const codeKey = (cell: string): string =>
  cell
    .trim()
    .replace(/\s+/g, ' ')
    .toUpperCase()
    .replace(/^0+(?=\d+$)/, '');

/** Each field's key, by its key and by the standard's name for it, normalised. */
export function keysByName(fields: readonly Field[]): Map<string, string> {
  return new Map([
    ...fields.map(({ name, key }) => [normaliseHeader(name), key] as const),
    ...fields.map(({ key }) => [normaliseHeader(key), key] as const),
  ]);
}

/** Reads a mapping file. All its faults are told in one Refusal. */
export async function readMapping(source: Source | undefined, known: ReadonlyMap<string, string>): Promise<Mapping> {
  const mapping: Mapping = { fields: new Map(), columns: new Set() };
  if (!source) return mapping;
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
  let count = 0;
  for await (const rows of table.pages()) {
    if ((count += rows.length) > MAX_MAPPING_ROWS)
      throw new Refusal(`${source.name} has more than ${MAX_MAPPING_ROWS} rows, which is the limit.`);
    for (const row of rows) {
      // Someone who types a mapping stops at the last cell that has something in it.
      const problem = row.problem?.includes('Give every cell') ? undefined : row.problem;
      const fault = problem?.replace(/\.$/, '') ?? (await addRow(mapping, row, headers, known));
      if (fault) faults.push(`line ${row.line}: ${fault}`);
    }
  }
  if (faults.length > 0)
    throw new Refusal([`The mapping ${source.name} can't be used:`, ...faults.slice(0, 50)].join('\n  '));
  return mapping;
}

/** Returns what is wrong with the row, if anything. */
async function addRow(
  mapping: Mapping,
  { cells }: TableRow,
  headers: string[],
  known: ReadonlyMap<string, string>,
): Promise<string | undefined> {
  const [name, column, when, value, cut] = MAPPING_COLUMNS.map(
    (header) => cells[headers.indexOf(header)]?.trim() ?? '',
  );
  if (column !== '') mapping.columns.add(normaliseHeader(column));
  if (name === '') return when === '' && value === '' ? undefined : 'a value needs a field';
  const key = known.get(normaliseHeader(name));
  if (key === undefined) {
    const { closest } = await import('fastest-levenshtein');
    return `there is no field "${name}". Is it ${known.get(closest(normaliseHeader(name), [...known.keys()]))}?`;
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
