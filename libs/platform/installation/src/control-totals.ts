import type { Queryable } from '@claimwire/postgres';

const CONTENTS: Readonly<Record<string, string>> = {
  records: 'accepted records',
  records_history: 'replaced records',
  issued: 'records of what was reported',
  issued_history: 'replaced records of what was reported',
  journal: 'journal entries',
  holds: 'held records',
  judgements: 'verdicts',
  answers: 'answers',
};

interface Mismatch {
  table: string;
  book: string | null;
  batchId: number;
  stored: number;
  present: number;
}

/** The control totals follow only Claimwire's own changes, so rows that no longer add up to them were changed by another. */
export async function changedRows(database: Queryable): Promise<string[]> {
  const mismatches = await database.query<Mismatch>(`
    select "table", k.name as book, batch_id as "batchId", stored::bigint, present::bigint
    from (select "table", book_id, batch_id, sum(stored) as stored, sum(present) as present
          from (select "table", book_id, batch_id, "rows" as stored, 0 as present, hash from control_totals
                union all select "table", book_id, batch_id, 0, "rows", -hash from present_totals) as both_sides
          group by 1, 2, 3 having sum(stored) <> sum(present) or sum(hash) <> 0) as differing
    left join books k on k.id = book_id order by 2, 3, 1`);
  return mismatches.map(({ table, book, batchId, stored, present }) => {
    const what = `The ${CONTENTS[table] ?? table} of batch ${batchId}${book ? ` of ${book.replaceAll(':', ' ')}` : ''}`;
    return `${what} were changed outside Claimwire${stored === present ? '' : `: it stored ${stored}, and ${present} are there`}.`;
  });
}
