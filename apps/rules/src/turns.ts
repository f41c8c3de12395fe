import type { Queryable } from '@claimwire/postgres';

export interface Turn {
  batchId: number;
  submissionId: number;
}

const UNJUDGED = 'not exists (select from judgements j where j.batch_id = b.id and not j.superseded)';

/**
 * The batch whose turn it is in a book. There is none while the batch before it is still to be posted, while a report is
 * being written, or while a file that came earlier and may be for this book is still with the validator.
 */
export async function nextTurn(session: Queryable, book: string): Promise<Turn | undefined> {
  const [turn] = await session.query<Turn>(
    `with next as (
       select b.id, b.submission_id from batches b where b.book = $1 and ${UNJUDGED} order by b.submission_id limit 1
     ), last as (
       select j.id, s.id as submission_id, s.request->>'kind' = 'report' as is_report
       from batches b join judgements j on j.batch_id = b.id join submissions s on s.id = b.submission_id
       where b.book = $1 order by j.id desc limit 1
     )
     select id as "batchId", submission_id as "submissionId" from next
     where not exists (select from last where not exists (select from postings where judgement_id = last.id))
       and not exists (select from last where is_report and not exists (select from answers a where a.submission_id = last.submission_id))
       and not exists (
         select from submissions s where s.id < next.submission_id and starts_with($1, s.books)
           and not exists (select from batches where submission_id = s.id))`,
    [book],
  );
  return turn;
}

/** Books that may have been waiting to learn whether this file was theirs. */
export async function booksBehind(database: Queryable, submissionId: number): Promise<string[]> {
  const rows = await database.query<{ book: string }>(
    `select distinct b.book from submissions s join batches b on b.submission_id > s.id and starts_with(b.book, s.books)
     where s.id = $1 and ${UNJUDGED} and not exists (select from batches own where own.submission_id = s.id and own.book = b.book)`,
    [submissionId],
  );
  return rows.map((row) => row.book);
}
