import { withdrawalOf } from '@claimwire/events';
import { Findings } from '@claimwire/findings';
import { fileContextOf, Installation } from '@claimwire/installation';
import { batchesOf, findBook, IS_FINAL, locks, submissionOf, type Session, type Submission } from '@claimwire/postgres';
import {
  checkFile,
  emptyBatch,
  endsWithinLine,
  refusedBatch,
  rejectedByOperator,
  unreadableFile,
  type CheckedBatch,
} from '@claimwire/standard';
import { Injectable } from '@nestjs/common';

/** Runs the edits that need no stored state, and turns a file into one batch for each of its books. */
@Injectable()
export class ValidatorService {
  constructor(private readonly installation: Installation) {}

  validate(submissionId: number): Promise<void> {
    const { database, outbox } = this.installation;
    return database.transaction(async (session) => {
      await session.lock(locks.submission, submissionId);
      if ((await batchesOf(session, submissionId)).length > 0) return;
      const batches = await this.check(session, await submissionOf(session, submissionId));
      for (const [position, checked] of batches.entries()) {
        // A file's first batch takes the file's own id, so that ids follow arrival and not the speed of the validators.
        const [{ id }] = await session.query<{ id: number }>(
          `insert into batches (id, submission_id, position, book, checked)
           values (case when $2 = 0 then $1::int else nextval('submissions_id_seq') end, $1, $2, $3, $4) returning id`,
          [submissionId, position, checked.book, JSON.stringify(checked)],
        );
        await outbox.publish(session, { type: 'batch.checked', submissionId, batchId: id, book: checked.book });
      }
    });
  }

  /** Slices are kept for as long as a batch of the file may still be judged, or the file answered anew. */
  async clearSlices(submissionId: number): Promise<void> {
    await this.installation.database.query(`delete from check_slices where submission_id = $1 and ${IS_FINAL}`, [
      submissionId,
    ]);
  }

  private async check(session: Session, submission: Submission): Promise<CheckedBatch[]> {
    const withdrawn = await withdrawalOf(session, 'validator', submission.id);
    if (withdrawn !== undefined)
      return [refusedBatch(submission.type, rejectedByOperator, `An operator withdrew it: ${withdrawn}`)];
    if (submission.problem) return [refusedBatch(submission.type, unreadableFile, submission.problem)];
    if (submission.request) return [emptyBatch(submission.books as string, submission.type)];

    const { standard, type, books } = submission;
    const recognised = standard
      ? { standard: this.installation.standard(standard), type, books: books ?? '' }
      : undefined;
    const batches = await checkFile(recognised, await fileContextOf(this.installation, submission), {
      severities: async (book) => (await findBook(session, book)).severities,
      keep: (position, group, bytes) =>
        session.send(
          'insert into check_slices (submission_id, position, group_number, bytes) values ($1, $2, $3, $4)',
          [submission.id, position, group, Buffer.from(bytes)],
        ),
    });
    return submission.options.endsWithinLine ? batches.map(warnedOfLastLine) : batches;
  }
}

function warnedOfLastLine(batch: CheckedBatch): CheckedBatch {
  if (batch.refused) return batch;
  const findings = new Findings({}, batch);
  findings.add(endsWithinLine, { message: 'The file stops within its last line, which may have been cut short.' });
  return { ...batch, ...findings.summary() };
}
