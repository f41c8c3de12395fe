import { isBlankIn, type Field } from '@claimwire/fixed-width';
import { isHighLevelCoverage, isWorkersCompensation } from '../codes/meanings';
import { openClaim, wcioKeys } from '../layouts';
import { error, warning } from './declare';
import type { Edit, Inspection } from './inspection';
import { checkClaimantNumber } from './parties';

const askReceiver = 'Ask the receiver which is right.';

export const claimRules = {
  unspecific: warning(
    'uds.coverage.unspecific',
    '6.6, Q.7',
    'A receiver gives a high-level coverage only where it cannot find the specific one.',
    'The fund must settle the specific coverage before it reports on the claim.',
  ),
  negativeReserve: warning(
    'uds.reserve.negative',
    'appendix, A field 30',
    'An outstanding reserve is not below zero.',
    askReceiver,
  ),
  closedReserve: error(
    'uds.reserve.closed',
    'appendix, E field 30',
    'A closed claim has a reserve of zero.',
    'Set the reserve to zero, or send the claim as an A record.',
  ),
  term: warning(
    'uds.policy.term',
    'appendix, policy dates',
    'A policy does not expire before it takes effect.',
    askReceiver,
  ),
  outsideTerm: warning(
    'uds.loss.outside-term',
    'glossary, date of loss',
    "A loss falls within its policy's term.",
    'Check that the policy covers the loss.',
  ),
  reportedEarly: warning(
    'uds.loss.reported-early',
    'appendix, A field 39',
    'A claim is not reported before its loss.',
    askReceiver,
  ),
  birthDate: warning(
    'uds.claimant.birth-date',
    'appendix, A field 40',
    "A workers' compensation or bodily injury claimant has a birth date.",
    'Ask the receiver or the claimant for it: Medicare reporting needs it.',
  ),
  taxId: warning(
    'uds.claimant.tax-id',
    'appendix, A fields 27 and 28',
    'A tax number and its F or S indicator come together.',
    'Ask the sender for the one that is missing.',
  ),
  wcioMissing: warning(
    'uds.wcio.missing',
    'appendix, A fields 42 to 52',
    "A workers' compensation claim has its WCIO codes and a description of the injury.",
    'Fill them from the claim file: reinsurers need them.',
  ),
  wcioUnexpected: warning(
    'uds.wcio.unexpected',
    'appendix, A fields 41 to 54',
    "The workers' compensation fields are blank on other lines.",
    'Check that the coverage code is right.',
  ),
};

/** E has the same positions. */
const f = openClaim.fields;
const compensationFields: readonly Field[] = [...wcioKeys.map((key) => f[key]), f.descriptionOfInjury];

export function lossClaimEdit(bodilyInjury: ReadonlySet<number>): Edit {
  return {
    alone: true,
    record(record) {
      const own = record.layout.fields;
      checkClaimantNumber(record, own.claimantNumber);
      checkReserve(record, own.transactionAmount);
      checkDates(record);
      if (record.isBlank(f.claimantId) !== record.isBlank(f.claimantIdIndicator)) {
        const blank = record.isBlank(f.claimantId) ? f.claimantId : f.claimantIdIndicator;
        record.fail(claimRules.taxId, blank, () => `${blank.name} is blank, though its partner is filled.`);
      }
      const coverage = record.number(own.coverageCode);
      if (coverage < 0) return;
      warnOfHighLevel(record, own.coverageCode, coverage);
      const compensation = isWorkersCompensation(coverage);
      if (record.isBlank(f.claimantBirthDate) && (compensation || bodilyInjury.has(coverage))) {
        record.fail(claimRules.birthDate, f.claimantBirthDate, 'CLAIMANT BIRTH DATE is blank on an injury claim.');
      }
      if (compensation) needCompensationFields(record);
      else shunCompensationFields(record);
    },
  };
}

export function warnOfHighLevel(record: Inspection, field: Field, coverage: number): void {
  if (isHighLevelCoverage(coverage))
    record.fail(claimRules.unspecific, field, 'The coverage names only a type of policy.');
}

/** Returns whether the term is in order, so that other dates can be judged by it. */
export function checkTerm(record: Inspection, effective: Field, expiration: Field): boolean {
  const to = record.date(expiration);
  const reversed = to !== 0 && to < record.date(effective);
  if (reversed) record.fail(claimRules.term, expiration, 'The policy expires before it takes effect.');
  return !reversed;
}

export function isOutsideTerm(record: Inspection, date: number, effective: Field, expiration: Field): boolean {
  return date !== 0 && (date < record.date(effective) || date > (record.date(expiration) || date));
}

function checkReserve(record: Inspection, amount: Field): void {
  const cents = record.cents(amount);
  if (record.type === 'E' && Math.abs(cents) > 0)
    record.fail(claimRules.closedReserve, amount, 'A closed claim has a reserve.');
  else if (cents < 0) record.fail(claimRules.negativeReserve, amount, 'The reserve is below zero.');
}

function checkDates(record: Inspection): void {
  const {
    dateOfLoss,
    policyEffectiveDate: effective,
    policyExpirationDate: expiration,
    claimReportDate,
  } = record.layout.fields;
  const loss = record.date(dateOfLoss);
  const reported = record.date(claimReportDate);
  if (checkTerm(record, effective, expiration) && isOutsideTerm(record, loss, effective, expiration)) {
    const term = (): string => `${record.text(effective)} to ${record.text(expiration)}`;
    record.fail(claimRules.outsideTerm, dateOfLoss, () => `The loss is outside the policy's term, ${term()}.`);
  }
  if (reported !== 0 && reported < loss)
    record.fail(claimRules.reportedEarly, claimReportDate, 'The claim was reported before its date of loss.');
}

function needCompensationFields(record: Inspection): void {
  for (const field of compensationFields) {
    if (!record.isBlank(field)) continue;
    const blanks = (): string =>
      compensationFields
        .filter((each) => record.isBlank(each))
        .map((each) => each.name)
        .join(', ');
    return record.fail(claimRules.wcioMissing, field, () => `A workers' compensation claim lacks ${blanks()}.`);
  }
}

function shunCompensationFields(record: Inspection): void {
  const { start } = f.wcioInjury;
  let field = isBlankIn(record.view, record.at + start, f.descriptionOfInjury.end - start)
    ? undefined
    : compensationFields.find((each) => !record.isBlank(each));
  if (!record.isBlank(f.employerPhone)) field ??= f.employerPhone;
  if (record.is(f.repetitivePaymentIndicator, 'Y')) field ??= f.repetitivePaymentIndicator;
  if (field) warnOfCompensationField(record, field);
}

export function warnOfCompensationField(record: Inspection, field: Field): void {
  record.fail(
    claimRules.wcioUnexpected,
    field,
    () => `${field.name} is for workers' compensation, and this coverage is not.`,
  );
}
