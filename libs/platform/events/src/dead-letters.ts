import { Refusal } from '@claimwire/findings';
import type { Database, Queryable } from '@claimwire/postgres';
import type { Stage } from '@claimwire/settings';
import { workOf, type PipelineEvent } from './event';
import { FatalTries } from './fatal-tries';
import type { Outbox } from './outbox';

/** An event that failed every try. The fault is ours, so its file waits here rather than being rejected. */
export interface DeadLetter {
  id: number;
  service: Stage;
  file: string | null;
  event: PipelineEvent;
  error: string;
  failedAt: Date;
}

const OPEN = `select d.id, d.service, s.name as file, d.event, d.error, d.failed_at as "failedAt"
  from dead_letters d left join submissions s on s.id = d.submission_id where d.replayed_at is null`;

export class DeadLetters {
  readonly tries: FatalTries;

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
  ) {
    this.tries = new FatalTries(database);
  }

  /** An event that is delivered again, and fails in the same way, still has one letter. */
  async add(service: Stage, event: PipelineEvent, error: string): Promise<void> {
    await this.database.query(
      `insert into dead_letters (service, submission_id, event, error) select $1, $2::int, $3::text::json, $4
       where not exists (
         select from dead_letters where replayed_at is null and service = $1 and event::text = $3 and error = $4)`,
      [service, Number.isInteger(event.submissionId) ? event.submissionId : null, JSON.stringify(event), error],
    );
  }

  list(): Promise<DeadLetter[]> {
    return this.database.query(`${OPEN} order by d.id`);
  }

  /** A dead letter that keeps this submission from its verdict: its own, or one ahead of it in one of its books. */
  async blocking(submissionId: number): Promise<DeadLetter | undefined> {
    const [letter] = await this.database.query<DeadLetter>(
      `${OPEN} and d.event->>'type' <> 'file.answered' and (d.submission_id = $1 or d.submission_id < $1 and exists (
         select from batches mine where mine.submission_id = $1 and mine.book <> '' and case d.service
           when 'validator' then starts_with(mine.book, s.books)
           when 'reports' then s.request->>'kind' = 'report' and mine.book = s.books
           else mine.book = d.event->>'book' end))
       order by d.id limit 1`,
      [submissionId],
    );
    return letter;
  }

  /**
   * Sends the event again. With a reason, its file or request is withdrawn instead: rejected in the operator's name,
   * which frees the book behind it. What rules has accepted can't be withdrawn.
   */
  replay(id: number, withdrawBecause?: string): Promise<DeadLetter> {
    return this.database.transaction(async (session) => {
      const [letter] = await session.query<DeadLetter>(`${OPEN} and d.id = $1::bigint for update of d`, [id]);
      if (!letter) throw new Refusal(`There is no open dead letter ${id}. "claimwire dead-letters list" shows them.`);
      if (withdrawBecause !== undefined && letter.service === 'ledger') {
        throw new Refusal('This batch is accepted already and must be posted, so it can only be replayed.');
      }
      await session.query('update dead_letters set replayed_at = now(), withdrawn_because = $2 where id = $1', [
        id,
        withdrawBecause,
      ]);
      await this.tries.forget(workOf(letter.service, letter.event), session);
      await this.outbox.sendTo(session, [letter.service], letter.event);
      return letter;
    });
  }
}

/** The reason for which an operator told this service to give up on a submission, if one did. */
export async function withdrawalOf(
  database: Queryable,
  service: Stage,
  submissionId: number,
): Promise<string | undefined> {
  const [row] = await database.query<{ reason: string }>(
    'select withdrawn_because as reason from dead_letters where service = $1 and submission_id = $2 and withdrawn_because is not null',
    [service, submissionId],
  );
  return row?.reason;
}
