import type { Source } from '@claimwire/bytes';
import { Refusal, type Findings } from '@claimwire/findings';
import { normaliseHeader, type Table } from '@claimwire/tables';
import { conversion } from '../rules';
import { codeKey, type FieldMapping, type Mapping } from './mapping';
import { openRows } from './open-rows';
import { REASON_COLUMNS } from './rejected-rows';

/** Opens a table whose header has the most columns that the mapping or the layouts know. */
export async function openKnownRows(
  source: Source,
  known: ReadonlyMap<string, string>,
  mapping: Mapping,
  sheet?: string,
): Promise<Table> {
  const score = (headers: string[]): number =>
    new Set(headers.filter((header) => known.has(header) || mapping.columns.has(header))).size;
  const table = await openRows(source, score, sheet);
  if (table) return table;
  throw new Refusal(
    `No column of ${source.name} is named as a field, or in a mapping. Draft a mapping with --draft-mapping, and give it with --mapping.`,
  );
}

/** Which cell, constant and translation give each field its value. */
export class Columns {
  private readonly places = new Map<string, number>();

  /** `known` gives the key of each field that may be filled, by its normalised names. */
  constructor(
    private readonly table: Table,
    private readonly mapping: Mapping,
    known: ReadonlyMap<string, string>,
  ) {
    const headers = table.headers.map(normaliseHeader);
    const keys = new Set(known.values());
    const lacking: string[] = [];
    for (const [key, { column }] of mapping.fields) {
      if (column === undefined || !keys.has(key)) continue;
      const wanted = normaliseHeader(column);
      if (!headers.includes(wanted)) lacking.push(`"${column}"`);
      headers.forEach((header, at) => header === wanted && this.place(key, at));
    }
    if (lacking.length > 0)
      throw new Refusal(`The mapping names ${lacking.join(', ')}, which the header at line ${table.headerLine} lacks.`);
    headers.forEach((header, at) => {
      const key = known.get(header);
      if (key && !mapping.columns.has(header) && mapping.fields.get(key)?.column === undefined) this.place(key, at);
    });
  }

  /** Whether a column or a constant gives the field. */
  gives(key: string): boolean {
    return this.places.has(key) || this.mapping.fields.get(key)?.value !== undefined;
  }

  placeOf(key: string): number | undefined {
    return this.places.get(key);
  }

  rulesOf(key: string): FieldMapping | undefined {
    return this.mapping.fields.get(key);
  }

  cell(cells: readonly string[], key: string): string {
    const at = this.places.get(key);
    const cell = at === undefined ? '' : cells[at];
    const rules = this.mapping.fields.get(key);
    if (!rules) return cell;
    if (cell.trim() === '') return rules.value ?? '';
    return rules.translations.size === 0 ? cell : (rules.translations.get(codeKey(cell)) ?? cell);
  }

  warnOfUnused(findings: Findings): void {
    const used = new Set(this.places.values());
    this.table.headers.forEach((header, at) => {
      if (used.has(at) || REASON_COLUMNS.includes(header) || this.mapping.columns.has(normaliseHeader(header))) return;
      const message = `${header === '' ? `Column ${at + 1} has no header` : `The column "${header}" is no field of this record`}, and was left out.`;
      findings.add(conversion.unusedColumn, { line: this.table.headerLine || undefined, message });
    });
  }

  private place(key: string, at: number): void {
    const earlier = this.places.get(key);
    if (earlier !== undefined)
      throw new Refusal(
        `Columns ${earlier + 1} and ${at + 1} ("${this.table.headers[at]}") both give ${key}. Rename or remove one.`,
      );
    this.places.set(key, at);
  }
}
