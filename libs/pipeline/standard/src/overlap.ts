import { setImmediate as nextTurn } from 'node:timers/promises';

/** About a millisecond's work, where each item is a claim. */
const ITEMS_PER_RUN = 50;

/**
 * Cuts a list into short runs, with a turn of the event loop between them. Statements that wait in line are sent only
 * in such a turn, so without one Postgres stands idle while Node works. Requests to the gateway wait for it too.
 */
export async function* inRuns<T>(items: readonly T[], size = ITEMS_PER_RUN): AsyncIterable<readonly T[]> {
  for (let at = 0; at < items.length; at += size) {
    if (at > 0) await nextTurn();
    yield items.slice(at, at + size);
  }
}

/** With only one, the caller would stand idle whenever a read had to wait behind its writes. */
const LOADED_AHEAD = 2;

/**
 * What `load` gives for each item, in order. The next are loaded, one after another, while the caller works on this one, so
 * they must not depend on that work. Nothing is left running when the caller stops.
 */
export async function* readingAhead<T, R>(
  items: Iterable<T> | AsyncIterable<T>,
  load: (item: T) => Promise<R>,
): AsyncIterable<R> {
  const source = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  const line: Promise<[R] | undefined>[] = [];
  let [last, isOver]: [Promise<unknown>, boolean] = [Promise.resolve(), false];
  const loadNext = async (): Promise<[R] | undefined> => {
    const next = isOver ? undefined : await source.next();
    isOver ||= next?.done === true;
    return next && !next.done ? [await load(next.value)] : undefined;
  };
  const fillLine = (): void => {
    while (line.length < LOADED_AHEAD) {
      const loading = last.then(loadNext);
      loading.catch(() => undefined);
      line.push((last = loading));
    }
  };
  try {
    fillLine();
    for (let loaded = await line.shift(); loaded; loaded = await line.shift()) {
      fillLine();
      yield loaded[0];
    }
  } finally {
    isOver = true;
    await last.catch(() => undefined);
    await source.return?.(undefined);
  }
}
