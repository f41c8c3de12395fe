import { addDays } from '@claimwire/calendar';
import { displayCents } from '@claimwire/money';
import { claimantIn, coverageIn, describeAccount, groupBy } from '@claimwire/uds-claims';
import { foldReported, type Judging } from '@claimwire/uds-ledger';
import type { Arriving } from '../admission';
import { coverageDropped, snapshotMissing } from '../rules/report-rules';

/**
 * Warns of each reserve that stood at the end of the fund's previous period, and has no snapshot in this file.
 * `pictured` has the parts that the file gives for each account, joined.
 */
export async function warnOfMissingSnapshots(
  { book, findings }: Judging,
  { header }: Arriving,
  pictured: ReadonlyMap<string, string>,
  moved: ReadonlySet<string>,
): Promise<void> {
  const lastDay = addDays(header.fromDate, -1);
  for await (const page of book.journal.scan({ from: lastDay, through: lastDay })) {
    for (const [account, entries] of groupBy(page, (entry) => entry.account)) {
      const parts = moved.has(account) ? {} : foldReported(entries).get(header.sender)?.parts;
      const given = pictured.get(account);
      const lost = Object.entries(parts ?? {})
        .map(([part, { lossReserve, expenseReserve }]) => ({ part, cents: lossReserve + expenseReserve }))
        .filter(({ part, cents }) => cents > 0 && !given?.includes(part));
      const had = (cents: number): string => `had reserves of ${displayCents(cents)} on ${lastDay}`;
      if (given === undefined && lost.length > 0) {
        const total = lost.reduce((sum, { cents }) => sum + cents, 0);
        findings.add(snapshotMissing, {
          message: `${describeAccount(account)} ${had(total)}, and has no snapshot now.`,
        });
      }
      for (const { part, cents } of given === undefined ? [] : lost) {
        const named = `${describeAccount(account)}, claimant ${claimantIn(part)}, coverage ${coverageIn(part)}`;
        findings.add(coverageDropped, {
          message: `${named} ${had(cents)}. This file's snapshots leave it out, so it has none now.`,
        });
      }
    }
  }
}
