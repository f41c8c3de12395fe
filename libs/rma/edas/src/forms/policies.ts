import { form, nested } from './form';
import * as is from './traits';

/** One review, or two in the order in which they were made. 02 and 04 are not used. */
const REVIEWS = [...'1356789'];
const reviewFlag = is.oneOf(
  ['00', ...['0', ...REVIEWS].flatMap((first) => REVIEWS.map((next) => first + next))].join(' '),
);

// prettier-ignore
export const policy = form({ subject: 'policy', name: 'POLICY', exhibit: 'RMA Exhibit 122' }, [
  [1,  'INSURANCE_PROVIDER', 'K', 3,    'IN',  'REQ', 'X(02)', is.provider],
  [2,  'ENTITY_KEY_ID',      '-', 2,    'IN',  'REQ', '9(15)'],
  [3,  'LOCATION_STATE',     'K', 3,    'IN',  'REQ', '9(02)'],
  [4,  'COMPANY',            '-', 2,    'IN',  'REQ', '9(03)'],
  [5,  'POLICY_NUMBER',      'K', 2,    'IN',  'REQ', '9(07)', is.aboveZero],
  [6,  'BRANCH_OFFICE',      '-', 1,    'IN',  'REQ', 'X(02)'],
  [7,  'FCIC_DT_TM',         '-', 'NA', 'OUT', 'REQ', 'X(19)'],
  [8,  'REINSURANCE_YEAR',   'K', 'NA', 'IN',  'REQ', '9(04)'],
  [9,  'AUTHORIZATION_NUM',  '-', 2,    'IN',  'CON', '9(05)'],
  [10, 'APPENDIX_IV_REVIEW', '-', 2,    'IN',  'REQ', 'X(02)', reviewFlag],
  [11, 'SII_DT',             '-', 1,    'IN',  'CON', 'X(10)', is.date],
  [12, 'SII_PREVIOUS_NUM',   '-', 1,    'IN',  'CON', '9(07)', is.aboveZero],
  [13, 'A_PRGM_IND_CD_LST',  '-', 'NA', 'OUT', 'CON', 'X(10)'],
  [14, 'TRANS_SEQUENCE_NUM', '-', 'NA', 'OUT', 'REQ', '9(08)'],
  [15, 'TRANS_RECORD_NUM',   '-', 'NA', 'OUT', 'REQ', '9(06)'],
  [16, 'TRANSACTION_FLAG',   '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);

export const entityPolicy = {
  ...nested(policy, ['INSURANCE_PROVIDER', 'ENTITY_KEY_ID', 'REINSURANCE_YEAR']),
  id: 'entity-policy',
};

/** PRACTICE_CODE is input for LGM, and output for LRP. */
// prettier-ignore
export const cropPolicy = form({ subject: 'crop-policy', name: 'CROP_POLICY', exhibit: 'RMA livestock crop policy exhibit' }, [
  [1,  'CROP_COMMODITY_CD', 'K', 'NA', 'IN',  'REQ', 'X(04)', is.oneOf('0801 0802 0803 0804 0815 0847')],
  [2,  'INSURANCE_PLAN_CD', 'K', 'NA', 'IN',  'REQ', '9(02)', is.oneOf('81 82')],
  [3,  'CROP_YEAR',         '-', 'NA', 'IN',  'REQ', '9(04)'],
  [4,  'LOCATION_COUNTY',   'K', 2,    'IN',  'REQ', '9(03)'],
  [5,  'TYPE_CODE',         'K', 3,    'IN',  'REQ', '9(03)'],
  [6,  'PRACTICE_CODE',     'K', 3,    'IN',  'REQ', '9(03)'],
  [7,  'INS_SIGN_DT',       '-', 2,    'IN',  'REQ', 'X(10)', is.pastDate],
  [8,  'AGENT_ID_CODE',     '-', 2,    'IN',  'REQ', 'X(09)', is.idCode],
  [9,  'AGENT_SIGN_DT',     '-', 2,    'IN',  'REQ', 'X(10)', is.pastDate],
  [10, 'AUTHORIZATION_NUM', '-', 2,    'IN',  'CON', '9(05)'],
  [11, 'TRANSACTION_FLAG',  '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);

/** PAID_AMOUNT is signed: its sum could not otherwise fall below zero, which the exhibit forbids. */
// prettier-ignore
export const payment = form({ subject: 'payment', name: 'PAYMENT', exhibit: 'RMA payment exhibit' }, [
  [1, 'RECORD_NUMBER',     'K', 'NA', 'IN',  'REQ', '9(03)', is.aboveZero],
  [2, 'CROP_YEAR',         '-', 2,    'IN',  'REQ', '9(04)'],
  [3, 'PAYMENT_TYPE',      '-', 2,    'IN',  'REQ', 'X(02)', is.oneOf('00 04 05 06')],
  [4, 'PAID_AMOUNT',       '-', 2,    'IN',  'REQ', '+9(10).99'],
  [5, 'PREPAYMENT_FLAG',   '-', 2,    'IN',  'REQ', '9(01)', is.oneOf('0 1')],
  [6, 'PAID_DT',           '-', 2,    'IN',  'CON', 'X(10)', is.pastDate],
  [7, 'AUTHORIZATION_NUM', '-', 2,    'IN',  'CON', '9(05)'],
  [8, 'TRANSACTION_FLAG',  '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);

// prettier-ignore
export const disbursement = form({ subject: 'disbursement', name: 'DISBURSEMENT', exhibit: 'RMA Exhibit 150' }, [
  [1,  'RECORD_NUMBER',          'K', 'NA', 'IN',  'REQ', '9(03)', is.aboveZero],
  [2,  'CLAIM_NUMBER',           '-', 2,    'IN',  'REQ', '9(08)'],
  [3,  'TOTAL_REINSURANCE_YEAR', '-', 2,    'IN',  'REQ', '9(04)'],
  [4,  'MEMO_COMPANY',           '-', 2,    'IN',  'REQ', '9(03)'],
  [5,  'TOTAL_LOSS_CODE',        '-', 2,    'IN',  'REQ', 'X(01)', is.oneOf('M O P R D E')],
  [6,  'ESCROW_DRAFT_NUM',       '-', 2,    'IN',  'CON', '9(09)'],
  [7,  'DRAFT_ISSUED_DT',        '-', 2,    'IN',  'CON', 'X(10)', is.shortMonthDate],
  [8,  'TOTAL_AMOUNT',           '-', 2,    'IN',  'REQ', '+9(10).99', is.notZero],
  [9,  'AUTHORIZATION_NUM',      '-', 2,    'IN',  'CON', '9(05)'],
  [10, 'TRANSACTION_FLAG',       '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);
