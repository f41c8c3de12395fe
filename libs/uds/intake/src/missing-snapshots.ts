import { addDays } from '@claimwire/calendar';
import { displayCents } from '@claimwire/money';
import { describeAccount } from '@claimwire/uds-claims';
import { fundIn, standingEntries, type Judging } from '@claimwire/uds-ledger';
import type { Arriving } from './admission';
import { snapshotMissing } from './rules/report-rules';

/** Warns of each claim that had a reserve at the end of the fund's previous period, and has no snapshot in this file. */
export async function warnOfMissingSnapshots(
  { book, findings }: Judging,
  { header }: Arriving,
  snapshotted: ReadonlySet<string>,
): Promise<void> {
  const lastDay = addDays(header.fromDate, -1);
  for await (const page of book.journal.scan({ from: lastDay, through: lastDay })) {
    const reserves = new Map<string, number>();
    for (const { account, kind, part, cents } of standingEntries(page)) {
      const isSnapshot = kind === 'reserve' || kind === 'expense-reserve';
      if (isSnapshot && cents > 0 && fundIn(part) === header.sender && !snapshotted.has(account)) {
        reserves.set(account, (reserves.get(account) ?? 0) + cents);
      }
    }
    for (const [account, cents] of reserves) {
      findings.add(snapshotMissing, {
        message: `${describeAccount(account)} had reserves of ${displayCents(cents)} on ${lastDay}, and has no snapshot now.`,
      });
    }
  }
}
