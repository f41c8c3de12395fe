/** The header is looked for in this many rows that are not empty, and in a CSV file's first `HEADER_SEARCH_BYTES`. */
export const HEADER_SEARCH_ROWS = 50;
export const HEADER_SEARCH_BYTES = 1 << 16;

export const MAX_ROW_CHARACTERS = 1_000_000;

export const MAX_WORKBOOK_EXPANDED_BYTES = 4_000_000_000;
/** A workbook's shared texts, styles and list of sheets are held in memory; its rows are not. */
export const MAX_SHARED_TEXT_BYTES = 400_000_000;
export const MAX_INDEX_PART_BYTES = 50_000_000;
/** Past `FREELY_HELD_BYTES`, such a part may be only so many times the size of the file, so that a small file stays small. */
export const FREELY_HELD_BYTES = 16_000_000;
export const MAX_HELD_RATIO = 100;
export const MAX_MERGES = 1_000_000;
export const MAX_MERGES_IN_A_ROW = 1000;
export const MAX_XML_DEPTH = 100;

/** Excel's own limits. */
export const EXCEL_MAX_ROWS = 1_048_576;
export const EXCEL_MAX_COLUMNS = 16_384;
export const EXCEL_MAX_CELL_CHARACTERS = 32_767;
export const EXCEL_DIGITS = 15;

export const figure = (count: number): string => count.toLocaleString('en-US');
