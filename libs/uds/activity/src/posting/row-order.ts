import { isPayment, isRecovery } from '@claimwire/uds-ledger';
import type { ActivityItem } from '../item';

const timeOf = ({ row }: ActivityItem): number => row.time ?? 24 * 60 * 60;
const byMoment = (a: ActivityItem, b: ActivityItem): number =>
  a.row.date < b.row.date ? -1 : a.row.date > b.row.date ? 1 : timeOf(a) - timeOf(b);

export const atOneMoment = (a: ActivityItem, b: ActivityItem): boolean => byMoment(a, b) === 0;

const givesBack = ({ row }: ActivityItem): boolean =>
  isRecovery(row.kind) || (isPayment(row.kind) && !row.voids && (row.cents as number) < 0);
const paysOrVoids = (item: ActivityItem): boolean => isPayment(item.row.kind) && !givesBack(item);

/** A claim's rows by their own dates and times, then by arrival, except that money coming back follows what was paid at that moment. */
export function inPostingOrder(arrived: readonly ActivityItem[]): ActivityItem[] {
  const rows = arrived.toSorted(byMoment);
  for (let at = rows.length - 2; at >= 0; at--) {
    if (!givesBack(rows[at])) continue;
    let place = at;
    for (
      let next = at + 1;
      next < rows.length && atOneMoment(rows[at], rows[next]) && rows[next].row.kind !== 'recode';
      next++
    )
      if (paysOrVoids(rows[next])) place = next;
    if (place > at) rows.splice(place, 0, ...rows.splice(at, 1));
  }
  return rows;
}
