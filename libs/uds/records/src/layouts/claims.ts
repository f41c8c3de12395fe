import { code, date, digits, identifier, layout, text } from '@claimwire/fixed-width';
import { coverageTable, recoveryTable, transactionTable } from '../codes/tables';
import {
  address,
  amount,
  location,
  names,
  opening,
  orUnknown,
  orUnknownDate,
  personalNumber,
  required,
  taxIdKinds,
  wcio,
  yesNoUnknown,
} from './fields';

const orU = { required: true, default: 'U' };

const claim = {
  ...opening('A'),
  ...location('FILE'),
  coverageCode: digits(5, 'COVERAGE CODE', 11, 6, { required: true, codes: coverageTable }),
  policyNumber: identifier(6, 'POLICY NUMBER', 17, 20, orUnknown),
  claimNumber: identifier(7, 'INSOLVENT COMPANY CLAIM NUMBER', 37, 20, required),
  receiverClaimNumber: identifier(8, 'RECEIVER CLAIM NUMBER', 57, 20),
  ...names('insured', 9, 77, orUnknown),
  ...address('insured', 11, 137, { city: orUnknown, state: required }),
  dateOfLoss: date(16, 'DATE OF LOSS', 233, 8, orUnknownDate),
  policyEffectiveDate: date(17, 'POLICY EFFECTIVE DATE', 241, 8, orUnknownDate),
  policyExpirationDate: date(18, 'POLICY EXPIRATION DATE', 249, 8, orUnknownDate),
  claimantNumber: digits(19, 'CLAIMANT NUMBER', 257, 5, required),
  ...names('claimant', 20, 262, orUnknown),
  ...address('claimant', 22, 322, { street: orUnknown, city: orUnknown, state: required }),
  claimantIdIndicator: code(27, 'CLAIMANT ID INDICATOR', 418, 1, taxIdKinds),
  claimantId: digits(28, 'CLAIMANT ID NUMBER', 419, 9, personalNumber),
  transactionCode: digits(29, 'TRANSACTION CODE', 428, 3, { required: true, default: '100', codes: transactionTable }),
  transactionAmount: amount(30, 'TRANSACTION AMOUNT', 431, 12, required),
  catastrophicLossCode: digits(31, 'CATASTROPHIC LOSS CODE', 443, 2),
  recoveryCode: code(32, 'RECOVERY INDICATOR CODE', 445, 1, recoveryTable, { required: true, default: '0' }),
  suitIndicator: code(33, 'SUIT INDICATOR', 446, 1, yesNoUnknown, orU),
  secondInjuryFundIndicator: code(34, '2ND INJURY FUND INDICATOR', 447, 1, yesNoUnknown, orU),
  tpaClaimNumber: identifier(35, 'TPA CLAIM NUMBER', 448, 30),
  longClaimNumber: identifier(36, 'LONG CLAIM NUMBER', 478, 30),
  issuingCompanyCode: text(37, 'ISSUING COMPANY CODE', 508, 5),
  servicingOfficeCode: text(38, 'SERVICING OFFICE CODE', 513, 6),
  claimReportDate: date(39, 'CLAIM REPORT DATE', 519, 8),
  claimantBirthDate: date(40, 'CLAIMANT BIRTH DATE', 527, 8, { personal: 'whole' }),
  repetitivePaymentIndicator: code(41, 'REPETITIVE PAYMENT INDICATOR', 535, 1, ['Y', 'N'], {
    required: true,
    default: 'N',
  }),
  ...wcio(42, 536),
  descriptionOfInjury: text(52, 'DESCRIPTION OF INJURY', 564, 64),
  wcabNumber: text(53, 'WCAB NUMBER', 628, 12),
  employerPhone: digits(54, 'EMPLOYER WORK PHONE NUMBER', 640, 10),
  aggregatePolicyIndicator: code(55, 'AGGREGATE POLICY INDICATOR', 650, 1, yesNoUnknown, orU),
  deductiblePolicyIndicator: code(56, 'DEDUCTIBLE POLICY INDICATOR', 651, 1, yesNoUnknown, orU),
};

export const openClaim = layout('A', 651, claim);

export const closedClaim = layout('E', 651, {
  ...claim,
  ...opening('E'),
  claimantState: { ...claim.claimantState, required: false },
  transactionAmount: { ...claim.transactionAmount, default: '00000000000+' },
});
