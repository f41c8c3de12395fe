type Rows = readonly (readonly string[])[];

export const csvOf = (rows: Rows, delimiter = ','): string =>
  `\ufeff${rows.map((row) => row.map((cell) => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(delimiter)).join('\r\n')}\r\n`;

/** A spreadsheet would run a cell that starts like a formula. */
export const exportOf = (rows: Rows): string =>
  csvOf(
    rows.map((row) => row.map((cell) => (/^[=+\-@\t\r]/.test(cell) && !/^-[\d.]+$/.test(cell) ? `'${cell}` : cell))),
  );
