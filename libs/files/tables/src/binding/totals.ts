import { CentsTotal, displayCents } from '@claimwire/money';
import { isBlank } from '../rows';
import type { Notice, Notify, Table, TableRow } from '../table';
import { readMoney } from '../values/cells';

const LABEL =
  /^(?:(?:(?:grand|report|batch|sub)[- ]?)?totals?(?: (?:for|of) .{1,60}| [a-z]{1,20}| ?\(\d+\))?|sum|.{1,40} (?:sub)?totals?) ?:?$/i;
const FIGURE = /^[-+($ ]*\d[\d.,\s]*[-)]?(?: ?[a-z]{3,12})?$|^\$? *-$/i;
const ROW_COUNT = /^\((\d+) rows?(?:\(s\))?(?: affected)?\)$/i;

const MAX_TOLD = 100;

interface Sum {
  at: number;
  all: CentsTotal;
  /** Since the last row of totals. */
  part: CentsTotal;
  /** Some amount could not be read, and is in neither. */
  incomplete: boolean;
}

/** Takes a table's rows of totals out of its pages, and checks each against the rows above it. */
export class Totals {
  private readonly sums: Sum[];
  private count = 0;
  private readonly told = { 'totals-differ': 0, 'totals-unchecked': 0 };
  /** A row with nothing but amounts that equal the sums. It is one of totals only if no other follows. */
  private waiting?: TableRow;

  /** `amounts` and `dates` are places in a row. */
  constructor(
    private readonly table: Table,
    amounts: readonly number[],
    private readonly dates: readonly number[],
    private readonly notify?: Notify,
    private readonly onTotal?: (row: TableRow) => void,
  ) {
    this.sums = amounts.map((at) => ({ at, all: new CentsTotal(), part: new CentsTotal(), incomplete: false }));
  }

  without(page: readonly TableRow[]): TableRow[] {
    const rows: TableRow[] = [];
    for (const row of page) {
      // A record has a date, and totals have none.
      const mayTotal = (!row.problem || row.short) && this.dates.every((at) => !/\d/.test(row.cells[at]));
      if (mayTotal && (this.isRowCount(row) || this.isLabelled(row))) {
        this.onTotal?.(row);
        continue;
      }
      if (this.waiting) rows.push(this.add(this.waiting));
      this.waiting = mayTotal && this.isBareTotal(row) ? row : undefined;
      if (!this.waiting) rows.push(this.add(row));
    }
    return rows;
  }

  /** Call it after the last page. */
  end(): void {
    if (this.waiting) this.onTotal?.(this.waiting);
  }

  private tell(notice: Notice & { kind: `totals-${string}` }): void {
    if (this.told[notice.kind]++ < MAX_TOLD) this.notify?.(notice);
  }

  private add(row: TableRow): TableRow {
    this.count++;
    for (const sum of this.sums) {
      const cents = this.amountIn(row, sum);
      sum.incomplete ||= cents === undefined || row.problem !== undefined;
      sum.all.add(cents ?? 0);
      sum.part.add(cents ?? 0);
    }
    return row;
  }

  private amountIn({ cells, marks }: TableRow, { at }: Sum): number | undefined {
    const mark = marks?.get(at);
    if (mark?.fault) return undefined;
    if (mark?.merged || isBlank(cells[at]) || /^\s*(?:null|n\/a|\\N|-)\s*$/i.test(cells[at])) return 0;
    return readMoney(cells[at], this.table).value;
  }

  /** As a database's own client ends its output. */
  private isRowCount({ cells, line }: TableRow): boolean {
    const said = ROW_COUNT.exec(cells[0].trim())?.[1];
    if (said === undefined || !cells.slice(1).every(isBlank)) return false;
    const count = this.count + Number(this.waiting !== undefined);
    if (Number(said) !== count)
      this.tell({ kind: 'totals-differ', line, message: `The file says that it has ${said} rows, and has ${count}.` });
    return true;
  }

  private isLabelled(row: TableRow): boolean {
    if (this.sums.length === 0) return false;
    const [label = '', ...figures] = row.cells.map((cell) => cell.trim()).filter((cell) => cell !== '');
    if (!LABEL.test(label) || !figures.every((cell) => FIGURE.test(cell))) return false;
    const given = this.sums.filter(({ at }) => /\d/.test(row.cells[at]) || isUncalculated(row, at));
    if (given.length === 0) return false;
    for (const sum of given) this.check(row, sum);
    for (const sum of this.sums) sum.part = new CentsTotal();
    return true;
  }

  private isBareTotal(row: TableRow): boolean {
    if (this.sums.length === 0) return false;
    const filled = [...row.cells.keys()].filter((at) => !isBlank(row.cells[at]));
    const ties = (at: number): boolean =>
      this.sums.some((sum) => sum.at === at && !sum.incomplete && equals(sum.all, this.amountIn(row, sum)));
    return this.count > 1 && filled.length > 0 && filled.every(ties);
  }

  private check(row: TableRow, sum: Sum): void {
    const said = this.amountIn(row, sum);
    if (equals(sum.all, said) || equals(sum.part, said)) return;
    const field = this.table.headers[sum.at];
    if (said === undefined || sum.incomplete) {
      const message = `The total under "${field}" is not checked, since it or an amount above it can't be read.`;
      return this.tell({ kind: 'totals-unchecked', line: row.line, field, message });
    }
    const message =
      `The total under "${field}" is ${displayCents(said)}, and the rows above it add up to ` +
      `${displayCents(sum.all.value)}. Look for a row that is missing or changed, or else remove the total.`;
    this.tell({ kind: 'totals-differ', line: row.line, field, message });
  }
}

const equals = (total: CentsTotal, cents?: number): boolean => cents !== undefined && total.value === BigInt(cents);

const isUncalculated = ({ marks }: TableRow, at: number): boolean => /formula/.test(marks?.get(at)?.fault ?? '');
