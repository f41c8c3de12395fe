import { Refusal } from '@claimwire/findings';
import type { Installation } from '@claimwire/installation';
import {
  answerOf,
  bookIn,
  fileOfBatch,
  findBook,
  type Answer,
  type ArchivedFile,
  type Batch,
  type Request,
  type Session,
  type Submission,
} from '@claimwire/postgres';
import { findOperation, type Outcome, type Report } from '@claimwire/standard';

/** Writes a report. It holds its book's turn, so the book stands still while it is read. */
export async function issueReport(
  installation: Installation,
  session: Session,
  submission: Submission,
  batch: Batch,
): Promise<Answer> {
  const { command, args } = submission.request as Request;
  const { archive, standards, reference } = installation;
  const report = findOperation(standards, command, args) as Report;
  const book = bookIn(session, await findBook(session, batch.book), batch.id);
  const reissued: ArchivedFile[] = [];
  let outcome: Outcome | undefined;
  await session.query('savepoint report');
  try {
    const written = await archive.collect(async (output) => {
      outcome = await report.run({
        args,
        book,
        output,
        threads: installation.threads,
        batchId: batch.id,
        today: submission.today,
        reference: await reference.snapshot(),
        fileOf: async (batchId) => archive.open(await fileOfBatch(session, book.name, batchId)),
        filesOf: async (batchId) => (await outputsOf(session, book.name, batchId)).map((file) => archive.open(file)),
        reissue: async (batchId) => void reissued.push(...(await outputsOf(session, book.name, batchId))),
      });
    });
    return { outcome, outputs: [...reissued, ...written] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await session.query('rollback to savepoint report');
    return { refusal: error.message, outputs: [] };
  }
}

async function outputsOf(session: Session, book: string, batchId: number): Promise<ArchivedFile[]> {
  const [{ id }] = await session.query<{ id: number }>(
    'select submission_id as id from batches where id = $1 and book = $2',
    [batchId, book],
  );
  return ((await answerOf(session, id)) as Answer).outputs;
}
