import { Refusal } from '@claimwire/findings';
import { waitingBatches } from '@claimwire/installation';
import { batchesOf, fileOfBatch, type Batch, type Request } from '@claimwire/postgres';
import { findOperation, type Instruction } from '@claimwire/standard';
import type { BookTurn } from './book-turn';
import { asChecked, nextJudgementId, recordRuling, withdrawn, type Ruling } from './ruling';

/** Carries out an operator's instruction to a book. */
export async function followInstruction(turn: BookTurn, { command, args, files = [] }: Request): Promise<Ruling> {
  const { installation, session, submission, batch, book } = turn;
  const instruction = findOperation(installation.standards, command, args) as Instruction;
  const { result } = asChecked(batch.checked);
  const resumed: number[] = [];
  const reopen = async (batchId?: number): Promise<number[]> => {
    const ids = await reopenWaiting(turn, batchId);
    resumed.push(...ids);
    return ids;
  };
  try {
    const outcome = await instruction.run({
      args,
      book,
      batchId: batch.id,
      by: submission.origin,
      files: files.map((file) => installation.archive.open(file)),
      today: submission.today,
      reference: await installation.reference.snapshot(),
      shared: (name) => turn.shared(name),
      fileOf: async (batchId) => installation.archive.open(await fileOfBatch(session, book.name, batchId)),
      setSeverities: (overrides) =>
        session.send('update books set severities = $2 where id = $1', [turn.bookRow.id, overrides]),
      waitingBatches: async () => (await waitingBatches(session, book.name)).map(({ id }) => id),
      retryWaiting: async (batchId) => (await reopen(batchId)).length,
      async rejectWaiting(batchId, reason) {
        const [submissionId] = await reopen(batchId);
        if (submissionId === undefined) return false;
        const held = (await batchesOf(session, submissionId)).find(({ id }) => id === batchId) as Batch;
        const ruling = withdrawn(held.checked, `An operator rejected it: ${reason}`);
        await recordRuling(session, installation.outbox, held, await nextJudgementId(session), ruling);
        return true;
      },
    });
    return { status: 'accepted', kept: true, result: { ...result, outcome, resumed } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: 'rejected', kept: false, result: { ...result, refusal: error.message } };
  }
}

/** With its judgement set aside, a batch is unjudged again, and as the book's oldest it has the next turn. */
async function reopenWaiting({ session, batch }: BookTurn, batchId?: number): Promise<number[]> {
  const rows = await session.query<{ id: number }>(
    `update judgements j set superseded = true from batches b
     where b.id = j.batch_id and b.book = $1 and b.id = coalesce($2::bigint, b.id) and j.waiting and not j.superseded
     returning b.submission_id as id`,
    [batch.book, batchId],
  );
  return rows.map((row) => row.id).sort((a, b) => a - b);
}
