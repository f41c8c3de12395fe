import {
  code,
  decimal,
  digits,
  filler,
  identifier,
  integer,
  layout,
  text,
  type RecordOf,
} from '@claimwire/fixed-width';
import { controlFields, RECORD_LENGTH, recordType, required, zeroFill, type WithNumbers } from './shared-fields';

// prettier-ignore
export const supplementalPolicy = layout('50', RECORD_LENGTH, {
  recordType:    recordType('50'),
  provider:      text(2, 'Reporting Organization', 3, 2, required),
  state:         digits(3, 'Location State', 5, 2, required),
  company:       digits(4, 'Company', 7, 3, required),
  policyNumber:  digits(5, 'MPCI Policy Number', 10, 7, required),
  cropYear:      digits(6, 'Crop Year', 17, 4, required),
  cropCode:      digits(7, 'Crop Code', 21, 4, required),
  deleteFlag:    code(8, 'Delete Flag', 25, 1, ['0', '1'], zeroFill(1)),
  reinsuredFlag: code(9, 'Reinsured Flag', 26, 1, ['0', '1'], required),
  county:        digits(10, 'Location County', 27, 3, required),
  privatePolicy: identifier(11, 'Private Policy Code', 30, 3, required),
  mpciFlag:      code(12, 'MPCI Flag', 33, 1, ['Y', 'N'], required),
  filler13:      filler(13, 'Filler', 34, 42),
  recordNumber:  digits(14, 'Record Number', 76, 3, required),
  coverageLevel: decimal(4)(15, 'Supplemental Coverage Level', 79, 5, required),
  acres:         decimal(2)(16, 'Net Reported Acres', 84, 8, required),
  liability:     integer(17, 'Supplemental Liability', 92, 10, required),
  premium:       integer(18, 'Supplemental Total Premium', 102, 10, required),
  indemnity:     integer(19, 'Supplemental Total Indemnity', 112, 10, zeroFill(10)),
  filler20:      filler(20, 'Filler', 122, 429),
  ...controlFields(21),
  filler28:      text(28, 'Filler', 581, 20),
});

export type Supplement = WithNumbers<
  RecordOf<typeof supplementalPolicy>,
  'acres' | 'liability' | 'premium' | 'indemnity'
>;
