import type { EventType, PipelineEvent } from '@claimwire/events';
import type { Queryable } from '@claimwire/postgres';
import type { Installation } from './installation';

export interface Unfinished {
  type: EventType;
  submissionId: number;
  batchId: number | null;
  book: string | null;
  judgementId: number | null;
  /** The start that its submission's books share. */
  books: string | null;
  isReport: boolean;
}

/** The next step of everything that is on its way through the stages, read from what each stage has written. */
export function unfinishedWork(database: Queryable, fromSubmission = 0): Promise<Unfinished[]> {
  return database.query(
    `
    select * from (
      select case when b.id is null then 'file.archived' when j.id is null then 'batch.checked' when p.judgement_id is null then 'batch.judged'
                  when not exists (select from answers a where a.submission_id = s.id and a.last_judgement_id >= j.id) then 'batch.posted' end as type,
             s.id as "submissionId", b.id as "batchId", b.book, j.id as "judgementId",
             s.books, s.request->>'kind' is not distinct from 'report' as "isReport"
      from submissions s left join batches b on b.submission_id = s.id and b.submission_id >= $1
      left join judgements j on j.batch_id = b.id and not j.superseded left join postings p on p.judgement_id = j.id
      where s.id >= $1
    ) as steps where type is not null order by 2, 3`,
    [fromSubmission],
  );
}

export function eventOf({
  type,
  submissionId,
  batchId,
  book,
  judgementId,
}: Unfinished): Omit<PipelineEvent, 'version'> {
  return {
    type,
    submissionId,
    batchId: batchId ?? undefined,
    book: book ?? undefined,
    judgementId: judgementId ?? undefined,
  };
}

/** Sends those steps' events again. Events that were in Kafka are not in a backup, and a second copy of one does no harm. */
export function resumeUnfinished({ database, outbox }: Installation): Promise<number[]> {
  return database.transaction(async (session) => {
    const steps = await unfinishedWork(session);
    for (const step of steps) await outbox.publish(session, eventOf(step));
    return [...new Set(steps.map((step) => step.submissionId))];
  });
}
