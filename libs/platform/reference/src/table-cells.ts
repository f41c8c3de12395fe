import type { IsoDate } from '@claimwire/calendar';
import { formatCents } from '@claimwire/money';
import type { TableDefinition } from '@claimwire/standard';
import {
  Binding,
  readIdentifier,
  readMoney,
  Schema,
  type BoundRow,
  type ColumnKind,
  type Reading,
  type Table,
} from '@claimwire/tables';

/** By the last word of a column's name. In a code 81.0 is 81, where in a rate it is not. */
const KINDS: readonly [RegExp, ColumnKind][] = [
  [/(?:code|year|id|number|count)$/i, 'code'],
  [/(?:\bdate|^from|^through)$/i, 'date'],
  [/\b(?:amount|premium|indemnity|credit|acres)$/i, 'amount'],
  [/\b(?:price|rate|percent|factor|weight|default value)$/i, 'number'],
];

const WITH_POINT = /^-?\d*\.?\d*$/;
const WITH_COMMA = /^-?\d+,\d+$/;
const THREE_DECIMALS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

function kindOf(name: string, { survey }: TableDefinition): ColumnKind {
  const kind = KINDS.find(([ending]) => ending.test(name))?.[1] ?? 'text';
  // A publisher's amounts are prices of up to four decimals, which no one totals.
  return kind === 'amount' && survey ? 'number' : kind;
}

/** Gives a table's `tidy` each date as YYYY-MM-DD and each number with a decimal point, however the file has them. */
export class TableCells {
  readonly binding: Binding;
  private readonly columns: { name: string; kind: ColumnKind; slot: number }[];
  /** In a file with semicolons: whether a comma is surely a decimal mark, and the first 1,234 and 1.234. */
  private hasDecimalComma = false;
  private readonly doubtful = new Map<string, string>();

  constructor(
    private readonly table: Table,
    definition: TableDefinition,
    today?: IsoDate,
  ) {
    const names = [...definition.columns, ...(definition.optionalColumns ?? [])];
    const specs = names.map((key) => ({ key, kind: kindOf(key, definition) }));
    this.binding = new Binding(table, new Schema(specs), { today });
    this.columns = specs.map(({ key, kind }) => ({ name: key, kind, slot: this.binding.slotOf(key) }));
  }

  /** A cell that can't be read stays as it is, since it matters only if the table has a use for its row. */
  read({ values, line }: BoundRow): { row: Record<string, string>; problem?: string } {
    const row: Record<string, string> = {};
    let problem: string | undefined;
    for (const { name, kind, slot } of this.columns) {
      const text = (values[slot] ?? '').trim();
      const reading = text === '' ? { value: '' } : this.readCell(text, name, kind, line);
      if (reading.problem !== undefined) problem ??= `${name} ${reading.problem}`;
      row[name] = reading.value ?? text;
    }
    return { row, problem };
  }

  /** Once every row is read: a number whose mark the file as a whole leaves in doubt. */
  get doubt(): string | undefined {
    const where = this.doubtful.get(this.hasDecimalComma ? '.' : ',');
    return where && `${where} could have three decimals or a mark for thousands. Write it with two decimals, or four.`;
  }

  private readCell(text: string, name: string, kind: ColumnKind, line: number): Reading<string> {
    if (text.includes('\0')) return { problem: 'holds a NUL character.' };
    if (kind === 'date') return this.binding.datesOf(name).read(text);
    if (kind !== 'amount' && kind !== 'number') return readIdentifier(text);
    if (this.table.decimalComma) {
      const mark = text.includes(',') ? ',' : '.';
      if (!THREE_DECIMALS.test(text)) this.hasDecimalComma ||= /,\d+$/.test(text);
      else if (!this.doubtful.has(mark)) this.doubtful.set(mark, `On line ${line}, ${name}`);
      if (WITH_COMMA.test(text)) return { value: text.replace(',', '.') };
    }
    // A price of 1,800 is not to be read as money is: it may well have three decimals.
    if (kind === 'number' || WITH_POINT.test(text)) return readIdentifier(text);
    const money = readMoney(text, this.table);
    return money.problem === undefined ? { value: formatCents(money.value) } : money;
  }
}
