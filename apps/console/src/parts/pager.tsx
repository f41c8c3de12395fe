import { useState, type ReactNode } from 'react';

export interface Paging<Cursor> {
  after?: Cursor;
  trail: Cursor[];
  go(trail: Cursor[]): void;
}

/** The cursors of the pages so far. A change of `filter` goes back to the first page. */
export function usePaging<Cursor = number>(filter: unknown): Paging<Cursor> {
  const key = JSON.stringify(filter);
  const [state, setState] = useState({ key, trail: [] as Cursor[] });
  const trail = state.key === key ? state.trail : [];
  return { after: trail.at(-1), trail, go: (next) => setState({ key, trail: next }) };
}

export function Pager<Cursor>({
  paging: { trail, go },
  next,
}: {
  paging: Paging<Cursor>;
  next: Cursor | null;
}): ReactNode {
  if (trail.length === 0 && next === null) return null;
  return (
    <div className="pager" role="group" aria-label="Pages">
      <button disabled={trail.length === 0} onClick={() => go(trail.slice(0, -1))}>
        Previous
      </button>
      <span className="muted">Page {trail.length + 1}</span>
      <button disabled={next === null} onClick={() => go([...trail, next as Cursor])}>
        Next
      </button>
    </div>
  );
}
