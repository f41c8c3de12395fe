import type { AnyKeptTable, ColumnType } from '@claimwire/standard';
import type { DataSource, EntitySchemaColumnOptions, EntitySchemaOptions, ObjectLiteral, Repository } from 'typeorm';
import type { Queryable } from './session';

/** A table as TypeORM describes it. It is plain data, so that TypeORM loads only in a process that comes to use it. */
export type Entity<Row> = EntitySchemaOptions<Row>;

export const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export const idColumn: EntitySchemaColumnOptions = { type: 'integer', primary: true, generated: 'increment' };
export const momentColumn = (name: string): EntitySchemaColumnOptions => ({ name, type: 'timestamptz' });

const COLUMNS: Record<ColumnType, EntitySchemaColumnOptions> = {
  text: { type: 'text', collation: 'C' },
  date: { type: 'date', nullable: true },
  money: { type: 'bigint' },
  count: { type: 'integer' },
  id: { type: 'bigint' },
  flag: { type: 'boolean' },
};

const keptEntities = new WeakMap<AnyKeptTable, Entity<ObjectLiteral>>();

export function entityOf(table: AnyKeptTable): Entity<ObjectLiteral> {
  const column = ([name, type]: [string, ColumnType]): [string, EntitySchemaColumnOptions] => [
    name,
    { ...COLUMNS[type], name: snakeCase(name), ...(table.key.includes(name) && { primary: true, nullable: false }) },
  ];
  const columns = Object.fromEntries(Object.entries(table.columns).map(column));
  const entity = keptEntities.get(table) ?? {
    name: table.name,
    columns: { bookId: { name: 'book_id', type: 'integer', primary: true }, ...columns },
  };
  keptEntities.set(table, entity);
  return entity;
}

const sources = new WeakMap<object, Promise<DataSource>>();

/** A source that is never connected: it only knows the entity. */
async function describe<Row>(entity: Entity<Row>): Promise<DataSource> {
  const { DataSource, EntitySchema } = await import('typeorm');
  class Described extends DataSource {
    async described(): Promise<this> {
      await this.buildMetadatas();
      return this;
    }
  }
  return new Described({ type: 'postgres', entities: [new EntitySchema(entity)] }).described();
}

/** An entity's repository, whose statements run on our own connection, and so in the caller's transaction. */
export async function repositoryOf<Row extends ObjectLiteral>(
  database: Queryable,
  entity: Entity<Row>,
): Promise<Repository<Row>> {
  if (!sources.has(entity)) sources.set(entity, describe(entity));
  const runner = (await (sources.get(entity) as Promise<DataSource>)).createQueryRunner();
  runner.connect = async () => ({ query: (text: string, values?: unknown[]) => database.execute(text, values) });
  return runner.manager.getRepository<Row>(entity.name);
}
