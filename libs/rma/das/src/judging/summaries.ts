import { displayCents } from '@claimwire/money';
import { report, type Line } from '../edits/edit';
import { accountOf, Kept } from '../keys';
import { bookOfBusiness, PaymentType, type PolicySummary } from '../layouts';
import { differencesOf, fetchPremiumsAndClaims } from '../reconciliation';
import { claimsTable, premiumsTable } from '../tables';
import { acceptedPayments } from './accepted-payments';
import { totalsOf } from './payment-totals';
import { differenceRules } from './rules';
import { soundRecords, toKeep, type Session } from './session';

/** Keeps type 70 records, and says where they differ from the book. The page's payments must be in already. */
export async function judgeSummaries(session: Session, page: readonly Line[]): Promise<void> {
  const sent = soundRecords<PolicySummary>(bookOfBusiness, page);
  if (sent.length === 0) return;
  const { findings, reference, book } = session;
  const summaries = sent.map(({ record }) => record);
  const payments = await acceptedPayments(session, summaries.map(accountOf));
  const tables = await fetchPremiumsAndClaims(reference, summaries);
  tables.consults(premiumsTable, findings, differenceRules.premium);
  tables.consults(claimsTable, findings, differenceRules.claim);

  for (const { from, record } of sent) {
    const paid = totalsOf(payments.get(accountOf(record)) ?? new Map()).byType.get(PaymentType.byInsured) ?? 0;
    for (const { subject, item, field, reported, expected } of differencesOf(record, paid, tables)) {
      const other = subject === 'paid' ? 'accepted payments of type 00' : 'table';
      const message = (): string =>
        `${item}: ${displayCents(reported)} here, and ${displayCents(expected)} in the ${other}.`;
      report(findings, differenceRules[subject], from, field, message);
    }
  }
  const accepted = sent.filter(({ from }) => !from.rejected);
  await book.records.put(accepted.map(({ from, record }) => toKeep(Kept.summary, accountOf(record), '', from)));
}
