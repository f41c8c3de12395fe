import type { Source } from '@claimwire/bytes';
import { maskWhole, Refusal } from '@claimwire/findings';
import type { Database } from '@claimwire/postgres';
import { countOf, type Reference, type Row, type TableDefinition } from '@claimwire/standard';
import {
  Binding,
  normaliseHeader,
  openTable,
  readIdentifier,
  refuseUnreadSheet,
  Schema,
  whyNoTable,
  type BoundRow,
  type Table,
} from '@claimwire/tables';
import { FileReview } from './file-review';
import { addVersion, type TableVersion } from './versions';

const PROBLEMS_SHOWN = 20;
const MAX_KEY_LENGTH = 500;
/** In a column of this name, 81.0 is 81. In any other it may be a rate. */
const IS_CODE = /(?:code|year|id|number)$/i;

export class EmptyTable extends Refusal {}

interface Match {
  definition: TableDefinition;
  table: Table;
}

const hasColumns = (definition: TableDefinition, headers: readonly string[]): boolean =>
  definition.columns.every((column) => headers.includes(normaliseHeader(column)));

/** Loads a file as a new version of its table: every row, or if any is bad, none. */
export async function loadTableFile(
  database: Database,
  definitions: readonly TableDefinition[],
  file: { source: Source; sha256: string; tableName?: string },
  reference: Reference,
): Promise<TableVersion & { added: boolean; notes: string[] }> {
  const { source, sha256, tableName } = file;
  const match = await identify(definitions, source, tableName);
  const review = new FileReview(match.definition, source.name, reference, (fresh) =>
    readRows(source.name, match, fresh),
  );
  const about = { builtIn: false, source: source.name, sha256 };
  const version = await addVersion(database, match.definition, about, readRows(source.name, match, review), review);
  return { ...version, notes: review.notes };
}

/** The table that was asked for, else the one that claims the file, that its name names, or that alone has its columns. */
async function identify(definitions: readonly TableDefinition[], source: Source, tableName?: string): Promise<Match> {
  const asked = definitions.find(({ name }) => name === tableName);
  if (tableName && !asked) throw new Refusal(`There is no table ${tableName}. "claimwire reference list" shows them.`);
  const named = definitions
    .filter(({ name }) => normaliseHeader(source.name).includes(normaliseHeader(name)))
    .sort((a, b) => b.name.length - a.name.length);
  const wanted = asked ?? definitions.find((each) => each.recognises?.(source.name, [])) ?? named[0];
  const candidates = wanted ? [wanted] : definitions;
  const table = await openTable(source, {
    isHeader: (headers) => candidates.some((each) => hasColumns(each, headers)),
  });
  if (!table) {
    const lack = wanted
      ? `${source.name} has no header row with the columns of ${wanted.name}: ${wanted.columns.join(', ')}.`
      : `${source.name} has the columns of no reference table. "claimwire reference list" shows them.`;
    throw new Refusal((await whyNoTable(source)) ?? lack);
  }
  const fitting = candidates.filter((each) => hasColumns(each, table.headers.map(normaliseHeader)));
  const claiming = fitting.filter((each) => each.recognises?.(source.name, table.headers));
  const [definition, ...rivals] = claiming.length > 0 ? claiming : fitting;
  if (rivals.length > 0) {
    throw new Refusal(
      `${source.name} could be ${[definition, ...rivals].map(({ name }) => name).join(' or ')}. Say which with --table.`,
    );
  }
  return { definition, table };
}

async function* readRows(fileName: string, { definition, table }: Match, review: FileReview): AsyncIterable<Row[]> {
  const names = [...definition.columns, ...(definition.optionalColumns ?? [])];
  const binding = new Binding(
    table,
    new Schema(names.map((key) => ({ key, kind: IS_CODE.test(key) ? 'code' : 'text' }))),
  );
  if (binding.problems.length > 0)
    throw new Refusal(`Nothing was loaded from ${fileName}. ${binding.problems.join(' ')}`);
  const columns = names.map((name) => ({ name, at: binding.slotOf(name) }));
  const problems: string[] = [];
  let [good, bad] = [0, 0];
  for await (const page of binding.pages(refuseUnreadSheet)) {
    const rows: Row[] = [];
    for (const row of page) {
      try {
        const read = readRow(definition, columns, row, review);
        if (read) rows.push(read);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (++bad <= PROBLEMS_SHOWN) problems.push(`  line ${row.line}: ${error.message}`);
      }
    }
    good += page.length;
    if (bad === 0) yield rows;
  }
  if (bad > 0)
    throw new Refusal([`Nothing was loaded: ${fileName} has ${countOf(bad, 'bad row')}.`, ...problems].join('\n'));
  if (good === 0 && !definition.replacedWhole) throw new EmptyTable(`${fileName} has a header and no rows.`);
}

function readRow(
  definition: TableDefinition,
  columns: readonly { name: string; at: number }[],
  { values, problem, line }: BoundRow,
  review: FileReview,
): Row | undefined {
  if (problem) throw new Refusal(problem);
  const row: Record<string, string> = {};
  for (const { name, at } of columns) {
    const reading = readIdentifier(values[at] ?? '');
    if (reading.problem !== undefined) throw new Refusal(`${name} ${reading.problem}`);
    if (reading.value.includes('\0')) throw new Refusal(`${name} holds a NUL character.`);
    row[name] = reading.value;
  }
  const key = (definition.identity ?? definition.key).map((name) => row[name]).join('');
  if (key === '' && !definition.survey) throw new Refusal(`${definition.key.join(', ')} is empty.`);
  if (key.length > MAX_KEY_LENGTH)
    throw new Refusal(`${definition.key.join(', ')} is longer than ${MAX_KEY_LENGTH} characters.`);
  try {
    return review.read(row, line);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const personal = (definition.personalColumns ?? []).map((name) => row[name]).filter(Boolean);
    throw new Refusal(personal.reduce((message, value) => message.replaceAll(value, maskWhole(value)), error.message));
  }
}
