import type { ActivityItem } from '../item';
import type { Breach, ClaimBook } from './claim-book';
import { mayBeRejected, mayPassByItself } from './held-rows';
import { checkPaidBy } from './post-void';
import type { RowOutcome } from './row-ids';
import { atOneMoment, inPostingOrder } from './row-order';

/** A row's last try: what came of it, and the rules that it broke. */
export interface Trial {
  outcome: RowOutcome;
  breaches: readonly Breach[];
}

/**
 * Tries a claim's rows in order. One that is stopped is tried again for as long as others get in, since it may depend on them.
 * So what is held or rejected in the end does not turn on how the file was sorted.
 */
export function postClaim(
  book: ClaimBook,
  all: readonly ActivityItem[],
  attempt: (item: ActivityItem) => boolean,
): Map<ActivityItem, Trial> {
  const trials = new Map<ActivityItem, Trial>();
  for (const item of all.filter((each) => !mayPassByItself(each))) {
    book.waiting.add(item);
    trials.set(item, { outcome: 'held', breaches: [] });
  }
  const stoppedVoids = new Set<ActivityItem>();
  let changed = false;
  const tryRow = (item: ActivityItem): void => {
    const posted = attempt(item);
    const { breaches } = book;
    const fails = !posted && book.judging.findings.severityOf(breaches[breaches.length - 1].rule) === 'error';
    const outcome = posted ? 'posted' : fails && mayBeRejected(item) ? 'rejected' : 'held';
    trials.set(item, { outcome, breaches: fails && outcome === 'held' ? [] : breaches });
    const waits = outcome === 'held';
    changed ||= posted || waits !== book.waiting.has(item);
    if (waits) book.waiting.add(item);
    else book.waiting.delete(item);
    if (!posted) return void (item.row.voids && stoppedVoids.add(item));
    book.unposted.delete(item);
    stoppedVoids.delete(item);
    // A void that is listed above its payment goes right after it.
    for (const each of stoppedVoids)
      if (atOneMoment(each, item) && each.row.fields?.checkNumber === checkPaidBy(item.row)) tryRow(each);
  };
  let rows = inPostingOrder(book.rows);
  // Each pass but the last posts a row or changes what waits. The bound only guards against two rows that wait for each other.
  for (let pass = 0; pass <= 2 * book.rows.length && rows.length > 0; pass++) {
    changed = false;
    for (const item of rows) if (book.unposted.has(item)) tryRow(item);
    rows = changed ? rows.filter((item) => book.unposted.has(item)) : [];
  }
  return trials;
}
