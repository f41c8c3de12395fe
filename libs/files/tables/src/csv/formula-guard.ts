/** Excel in Japanese and Chinese takes the full-width signs too. */
const LOOKS_LIKE_FORMULA = /^(?:\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|['\t\r])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;
const TEXT_FORMULA = /^="((?:[^"]|"")*)"$/;

/** Puts an apostrophe before text that a spreadsheet would run, and before an apostrophe, so that it can be undone. */
export const guard = (text: string): string =>
  LOOKS_LIKE_FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;

/** Undoes `guard`, and the `="00123"` by which other programs keep Excel from reading text as a number. */
export function unguard(cell: string): string {
  if (cell[0] === "'") return LOOKS_LIKE_FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
  return cell[0] === '=' ? (TEXT_FORMULA.exec(cell)?.[1].replaceAll('""', '"') ?? cell) : cell;
}
