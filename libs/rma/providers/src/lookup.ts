/**
 * Edits run without waiting, on what has been fetched for their slice. One that needs something more throws this; the
 * caller undoes its work, fetches, and runs it again. So prefetching decides only the speed, never the verdict.
 */
class Unfetched extends Error {
  constructor(readonly fetch: () => Promise<void>) {
    super('An edit needs something that has not been fetched.');
  }
}

/** Each try fetches something that the last one lacked, so they come to an end. */
export async function fetching<T>(work: () => T, undo?: () => void): Promise<T> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Unfetched)) throw error;
      undo?.();
      await error.fetch();
    }
  }
}

/** Values by key, fetched in sets. `load` gives a value for each key, in order. */
export class Lookup<V extends object | string> {
  readonly fetched = new Map<string, V>();

  constructor(private readonly load: (keys: string[]) => Promise<V[]>) {}

  get(key: string): V {
    const value = this.fetched.get(key);
    if (value === undefined) throw new Unfetched(() => this.fetch([key]));
    return value;
  }

  /** Makes sure of many keys with one query. */
  need(keys: readonly string[]): void {
    if (!keys.every((key) => this.fetched.has(key))) throw new Unfetched(() => this.fetch(keys));
  }

  async fetch(keys: Iterable<string>): Promise<void> {
    const missing = [...new Set(keys)].filter((key) => !this.fetched.has(key));
    if (missing.length > 0) (await this.load(missing)).forEach((value, at) => this.fetched.set(missing[at], value));
  }

  /** Call it only between transactions, so that one can't lose what it has just fetched. */
  trim(most: number): void {
    if (this.fetched.size > most) this.fetched.clear();
  }
}
