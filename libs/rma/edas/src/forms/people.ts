import { form, type FieldRow, type Form } from './form';
import * as is from './traits';

const AGENT = 'RMA Exhibit 112';
const ADJUSTER = 'RMA Exhibit 111';

// prettier-ignore
export const agent = form({ subject: 'agent', name: 'AGENT', exhibit: AGENT }, [
  [1,  'INSURANCE_PROVIDER', 'K', 3,    'IN',  'REQ', 'X(02)', is.provider],
  [2,  'REINSURANCE_YEAR',   'K', 'NA', 'IN',  'REQ', '9(04)'],
  [3,  'AGENT_SSN',          'K', 2,    'IN',  'REQ', 'X(09)', is.ssn],
  [4,  'AGENT_USER_ID',      '-', 1,    'IN',  'CON', 'X(10)', is.shaped(/^.{3,}$/, 'three or more characters')],
  [5,  'AGENT_PASSWORD',     '-', 1,    'IN',  'CON', 'X(32)', is.password],
  [6,  'LAST_NAME',          '-', 1,    'IN',  'REQ', 'X(20)', is.plainLastName],
  [7,  'FIRST_NAME',         '-', 1,    'IN',  'REQ', 'X(12)', is.plainName],
  [8,  'MIDDLE_NAME',        '-', 1,    'IN',  'OPT', 'X(10)', is.plainName],
  [9,  'SUFFIX',             '-', 1,    'IN',  'OPT', 'X(05)', is.plainName],
  [10, 'TITLE',              '-', 1,    'IN',  'OPT', 'X(04)', is.plainName],
  [11, 'AUTHORIZATION_NUM',  '-', 2,    'IN',  'CON', '9(05)'],
  [12, 'FCIC_DT_TM',         '-', 'NA', 'OUT', 'REQ', 'X(19)'],
  [13, 'TRANS_SEQUENCE_NUM', '-', 'NA', 'OUT', 'REQ', '9(08)'],
  [14, 'TRANS_RECORD_NUM',   '-', 'NA', 'OUT', 'REQ', '9(06)'],
  [15, 'TRANSACTION_FLAG',   '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);

// prettier-ignore
export const agentDetail = form({ subject: 'agent-detail', name: 'AGENT_DETAIL', exhibit: AGENT }, [
  [16, 'DETAIL_NUM',         'K', 'NA', 'IN',  'REQ', '9(03)', is.aboveZero],
  [17, 'DIRECTORY_STATE',    '-', 1,    'IN',  'REQ', '9(02)'],
  [18, 'DIRECTORY_COUNTY',   '-', 1,    'IN',  'REQ', 'X(1000)', is.numberList(3)],
  [19, 'ACTIVE_FLAG',        '-', 1,    'IN',  'REQ', 'X(01)', is.yesOrNo],
  [20, 'INACTIVE_DT',        '-', 1,    'IN',  'CON', 'X(10)', is.date],
  [21, 'INS_PLAN_LIST',      '-', 1,    'IN',  'REQ', 'X(50)', is.numberList(2)],
  [22, 'INS_PLAN_LIST_WEB',  '-', 2,    'IN',  'OPT', 'X(50)', is.numberList(2)],
  [23, 'TYPE_ID_CODE',       '-', 1,    'IN',  'REQ', 'X(01)', is.oneOf('A U')],
  [24, 'AGENT_ID_CODE',      '-', 1,    'IN',  'REQ', 'X(09)', is.idCode],
  [25, 'AGENCY_NAME',        '-', 1,    'IN',  'REQ', 'X(35)'],
  [26, 'AGENT_ADDRESS',      '-', 1,    'IN',  'REQ', 'X(35)'],
  [27, 'CITY',               '-', 1,    'IN',  'REQ', 'X(35)'],
  [28, 'ADDRESS_COUNTY',     '-', 1,    'IN',  'REQ', '9(03)'],
  [29, 'ADDRESS_STATE',      '-', 1,    'IN',  'REQ', 'X(02)'],
  [30, 'ZIP_CODE',           '-', 1,    'IN',  'REQ', 'X(05)'],
  [31, 'ZIP_EXTENSION',      '-', 1,    'IN',  'OPT', 'X(04)', is.digits],
  [32, 'PHONE_NUMBER',       '-', 1,    'IN',  'REQ', 'X(10)', is.digits],
  [33, 'PHONE_EXTENSION',    '-', 1,    'IN',  'OPT', 'X(06)', is.digits],
  [34, 'FILE_RETENTION_FLG', '-', 1,    'IN',  'REQ', 'X(01)', is.yesOrNo],
  [35, 'AUTHORIZATION_NUM',  '-', 2,    'IN',  'CON', '9(05)'],
  [36, 'TRANSACTION_FLAG',   '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);

/** A reviewer has an adjuster's fields, under numbers that we don't know. */
// prettier-ignore
const lossWorker = (subject: 'adjuster' | 'reviewer', exhibit: string): Form => form({ subject, name: subject.toUpperCase(), exhibit }, ([
  [1,  'INSURANCE_PROVIDER', 'K', 3,    'IN',  'REQ', 'X(02)', is.provider],
  [2,  'REINSURANCE_YEAR',   'K', 'NA', 'IN',  'REQ', '9(04)'],
  [3,  `${subject.toUpperCase()}_SSN`, 'K', 2, 'IN', 'REQ', 'X(09)', is.ssn],
  [4,  'LAST_NAME',          '-', 1,    'IN',  'REQ', 'X(20)', is.lastName],
  [5,  'FIRST_NAME',         '-', 1,    'IN',  'REQ', 'X(10)', is.name],
  [6,  'MIDDLE_NAME',        '-', 1,    'IN',  'OPT', 'X(10)', is.name],
  [7,  'SUFFIX',             '-', 1,    'IN',  'OPT', 'X(05)', is.name],
  [8,  'TITLE',              '-', 1,    'IN',  'OPT', 'X(04)', is.name],
  [9,  'AUTHORIZATION_NUM',  '-', 2,    'IN',  'CON', '9(05)'],
  [10, 'FCIC_DT_TM',         '-', 'NA', 'OUT', 'REQ', 'X(19)'],
  [11, 'TRANS_SEQUENCE_NUM', '-', 'NA', 'OUT', 'REQ', '9(08)'],
  [12, 'TRANS_RECORD_NUM',   '-', 'NA', 'OUT', 'REQ', '9(06)'],
  [13, 'TRANSACTION_FLAG',   '-', 'NA', 'OUT', 'REQ', 'X(01)'],
] satisfies FieldRow[]).map(([number, ...rest]: FieldRow) => [subject === 'adjuster' ? number : 0, ...rest]));

export const adjuster = lossWorker('adjuster', ADJUSTER);
export const reviewer = lossWorker('reviewer', 'Claimwire, after RMA Exhibit 111');

// prettier-ignore
export const adjusterDetail = form({ subject: 'adjuster-detail', name: 'ADJUSTER_DETAIL', exhibit: ADJUSTER }, [
  [14, 'DETAIL_NUM',        'K', 'NA', 'IN',  'REQ', '9(03)', is.aboveZero],
  [15, 'ADJUSTER_ID_CODE',  '-', 2,    'IN',  'REQ', 'X(09)', is.idCode],
  [16, 'ACTIVE_FLAG',       '-', 1,    'IN',  'REQ', 'X(01)', is.yesOrNo],
  [17, 'INACTIVE_DT',       '-', 1,    'IN',  'CON', 'X(10)', is.date],
  [18, 'ADJUSTER_ADDRESS',  '-', 1,    'IN',  'REQ', 'X(35)', is.streetAddress],
  [19, 'CITY',              '-', 1,    'IN',  'REQ', 'X(35)'],
  [20, 'ADDRESS_STATE',     '-', 1,    'IN',  'REQ', 'X(02)'],
  [21, 'ADDRESS_COUNTY',    '-', 1,    'IN',  'REQ', '9(03)'],
  [22, 'ZIP_CODE',          '-', 1,    'IN',  'REQ', 'X(05)'],
  [23, 'ZIP_EXTENSION',     '-', 1,    'IN',  'OPT', 'X(04)', is.digits],
  [24, 'PHONE_NUMBER',      '-', 1,    'IN',  'REQ', 'X(10)', is.digits],
  [25, 'AUTHORIZATION_NUM', '-', 3,    'IN',  'CON', '9(05)'],
  [26, 'TRANSACTION_FLAG',  '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);
