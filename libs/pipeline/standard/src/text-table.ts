const NUMBER = /^-?[\d,]+(\.\d+)?$/;

/** Columns for a terminal. A column of nothing but numbers is set to the right. */
export function textTable(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = headings.map((heading, at) =>
    rows.reduce((most, row) => Math.max(most, row[at].length), heading.length),
  );
  const numeric = headings.map((_, at) => at > 0 && rows.every((row) => row[at] === '' || NUMBER.test(row[at])));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, at) => (numeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at])))
      .join('  ')
      .trimEnd();
  return [headings, ...rows].map(line).join('\n');
}

/** `1 record`, `1,200 records`. */
export const countOf = (count: number, one: string, many = `${one}s`): string =>
  `${String(count).replace(/\d(?=(\d{3})+$)/g, '$&,')} ${count === 1 ? one : many}`;
