import { inertLine, widthOf } from '@claimwire/text';

const NUMBER = /^-?[\d,]+(\.\d+)?$/;

/** Columns for a terminal, each row on one line. A column of nothing but numbers is set to the right. */
export function textTable(headings: readonly string[], given: readonly (readonly string[])[]): string {
  const all = [headings, ...given].map((row) => row.map(inertLine));
  const widths = headings.map((_, at) => all.reduce((most, row) => Math.max(most, widthOf(row[at])), 0));
  const numeric = headings.map((_, at) => at > 0 && given.every((row) => row[at] === '' || NUMBER.test(row[at])));
  const padded = (cell: string, at: number): string => {
    const spaces = ' '.repeat(Math.max((widths[at] ?? 0) - widthOf(cell), 0));
    return numeric[at] ? spaces + cell : cell + spaces;
  };
  return all.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}

/** `1 record`, `1,200 records`. */
export const countOf = (count: number, one: string, many = `${one}s`): string =>
  `${String(count).replace(/\d(?=(\d{3})+$)/g, '$&,')} ${count === 1 ? one : many}`;
