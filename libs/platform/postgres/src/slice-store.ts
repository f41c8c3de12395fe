import { readingAhead, type Slice } from '@claimwire/standard';
import type { Database } from './database';

/** What a stage hands on: one slice in memory at a time, and the next on its way. */
async function* readSlices(database: Database, table: string, where: string, values: unknown[]): AsyncIterable<Slice> {
  const listed = await database.query<{ id: number; group: number }>(
    `select id, group_number as "group" from ${table} where ${where} order by group_number, id`,
    values,
  );
  yield* readingAhead(listed, async ({ id, group }) => ({
    group,
    bytes: await database.bytes(`select bytes from ${table} where id = ${id}`),
  }));
}

export function checkSlices(database: Database, submissionId: number, position: number): AsyncIterable<Slice> {
  return readSlices(database, 'check_slices', 'submission_id = $1 and position = $2', [submissionId, position]);
}

/** The groups of a judgement's slices for the ledger. Format 1 made only the first. */
export const ledgerGroups = { entries: 0, touched: 1 } as const;

export function judgeSlices(
  database: Database,
  judgementId: number,
  purpose: 'ledger' | 'answer',
): AsyncIterable<Slice> {
  return readSlices(database, 'judge_slices', 'judgement_id = $1 and purpose = $2', [judgementId, purpose]);
}
