import { code, digits, filler, identifier, layout, text, type RecordOf } from '@claimwire/fixed-width';
import { controlFields, dateOrZeros, RECORD_LENGTH, recordType, required, zeroFill } from './shared-fields';

const FUNDS = ['A', 'C', 'D'];
const AGREEMENT_TYPES = 'GP HR NB OC OP PE RE SC SG SM SP TC TD TL TP UA UC XC 33'.split(' ');
const PROCESSING_FLAGS = 'H P R W 3 RC RT NC NT'.split(' ');

// prettier-ignore
export const fundDesignation = layout('09', RECORD_LENGTH, {
  recordType:        recordType('09'),
  provider:          text(2, 'Approved Insurance Provider', 3, 2, required),
  state:             digits(3, 'Location State', 5, 2, required),
  filler4:           filler(4, 'Filler', 7, 3),
  policyNumber:      digits(5, 'Policy Number', 10, 7, required),
  cropYear:          digits(6, 'Crop Year', 17, 4, required),
  cropCode:          digits(7, 'Crop Code', 21, 4, required),
  planCode:          digits(8, 'Insurance Plan Code', 25, 2, required),
  county:            digits(9, 'Location County', 27, 3, required),
  filler10:          filler(10, 'Filler', 30, 5),
  typeCode:          digits(11, 'Type Code', 35, 3),
  practiceCode:      digits(12, 'Practice Code', 38, 3),
  filler13:          filler(13, 'Filler', 41, 1),
  keyReserve:        filler(14, 'Type 09 Key Reserve', 42, 34),
  recordNumber:      digits(15, 'Record Number', 76, 3, required),
  primaryFund:       code(16, 'Primary Fund Designation Flag', 79, 1, FUNDS, required),
  highRiskFund:      code(17, 'High Risk CAT Fund Flag', 80, 1, FUNDS),
  filler18:          filler(18, 'Filler', 81, 5),
  signatureDate:     dateOrZeros(19, "Insured's Signature Date for the Crop", 86, 8, zeroFill(8)),
  multiYearFlag:     code(20, 'Written Agreement Multi Year Flag', 94, 1, ['Y']),
  alternateCrop:     code(21, 'Alternate Crop Designation', 95, 1, ['A']),
  contractFlag:      code(22, 'Contract Fund Flag', 96, 1, ['0', '1']),
  agreementNumber:   identifier(23, 'Written Agreement Number', 97, 8),
  agreementDate:     dateOrZeros(24, 'Written Agreement Date', 105, 8, zeroFill(8)),
  agreementType:     code(25, 'Written Agreement Type', 113, 2, AGREEMENT_TYPES),
  processingFlag:    code(26, 'Written Agreement Processing Flag', 115, 2, PROCESSING_FLAGS),
  rateState:         digits(27, 'Rate State', 117, 2, required),
  rateCounty:        digits(28, 'Rate County', 119, 3, required),
  cutoffDate:        digits(29, 'Fund Designation Cutoff Date', 122, 8, zeroFill(8)),
  highRiskCutoff:    digits(30, 'HRC Cutoff Date', 130, 8, zeroFill(8)),
  addedCounty:       code(31, 'Added County Flag', 138, 1, ['P', 'S', 'N']),
  filler32:          filler(32, 'Filler', 139, 7),
  referenceState:    digits(33, 'Added County Reference State', 146, 2, zeroFill(2)),
  referencePolicy:   digits(34, 'Added County Reference Policy Number', 148, 7, zeroFill(7)),
  referenceCropYear: digits(35, 'Added County Reference Crop Year', 155, 4, zeroFill(4)),
  referenceCrop:     digits(36, 'Added County Reference Crop Code', 159, 4, zeroFill(4)),
  referenceCounty:   digits(37, 'Added County Reference Location County', 163, 3, zeroFill(3)),
  referenceType:     digits(38, 'Added County Reference Type Code', 166, 3, zeroFill(3)),
  filler39:          filler(39, 'Filler', 169, 382),
  ...controlFields(40),
  firstAcceptedDate: digits(47, 'FCIC Initially Accepted Date', 581, 8),
  firstAcceptedBatch: digits(48, 'FCIC Initially Accepted Batch', 589, 4),
  filler49:          text(49, 'Filler', 593, 8),
});

export type Designation = RecordOf<typeof fundDesignation>;
