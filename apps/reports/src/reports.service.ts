import { withdrawalOf } from '@claimwire/events';
import { Installation } from '@claimwire/installation';
import {
  batchesOf,
  judgementsOf,
  locks,
  submissionOf,
  type Answer,
  type Session,
  type Submission,
} from '@claimwire/postgres';
import { Injectable } from '@nestjs/common';
import { answerFile, type JudgedBatch } from './answer-file';
import { issueReport } from './issue-report';

/** Writes what goes back: one answer for a file once all its batches are posted, and the reports that are asked for. */
@Injectable()
export class ReportsService {
  constructor(private readonly installation: Installation) {}

  answer(submissionId: number): Promise<void> {
    const { database, outbox } = this.installation;
    return database.transaction(async (session) => {
      await session.lock(locks.answer, submissionId);
      const batches = await this.readyToAnswer(session, submissionId);
      if (!batches) return;
      const submission = await submissionOf(session, submissionId);
      const answer = await this.compose(session, submission, batches);
      await session.query('insert into answers (submission_id, last_judgement_id, answer) values ($1, $2, $3)', [
        submissionId,
        Math.max(...batches.map(({ judgement }) => judgement.id)),
        JSON.stringify(answer),
      ]);
      // A report holds its book's turn until now, so its event names the book.
      const book = submission.request?.kind === 'report' ? batches[0].book : undefined;
      await outbox.publish(session, { type: 'file.answered', submissionId, book });
    });
  }

  /** The file's batches, if each is judged and posted and this state of them has no answer yet. */
  private async readyToAnswer(session: Session, submissionId: number): Promise<JudgedBatch[] | undefined> {
    const batches = await batchesOf(session, submissionId);
    const judgements = await judgementsOf(session, submissionId);
    const ids = [...judgements.values()].map(({ id }) => id);
    const [{ posted, answered }] = await session.query<{ posted: number; answered: boolean }>(
      `select (select count(*) from postings where judgement_id = any($1::int[])) as posted,
              exists (select from answers where submission_id = $2 and last_judgement_id = $3) as answered`,
      [ids, submissionId, Math.max(0, ...ids)],
    );
    if (answered || posted < batches.length) return undefined;
    return batches.map((batch) => ({ ...batch, judgement: judgements.get(batch.id) }) as JudgedBatch);
  }

  private async compose(session: Session, submission: Submission, batches: JudgedBatch[]): Promise<Answer> {
    const { outcome, refusal, resumed } = batches[0].judgement.result;
    const withdrawn = await withdrawalOf(session, 'reports', submission.id);
    if (withdrawn !== undefined) return { outputs: [], refusal: `An operator withdrew it: ${withdrawn}` };
    if (!submission.request) return { outputs: await answerFile(this.installation, submission, batches) };
    if (submission.request.kind === 'report' && batches[0].judgement.status === 'accepted') {
      return issueReport(this.installation, session, submission, batches[0]);
    }
    return { outputs: [], outcome, resumed, refusal: outcome ? undefined : (refusal ?? 'An operator withdrew it.') };
  }
}
