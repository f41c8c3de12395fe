import { displayCents } from '@claimwire/money';
import type { Row } from '@claimwire/standard';
import { payment, PaymentType, type Payment } from '../layouts';
import { acreageTable, centsIn, policyKey, receivablesTable } from '../tables';
import { cite, type Edit } from './edit';
import * as policy from './policy-edits';

const { fields } = payment;
const { byInsured, catFee, catFeeReversal, stateSubsidy, fromLivestockIndemnity, amaSubsidy } = PaymentType;
const DATED_TYPES: readonly string[] = [byInsured, catFee, catFeeReversal, fromLivestockIndemnity];

const acreage = { table: acreageTable, keys: (record: Payment) => [policyKey(record)] };
const receivable = { table: receivablesTable, keys: acreage.keys };
const ofRecordType = (type: string, rows: readonly Row[]): Row[] => rows.filter((row) => row['Record Type'] === type);

/** A record of zero withdraws the one before it, so it needs no support. */
const pays = (type: string) => (record: Payment) => record.paymentType === type && record.paidAmount !== 0;

const keyEdits: Edit<Payment>[] = [
  policy.knownProvider(fields.provider),
  policy.knownState(fields.state, (record) => record.state),
  policy.knownCompany(fields.company),
  policy.policyNumberGiven(fields.policyNumber),
  policy.cropYearNear(fields.cropYear),
  policy.recordNumberGiven(fields.recordNumber),
  ...(['keyReserve', 'parentSequence', 'parentContract', 'validationFlag'] as const).map((key) =>
    policy.leftToUs(fields[key], (record: Payment) => record[key]),
  ),
];

const dateAndFlagEdits: Edit<Payment>[] = [
  {
    code: 'das.payment.date-required',
    severity: 'error',
    source: cite('12', 'field 12'),
    summary: 'A payment of type 00, 02, 03 or 05 that is above zero has a paid date.',
    advice: 'Give the date of payment as MMDDCCYY.',
    field: fields.paidDate,
    fails: (record) => DATED_TYPES.includes(record.paymentType) && record.paidAmount > 0 && !record.paidDate,
    message: ({ paymentType }) => `A payment of type ${paymentType} that is above zero needs its paid date.`,
  },
  {
    code: 'das.payment.date-future',
    severity: 'error',
    source: cite('12', 'field 12'),
    summary: 'The paid date is no later than the day on which the file arrives.',
    advice: 'Correct the date, or send the payment once it is made.',
    field: fields.paidDate,
    fails: ({ paidDate = '' }, { today }) => paidDate > today,
    message: ({ paidDate }, { today }) => `The paid date, ${paidDate}, is after today, ${today}.`,
  },
  {
    code: 'das.payment.prepayment-amount',
    severity: 'error',
    source: cite('12', 'field 11'),
    summary: 'Only an amount above zero is flagged as a prepayment.',
    advice: 'Set the flag to 0.',
    field: fields.prepaymentFlag,
    fails: (record) => record.prepaymentFlag === '1' && record.paidAmount <= 0,
    message: () => 'The prepayment flag must be 0, because the amount is not above zero.',
  },
  {
    code: 'das.payment.prepayment-flag',
    severity: 'error',
    source: cite('12', 'field 11'),
    summary: 'A payment is flagged as a prepayment just when its policy has no type 11 or 13 record yet.',
    advice: 'Correct the flag, or bring the table das-acreage up to date.',
    field: fields.prepaymentFlag,
    applies: (record) => record.paidAmount > 0,
    needs: acreage,
    fails: (record, _, rows) => (record.prepaymentFlag === '1') !== (rows.length === 0),
    message: (_record, _context, rows) =>
      rows.length === 0
        ? 'The policy has no type 11 or 13 record yet, so the prepayment flag must be 1.'
        : 'The policy has a type 11 or 13 record, so the prepayment flag must be 0.',
  },
];

const catFeeEdits: Edit<Payment>[] = [
  {
    code: 'das.cat-fee.negative',
    severity: 'error',
    source: cite('12', 'field 10'),
    fixed: true,
    summary: 'CAT fees (02) are the total collected so far, which is never below zero.',
    advice: 'Send the new total, or reverse the fees with payment type 03.',
    field: fields.paidAmount,
    fails: (record) => record.paymentType === catFee && record.paidAmount < 0,
    message: () => "CAT fees are cumulative, so they can't be below zero. Reverse them with payment type 03.",
  },
  {
    code: 'das.cat-fee.receivable',
    severity: 'error',
    source: cite('12', 'field 10'),
    summary: "CAT fees (02) are no more than the receivable on the policy's type 65 record.",
    advice: 'Correct the amount, or bring the table das-receivables up to date.',
    field: fields.paidAmount,
    applies: pays(catFee),
    needs: receivable,
    fails: (record, _, [row]) => !row || record.paidAmount > centsIn(row, 'Receivable Amount'),
    message: ({ paidAmount }, _, [row]) =>
      row
        ? `CAT fees of ${displayCents(paidAmount)} exceed the receivable, ${displayCents(centsIn(row, 'Receivable Amount'))}.`
        : 'The policy has no receivable for these CAT fees to pay.',
  },
  ...['Debt Delinquency Date', 'Termination Date'].map((column): Edit<Payment> => ({
    code: 'das.cat-fee.date',
    severity: 'error',
    source: cite('12', 'fields 10 and 12'),
    summary: 'CAT fees (02) are paid after the debt delinquency date and the crop termination date.',
    advice: 'Correct the date. Fees that were paid in time are not reported on this record.',
    field: fields.paidDate,
    applies: pays(catFee),
    needs: receivable,
    fails: ({ paidDate }, _, [row]) => row !== undefined && paidDate !== undefined && paidDate <= row[column],
    message: (_record, _context, [row]) => `The paid date must be after the ${column.toLowerCase()}, ${row[column]}.`,
  })),
];

const subsidyEdits: Edit<Payment>[] = [
  {
    code: 'das.subsidy.state',
    severity: 'warning',
    source: cite('12', 'field 10'),
    summary: 'A state subsidy (04) comes from a state with a known pro-ration factor.',
    advice: 'Check the payment type, or add the state to the table das-state-subsidies.',
    field: fields.state,
    applies: pays(stateSubsidy),
    fails: ({ state }, { subsidyFactors }) => !subsidyFactors.has(state),
    message: ({ state }, { year }) =>
      `No pro-ration factor is known for state ${state} in ${year}, so the subsidy is only checked to be no more than was billed.`,
  },
  {
    code: 'das.subsidy.acreage',
    severity: 'error',
    source: cite('12', 'field 9'),
    summary: 'A policy with a state subsidy (04) has a type 11 record.',
    advice: 'Report the acreage, and add it to the table das-acreage.',
    field: fields.paymentType,
    applies: pays(stateSubsidy),
    needs: acreage,
    fails: (_record, _context, rows) => ofRecordType('11', rows).length === 0,
    message: () => 'A state subsidy needs a type 11 record for the policy.',
  },
  {
    code: 'das.subsidy.nursery',
    severity: 'error',
    source: cite('12', 'field 9'),
    summary: 'A policy with an AMA additional subsidy (06) has a type 13 record.',
    advice: 'Report the nursery inventory, and add it to the table das-acreage.',
    field: fields.paymentType,
    applies: pays(amaSubsidy),
    needs: acreage,
    fails: (_record, _context, rows) => ofRecordType('13', rows).length === 0,
    message: () => 'An AMA additional subsidy needs a type 13 record for the policy.',
  },
];

export const paymentEdits = [...keyEdits, ...dateAndFlagEdits, ...catFeeEdits, ...subsidyEdits];
