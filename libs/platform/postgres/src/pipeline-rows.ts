import type { IsoDate } from '@claimwire/calendar';
import type { FindingSummary } from '@claimwire/findings';
import type { Arguments, CheckedBatch, Figure, Outcome, Status, SubmitOptions, Tally } from '@claimwire/standard';
import type { ArchivedFile } from './archive';
import type { Queryable } from './session';

/** An instruction or report that someone asked for. */
export interface Request {
  kind: 'instruction' | 'report';
  command: string;
  args: Arguments;
  files?: ArchivedFile[];
}

/** A file or a request, as ingest took it in. */
export interface Submission extends ArchivedFile {
  id: number;
  /** Null for a request, and for a file that no standard claims. */
  standard: string | null;
  type: string;
  /** The book that it is for, or the start that its books share. Null if it is for none. */
  books: string | null;
  request: Request | null;
  /** Why a ZIP could not be opened. */
  problem: string | null;
  /** Who or what handed it in. */
  origin: string;
  options: SubmitOptions;
  today: IsoDate;
  time: string;
  receivedAt: Date;
}

/** One book's share of a submission, as the validator left it. */
export interface Batch {
  id: number;
  submissionId: number;
  position: number;
  book: string;
  checked: CheckedBatch;
}

/** What came of a request: its outcome, or why it was refused. */
export interface RequestResult {
  outcome?: Outcome;
  refusal?: string;
  /** Submissions whose waiting batches it set going again, or rejected. */
  resumed?: number[];
}

export interface JudgedResult extends FindingSummary, RequestResult {
  /** How many of the held records were on the list already. */
  heldBefore?: number;
  rejectedByPlan?: Record<string, number>;
  records: Tally;
  figures: Figure[];
  /** A control total of what was handed to the ledger, by the batch that each entry names. */
  posted?: Record<number, { entries: number; cents: string }>;
  /** Why a batch is held whole. */
  waitingBecause?: string;
}

export interface JudgementRow {
  id: number;
  batchId: number;
  status: Status;
  /** Held whole, until an instruction has it judged again. */
  waiting: boolean;
  /** For a duplicate, the batch that brought these bytes first. */
  duplicateOf: number | null;
  result: JudgedResult;
}

export interface Answer extends RequestResult {
  outputs: ArchivedFile[];
}

export async function findSubmission(database: Queryable, id: number): Promise<Submission | undefined> {
  const [row] = await database.query<Submission>(
    `select id, name, sha256, size, standard, type, books, request, problem, origin, options, today, time,
            received_at as "receivedAt"
     from submissions where id = $1`,
    [id],
  );
  return row;
}

export async function submissionOf(database: Queryable, id: number): Promise<Submission> {
  const submission = await findSubmission(database, id);
  if (!submission) throw new Error(`An event names submission ${id}, which this database lacks.`);
  return submission;
}

export function batchesOf(database: Queryable, submissionId: number): Promise<Batch[]> {
  return database.query(
    `select id, submission_id as "submissionId", position, book, checked from batches where submission_id = $1 order by position`,
    [submissionId],
  );
}

/** The judgements in force, by batch id. */
export async function judgementsOf(database: Queryable, submissionId: number): Promise<Map<number, JudgementRow>> {
  const rows = await database.query<JudgementRow>(
    `select j.id, j.batch_id as "batchId", j.status, j.waiting, j.duplicate_of as "duplicateOf", j.result
     from batches b join judgements j on j.batch_id = b.id and not j.superseded where b.submission_id = $1`,
    [submissionId],
  );
  return new Map(rows.map((row) => [row.batchId, row]));
}

/** The answer to the judgements in force. Undefined until every batch is judged and posted, and reports has written it. */
export async function answerOf(database: Queryable, submissionId: number): Promise<Answer | undefined> {
  const [row] = await database.query<{ answer: Answer }>(
    `select answer from answers where submission_id = $1 and last_judgement_id = (
       select max(j.id) from batches b left join judgements j on j.batch_id = b.id and not j.superseded
       where b.submission_id = $1 having count(j.id) = count(*))`,
    [submissionId],
  );
  return row?.answer;
}

/** The file that one of a book's batches came in. */
export async function fileOfBatch(database: Queryable, book: string, batchId: number): Promise<ArchivedFile> {
  const [file] = await database.query<ArchivedFile>(
    'select s.name, s.sha256, s.size from batches b join submissions s on s.id = b.submission_id where b.id = $1 and b.book = $2',
    [batchId, book],
  );
  if (!file) throw new Error(`The book ${book} has no batch ${batchId}.`);
  return file;
}

/** A condition on the submission `$1`: it is answered, and none of its batches can be judged again. */
export const IS_FINAL = `exists (
  select from answers where submission_id = $1 and last_judgement_id = (
    select max(j.id) from batches b left join judgements j on j.batch_id = b.id and not j.superseded and not j.waiting
    where b.submission_id = $1 having count(j.id) = count(*)))`;
