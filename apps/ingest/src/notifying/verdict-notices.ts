import { ofBooks, queueNotice, type Notice, type StoredTarget } from '@claimwire/drops';
import type { Queryable } from '@claimwire/postgres';
import { countOf, isAllowed, type Verdict } from '@claimwire/standard';
import type { Answered } from '../delivering/queue-answer';

const AMOUNT = /^-?[\d,]+(\.\d+)?$/;

/** Tells of each batch of a file that had records rejected or held. */
export async function noticeVerdicts(
  session: Queryable,
  targets: readonly StoredTarget[],
  { submission, verdicts, answeredAt }: Answered,
): Promise<void> {
  if (submission.request) return;
  const { origin, options } = submission;
  const listening = targets.filter(({ createdAt }) => createdAt <= answeredAt);
  const drop = /^(?:drop |(?=inbox$))(.*)/.exec(origin)?.[1] ?? null;
  for (const verdict of verdicts) {
    const { id, book, status, records } = verdict;
    if (status === 'duplicate') continue;
    // A file for no book, or for one that is not its sender's, is the concern of those who deal with that sender.
    const books = book && isAllowed(book, options.allowedBooks) ? [book] : (options.allowedBooks ?? []);
    const about = { key: `${id} ${status} ${records.rejected} ${records.held}`, books };
    if (status === 'rejected' || records.rejected > 0)
      await queueNotice(session, listening, about, noticeOf('batch.rejected', verdict, drop, books));
    if (status === 'held' || records.held > 0)
      await queueNotice(session, listening, about, noticeOf('batch.held', verdict, drop, books));
  }
}

function noticeOf(
  type: 'batch.rejected' | 'batch.held',
  verdict: Verdict,
  drop: string | null,
  books: readonly string[],
): Notice {
  const { id, book, standard, status, records, findingCounts } = verdict;
  const totals = verdict.figures.filter(({ value }) => AMOUNT.test(value));
  const fate = type === 'batch.rejected' ? 'rejected' : 'held';
  const batch = `Batch ${id}${ofBooks(book ? [book] : books)}`;
  const whole = status === fate && (records[fate] === records.total || records.total === 0);
  const lines = [
    `${countOf(records.total, 'record')}${drop ? ` came by ${drop}` : ''}: ${records.accepted} accepted, ${records.rejected} rejected, ${records.held} held.`,
    ...totals.map(({ label, value }) => `${label}: ${value}`),
    ...Object.entries(findingCounts).map(([code, count]) => `${code}: ${countOf(count, 'finding')}`),
    fate === 'rejected'
      ? 'Open the batch in the console for its findings. The sender must correct what was rejected, and send it again.'
      : 'Open the held records in the console, to release or reject them.',
  ];
  return {
    type,
    summary: whole ? `${batch} was ${fate}` : `${batch} had ${countOf(records[fate], 'record')} ${fate}`,
    text: lines.join('\n'),
    data: { batchId: id, book, standard, type: verdict.type, drop, status, records, totals, findingCounts },
  };
}
