import type { Slice } from '@claimwire/standard';
import type { Queryable } from './session';

/** What a stage hands on: one slice in memory at a time, and the next on its way. */
async function* readSlices(database: Queryable, table: string, where: string, values: unknown[]): AsyncIterable<Slice> {
  const listed = await database.query<{ id: number; group: number }>(
    `select id, group_number as "group" from ${table} where ${where} order by group_number, id`,
    values,
  );
  const fetch = (index: number): Promise<{ bytes: Buffer }[]> | undefined => {
    const row =
      listed[index] &&
      database.query<{ bytes: Buffer }>(`select bytes from ${table} where id = $1`, [listed[index].id]);
    row?.catch(() => undefined);
    return row;
  };
  for (let index = 0, next = fetch(0); next; index++) {
    const [{ bytes }] = await next;
    next = fetch(index + 1);
    yield { group: listed[index].group, bytes };
  }
}

export function checkSlices(database: Queryable, submissionId: number, position: number): AsyncIterable<Slice> {
  return readSlices(database, 'check_slices', 'submission_id = $1 and position = $2', [submissionId, position]);
}

/** The groups of a judgement's slices for the ledger. Format 1 made only the first. */
export const ledgerGroups = { entries: 0, touched: 1 } as const;

export function judgeSlices(
  database: Queryable,
  judgementId: number,
  purpose: 'ledger' | 'answer',
): AsyncIterable<Slice> {
  return readSlices(database, 'judge_slices', 'judgement_id = $1 and purpose = $2', [judgementId, purpose]);
}
