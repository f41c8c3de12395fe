import type { Queryable } from '@claimwire/postgres';

export interface BookSummary {
  book: string;
  batches: number;
  heldRecords: number;
  waitingBatches: number;
}

export interface WaitingBatch {
  id: number;
  file: string;
  book: string;
  records: number;
  message: string;
}

export interface HeldRecord {
  id: number;
  batchId: number;
  file: string;
  book: string;
  line: number;
  code: string;
  message: string;
  /** Null while it is still held. */
  outcome: 'released' | 'rejected' | null;
  reason: string | null;
}

/** Every book that a file or an instruction was sent to. */
export function listBooks(database: Queryable): Promise<BookSummary[]> {
  return database.query(
    `select b.book, count(*) filter (where s.request is null) as batches, count(*) filter (where j.waiting) as "waitingBatches",
            (select count(*) from holds h join books k on k.id = h.book_id where k.name = b.book and h.outcome is null) as "heldRecords"
     from batches b join submissions s on s.id = b.submission_id join judgements j on j.batch_id = b.id and not j.superseded
     where j.kept or j.waiting group by b.book order by b.book`,
  );
}

/** Batches that are held whole. */
export function waitingBatches(database: Queryable, book?: string): Promise<WaitingBatch[]> {
  return database.query(
    `select b.id, s.name as file, b.book, (j.result->'records'->>'total')::int as records, j.result->>'waitingBecause' as message
     from judgements j join batches b on b.id = j.batch_id join submissions s on s.id = b.submission_id
     where j.waiting and not j.superseded and b.book = coalesce($1, b.book) order by b.id`,
    [book],
  );
}

/** Records that are held, or with `settled`, those that were, with what became of them. */
export function heldRecords(
  database: Queryable,
  filter: { book?: string; settled?: boolean; afterId?: number; limit: number },
): Promise<HeldRecord[]> {
  return database.query(
    `select h.id, h.batch_id as "batchId", s.name as file, b.book, h.line, h.code, h.message, h.outcome, h.reason
     from holds h join batches b on b.id = h.batch_id join submissions s on s.id = b.submission_id
     where h.outcome is ${filter.settled ? 'not null' : 'null'} and b.book = coalesce($1, b.book) and h.id > $2 order by h.id limit $3`,
    [filter.book, filter.afterId ?? 0, filter.limit],
  );
}
