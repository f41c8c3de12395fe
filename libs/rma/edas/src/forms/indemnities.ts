import { form, monthly, nested, type FieldRow } from './form';
import { closingRows, CROP_TAGS, policyRows, reviewRows } from './premiums';
import * as is from './traits';

const adjusterRow: FieldRow = [0, 'ADJUSTER_ID_CODE', '-', 2, 'IN', 'OPT', 'X(09)', is.idCode];

/** The exhibit knows only 2003's swine. Codes, widths and months 7 to 11 follow the later premium exhibit. */
// prettier-ignore
export const flatLgmIndemnity = form({ subject: 'lgm-indemnity', name: 'INDEMNITY', exhibit: 'RMA Exhibit 140-2', flat: true, authorizedFlags: '3' }, [
  ...policyRows,
  [7,  'COMMODITY_CODE',    'K', 'NA', 'IN',  'REQ', 'X(04)', is.oneOf('0803 0815 0847')],
  [8,  'INSURANCE_PLAN_CD', 'K', 'NA', 'IN',  'REQ', '9(02)', is.oneOf('82')],
  [9,  'LOCATION_COUNTY',   '-', 2,    'IN',  'REQ', '9(03)'],
  [10, 'RECORD_NUMBER',     'K', 'NA', 'IN',  'REQ', '9(03)', is.aboveZero],
  [11, 'CLAIM_NUMBER',      '-', 2,    'IN',  'REQ', '9(08)'],
  [12, 'TYPE_CODE',         '-', 'NA', 'IN',  'REQ', '9(03)'],
  [13, 'PRACTICE_CODE',     '-', 'NA', 'IN',  'REQ', '9(03)'],
  ...monthly(1, 6,  [14, 'ACTUAL_MARKET',    '-', 2,    'IN',  'REQ', '9(06)', is.quantity]),
  ...monthly(7, 11, [0,  'ACTUAL_MARKET',    '-', 2,    'IN',  'CON', '9(06)', is.quantity]),
  [20, 'TOT_ACTUAL_MARKET', '-', 'NA', 'OUT', 'REQ', '9(07)', is.quantity],
  ...monthly(1, 6,  [21, 'TARGET_MARKET',    '-', 'NA', 'OUT', 'REQ', '9(06)', is.quantity]),
  ...monthly(7, 11, [0,  'TARGET_MARKET',    '-', 'NA', 'OUT', 'CON', '9(06)', is.quantity]),
  [27, 'TOT_TARGET_MARKET', '-', 'NA', 'OUT', 'REQ', '9(07)', is.quantity],
  ...monthly(1, 6,  [28, 'ACT_GROSS_MARGIN', '-', 'NA', 'OUT', 'REQ', '+9(08).9999']),
  ...monthly(7, 11, [0,  'ACT_GROSS_MARGIN', '-', 'NA', 'OUT', 'CON', '+9(08).9999']),
  [34, 'TOT_GROSS_MARGIN',  '-', 'NA', 'OUT', 'REQ', '+9(10).99'],
  [35, 'GROSS_MARGIN_GUAR', '-', 'NA', 'OUT', 'REQ', '+9(10).99'],
  [36, 'ADJ_INDEM_FLAG',    '-', 2,    'IN',  'REQ', 'X(01)', is.yesOrNo],
  [37, 'INDEMNITY',         '-', 2,    'IN',  'REQ', '9(10)', is.someQuantity],
  [38, 'INDEMNITY_REDUCT',  '-', 2,    'IN',  'CON', '9.999', is.belowOne],
  [39, 'CHANGE_FLAG',       '-', 2,    'IN',  'CON', 'X(01)'],
  [40, 'PROCESS_FLAG',      '-', 1,    'IN',  'REQ', 'X(01)'],
  [41, 'AUTHORIZATION_NUM', '-', 3,    'IN',  'CON', '9(05)'],
  ...reviewRows(42, 'REVIEWER_DT'),
  adjusterRow,
  ...closingRows(45),
]);

export const lgmIndemnity = nested(flatLgmIndemnity, [...CROP_TAGS, 'RECORD_NUMBER']);

// prettier-ignore
export const lrpIndemnity = form({ subject: 'lrp-indemnity', name: 'INDEMNITY', exhibit: 'Claimwire, after RMA Exhibit 135-2' }, [
  [0, 'CLAIM_NUMBER',       '-', 2,    'IN',  'REQ', '9(08)'],
  [0, 'ENDING_NUMBER_HEAD', '-', 2,    'IN',  'REQ', '9(08)', is.someQuantity],
  [0, 'ACTUAL_END_VALUE',   '-', 'NA', 'OUT', 'REQ', '9999.999'],
  [0, 'INDEMNITY',          '-', 2,    'IN',  'REQ', '9(10)', is.someQuantity],
  [0, 'AUTHORIZATION_NUM',  '-', 3,    'IN',  'CON', '9(05)'],
  ...reviewRows(0, 'REVIEWER_DT'),
  adjusterRow,
  [0, 'TRANSACTION_FLAG',   '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);
