import { normaliseHeader, type Table } from '../table';
import type { Mapping, Schema } from './schema';

export interface Placing {
  /** Each field's column, by its key. */
  places: Map<string, number>;
  problems: string[];
  unused: string[];
}

/** Finds each field's column: the one that the mapping names, or else the one that has one of the field's own names. */
export function placeColumns({ headers, headerLine }: Table, schema: Schema, mapping?: Mapping): Placing {
  const plain = headers.map(normaliseHeader);
  const places = new Map<string, number>();
  const problems: string[] = [];
  const place = (key: string, at: number): void => {
    const earlier = places.get(key);
    if (earlier === undefined) places.set(key, at);
    else
      problems.push(`The columns "${headers[earlier]}" and "${headers[at]}" both give ${key}. Rename or remove one.`);
  };

  const lacking: string[] = [];
  for (const [key, { column }] of mapping?.fields ?? []) {
    if (column === undefined || !schema.columns.has(key)) continue;
    // Of "Claim" and "Claim #", a mapping means the one that it spells out.
    const [names, wanted] = headers.includes(column) ? [headers, column] : [plain, normaliseHeader(column)];
    if (!names.includes(wanted)) lacking.push(`"${column}"`);
    names.forEach((name, at) => name === wanted && place(key, at));
  }
  if (lacking.length > 0)
    problems.push(`The mapping names ${lacking.join(', ')}, which the header at line ${headerLine} lacks.`);
  plain.forEach((header, at) => {
    const key = schema.keyOf(header);
    if (key && !mapping?.columns.has(header) && mapping?.fields.get(key)?.column === undefined) place(key, at);
  });

  const used = new Set(places.values());
  const unused = headers.filter((header, at) => header !== '' && !used.has(at) && !mapping?.columns.has(plain[at]));
  return { places, problems, unused };
}
