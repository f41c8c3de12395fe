import type { IsoDate } from '@claimwire/calendar';
import { CentsTotal } from '@claimwire/money';
import {
  summedColumns,
  type AnyKeptTable,
  type Bounds,
  type ColumnOf,
  type KeptRow,
  type KeptTable,
  type KeptValue,
  type Selection,
  type Sums,
  type WritableKept,
} from '@claimwire/standard';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { CopyRows, inPieces } from './copy-rows';
import { entityOf, repositoryOf, snakeCase } from './entities';
import type { Session } from './session';

type Query = SelectQueryBuilder<ObjectLiteral>;

const OPERATORS = { not: '<>', from: '>=', after: '>', through: '<=' } as const;

const listOf = (columns: readonly string[]): string => columns.map((column) => `"${snakeCase(column)}"`).join();

function withoutNulls<Row>(table: AnyKeptTable, rows: KeptRow[]): Row[] {
  for (const column in table.columns)
    if (table.columns[column] === 'date') for (const row of rows) row[column] ??= undefined;
  return rows as Row[];
}

/** One book's rows in the kept tables. They are read through their TypeORM entities, and written in bulk by COPY. */
export class KeptStore implements WritableKept {
  /** What has been added to each summary since the last flush, by its key. */
  private readonly pending = new Map<AnyKeptTable, Map<string, { key: KeptValue[]; sums: CentsTotal[] }>>();

  constructor(
    private readonly session: Session,
    private readonly bookId: number,
  ) {}

  async *scan<Row>(of: KeptTable<Row>, selection: Selection<Row> = {}): AsyncIterable<Row[]> {
    const table = of as AnyKeptTable;
    const [text, values] = await this.rowsQuery(table, selection as Selection<KeptRow>);
    for await (const page of this.session.pages<KeptRow>(text, values)) yield withoutNulls(table, page);
  }

  async find<Row>(of: KeptTable<Row>, selection: Selection<Row>): Promise<Row[]> {
    const table = of as AnyKeptTable;
    return withoutNulls(
      table,
      await this.session.query(...(await this.rowsQuery(table, selection as Selection<KeptRow>))),
    );
  }

  async sums<Row, By extends ColumnOf<Row>>(
    of: KeptTable<Row>,
    by: readonly By[],
    selection: Selection<Row> = {},
  ): Promise<Sums<Row, By>[]> {
    const table = of as AnyKeptTable;
    const summed = summedColumns(table).filter((column) => selection.columns?.includes(column as By) ?? true);
    const query = (await this.filtered(table, selection as Selection<KeptRow>))
      .select('count(*)', 'rows')
      .having('count(*) > 0');
    for (const column of by) query.addSelect(`t.${column}`, column).addGroupBy(`t.${column}`).addOrderBy(`t.${column}`);
    for (const column of summed) query.addSelect(`sum(t.${column})::text`, column);
    const rows = await query.getRawMany<Record<string, unknown>>();
    for (const row of rows) for (const column of summed) row[column] = BigInt(row[column] as string);
    return rows as Sums<Row, By>[];
  }

  async remove(table: AnyKeptTable, accounts: readonly string[], resumed: ReadonlyMap<string, IsoDate>): Promise<void> {
    const { name, dated, summary } = table;
    const removal = `
      delete from ${name} where ctid = any(array(
        select found.ctid from unnest($2::text[], $3::date[]) as given(account, kept_through), lateral (
          select ctid from ${name} where book_id = $1 and account = given.account
          ${dated ? `and "${snakeCase(dated)}" > coalesce(given.kept_through, '-infinity')` : ''} offset 0
        ) as found))`;
    const values = [this.bookId, accounts, accounts.map((account) => resumed.get(account) ?? null)];
    if (!summary) return this.session.send(removal, values);
    const negated = summedColumns(summary).map((column) => `-sum("${snakeCase(column)}")`);
    const sums = `select $1::int, ${listOf(summary.key)}, ${negated.join()} from gone group by ${listOf(summary.key)}`;
    await this.session.send(`with gone as (${removal} returning *) ${addingTo(summary, sums)}`, values);
  }

  async add(table: AnyKeptTable, rows: readonly object[]): Promise<void> {
    const columns = Object.entries(table.columns);
    for (const piece of inPieces(rows as readonly KeptRow[])) {
      const copied = new CopyRows(columns.length + 1, piece.length * columns.length * 16);
      for (const row of piece) {
        copied.row().integer(this.bookId);
        for (const [column, type] of columns) {
          const value = row[column];
          if (type === 'text') copied.text(value as string);
          else if (type === 'date') copied.date(value as IsoDate | undefined);
          else if (type === 'count') copied.integer(value as number);
          else if (type === 'flag') copied.flag(value as boolean);
          else copied.bigint(value as number);
        }
      }
      await this.session.copy(`${table.name} (book_id, ${listOf(Object.keys(table.columns))})`, copied.finish());
    }
    if (table.summary) this.noteSums(table.summary, rows as readonly KeptRow[]);
  }

  async clear({ name, summary }: AnyKeptTable): Promise<void> {
    await this.session.send(`delete from ${name} where book_id = $1`, [this.bookId]);
    if (!summary) return;
    this.pending.delete(summary);
    await this.clear(summary);
  }

  async flush(): Promise<void> {
    for (const [summary, groups] of this.pending) {
      const rows = [...groups.values()].map(({ key, sums }) => [...key, ...sums.map(({ value }) => String(value))]);
      const types = [...summary.key.map(() => 'text'), ...summedColumns(summary).map(() => 'bigint')];
      const given = `select $1::int, * from unnest(${types.map((type, at) => `$${at + 2}::${type}[]`).join()})`;
      await this.session.send(addingTo(summary, given), [
        this.bookId,
        ...types.map((_, at) => rows.map((row) => row[at])),
      ]);
    }
    this.pending.clear();
  }

  private noteSums(summary: AnyKeptTable, rows: readonly KeptRow[]): void {
    const summed = summedColumns(summary);
    const groups = this.pending.get(summary) ?? new Map<string, { key: KeptValue[]; sums: CentsTotal[] }>();
    this.pending.set(summary, groups);
    for (const row of rows) {
      const key = summary.key.map((column) => row[column]);
      let group = groups.get(key.join('\0'));
      if (!group) groups.set(key.join('\0'), (group = { key, sums: summed.map(() => new CentsTotal()) }));
      for (let at = 0; at < summed.length; at++) group.sums[at].add(row[summed[at]] as number);
    }
  }

  private async rowsQuery(table: AnyKeptTable, selection: Selection<KeptRow>): Promise<[string, unknown[]]> {
    const { order, limit, columns = Object.keys(table.columns) } = selection;
    const query = (await this.filtered(table, selection)).select([]).limit(limit);
    for (const column of columns) query.addSelect(`t.${column}`, column);
    if (order) {
      const isDate = table.columns[order.by] === 'date';
      const sorted = isDate ? `coalesce("t"."${snakeCase(order.by)}", '-infinity')` : `"t"."${snakeCase(order.by)}"`;
      query.orderBy(sorted, order.descending ? 'DESC' : 'ASC');
      if (order.after) {
        const { value = '-infinity', account } = order.after;
        query.andWhere(
          `(${sorted} ${order.descending ? '<' : '>'} :value or (${sorted} = :value and t.account > :account))`,
          { value, account },
        );
      }
    }
    for (const column of table.key) query.addOrderBy(`t.${column}`);
    return query.getQueryAndParameters();
  }

  private async filtered(table: AnyKeptTable, { where = {}, containing = [] }: Selection<KeptRow>): Promise<Query> {
    const query = (await repositoryOf(this.session, entityOf(table)))
      .createQueryBuilder('t')
      .where({ bookId: this.bookId });
    let parameters = 0;
    const bound = (value: unknown): string => {
      query.setParameter(`p${++parameters}`, value);
      return `:p${parameters}`;
    };
    for (const [column, test] of Object.entries(where)) {
      const bounds: Bounds<KeptValue> = typeof test === 'object' ? test : {};
      if (typeof test !== 'object' && test !== undefined) query.andWhere(`t.${column} = ${bound(test)}`);
      if (bounds.in) query.andWhere(`t.${column} = any(${bound(bounds.in)})`);
      for (const [name, operator] of Object.entries(OPERATORS) as [keyof typeof OPERATORS, string][])
        if (bounds[name] !== undefined) query.andWhere(`t.${column} ${operator} ${bound(bounds[name])}`);
    }
    for (const choices of containing)
      query.andWhere(`(${choices.map(([column, text]) => `strpos(t.${column}, ${bound(text)}) > 0`).join(' or ')})`);
    return query;
  }
}

/** A statement that adds the rows of a query to a summary. */
function addingTo(summary: AnyKeptTable, rows: string): string {
  const summed = summedColumns(summary).map((column) => `"${snakeCase(column)}"`);
  return `insert into ${summary.name} as old (book_id, ${listOf(summary.key)}, ${summed.join()}) ${rows}
    on conflict (book_id, ${listOf(summary.key)}) do update set ${summed.map((column) => `${column} = old.${column} + excluded.${column}`).join()}`;
}
