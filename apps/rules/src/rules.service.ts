import { withdrawalOf } from '@claimwire/events';
import { Installation } from '@claimwire/installation';
import { batchesOf, IS_FINAL, locks, submissionOf, type Batch, type Session } from '@claimwire/postgres';
import { Injectable } from '@nestjs/common';
import { BookTurn } from './book-turn';
import { followInstruction } from './follow-instruction';
import { judgeBatch } from './judge-batch';
import { asChecked, recordRuling, withdrawn, type Ruling } from './ruling';
import { booksBehind, nextTurn, type Turn } from './turns';

/**
 * Judges each book's batches against its state, one at a time and in order of arrival. The order is read from Postgres
 * under the book's lock, so events may come late, twice or out of order.
 */
@Injectable()
export class RulesService {
  constructor(private readonly installation: Installation) {}

  /**
   * Judges this batch if its turn has come. With none named a turn has ended, and the next batch gets an event, so that a
   * failure names it. An event that is early or late wakes nobody: that would cost the square of a backlog.
   */
  advance(book: string, batchId?: number): Promise<void> {
    return this.installation.database.transaction(async (session) => {
      await session.lock(locks.book, book);
      const turn = await nextTurn(session, book);
      if (turn && turn.batchId === batchId) await this.take(session, turn);
      else if (turn && batchId === undefined) await this.announce(session, book, turn);
    });
  }

  async wakeBooksBehind(submissionId: number): Promise<void> {
    const { database } = this.installation;
    for (const book of await booksBehind(database, submissionId)) {
      // Without the lock, which a long batch may hold: this is only a hint, and `advance` decides.
      const turn = await nextTurn(database, book);
      if (turn) await database.transaction((session) => this.announce(session, book, turn));
    }
  }

  async clearSlices(submissionId: number): Promise<void> {
    await this.installation.database.query(`delete from judge_slices where submission_id = $1 and ${IS_FINAL}`, [
      submissionId,
    ]);
  }

  private async announce(session: Session, book: string, turn: Turn): Promise<void> {
    const failed = await session.query(
      `select from dead_letters where service = 'rules' and replayed_at is null and event->>'batchId' = $1`,
      [turn.batchId],
    );
    if (failed.length === 0) await this.installation.outbox.publish(session, { type: 'batch.due', book, ...turn });
  }

  private async take(session: Session, { submissionId, batchId }: Turn): Promise<void> {
    const batch = (await batchesOf(session, submissionId)).find(({ id }) => id === batchId) as Batch;
    const turn = await BookTurn.begin(this.installation, session, await submissionOf(session, submissionId), batch);
    await session.query('savepoint turn');
    const ruling = await this.rule(turn);
    if (ruling.kept) ruling.result.posted = turn.posted;
    await (ruling.kept ? turn.handOnTouched() : session.query('rollback to savepoint turn'));
    await recordRuling(session, this.installation.outbox, batch, turn.judgementId, ruling);
  }

  private async rule(turn: BookTurn): Promise<Ruling> {
    const { session, submission, batch } = turn;
    const reason = await withdrawalOf(session, 'rules', submission.id);
    if (reason !== undefined) return withdrawn(batch.checked, `An operator withdrew it: ${reason}`);
    if (batch.checked.refused || submission.request?.kind === 'report') return asChecked(batch.checked);
    return submission.request ? followInstruction(turn, submission.request) : judgeBatch(turn);
  }
}
