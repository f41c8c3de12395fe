import { repositoryOf, type Queryable } from '@claimwire/postgres';
import { isAllowed } from '@claimwire/standard';
import { booksWithin } from '../caller';
import { targetEntity, type StoredTarget } from '../entities';
import { targetDefaults, type NoticeType } from './target-settings';

/** What is told. It holds ids, counts and totals: never a finding's value or message, or a name that a sender chose. */
export interface Notice {
  type: NoticeType | 'test';
  /** One line, which is an email's subject. */
  summary: string;
  /** A few sentences, with the next step. */
  text: string;
  data: Record<string, unknown>;
}

export interface Message {
  /** The same on every try, so that a receiver can tell a repeat. */
  id: string;
  queuedAt: Date;
  notice: Notice;
  /** The recipients of an email who got it on an earlier try. */
  sentTo?: readonly string[];
}

/** Such as ` of estate 21040`, for a summary. Nothing for what is open to all. */
export const ofBooks = (books: readonly string[] | null): string =>
  books?.length ? ` of ${books.map((book) => book.replaceAll(':', ' ').trim()).join(', ')}` : '';

export async function storedTargets(database: Queryable): Promise<StoredTarget[]> {
  const targets = await (await repositoryOf(database, targetEntity)).find({ order: { name: 'ASC' } });
  // One that an earlier release stored lacks the newer settings.
  return targets.map((target) => ({
    ...target,
    settings: { ...targetDefaults(target.settings.kind), ...target.settings },
  }));
}

/** Queues a notice for each target that wants it and serves one of the books. No target gets one key twice. */
export async function queueNotice(
  session: Queryable,
  targets: readonly StoredTarget[],
  about: { key: string; books: readonly string[] },
  notice: Notice,
): Promise<void> {
  const wanting = targets.filter(
    ({ settings: { paused, events, limitedTo } }) =>
      !paused &&
      events.some((type) => type === notice.type) &&
      (limitedTo === null || about.books.some((book) => isAllowed(book, booksWithin(limitedTo)))),
  );
  if (wanting.length === 0) return;
  await session.query(
    `insert into notifications (target_id, subject_key, notice) select unnest($1::int[]), $2, $3 on conflict do nothing`,
    [wanting.map(({ id }) => id), `${notice.type} ${about.key}`, notice],
  );
}
