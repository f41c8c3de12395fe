import type { IsoDate } from '@claimwire/calendar';
import { formatCents, type Cents } from '@claimwire/money';

/** A string is text, whatever it looks like. A number is a count. */
export type Cell = string | number | { readonly cents: Cents | bigint } | { readonly date: IsoDate } | null | undefined;

export type Page = readonly (readonly Cell[])[];

/** Many rows are best given in pages, since awaiting a row costs more than rendering it. */
export type Rows = Iterable<readonly Cell[]> | AsyncIterable<readonly Cell[]> | { readonly pages: AsyncIterable<Page> };

const ROWS_PER_PAGE = 200;

export function plainText(cell: Cell): string {
  if (typeof cell !== 'object' || cell === null) return String(cell ?? '');
  return 'cents' in cell ? formatCents(cell.cents) : cell.date;
}

/** The rows in pages that are each worth a write. */
export async function* pagesOf(rows: Rows): AsyncIterable<Page> {
  if ('pages' in rows) {
    for await (const page of rows.pages)
      for (let at = 0; at < page.length; at += ROWS_PER_PAGE) yield page.slice(at, at + ROWS_PER_PAGE);
    return;
  }
  const page: (readonly Cell[])[] = [];
  if (Symbol.iterator in rows) {
    for (const row of rows) if (page.push(row) === ROWS_PER_PAGE) yield page.splice(0);
  } else {
    for await (const row of rows) if (page.push(row) === ROWS_PER_PAGE) yield page.splice(0);
  }
  if (page.length > 0) yield page;
}
