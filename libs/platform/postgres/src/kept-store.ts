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
import { entityOf, repositoryOf, snakeCase } from './entities';
import { KeptWriter } from './kept-writer';

type Query = SelectQueryBuilder<ObjectLiteral>;

const OPERATORS = { not: '<>', from: '>=', after: '>', through: '<=' } as const;

function withoutNulls<Row>(table: AnyKeptTable, rows: KeptRow[]): Row[] {
  for (const column in table.columns)
    if (table.columns[column] === 'date') for (const row of rows) row[column] ??= undefined;
  return rows as Row[];
}

/** One book's rows in the kept tables, read through their TypeORM entities. */
export class KeptStore extends KeptWriter implements WritableKept {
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
