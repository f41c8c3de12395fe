import { code, date, digits, integer, layout, text } from '@claimwire/fixed-width';
import { locationTable, stateTable } from '../codes/tables';
import { amount, naic, required } from './fields';

export const recordTypes = ['A', 'B', 'C', 'E', 'F', 'G', 'I', 'M'] as const;
export type RecordType = (typeof recordTypes)[number];

export const isRecordType = (type: string): type is RecordType => (recordTypes as readonly string[]).includes(type);

/** Positions 21 to 64, which a header and its trailer share. */
const batch = {
  naic: naic(2, 'INSOLVENT COMPANY NAIC NUMBER', 21, 5, required),
  recordType: code(3, 'RECORD TYPE', 26, 1, recordTypes, required),
  fromState: code(4, 'FROM STATE', 27, 2, stateTable, required),
  fromLocation: digits(5, 'FROM LOCATION', 29, 2, { required: true, codes: locationTable }),
  toState: code(6, 'TO STATE', 31, 2, stateTable, required),
  toLocation: digits(7, 'TO LOCATION', 33, 2, { required: true, codes: locationTable }),
  batchNumber: integer(8, 'BATCH NUMBER', 35, 3, required),
  preparedDate: date(9, 'BATCH PREPARED DATE', 38, 8, required),
  fromDate: date(10, 'BATCH FROM DATE', 46, 8, required),
  throughDate: date(11, 'BATCH THROUGH DATE', 54, 8, required),
  insuranceType: code(12, 'INSURANCE TYPE', 62, 3, ['P&C'], { required: true, default: 'P&C' }),
};

/** Spaces fill a header and a trailer to the length of the file's records. */
export const headerLayout = layout('Header', 65, {
  label: text(1, 'HEADER', 1, 20, { required: true, default: 'HEADER02' }),
  ...batch,
  replacementIndicator: code(13, 'REPLACEMENT FILE INDICATOR', 65, 1, ['Y', 'N'], { default: 'N' }),
});

export const trailerLayout = layout('Trailer', 88, {
  label: text(1, 'TRAILER', 1, 20, { required: true, default: 'TRAILER' }),
  ...batch,
  recordCount: integer(13, 'RECORD COUNT', 65, 9, required),
  totalAmount: amount(14, 'TOTAL AMOUNT', 74, 15, { required: true, default: '000000000000000' }),
});
