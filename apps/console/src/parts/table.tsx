import { useState, type ReactNode } from 'react';

export type Column<Row> = [heading: string, cell: (row: Row) => ReactNode, look?: 'number' | 'tight' | 'buttons'];

interface Props<Row> {
  rows: readonly Row[];
  columns: (Column<Row> | false)[];
  /** Needed wherever rows come and go while a dialog may be open on one. */
  keyOf?(row: Row): string | number;
  empty?: ReactNode;
}

export function Table<Row>({ rows, columns, keyOf, empty }: Props<Row>): ReactNode {
  if (rows.length === 0) return empty;
  const shown = columns.filter((column) => column !== false);
  return (
    <div className="scrolls">
      <table>
        <thead>
          <tr>
            {shown.map(([heading, , look]) => (
              <th key={heading} scope="col" className={look}>
                <span className={look === 'buttons' ? 'unseen' : undefined}>{heading}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={keyOf?.(row) ?? at}>
              {shown.map(([heading, cell, look]) => (
                <td key={heading} className={look}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export interface Paging {
  after?: number;
  trail: number[];
  go(trail: number[]): void;
}

/** The cursors of the pages so far. A change of `filter` goes back to the first page. */
export function usePaging(filter: unknown): Paging {
  const key = JSON.stringify(filter);
  const [state, setState] = useState({ key, trail: [] as number[] });
  const trail = state.key === key ? state.trail : [];
  return { after: trail.at(-1), trail, go: (next) => setState({ key, trail: next }) };
}

export function Pager({ paging: { trail, go }, next }: { paging: Paging; next: number | null }): ReactNode {
  if (trail.length === 0 && next === null) return null;
  return (
    <nav className="pager" aria-label="Pages">
      <button disabled={trail.length === 0} onClick={() => go(trail.slice(0, -1))}>
        Previous
      </button>
      <span className="muted">Page {trail.length + 1}</span>
      <button disabled={next === null} onClick={() => go([...trail, next as number])}>
        Next
      </button>
    </nav>
  );
}

const PAGE_ROWS = 50;

/** A table of rows that are all at hand, a page at a time. */
export function LongTable<Row>(props: Props<Row>): ReactNode {
  const paging = usePaging(props.rows.length);
  const [start, end] = [paging.after ?? 0, (paging.after ?? 0) + PAGE_ROWS];
  return (
    <>
      <Table {...props} rows={props.rows.slice(start, end)} />
      <Pager paging={paging} next={end < props.rows.length ? end : null} />
    </>
  );
}
