import { Refusal } from '@claimwire/findings';
import type { Queryable } from '@claimwire/postgres';
import { countOf, keyOf, type Reference, type Row, type Survey, type TableDefinition } from '@claimwire/standard';
import type { Review } from './versions';

const COLLISIONS_SHOWN = 20;

interface Collision {
  key: string;
  positions: number[];
  rows: string[];
}

const differingColumns = (rows: readonly Row[]): string[] =>
  [...new Set(rows.flatMap(Object.keys))].filter((column) => rows.some((row) => row[column] !== rows[0][column]));

/** Reads one file's rows for its table, and has the table judge them as a whole. */
export class FileReview implements Review {
  /** What the load has to say for itself. */
  readonly notes: string[] = [];
  private readonly survey?: Survey;
  private readonly keys = new Set<string>();
  /** The line of each stored row, by its position. */
  private readonly lines = [0];

  constructor(
    private readonly table: TableDefinition,
    private readonly fileName: string,
    private readonly reference: Reference,
    private readonly pagesFor: (review: FileReview) => AsyncIterable<Row[]>,
  ) {
    this.survey = table.survey?.(fileName);
  }

  read(given: Row, line: number): Row | undefined {
    const row = this.survey ? this.survey.read(given) : (this.table.tidy?.(given) ?? given);
    if (row && this.table.prevailing) {
      this.keys.add(keyOf(this.table, row));
      this.lines.push(line);
    }
    return row;
  }

  async isCurrent(session: Queryable, version: number): Promise<boolean> {
    if (!this.survey) return true;
    for await (const [first] of this.pagesFor(
      new FileReview(this.table, this.fileName, this.reference, this.pagesFor),
    )) {
      if (!first) continue;
      const [stored] = await session.query<{ data: string }>(
        'select data from reference_rows where name = $1 and key = $2 and version = $3 and position = 1',
        [this.table.name, keyOf(this.table, first), version],
      );
      return stored?.data === JSON.stringify(first);
    }
    return false;
  }

  async approve(session: Queryable, version: number): Promise<void> {
    const settled = this.table.prevailing ? await this.settleCollisions(session, version) : [];
    this.notes.push(...((await this.survey?.conclude(this.reference)) ?? []), ...settled);
  }

  /** Postgres finds them, because a file may have millions of rows. */
  private async settleCollisions(session: Queryable, version: number): Promise<string[]> {
    const collisions = await session.query<Collision>(
      `with own as not materialized (select * from reference_rows where name = $1 and version = $2 and key = any($3::text[]))
       select key, array_agg(position order by position) as positions, array_agg(data order by position) as rows
       from own where identity in (select identity from own group by identity having count(*) > 1)
       group by key, identity order by min(position)`,
      [this.table.name, version, [...this.keys]],
    );
    const [settled, unsettled]: string[][] = [[], []];
    for (const { key, positions, rows: stored } of collisions) {
      const rows = stored.map((data) => JSON.parse(data) as Row);
      const differing = differingColumns(rows);
      const lines = `lines ${positions
        .slice(0, COLLISIONS_SHOWN)
        .map((position) => this.lines[position])
        .join(', ')}`;
      const standing = differing.length === 0 ? rows[0] : this.table.prevailing?.(rows);
      if (!standing) {
        unsettled.push(`  ${lines} have the same key, and differ in ${differing.slice(0, 3).join(', ')}.`);
        continue;
      }
      const position = positions[rows.indexOf(standing)];
      settled.push(
        `The rows on ${lines} have the same key${differing.length === 0 ? ' and values' : `, and line ${this.lines[position]} stands`}.`,
      );
      if (position === positions.at(-1) || differing.length === 0) continue;
      await session.query(
        'delete from reference_rows where name = $1 and key = $2 and version = $3 and position = any($4::int[])',
        [this.table.name, key, version, positions.filter((each) => each > position)],
      );
    }
    if (unsettled.length > 0) {
      const head = `Nothing was loaded: rows of ${this.fileName} collide under ${countOf(unsettled.length, 'key')}. Keep one row of each.`;
      throw new Refusal([head, ...unsettled.slice(0, COLLISIONS_SHOWN)].join('\n'));
    }
    const more = settled.length - COLLISIONS_SHOWN;
    return [
      ...settled.slice(0, COLLISIONS_SHOWN),
      ...(more > 0 ? [`Rows collide under ${countOf(more, 'more key')}.`] : []),
    ];
  }
}
