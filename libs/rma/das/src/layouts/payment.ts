import { code, digits, filler, layout, text, type RecordOf } from '@claimwire/fixed-width';
import { signed } from './overpunch';
import {
  controlFields,
  dateOrZeros,
  RECORD_LENGTH,
  recordType,
  required,
  zeroFill,
  type WithNumbers,
} from './shared-fields';

export const PaymentType = {
  byInsured: '00',
  catFee: '02',
  catFeeReversal: '03',
  stateSubsidy: '04',
  fromLivestockIndemnity: '05',
  amaSubsidy: '06',
} as const;

// prettier-ignore
export const payment = layout('12', RECORD_LENGTH, {
  recordType:     recordType('12'),
  provider:       text(2, 'Approved Insurance Provider', 3, 2, required),
  state:          digits(3, 'Location State', 5, 2, required),
  company:        digits(4, 'Company', 7, 3, required),
  policyNumber:   digits(5, 'Policy Number', 10, 7, required),
  cropYear:       digits(6, 'Crop Year', 17, 4, required),
  keyReserve:     text(7, 'Type 12 Key Reserve', 21, 55),
  recordNumber:   digits(8, 'Record Number', 76, 3, required),
  paymentType:    code(9, 'Payment Type', 79, 2, Object.values(PaymentType), required),
  paidAmount:     signed(2)(10, 'Paid Amount', 81, 12, required),
  prepaymentFlag: code(11, 'Prepayment Flag', 93, 1, ['0', '1'], zeroFill(1)),
  paidDate:       dateOrZeros(12, 'Paid Date', 94, 8, zeroFill(8)),
  parentSequence: digits(13, 'Payment/Credit Memo Parent Transaction Sequence Number', 102, 8),
  parentContract: text(14, 'Payment/Credit Memo Parent Contract Number', 110, 18),
  validationFlag: text(15, 'CAT Fee Payment Validation Flag', 128, 8),
  filler16:       filler(16, 'Filler', 136, 415),
  ...controlFields(17),
  filler24:       text(24, 'Filler', 581, 20),
});

export type Payment = WithNumbers<RecordOf<typeof payment>, 'paidAmount'>;
