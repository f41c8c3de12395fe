/** With this many cells, a line that has just as many as the header is no accident of punctuation. */
const TELLING_WIDTH = 7;

const hasDigit = (cell: string): boolean => /\d/.test(cell);

/**
 * Whether a quoted cell that runs over these lines is two stray quotes, with rows between them. It is if the first line
 * and a later one would each be a whole row without the quotes. `before` has the cells that precede it in its row.
 */
export function swallowsRows(before: readonly string[], lines: string[], separator: string, width: number): boolean {
  const isWhole = (cells: string[]): boolean => cells.length >= width && cells.slice(width).join('').trim() === '';
  const first = [...before, ...lines[0].split(separator)];
  if (width < 2 || first.length < width) return false;
  const numbered = [...first.keys()].filter((at) => at < width && at !== before.length && hasDigit(first[at]));
  // In a narrow table, prose may have as many commas as a row. It won't have its numbers in the same places too.
  const isAlike = (cells: string[]): boolean =>
    numbered.filter((at) => hasDigit(cells[at])).length > numbered.length / 2 ||
    (width >= TELLING_WIDTH && (numbered.length === 0 || numbered.some((at) => hasDigit(cells[at]))));
  return lines.slice(1).some((line) => {
    const cells = line.split(separator);
    return isWhole(cells) && isAlike(cells);
  });
}
