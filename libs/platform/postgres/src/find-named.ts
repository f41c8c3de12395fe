import { wantedIn, type Conditions } from './conditions';
import type { Plan, Session } from './session';

/** A search of an index for many values of one column. */
export interface NamedRows {
  table: string;
  columns: string;
  /** These give the index's columns before `by`. */
  where: Conditions;
  by: string;
  /** The index's columns after it. */
  then: string;
}

/** Fewer are found sooner than the planner can be told how. */
const MANY_NAMES = 40;
/** An earlier Postgres would test a list against every row of the book, to keep the index's order. */
const WALKS_LISTS = 17;

interface Statement {
  text: string;
  values: unknown[];
  plan?: Plan;
}

/** Selects the rows of these names, in the index's order. One walk of the index takes a fifth of the time of a probe for each. */
export async function namedRows(
  session: Session,
  { table, columns, where, by, then }: NamedRows,
  names: readonly string[],
): Promise<Statement> {
  const [values, list] = [[...where.values, names], `$${where.values.length + 1}`];
  const [rows, order] = [`select ${columns} from ${table} where ${where}`, `order by ${by}${then && `, ${then}`}`];
  if (names.length >= MANY_NAMES && (await session.serverVersion()) >= WALKS_LISTS)
    return { text: `${rows} and ${by} = any((select ${list}::text[])::text[]) ${order}`, values, plan: 'by index' };
  const probe = `${rows} and ${by} = wanted.name ${order} offset 0`;
  return { text: `select found.* from ${wantedIn(list)}, lateral (${probe}) as found`, values };
}

export async function findNamed<Row>(session: Session, rows: NamedRows, names: readonly string[]): Promise<Row[]> {
  if (names.length === 0) return [];
  const { text, values, plan } = await namedRows(session, rows, names);
  return (await session.execute(text, values, plan)).rows as Row[];
}
