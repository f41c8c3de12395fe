import { KeyIndex, NumberColumn } from '@claimwire/fixed-width';
import { UNKNOWN, unearnedPremium } from '../layouts';
import { error, warning } from './declare';
import { need } from './field-faults';
import type { Edit, Inspection } from './inspection';
import { checkTerm, isOutsideTerm } from './loss-claims';
import { checkClaimantNumber } from './parties';

const askReceiver = 'Ask the receiver before paying.';

export const premiumRules = {
  mixed: error(
    'uds.premium.mixed',
    '7.6, Q.7',
    'A file has unaudited (800) or final (815) records, never both.',
    'Send the two kinds in separate files.',
    { refuses: 'always' },
  ),
  audit: error(
    'uds.premium.audit',
    '7.5.1; 7.5.2',
    'FINAL AUDIT INDICATOR is Y on an 800, and N on an 815.',
    'Ask the receiver whether the amount is final.',
  ),
  subjectToAudit: error(
    'uds.premium.subject-to-audit',
    '7.6, Q.9',
    'An 815 tells how the policy was cancelled, and not that it is subject to audit.',
    askReceiver,
  ),
  defaultDate: error(
    'uds.premium.default-date',
    'appendix, B fields 15 and 19 to 21',
    'The liquidation date, and the policy dates of an 815, are real and not 19010101.',
    'Give the real date.',
  ),
  cancellation: warning('uds.premium.cancellation', '7.6, Q.8', 'A policy is cancelled within its term.', askReceiver),
  negative: warning(
    'uds.premium.negative',
    '7.6, Q.2',
    'Premium that a policyholder owes is not sent to a fund.',
    'Pay nothing on this record: the receiver collects the debt.',
  ),
  duplicate: warning(
    'uds.premium.duplicate',
    'chapter 15',
    'A file has one 800 or 815 for each policy, term and claimant.',
    askReceiver,
  ),
};

const f = unearnedPremium.fields;
const [INITIAL, FINAL] = [800, 815];
const DEFAULT_DATE = '19010101';

export function premiumEdit(): Edit {
  let first: { code: number; line: number } | undefined;
  const policies = new KeyIndex([f.policyNumber, f.policyEffectiveDate, f.claimantNumber]);
  const lines = new NumberColumn();

  function checkAgainstEarlier(record: Inspection, code: number): void {
    first ??= { code, line: record.line };
    if (first.code !== code) {
      record.fail(
        premiumRules.mixed,
        f.transactionCode,
        `A file may not mix 800 and 815, and line ${first.line} is an ${first.code}.`,
      );
    }
    if (record.isBlank(f.policyNumber) || record.is(f.policyNumber, UNKNOWN)) return;
    const policy = policies.add(record.bytes, record.at);
    const earlier = lines.get(policy);
    if (earlier === 0) lines.set(policy, record.line);
    else
      record.fail(
        premiumRules.duplicate,
        f.policyNumber,
        () => `Line ${earlier} has the same policy, term and claimant.`,
      );
  }

  return {
    record(record) {
      const code = record.number(f.transactionCode);
      checkClaimantNumber(record, f.claimantNumber);
      if (!record.isBlank(f.payeeIndicator)) need(record, f.payeeId, 'with a PAYEE INDICATOR');
      checkDates(record, code);
      if (code > INITIAL) need(record, f.returnPremiumAmount, 'on a calculation');
      if (code !== INITIAL && code !== FINAL) return;
      checkAudit(record, code);
      if (record.cents(f.returnPremiumAmount) < 0)
        record.fail(premiumRules.negative, f.returnPremiumAmount, 'The return premium is below zero.');
      checkAgainstEarlier(record, code);
    },
  };
}

function checkAudit(record: Inspection, code: number): void {
  const [right, wrong] = code === INITIAL ? 'YN' : 'NY';
  if (record.is(f.finalAuditIndicator, wrong)) {
    record.fail(
      premiumRules.audit,
      f.finalAuditIndicator,
      () => `FINAL AUDIT INDICATOR must be ${right} on an ${code}.`,
    );
  }
  if (code === FINAL && record.is(f.cancellationCode, '5')) {
    record.fail(
      premiumRules.subjectToAudit,
      f.cancellationCode,
      'A final calculation says that the policy is still subject to audit.',
    );
  }
}

const finalDates = [f.dateOfLoss, f.policyEffectiveDate, f.policyExpirationDate, f.cancellationDate];

function checkDates(record: Inspection, code: number): void {
  for (const field of finalDates) {
    if ((code === FINAL || field === f.dateOfLoss) && record.is(field, DEFAULT_DATE)) {
      record.fail(premiumRules.defaultDate, field, () => `${field.name} may not be the default date here.`);
    }
  }
  const inOrder = checkTerm(record, f.policyEffectiveDate, f.policyExpirationDate);
  if (
    inOrder &&
    isOutsideTerm(record, record.date(f.cancellationDate), f.policyEffectiveDate, f.policyExpirationDate)
  ) {
    record.fail(premiumRules.cancellation, f.cancellationDate, "The cancellation date is outside the policy's term.");
  }
}
