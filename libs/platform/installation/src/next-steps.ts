import { EVENT_VERSION, type EventType, type PipelineEvent } from '@claimwire/events';
import type { Queryable } from '@claimwire/postgres';
import type { Stage } from '@claimwire/settings';
import { eventOf, unfinishedWork, type Unfinished } from './resume';

/** An instruction can reopen an old batch, so now and then a look goes back to the first file. */
const FULL_LOOK_MS = 900_000;

const AWAITED: Partial<Record<Stage, EventType>> = {
  validator: 'file.archived',
  rules: 'batch.checked',
  ledger: 'batch.judged',
  reports: 'batch.posted',
};

/** Reads what a service could do now. It skips the files that were finished at its last look, so years of them cost nothing. */
export class NextSteps {
  private from = 0;
  private nextFullLook = 0;

  constructor(
    private readonly database: Queryable,
    private readonly service: Stage,
  ) {}

  /** The events of those steps, oldest first. A file that has a dead letter waits for the operator, and has none. */
  async read(): Promise<PipelineEvent[]> {
    const awaited = AWAITED[this.service];
    if (!awaited) return [];
    if (performance.now() >= this.nextFullLook) [this.from, this.nextFullLook] = [0, performance.now() + FULL_LOOK_MS];
    // Asked first, since a file that comes meanwhile must not be skipped.
    const [{ last, dead }] = await this.database.query<{ last: number; dead: number[] }>(
      `select (select coalesce(max(id), 0) from submissions) as last,
              array(select submission_id from dead_letters where replayed_at is null) as dead`,
    );
    const steps = await unfinishedWork(this.database, this.from);
    this.from = steps[0]?.submissionId ?? last;
    return firstInLine(steps)
      .filter(({ type, submissionId }) => type === awaited && !dead.includes(submissionId))
      .map((step) => ({ version: EVENT_VERSION, ...eventOf(step) }));
  }
}

/** The steps, given in order of arrival, that wait for no other step. So a book has one, however long its backlog. */
export function firstInLine(steps: readonly Unfinished[]): Unfinished[] {
  const holdsItsBook = ({ type, isReport }: Unfinished): boolean =>
    type === 'batch.judged' || (type === 'batch.posted' && isReport);
  const takenBooks = new Set(steps.filter(holdsItsBook).map(({ book }) => book));
  const unposted = new Set(steps.filter(({ type }) => type !== 'batch.posted').map(({ submissionId }) => submissionId));
  const [withValidator, answering] = [new Set<string>(), new Set<number>()];
  return steps.filter(({ type, submissionId, book, books }) => {
    if (type === 'file.archived' && books !== null) withValidator.add(books);
    if (type === 'batch.checked') {
      if (takenBooks.has(book)) return false;
      takenBooks.add(book);
      return ![...withValidator].some((start) => book?.startsWith(start));
    }
    if (type === 'batch.posted') {
      if (unposted.has(submissionId) || answering.has(submissionId)) return false;
      answering.add(submissionId);
    }
    return true;
  });
}
