import { useState, type ReactNode } from 'react';

export interface Paging<Cursor> {
  after?: Cursor;
  trail: Cursor[];
  go(trail: Cursor[]): void;
}

/**
 * The cursors of the pages so far. A change of `filter` goes back to the first page.
 * One table on a page may keep them `inHistory`, so that Back returns to its place.
 */
export function usePaging<Cursor = number>(filter: unknown, { inHistory = false } = {}): Paging<Cursor> {
  const key = JSON.stringify(filter);
  const [state, setState] = useState<{ key: string; trail: Cursor[] }>(
    (inHistory && history.state?.paging) || { key, trail: [] },
  );
  const trail = state.key === key ? state.trail : [];
  const go = (next: Cursor[]): void => {
    const paging = { key, trail: next };
    if (inHistory) history.replaceState({ paging }, '');
    setState(paging);
  };
  return { after: trail.at(-1), trail, go };
}

export function Pager<Cursor>({
  paging: { trail, go },
  next,
}: {
  paging: Paging<Cursor>;
  next: Cursor | null;
}): ReactNode {
  if (trail.length === 0 && next === null) return null;
  // While the next page loads, `next` is still the last one's.
  const mayGoOn = next !== null && next !== trail.at(-1);
  // A disabled button would drop the keyboard's focus on the first or the last page.
  return (
    <div className="pager" role="group" aria-label="Pages">
      <button type="button" aria-disabled={trail.length === 0} onClick={() => go(trail.slice(0, -1))}>
        Previous
      </button>
      <span className="muted" aria-live="polite">
        Page {trail.length + 1}
      </span>
      <button type="button" aria-disabled={!mayGoOn} onClick={() => mayGoOn && go([...trail, next])}>
        Next
      </button>
    </div>
  );
}
