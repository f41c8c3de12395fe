/** What a cell's text does not show. */
export interface CellMark {
  /** Why the cell can't be trusted, as a sentence. It matters only if the cell's column is read. */
  fault?: string;
  /** How a workbook shows the cell's number. The text is still the number itself, or the date. */
  format?: 'percent' | 'date';
  /** The text is that of a merged cell that begins in an earlier row. */
  merged?: boolean;
  /** It was written as `="text"`, and means just what it says. */
  literal?: boolean;
}

export interface TableRow {
  /** The line of the file, or the row of the sheet, on which the row starts. */
  line: number;
  /** One for each header, with their spaces kept. */
  cells: string[];
  /** By their place in `cells`. */
  marks?: Map<number, CellMark>;
  /** Why none of the cells can be trusted, as a sentence. It never quotes a cell. */
  problem?: string;
  /** The problem is only that the row ends early. */
  short?: boolean;
}

/** Something to tell about a table that is no fault of one row. */
export interface Notice {
  /** Cells or a sheet were left out; a reading was assumed; or a totals row could not be checked, or does not tie. */
  kind: 'cells-unread' | 'sheet-unread' | 'assumed' | 'totals-unchecked' | 'totals-differ';
  line?: number;
  /** The column's header. */
  field?: string;
  message: string;
}

export type Notify = (notice: Notice) => void;

export interface Table {
  /** As the file spells them, without the spaces around them. A workbook's columns that have none are left out. */
  readonly headers: readonly string[];
  readonly headerLine: number;
  /** The sheet that is read, if the file is a workbook. */
  readonly sheet?: string;
  /** The file is separated by semicolons, as Excel does only where a comma is the decimal point. For `readMoney`. */
  readonly decimalComma: boolean;
  /** The rows under the header, without the empty ones. Each call reads the file anew. It may throw a Refusal. */
  pages(notify?: Notify): AsyncIterable<TableRow[]>;
}

export interface TableOptions {
  /** Is asked about each of the first rows in turn, with its cells put through `normaliseHeader`. */
  isHeader(normalisedHeaders: string[]): boolean;
  /** Reads this sheet of a workbook, and no other. */
  sheet?: string;
}

/** `Expense Code`, `expense_code` and `EXPENSE-CODE:` all give `expensecode`, and `Claim #` gives `claim`. */
export const normaliseHeader = (header: string): string =>
  header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}_\-#./*]|:\s*$/gu, '');
