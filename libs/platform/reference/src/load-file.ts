import type { Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import { maskWhole, Refusal } from '@claimwire/findings';
import type { Database } from '@claimwire/postgres';
import { countOf, type Reference, type Row, type TableDefinition } from '@claimwire/standard';
import {
  normaliseHeader,
  openTable,
  refuseUnreadSheet,
  whyNoTable,
  type BoundRow,
  type Notify,
  type Table,
} from '@claimwire/tables';
import { FileReview } from './file-review';
import { TableCells } from './table-cells';
import { addVersion, type TableVersion } from './versions';

const PROBLEMS_SHOWN = 20;
const MAX_KEY_LENGTH = 500;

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
  file: { source: Source; sha256: string; tableName?: string; today: IsoDate },
  reference: Reference,
): Promise<TableVersion & { added: boolean; notes: string[] }> {
  const { source, sha256, tableName, today } = file;
  const match = await identify(definitions, source, tableName);
  const rowsFor = (review: FileReview): AsyncIterable<Row[]> => readRows(source.name, match, review, today);
  const review = new FileReview(match.definition, source.name, reference, rowsFor);
  const about = { builtIn: false, source: source.name, sha256 };
  const version = await addVersion(database, match.definition, about, rowsFor(review), review);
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

async function* readRows(
  fileName: string,
  { definition, table }: Match,
  review: FileReview,
  today: IsoDate,
): AsyncIterable<Row[]> {
  const cells = new TableCells(table, definition, today);
  const { binding } = cells;
  if (binding.problems.length > 0)
    throw new Refusal(`Nothing was loaded from ${fileName}. ${binding.problems.join(' ')}`);
  const notify: Notify = (notice) => {
    refuseUnreadSheet(notice);
    review.notes.push(notice.message);
  };
  const problems: string[] = [];
  let [good, bad] = [0, 0];
  for await (const page of binding.pages(notify)) {
    const rows: Row[] = [];
    for (const row of page) {
      try {
        const read = readRow(definition, cells, row, review);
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
  if (cells.doubt) throw new Refusal(`Nothing was loaded from ${fileName}. ${cells.doubt}`);
  if (good === 0 && !definition.replacedWhole) throw new EmptyTable(`${fileName} has a header and no rows.`);
}

function readRow(definition: TableDefinition, cells: TableCells, bound: BoundRow, review: FileReview): Row | undefined {
  if (bound.problem) throw new Refusal(bound.problem);
  const { row, problem } = cells.read(bound);
  const key = (definition.identity ?? definition.key).map((name) => row[name]).join('');
  if (key === '' && !definition.survey) throw new Refusal(`${definition.key.join(', ')} is empty.`);
  if (key.length > MAX_KEY_LENGTH)
    throw new Refusal(`${definition.key.join(', ')} is longer than ${MAX_KEY_LENGTH} characters.`);
  try {
    const read = review.read(row, bound.line);
    if (read && problem) throw new Refusal(problem);
    return read;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (problem) throw new Refusal(problem);
    const personal = (definition.personalColumns ?? []).map((name) => row[name]).filter(Boolean);
    throw new Refusal(personal.reduce((message, value) => message.replaceAll(value, maskWhole(value)), error.message));
  }
}
