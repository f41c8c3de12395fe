import { HEADER_SEARCH_ROWS } from '../limits';
import { hasContent, headerless, isBlank, isHeaderRow, markCell, PAGE_CELLS } from '../rows';
import type { Notify, TableOptions, TableRow } from '../table';
import { MergedCells, mergesIn, type Merge } from './merges';
import { columnLetters, sheetRows, type SheetRow } from './sheet-rows';
import type { Workbook, Worksheet } from './workbook';

/** One sheet, as a table under whichever of its first rows is the header. */
export class SheetTable {
  private constructor(
    private readonly workbook: Workbook,
    readonly sheet: Worksheet,
    private readonly merges: readonly Merge[],
    /** The rows in which a header is looked for, and one more. */
    readonly start: readonly SheetRow[],
  ) {}

  static async open(workbook: Workbook, sheet: Worksheet): Promise<SheetTable> {
    const merges = await mergesIn(sheet.part);
    const merged = new MergedCells(merges);
    const start: SheetRow[] = [];
    for await (const rows of sheetRows(workbook, sheet)) {
      for (const row of rows) {
        const shown = merged.apply(row);
        if (shown && start.push(shown) > HEADER_SEARCH_ROWS) return new SheetTable(workbook, sheet, merges, start);
      }
    }
    return new SheetTable(workbook, sheet, merges, start);
  }

  /** Of a header that is two rows high, with some names merged over both, the lower row names the columns. */
  header(options: TableOptions): SheetRow | undefined {
    const { start } = this;
    let at = start.slice(0, HEADER_SEARCH_ROWS).findIndex((row) => isHeaderRow(row, options));
    const goesOn = (row?: SheetRow): boolean =>
      row?.marks !== undefined && [...row.marks.values()].some(({ merged }) => merged) && isHeaderRow(row, options);
    while (at >= 0 && goesOn(start[at + 1])) at++;
    return start[at];
  }

  rowUnder(header: SheetRow): SheetRow | undefined {
    return this.start[this.start.indexOf(header) + 1];
  }

  async *pages(header: SheetRow, notify?: Notify): AsyncIterable<TableRow[]> {
    const columns = header.columns.filter((_, at) => !isBlank(header.cells[at]));
    const places = new Map(columns.map((column, at) => [column, at]));
    const merged = new MergedCells(this.merges);
    let stray = false;

    function fit({ line, cells, columns: given, marks }: SheetRow): TableRow {
      const row: TableRow = { line, cells: Array<string>(columns.length).fill('') };
      for (let from = 0; from < cells.length; from++) {
        const [at, mark] = [places.get(given[from]), marks?.get(from)];
        if (at !== undefined) {
          row.cells[at] = cells[from];
          if (mark) markCell(row, at, mark);
        } else if (!stray && !isBlank(cells[from])) {
          stray = true;
          notify?.(headerless(columnLetters(given[from]), line));
        }
      }
      for (const [at, mark] of merged.spannedAmong(columns, line)) markCell(row, at, mark);
      return row;
    }

    let page: TableRow[] = [];
    for await (const rows of sheetRows(this.workbook, this.sheet)) {
      for (const given of rows) {
        const shown = merged.apply(given);
        const row = shown && shown.line > header.line ? fit(shown) : undefined;
        if (!row || !hasContent(row) || page.push(row) * columns.length < PAGE_CELLS / 8) continue;
        yield page;
        page = [];
      }
    }
    if (page.length > 0) yield page;
    await this.workbook.texts.verify();
  }
}
