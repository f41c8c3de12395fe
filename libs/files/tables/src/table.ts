export interface TableRow {
  /** The line of the file, or the row of the sheet, on which the row starts. */
  line: number;
  /** One for each header, with their spaces kept. */
  cells: string[];
  /** Why the cells can't be trusted, as a sentence. It never quotes a cell. */
  problem?: string;
}

export interface Table {
  /** As the file spells them, without the spaces around them. */
  readonly headers: readonly string[];
  readonly headerLine: number;
  /** The sheet that is read, if the file is a workbook. */
  readonly sheet?: string;
  /** The file is separated by semicolons, as Excel does only where a comma is the decimal point. For `readMoney`. */
  readonly decimalComma: boolean;
  /** The rows under the header, without the empty ones. Each call reads the file anew. It may throw a Refusal. */
  pages(): AsyncIterable<TableRow[]>;
}

export interface TableOptions {
  /** Is asked about each of the first rows in turn, with its cells put through `normaliseHeader`. */
  isHeader(normalisedHeaders: string[]): boolean;
  /** Reads this sheet of a workbook, and not the first that has the header. */
  sheet?: string;
}

/** `Expense Code`, `expense_code` and `EXPENSE-CODE` all give `expensecode`, and `Claim #` gives `claim`. */
export const normaliseHeader = (header: string): string => header.toLowerCase().replace(/[\s_\-#]/g, '');
