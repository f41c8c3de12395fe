import type { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';

export interface TableShape {
  name: string;
  columns: string[];
}

const target = ({ name, columns }: TableShape): string =>
  `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join()})`;

/** Every table but the list of migrations, with each after those that it refers to. */
export async function tableShapes(client: pg.Client): Promise<TableShape[]> {
  const { rows } = await client.query<TableShape & { parents: string[] }>(`
    select c.relname as name,
      array(select attname::text from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns,
      array(select confrelid::regclass::text from pg_constraint where conrelid = c.oid and contype = 'f' and confrelid <> c.oid) as parents
    from pg_class c where c.relkind = 'r' and c.relnamespace = current_schema()::regnamespace and c.relname <> 'migrations' order by 1`);
  const ordered = new Map<string, TableShape>();
  const place = ({ name, columns, parents }: (typeof rows)[number]): void => {
    for (const parent of rows.filter((row) => parents.includes(row.name))) place(parent);
    ordered.set(name, ordered.get(name) ?? { name, columns });
  };
  rows.forEach(place);
  return [...ordered.values()];
}

/** A table's rows in COPY's text form, which every version of Postgres reads. */
export function copyOut(
  client: pg.Client,
  { name, columns }: TableShape,
  where = 'true',
): Readable & { rowCount: number } {
  return client.query(
    copyTo(
      `copy (select ${columns.map(pg.escapeIdentifier).join()} from ${pg.escapeIdentifier(name)} where ${where}) to stdout`,
    ),
  );
}

/** Returns how many rows went in. */
export async function copyIn(client: pg.Client, table: TableShape, rows: AsyncIterable<Buffer>): Promise<number> {
  const stream: Writable & { rowCount: number } = client.query(copyFrom(`copy ${target(table)} from stdin`));
  await pipeline(rows, stream);
  return stream.rowCount;
}
