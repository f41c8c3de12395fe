import type { Posting } from '@claimwire/journal';
import { displayCents } from '@claimwire/money';
import { groupBy } from '@claimwire/rma-providers';
import type { NewRecord } from '@claimwire/standard';
import { report, type Line } from '../edits/edit';
import { accountOf, Kept, Posted } from '../keys';
import { payment, PaymentType, type Payment } from '../layouts';
import { acceptedPayments, withAll } from './accepted-payments';
import { totalsOf, type Payments, type PaymentTotals } from './payment-totals';
import { paymentRules } from './rules';
import { soundRecords, toKeep, type Session, type Sound } from './session';
import { StateSubsidies } from './state-subsidies';

type Sent = Sound<Payment>;

export async function judgePayments(session: Session, page: readonly Line[]): Promise<void> {
  const policies = groupBy(soundRecords<Payment>(payment, page), ({ record }) => accountOf(record));
  if (policies.size === 0) return;
  const before = await acceptedPayments(session, [...policies.keys()]);
  const subsidies = await StateSubsidies.open(session, [...policies.values()].flat(), before);
  const kept: NewRecord[] = [];
  const postings: Posting[] = [];
  for (const [account, sent] of policies) {
    const earlier = before.get(account) ?? new Map<string, Payment>();
    const accepted = choose(session, earlier, subsidies?.allowed(account, sent) ?? sent);
    subsidies?.note(account, withAll(earlier, accepted));
    kept.push(...accepted.map(({ from, record }) => toKeep(Kept.payment, account, record.recordNumber, from)));
    postings.push(...differences(session, account, earlier, accepted));
  }
  await session.book.records.put(kept);
  await session.post(postings);
}

const isSound = ({ sum, strayReversals }: PaymentTotals): boolean => sum >= 0 && strayReversals === 0;

/** All of a policy's records if they are sound together; otherwise as many as can stand, whatever their order. */
function choose(session: Session, earlier: Payments, sent: readonly Sent[]): Sent[] {
  if (isSound(totalsOf(withAll(earlier, sent)))) return [...sent];
  const isReversal = ({ record }: Sent): boolean => record.paymentType === PaymentType.catFeeReversal;
  const lowers = ({ record }: Sent): boolean => record.paidAmount < (earlier.get(record.recordNumber)?.paidAmount ?? 0);
  const rank = (each: Sent): number => (isReversal(each) ? 1 : lowers(each) ? 2 : 0);
  const accepted: Sent[] = [];
  let payments = earlier;
  const tryToAccept = (each: Sent): PaymentTotals => {
    const trial = withAll(payments, [each]);
    const totals = totalsOf(trial);
    if (isSound(totals)) {
      payments = trial;
      accepted.push(each);
    }
    return totals;
  };
  // A record that fails may pass once a later one is in, so each has a second try.
  const failed = sent.toSorted((a, b) => rank(a) - rank(b)).filter((each) => !isSound(tryToAccept(each)));
  for (const each of failed) {
    const { sum, strayReversals } = tryToAccept(each);
    if (strayReversals > 0) {
      const message = isReversal(each)
        ? 'The policy has no CAT fee payment (02) of this amount and date that is still to be reversed.'
        : 'This would change CAT fees that an accepted reversal (03) matches.';
      report(session.findings, paymentRules.reversal, each.from, payment.fields.paidAmount, message);
    } else if (sum < 0) {
      const message = `This would bring the policy's paid amounts to ${displayCents(sum)}, which is below zero.`;
      report(session.findings, paymentRules.belowZero, each.from, payment.fields.paidAmount, message);
    }
  }
  return accepted;
}

/** What each record changes in the policy's total of each payment type. */
function differences({ today }: Session, account: string, earlier: Payments, accepted: readonly Sent[]): Posting[] {
  const payments = new Map(earlier);
  let before = totalsOf(payments).byType;
  // Fees (02) sort before their reversals (03), so each entry names the line that caused it.
  return accepted
    .toSorted((a, b) => Number(a.record.paymentType) - Number(b.record.paymentType))
    .flatMap(({ from, record }) => {
      const after = totalsOf(payments.set(record.recordNumber, record)).byType;
      const postings = [...new Set([...before.keys(), ...after.keys()])].map((part) => ({
        account,
        part,
        kind: Posted.payment,
        date: today,
        ...(record.paidDate && record.paidDate !== today && { originalDate: record.paidDate }),
        cents: (after.get(part) ?? 0) - (before.get(part) ?? 0),
        line: from.line,
        detail: `record ${record.recordNumber}`,
      }));
      before = after;
      return postings;
    });
}
