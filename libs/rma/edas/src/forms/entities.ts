import { form } from './form';
import * as is from './traits';

const ENTITY = 'RMA Exhibit 121';
const idType = is.oneOf('1 2 5');

// prettier-ignore
export const entity = form({ subject: 'entity', name: 'ENTITY', exhibit: ENTITY }, [
  [1,  'INSURANCE_PROVIDER', 'K', 3,    'IN',  'REQ', 'X(02)', is.provider],
  [2,  'ID_TYPE',            '-', 2,    'IN',  'REQ', '9(01)', idType],
  [3,  'ID_NUMBER',          '-', 2,    'IN',  'REQ', 'X(09)', is.idNumber],
  [4,  'ENTITY_TYPE',        '-', 2,    'IN',  'REQ', 'X(01)', is.oneOf('A B C D E G H I J P R S T X Y')],
  [5,  'ENTITY_KEY_ID',      'K', 2,    'IN',  'REQ', '9(15)'],
  [6,  'LAST_NAME',          '-', 1,    'IN',  'CON', 'X(20)', is.lastName],
  [7,  'FIRST_NAME',         '-', 1,    'IN',  'CON', 'X(10)', is.name],
  [8,  'MIDDLE_NAME',        '-', 1,    'IN',  'OPT', 'X(10)', is.name],
  [9,  'SUFFIX',             '-', 1,    'IN',  'OPT', 'X(05)', is.name],
  [10, 'TITLE',              '-', 1,    'IN',  'OPT', 'X(04)', is.name],
  [11, 'BUSINESS_NAME',      '-', 1,    'IN',  'CON', 'X(35)', is.businessName],
  [12, 'EMPLOYEE',           '-', 1,    'IN',  'REQ', 'X(01)', is.oneOf('A B C D E N R')],
  [13, 'UNINS_SBI_FLG',      '-', 1,    'IN',  'CON', 'X(01)', is.yesOrNo],
  [14, 'AUTHORIZATION_NUM',  '-', 2,    'IN',  'CON', '9(05)'],
  [15, 'PRGM_IND_CD_LIST',   '-', 2,    'IN',  'OPT', 'X(10)', is.programs],
  [16, 'COMP_CERT_CODE',     '-', 1,    'IN',  'OPT', 'X(01)', is.oneOf('A B C D')],
  [17, 'COMP_CERT_SIGN_DT',  '-', 1,    'IN',  'CON', 'X(10)', is.date],
  [18, 'A_PRGM_IND_CD_LIST', '-', 'NA', 'OUT', 'CON', 'X(20)'],
  [19, 'FCIC_DT_TM',         '-', 'NA', 'OUT', 'REQ', 'X(19)'],
  [20, 'REINSURANCE_YEAR',   'K', 'NA', 'IN',  'REQ', '9(04)'],
  [21, 'TRANS_SEQUENCE_NUM', '-', 'NA', 'OUT', 'REQ', '9(08)'],
  [22, 'TRANS_RECORD_NUM',   '-', 'NA', 'OUT', 'REQ', '9(06)'],
  [23, 'TRANSACTION_FLAG',   '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);

// prettier-ignore
export const entityDetail = form({ subject: 'entity-detail', name: 'ENTITY_DETAIL', exhibit: ENTITY }, [
  [24, 'DETAIL_NUM',        'K', 'NA', 'IN',  'REQ', '9(03)', is.aboveZero],
  [25, 'ADDRESS_LINE_1',    '-', 1,    'IN',  'REQ', 'X(35)', is.address],
  [26, 'ADDRESS_LINE_2',    '-', 1,    'IN',  'OPT', 'X(35)', is.address],
  [27, 'CITY',              '-', 1,    'IN',  'REQ', 'X(35)'],
  [28, 'ADDRESS_STATE',     '-', 1,    'IN',  'REQ', 'X(02)'],
  [29, 'ADDRESS_COUNTY',    '-', 1,    'IN',  'REQ', '9(03)'],
  [30, 'ZIP_CODE',          '-', 1,    'IN',  'REQ', 'X(05)'],
  [31, 'ZIP_EXTENSION',     '-', 1,    'IN',  'OPT', 'X(04)', is.digits],
  [32, 'PHONE_NUMBER',      '-', 1,    'IN',  'REQ', 'X(10)', is.digitsAboveZero],
  [33, 'AUTHORIZATION_NUM', '-', 2,    'IN',  'CON', '9(05)'],
  [34, 'TRANSACTION_FLAG',  '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);

/** A person with a substantial beneficial interest in an entity. */
// prettier-ignore
export const sbi = form({ subject: 'sbi', name: 'SBI', exhibit: 'Claimwire, after RMA Exhibit 121' }, [
  [0, 'ID_TYPE',           'K', 2,    'IN',  'REQ', '9(01)', idType],
  [0, 'ID_NUMBER',         'K', 2,    'IN',  'REQ', 'X(09)', is.idNumber],
  [0, 'ENTITY_TYPE',       '-', 2,    'IN',  'REQ', 'X(01)', is.oneOf('I C J P S')],
  [0, 'LAST_NAME',         '-', 1,    'IN',  'CON', 'X(20)', is.lastName],
  [0, 'FIRST_NAME',        '-', 1,    'IN',  'CON', 'X(10)', is.name],
  [0, 'MIDDLE_NAME',       '-', 1,    'IN',  'OPT', 'X(10)', is.name],
  [0, 'SUFFIX',            '-', 1,    'IN',  'OPT', 'X(05)', is.name],
  [0, 'TITLE',             '-', 1,    'IN',  'OPT', 'X(04)', is.name],
  [0, 'BUSINESS_NAME',     '-', 1,    'IN',  'CON', 'X(35)', is.businessName],
  [0, 'AUTHORIZATION_NUM', '-', 2,    'IN',  'CON', '9(05)'],
  [0, 'TRANSACTION_FLAG',  '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);

// prettier-ignore
export const producer = form({ subject: 'producer', name: 'PRODUCER', exhibit: 'RMA Exhibit 120', flat: true, authorizedFlags: '2359' }, [
  [1,  'DATA_IDENTIFIER',    '-', 'NA', 'IN',  'REQ', 'X(20)'],
  [2,  'INSURANCE_PROVIDER', 'K', 3,    'IN',  'REQ', 'X(02)', is.provider],
  [3,  'LOCATION_STATE',     'K', 3,    'IN',  'REQ', '9(02)'],
  [4,  'COMPANY',            'K', 3,    'IN',  'REQ', '9(03)'],
  [5,  'POLICY_NUMBER',      'K', 3,    'IN',  'REQ', '9(07)', is.aboveZero],
  [6,  'CROP_YEAR',          '-', 'NA', 'OUT', 'REQ', '9(04)'],
  [7,  'INSURANCE_PLAN_CD',  'K', 'NA', 'IN',  'REQ', '9(02)', is.oneOf('81 82')],
  [8,  'ID_TYPE',            '-', 2,    'IN',  'REQ', '9(01)', idType],
  [9,  'ID_NUMBER',          '-', 2,    'IN',  'REQ', 'X(09)', is.ssn],
  [10, 'ENTITY_TYPE',        '-', 2,    'IN',  'REQ', 'X(01)', is.oneOf('B C D E G I J N O P S T')],
  [11, 'LAST_NAME',          '-', 1,    'IN',  'CON', 'X(20)', is.plainLastName],
  [12, 'FIRST_NAME',         '-', 1,    'IN',  'CON', 'X(10)', is.plainName],
  [13, 'MIDDLE_NAME',        '-', 1,    'IN',  'OPT', 'X(10)', is.plainName],
  [14, 'SUFFIX',             '-', 1,    'IN',  'OPT', 'X(05)', is.plainName],
  [15, 'TITLE',              '-', 1,    'IN',  'OPT', 'X(04)', is.plainName],
  [16, 'BUSINESS_NAME',      '-', 1,    'IN',  'CON', 'X(35)'],
  [17, 'ADDRESS_LINE_1',     '-', 1,    'IN',  'REQ', 'X(35)'],
  [18, 'ADDRESS_LINE_2',     '-', 1,    'IN',  'OPT', 'X(35)'],
  [19, 'CITY',               '-', 1,    'IN',  'REQ', 'X(35)'],
  [20, 'ADDRESS_STATE',      '-', 1,    'IN',  'REQ', 'X(02)'],
  [21, 'ADDRESS_COUNTY',     '-', 1,    'IN',  'REQ', '9(03)'],
  [22, 'ZIP_CODE',           '-', 1,    'IN',  'REQ', 'X(05)'],
  [23, 'ZIP_EXTENSION',      '-', 1,    'IN',  'OPT', 'X(04)', is.digitsAboveZero],
  [24, 'PHONE_NUMBER',       '-', 1,    'IN',  'OPT', 'X(10)', is.digitsAboveZero],
  [25, 'EMPLOYEE',           '-', 2,    'IN',  'REQ', 'X(01)', is.oneOf('A C E N R')],
  [26, 'SIGN_DT',            '-', 2,    'IN',  'REQ', 'X(10)', is.pastDate],
  [27, 'AGENT_SSN',          '-', 1,    'IN',  'REQ', 'X(09)', is.ssn],
  [28, 'DETAIL_NUM',         '-', 1,    'IN',  'REQ', '9(03)', is.aboveZero],
  [29, 'CHANGE_FLAG',        '-', 1,    'IN',  'CON', 'X(01)'],
  [30, 'PROCESS_FLAG',       '-', 1,    'IN',  'REQ', 'X(01)'],
  [31, 'AUTHORIZATION_NUM',  '-', 3,    'IN',  'CON', '9(05)'],
  [32, 'FCIC_DT_TM',         '-', 'NA', 'OUT', 'REQ', 'X(19)'],
  [33, 'REINSURANCE_YEAR',   'K', 'NA', 'IN',  'REQ', '9(04)'],
  [34, 'TRANS_SEQUENCE_NUM', '-', 'NA', 'OUT', 'REQ', '9(08)'],
  [35, 'TRANS_RECORD_NUM',   '-', 'NA', 'OUT', 'REQ', '9(03)'],
  [36, 'TRANSACTION_FLAG',   '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);
