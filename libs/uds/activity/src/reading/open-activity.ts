import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { estateBook, type FileContext, type Recognition } from '@claimwire/standard';
import { openMapped, openTable, readCode, readMapping, type Mapping, type Table } from '@claimwire/tables';
import { codesInForce } from '@claimwire/uds-records';
import { Cells, type CodesOf } from './cells';
import { activitySchema, Columns, isActivityHeader } from './columns';

export const ACTIVITY = 'activity';

/** One known word in a row is chance. */
const LEAST_MAPPED_COLUMNS = 2;

const mappingIn = async (source?: Source): Promise<Mapping | undefined> =>
  source && readMapping(source, activitySchema);

export async function checkActivityMapping(mapping: Source): Promise<void> {
  await mappingIn(mapping);
}

async function tableIn(source: Source, mapping?: Mapping): Promise<Table | undefined> {
  if (!mapping) return openTable(source, { isHeader: isActivityHeader });
  return openMapped(source, activitySchema, mapping, { least: LEAST_MAPPED_COLUMNS }).catch((error: unknown) => {
    if (error instanceof Refusal) return undefined;
    throw error;
  });
}

export async function recogniseActivity(source: Source, mapping?: Source): Promise<Recognition | undefined> {
  return (await tableIn(source, await mappingIn(mapping))) && { type: ACTIVITY, books: estateBook('') };
}

/** A reader for the rows of a file of activity. */
export async function openActivity(context: FileContext): Promise<Cells> {
  const mapping = await mappingIn(context.mapping);
  const table = await tableIn(context.source, mapping);
  if (!table)
    throw new Refusal(`No row of ${context.source.name} has the columns of ${mapping ? 'the mapping' : 'activity'}.`);
  return new Cells(new Columns(table, { today: context.today, mapping }), await codesOf(context));
}

/** Blank if the cell holds no NAIC number. */
export function naicIn(cell: string): string {
  const naic = cell.length === 5 && !cell.includes(' ') ? cell.toUpperCase() : (readCode(cell, 5).value ?? '');
  return /^[0-9A-Z]{5}$/.test(naic) ? naic : '';
}

async function codesOf({ reference }: FileContext): Promise<CodesOf> {
  const { of } = await codesInForce(reference, 'C');
  const sets = new Map<unknown, ReadonlySet<string>>();
  return ({ codes }) => {
    if (codes && !sets.has(codes)) sets.set(codes, new Set('name' in codes ? of(codes) : codes));
    return sets.get(codes);
  };
}
