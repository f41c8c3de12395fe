/** A WHERE clause made of the conditions whose values are given. */
export class Conditions {
  private readonly clauses: string[] = [];
  readonly values: unknown[] = [];

  /** `?` in the clause stands for the value. Nothing is added if the value is undefined. */
  and(clause: string, value: unknown): this {
    if (value !== undefined) this.clauses.push(clause.replaceAll('?', `$${this.values.push(value)}`));
    return this;
  }

  toString(): string {
    return this.clauses.join(' and ') || 'true';
  }
}

/**
 * The distinct names in an array, in byte order, as `wanted.name`. Joined laterally, it makes one index probe for
 * each name whatever the statistics say, and they are often stale: the embedded server seldom runs long enough to analyze.
 */
export const wantedIn = (array: string): string =>
  `(select distinct name collate "C" as name from unnest(${array}::text[]) as given(name) order by 1) as wanted`;
