import { Refusal } from '@claimwire/findings';
import pg from 'pg';

export type AnswerValue = string | number | boolean | null;

export interface AnswerPage {
  /** No two are alike. */
  columns: string[];
  rows: AnswerValue[][];
}

const PAGE_ROWS = 5000;
const DECLARATION = 'declare answer no scroll cursor for ';
const { BOOL, INT2, INT4, INT8, FLOAT4, FLOAT8 } = pg.types.builtins;

const asNumber = (isExact: (value: number) => boolean) => (text: string) =>
  isExact(Number(text)) ? Number(text) : text;

const PARSERS: Record<number, (text: string) => AnswerValue> = {
  [BOOL]: (text) => text === 't',
  [INT2]: Number,
  [INT4]: Number,
  [INT8]: asNumber(Number.isSafeInteger),
  [FLOAT4]: asNumber(Number.isFinite),
  [FLOAT8]: asNumber(Number.isFinite),
};

/** Money and dates stay as Postgres writes them. */
const types: pg.CustomTypesConfig = { getTypeParser: (id: number) => PARSERS[id] ?? String };

/** Runs one query on a reader's connection, which it then ends. There is at least one page. Only the database's own time counts. */
export async function* ask(reader: pg.Client, text: string, seconds: number): AsyncIterable<AnswerPage> {
  let leftMs = seconds * 1000;
  const timed = async (statement: string): Promise<pg.QueryArrayResult> => {
    await reader.query(`set local statement_timeout = ${Math.max(1, Math.ceil(leftMs))}`);
    const begun = performance.now();
    // The extended protocol takes one statement only.
    const query = { text: statement, rowMode: 'array' as const, queryMode: 'extended', types };
    return reader.query(query).finally(() => (leftMs -= performance.now() - begun));
  };
  try {
    await reader.query(`begin isolation level repeatable read read only; set local search_path = books; set local datestyle = 'ISO, YMD';
      set local jit = off; set local cursor_tuple_fraction = 1; set local work_mem = '64MB'; set local idle_in_transaction_session_timeout = '1h'`);
    await timed(DECLARATION + text);
    for (let full = true; full;) {
      const { fields, rows } = await timed(`fetch ${PAGE_ROWS} from answer`);
      full = rows.length === PAGE_ROWS;
      yield { columns: distinctNames(fields.map(({ name }) => name)), rows: rows as AnswerValue[][] };
    }
  } catch (error) {
    throw error instanceof pg.DatabaseError ? new Refusal(explained(error, text, seconds)) : error;
  } finally {
    await reader.end();
  }
}

function distinctNames(names: readonly string[]): string[] {
  const given = new Set<string>();
  for (const name of names) {
    let free = name;
    for (let serial = 2; given.has(free) || (free !== name && names.includes(free)); serial++)
      free = `${name}_${serial}`;
    given.add(free);
  }
  return [...given];
}

const ONLY_READS = 'The books can only be read: give one query that starts with SELECT or WITH, and changes nothing.';
const LIST = '"claimwire sql --views" lists the views and their columns.';

function explained({ code, message, hint, routine }: pg.DatabaseError, text: string, seconds: number): string {
  const said = `${message[0].toUpperCase()}${message.slice(1)}.${hint ? ` ${hint}` : ''}`;
  if (code === '57014') return `The query was stopped after ${seconds} s. Narrow it, or give a longer --timeout.`;
  if (code === '25006' || routine === 'transformDeclareCursorStmt') return ONLY_READS;
  if (
    code === '42601' &&
    (routine === 'exec_parse_message' || !/^[\s(]*(select|with|values|table|--|\/\*)/i.test(text))
  )
    return ONLY_READS;
  if (code === '42883' && message.includes('text = integer'))
    return "Estates, claims, checks and codes are text, so write them in quotes, such as estate = '21040'.";
  if (code === '42501') return `${said} Only the views of the schema books can be read.`;
  return code === '42P01' || code === '42703' ? `${said} ${LIST}` : `The query failed. ${said}`;
}
