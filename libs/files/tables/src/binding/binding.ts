import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { isBlank } from '../rows';
import { normaliseHeader, type Notify, type Table, type TableRow } from '../table';
import { DateReader } from '../values/dates';
import { placeColumns, type Placing } from './placing';
import { codeKey, type ColumnKind, type FieldMapping, type Mapping, type Schema } from './schema';
import { ColumnScreen } from './screen';
import { Totals } from './totals';

export interface BindingOptions {
  mapping?: Mapping;
  /** For two-digit years. */
  today?: IsoDate;
  /** A row may stop at its last cell that has something in it. */
  shortRows?: boolean;
  /** Claimwire wrote the table from records, so its texts and identifiers are what those held, NULL and all. */
  exact?: boolean;
}

export interface BoundRow extends TableRow {
  /** By `slotOf`: screened, translated, and filled from the mapping. Of no use if the row has a problem. */
  values: string[];
}

interface Slot {
  key: string;
  kind: ColumnKind;
  /** Absent if only a constant gives the field. */
  at?: number;
  screen?: ColumnScreen;
  rules?: FieldMapping;
  dates?: DateReader;
}

const TAKEN_AS_WRITTEN: readonly ColumnKind[] = ['text', 'name', 'identifier'];
const YEAR_FIRST = /^(?:\d{4}-\d\d-|(?:19|20)\d{6}$)/;
/** A row with none of these is a rule, or a row of units. */
const SAYS_SOMETHING = /[\p{L}\p{N}#]/u;

/** For a reader that has no way to warn. */
export const refuseUnreadSheet: Notify = ({ kind, message }) => {
  if (kind === 'sheet-unread' || kind === 'totals-differ') throw new Refusal(message);
};

/** A table read by a schema: which column, constant and translation give each field, and what its cells then say. */
export class Binding {
  /** What keeps the table from being read at all. */
  readonly problems: readonly string[];
  /** The headers that give no field, and that the mapping does not mention. */
  readonly unused: readonly string[];
  private readonly slots: Slot[] = [];
  private readonly slotNumbers = new Map<string, number>();
  private readonly plainDates: DateReader;
  private readonly placing: Placing;
  /** The amounts whose next column holds none. */
  private readonly splitPlaces: number[];
  private surveyed = false;

  constructor(
    readonly table: Table,
    schema: Schema,
    private readonly options: BindingOptions = {},
  ) {
    const { headers, decimalComma } = table;
    this.placing = placeColumns(table, schema, options.mapping);
    ({ problems: this.problems, unused: this.unused } = this.placing);
    const dateOptions = { today: options.today, dropTime: true, decimalComma };
    this.plainDates = new DateReader(dateOptions);
    for (const { key, kind: declared } of schema.columns.values()) {
      const [at, rules] = [this.placing.places.get(key), this.rulesOf(key)];
      if (at === undefined && rules?.value === undefined) continue;
      const kind = options.exact && TAKEN_AS_WRITTEN.includes(declared) ? 'verbatim' : declared;
      const screen = at === undefined ? undefined : new ColumnScreen(at, headers[at], kind, decimalComma);
      const dates = kind === 'date' && screen ? new DateReader(dateOptions, this.plainDates) : undefined;
      this.slotNumbers.set(key, this.slots.push({ key, kind, at, screen, rules, dates }) - 1);
    }
    const holdsNoAmount = (place: number): boolean =>
      this.slots.some(({ at, kind }) => at === place && !['amount', 'percent', 'number', 'verbatim'].includes(kind));
    this.splitPlaces = this.slots.flatMap(({ at, kind }) =>
      kind === 'amount' && at !== undefined && holdsNoAmount(at + 1) ? [at] : [],
    );
  }

  /** Where a row's `values` have the field; -1 if neither a column nor a constant gives it. */
  slotOf(key: string): number {
    return this.slotNumbers.get(key) ?? -1;
  }

  gives(key: string): boolean {
    return this.slotNumbers.has(key);
  }

  /** Where a row's `cells` have the field. */
  placeOf(key: string): number | undefined {
    return this.placing.places.get(key);
  }

  rulesOf(key: string): FieldMapping | undefined {
    return this.options.mapping?.fields.get(key);
  }

  valueOf({ values }: BoundRow, key: string): string {
    const slot = this.slotNumbers.get(key);
    return slot === undefined ? '' : values[slot];
  }

  /** The reader of the field's dates, which knows their order by the time that `pages` gives a row with one. */
  datesOf(key: string): DateReader {
    return this.slots[this.slotOf(key)]?.dates ?? this.plainDates;
  }

  /** The table's records: its rows without totals, repeated headers, rules, and notes in columns that nobody reads. */
  async *pages(notify?: Notify, onTotal?: (row: TableRow) => void): AsyncIterable<BoundRow[]> {
    const placesOf = (kind: ColumnKind): number[] => [
      ...new Set(this.slots.flatMap((slot) => (slot.kind === kind ? (slot.at ?? []) : []))),
    ];
    const totals = new Totals(this.table, placesOf('amount'), placesOf('date'), notify, onTotal);
    const isRecord = this.recordTest(notify);
    for await (const page of this.table.pages(notify)) {
      if (!this.surveyed && page.some((row) => this.dependsOnColumns(row))) await this.survey();
      const rows = totals.without(page).filter(isRecord);
      if (rows.length > 0) yield rows.map((row) => this.bind(row, notify));
    }
    totals.end();
    for (const { at = 0, dates } of this.slots) {
      const [assumed, field] = [dates?.assumption, this.table.headers[at]];
      if (!assumed) continue;
      notify?.({
        kind: 'assumed',
        line: assumed.line,
        field,
        message: `The dates under "${field}" are read ${assumed.how}.`,
      });
    }
  }

  private bind(row: TableRow, notify?: Notify): BoundRow {
    if (row.short && this.options.shortRows) row.problem = undefined;
    const values = this.slots.map(({ at = 0, screen, rules }) => {
      if (!rules) return (screen as ColumnScreen).read(row, notify);
      // A mapping may translate what would otherwise be a placeholder.
      const asWritten = screen && !row.marks?.get(at)?.fault ? translated(rules, row.cells[at]) : undefined;
      if (asWritten !== undefined) return asWritten;
      const cell = screen?.read(row, notify) ?? '';
      return isBlank(cell) ? (rules.value ?? '') : (translated(rules, cell) ?? cell);
    });
    return { line: row.line, cells: row.cells, problem: row.problem ?? this.splitAmountIn(row), values };
  }

  /** An unquoted 1,032.00 makes two cells. Where the row leaves out an empty last one, its length does not show that. */
  private splitAmountIn({ cells }: TableRow): string | undefined {
    const at = this.splitPlaces.find(
      (place) => /^\d{3}\.\d\d\)?$/.test(cells[place + 1]) && /^[-($]*\d{1,3}$/.test(cells[place]),
    );
    if (at === undefined) return undefined;
    return `"${this.table.headers[at]}" seems to be ${cells[at]},${cells[at + 1]}, cut in two at its comma. Put it in quotes, or leave the comma out.`;
  }

  private recordTest(notify?: Notify): (row: TableRow) => boolean {
    const places = [...new Set(this.placing.places.values())];
    const headers = this.table.headers.map(normaliseHeader);
    let told = false;
    return ({ cells, marks, line, problem, short }) => {
      if ((problem && !short) || places.length === 0) return true;
      // A digit where no header has one is the quickest sign of a record.
      if (places.some((at) => cells[at] !== '' && cells[at][0] <= '9' && cells[at][0] >= '0' && headers[at][0] > '9'))
        return true;
      if (places.some((at) => marks?.get(at)?.fault)) return true;
      if (!cells.some((cell) => SAYS_SOMETHING.test(cell))) return false;
      if (places.length > 1 && cells.every((cell, at) => normaliseHeader(cell) === headers[at])) return false;
      if (short || places.some((at) => !isBlank(cells[at]))) return true;
      if (!told)
        notify?.({ kind: 'cells-unread', line, message: 'The row has values only in columns that are not read.' });
      told = true;
      return false;
    };
  }

  private dependsOnColumns({ cells }: TableRow): boolean {
    return this.slots.some(({ at = 0, screen, dates }) =>
      dates ? cells[at] !== '' && !YEAR_FIRST.test(cells[at]) : screen?.dependsOnColumn(cells[at]),
    );
  }

  /** Only a file with dates that don't start with the year, or identifiers such as 1001.0, has to be read twice. */
  private async survey(): Promise<void> {
    for await (const page of this.table.pages()) {
      for (const { cells, line, problem } of page) {
        for (const { at = 0, screen, dates } of problem ? [] : this.slots) {
          screen?.observe(cells[at]);
          dates?.observe(cells[at], line);
        }
      }
    }
    this.surveyed = true;
  }
}

const translated = ({ translations }: FieldMapping, cell: string): string | undefined =>
  translations.size === 0 ? undefined : translations.get(codeKey(cell));
