import { Refusal } from '@claimwire/findings';
import type { Row, TableDefinition } from '@claimwire/standard';

/** A code, its name, and then the table's other columns. */
export type CodeRows = readonly (readonly string[])[];

export interface CodeTable extends TableDefinition {
  readonly rows: CodeRows;
}

/** A table of codes that have `width` characters, or up to `widest`. */
export function codeTable(name: string, description: string, rows: CodeRows, width: number, widest = width): CodeTable {
  return {
    name,
    description,
    rows,
    columns: ['code', 'name'],
    key: ['code'],
    builtIn: () => rows.map(([code, named]) => ({ code, name: named })),
    tidy(row): Row {
      const given = row.code.trim().toUpperCase();
      const code = /^\d+$/.test(given) ? given.padStart(width, '0') : given;
      if (!/^[A-Z0-9]+$/.test(code) || code.length < width || code.length > widest) {
        throw new Refusal(`"${row.code}" can't be a code of ${name}, whose codes have ${width} letters or digits.`);
      }
      return { ...row, code };
    },
  };
}
