import { form, monthly, nested, type FieldRow } from './form';
import * as is from './traits';

/** What a policy and a crop policy give to a flat record that is nested in them. */
export const CROP_TAGS = [
  'INSURANCE_PROVIDER',
  'REINSURANCE_YEAR',
  'LOCATION_STATE',
  'COMPANY',
  'POLICY_NUMBER',
  'COMMODITY_CODE',
  'INSURANCE_PLAN_CD',
  'LOCATION_COUNTY',
  'TYPE_CODE',
  'PRACTICE_CODE',
];

/** Fields 1 to 6 of the flat premium, fund and indemnity. */
// prettier-ignore
export const policyRows: readonly FieldRow[] = [
  [1, 'DATA_IDENTIFIER',    '-', 'NA', 'IN',  'REQ', 'X(20)'],
  [2, 'INSURANCE_PROVIDER', 'K', 'NA', 'IN',  'REQ', 'X(02)', is.provider],
  [3, 'LOCATION_STATE',     'K', 'NA', 'IN',  'REQ', '9(02)'],
  [4, 'COMPANY',            'K', 'NA', 'IN',  'REQ', '9(03)'],
  [5, 'POLICY_NUMBER',      'K', 'NA', 'IN',  'REQ', '9(07)', is.aboveZero],
  [6, 'CROP_YEAR',          '-', 'NA', 'OUT', 'REQ', '9(04)'],
];

// prettier-ignore
const reservedSubsidyRows = (first: number): FieldRow[] => [
  [first,     'ADD_SUBSIDY_FLAG',   '-', 'NA', 'OUT', 'CON', 'X(01)'],
  [first + 1, 'ADD_SUBSIDY',        '-', 'NA', 'OUT', 'CON', '9(10)', is.quantity],
  [first + 2, 'STATE_SUBSIDY_FLAG', '-', 'NA', 'OUT', 'CON', 'X(01)'],
  [first + 3, 'STATE_SUBSIDY',      '-', 'NA', 'OUT', 'CON', '9(10)', is.quantity],
];

// prettier-ignore
export const reviewRows = (first: number, dateTag: string): FieldRow[] => [
  [first,              'REVIEWER_SSN',   '-', 2, 'IN', 'CON', 'X(09)', is.ssn],
  [first && first + 1, dateTag,          '-', 2, 'IN', 'CON', 'X(10)', is.pastDate],
  [first && first + 2, 'ERROR_DETECTED', '-', 2, 'IN', 'CON', 'X(01)', is.yesOrNo],
];

// prettier-ignore
export const closingRows = (first: number): FieldRow[] => [
  [first,     'FCIC_DT_TM',         '-', 'NA', 'OUT', 'REQ', 'X(19)'],
  [first + 1, 'REINSURANCE_YEAR',   'K', 'NA', 'IN',  'REQ', '9(04)'],
  [first + 2, 'TRANS_SEQUENCE_NUM', '-', 'NA', 'OUT', 'REQ', '9(08)'],
  [first + 3, 'TRANS_RECORD_NUM',   '-', 'NA', 'OUT', 'REQ', '9(03)'],
  [first + 4, 'TRANSACTION_FLAG',   '-', 'NA', 'OUT', 'REQ', 'X(01)'],
];

/** TYPE_CODE is output in the exhibit, which has one type to a commodity. Later rates have many, so it may be sent. */
// prettier-ignore
export const flatLrpPremium = form({ subject: 'lrp-premium', name: 'PREMIUM', exhibit: 'RMA Exhibit 135', flat: true, authorizedFlags: '235' }, [
  ...policyRows,
  [7,  'COMMODITY_CODE',     '-', 'NA', 'IN',  'REQ', 'X(04)', is.oneOf('0801 0802 0804 0815')],
  [8,  'INSURANCE_PLAN_CD',  'K', 'NA', 'IN',  'REQ', '9(02)', is.oneOf('81')],
  [9,  'LOCATION_COUNTY',    '-', 2,    'IN',  'REQ', '9(03)'],
  [10, 'ENDORSEMENT_NUM',    'K', 'NA', 'IN',  'REQ', '9(05)', is.aboveZero],
  [11, 'APPROVAL_NUMBER',    '-', 'NA', 'OUT', 'REQ', '9(08)'],
  [12, 'SIGN_DT',            '-', 2,    'IN',  'REQ', 'X(10)', is.pastDate],
  [13, 'AGENT_SSN',          '-', 1,    'IN',  'REQ', 'X(09)', is.ssn],
  [14, 'DETAIL_NUM',         '-', 1,    'IN',  'REQ', '9(03)', is.aboveZero],
  [15, 'TYPE_CODE',          '-', 'NA', 'IN',  'OPT', '9(03)'],
  [16, 'PRACTICE_CODE',      '-', 'NA', 'OUT', 'REQ', '9(03)'],
  [17, 'LEGAL',              '-', 1,    'IN',  'OPT', 'X(13)', is.legal],
  [18, 'EFFECTIVE_DT',       '-', 'NA', 'IN',  'REQ', 'X(10)', is.date],
  [19, 'END_DT',             '-', 'NA', 'OUT', 'REQ', 'X(10)'],
  [20, 'ENDORSEMENT_LENGTH', '-', 'NA', 'IN',  'REQ', '9(03)', is.someQuantity],
  [21, 'NUMBER_HEAD',        '-', 3,    'IN',  'REQ', '9(08)', is.someQuantity],
  [22, 'TARGET_WEIGHT',      '-', 3,    'IN',  'REQ', '9999.99', is.aboveZero],
  [23, 'TOTAL_WEIGHT',       '-', 'NA', 'OUT', 'REQ', '9(08).99'],
  [24, 'COVERAGE_PRICE',     '-', 3,    'IN',  'REQ', '9999.999', is.aboveZero],
  [25, 'EXPECTED_END_VALUE', '-', 'NA', 'OUT', 'REQ', '9999.999'],
  [26, 'COVERAGE_LEVEL',     '-', 'NA', 'OUT', 'REQ', '9.999999'],
  [27, 'SHARE',              '-', 3,    'IN',  'REQ', '9.999', is.share],
  [28, 'INSURED_VALUE',      '-', 3,    'IN',  'REQ', '9(10)', is.quantity],
  [29, 'RATE',               '-', 'NA', 'OUT', 'REQ', '.999999'],
  [30, 'COST_PER_CWT',       '-', 'NA', 'OUT', 'REQ', '9999.999'],
  [31, 'TOTAL_PREMIUM',      '-', 3,    'IN',  'REQ', '9(10)', is.quantity],
  [32, 'SUBSIDY',            '-', 'NA', 'OUT', 'REQ', '9(10)', is.quantity],
  ...reservedSubsidyRows(33),
  [37, 'PRODUCER_PREMIUM',   '-', 3,    'IN',  'REQ', '9(10)', is.quantity],
  [38, 'CHANGE_FLAG',        '-', 1,    'IN',  'CON', 'X(01)'],
  [39, 'PROCESS_FLAG',       '-', 1,    'IN',  'REQ', 'X(01)'],
  [40, 'AUTHORIZATION_NUM',  '-', 3,    'IN',  'CON', '9(05)'],
  ...reviewRows(41, 'REVIEWER_DT'),
  ...closingRows(44),
  [49, 'REMAINING_CAPACITY', '-', 'NA', 'OUT', 'REQ', '9(09).99'],
]);

export const lrpPremium = nested(flatLrpPremium, CROP_TAGS);

// prettier-ignore
export const lgmPremium = form({ subject: 'lgm-premium', name: 'PREMIUM', exhibit: 'RMA LGM premium exhibit' }, [
  [1,  'RECORD_NUMBER',         'K', 3,    'IN',  'REQ', '9(03)', is.aboveZero],
  [2,  'APPROVAL_NUMBER',       '-', 'NA', 'OUT', 'REQ', '9(08)'],
  [3,  'INS_SIGN_DT',           '-', 2,    'IN',  'REQ', 'X(10)', is.pastDate],
  [4,  'AGENT_ID_CODE',         '-', 2,    'IN',  'REQ', 'X(09)', is.idCode],
  [5,  'AGENT_SIGN_DT',         '-', 1,    'IN',  'REQ', 'X(10)', is.pastDate],
  [6,  'LEGAL',                 '-', 1,    'IN',  'OPT', 'X(13)', is.legal],
  ...monthly(2, 6,  [7,  'TARGET_MARKET',    '-', 3,    'IN',  'REQ', '9(06)', is.quantity]),
  ...monthly(7, 11, [12, 'TARGET_MARKET',    '-', 3,    'IN',  'CON', '9(06)', is.quantity]),
  ...monthly(2, 11, [17, 'CORN_EQUIVALENT',  '-', 3,    'IN',  'CON', '9999.9(06)']),
  ...monthly(2, 11, [27, 'SOYM_EQUIVALENT',  '-', 3,    'IN',  'CON', '9999.9(06)']),
  ...monthly(2, 6,  [37, 'EXP_GROSS_MARGIN', '-', 'NA', 'OUT', 'REQ', '+9(08).9999']),
  ...monthly(7, 11, [42, 'EXP_GROSS_MARGIN', '-', 'NA', 'OUT', 'CON', '+9(08).9999']),
  [47, 'DEDUCTIBLE',            '-', 3,    'IN',  'CON', '9999.99'],
  [48, 'GROSS_MARGIN_GUAR',     '-', 3,    'IN',  'REQ', '+9(10).99'],
  [49, 'LIABILITY',             '-', 3,    'IN',  'REQ', '9(10)', is.quantity],
  [50, 'SIMULATED_LOSSES',      '-', 'NA', 'OUT', 'REQ', '9(12).99'],
  [51, 'TOTAL_PREMIUM',         '-', 3,    'IN',  'REQ', '9(10)', is.quantity],
  [52, 'SUBSIDY',               '-', 'NA', 'OUT', 'REQ', '9(10)', is.quantity],
  ...reservedSubsidyRows(53),
  [57, 'PRODUCER_PREMIUM',      '-', 3,    'IN',  'REQ', '9(10)', is.quantity],
  [58, 'AUTHORIZATION_NUM',     '-', 3,    'IN',  'CON', '9(05)'],
  ...reviewRows(59, 'REVIEWER_SIGN_DT'),
  [62, 'TRANSACTION_FLAG',      '-', 'NA', 'OUT', 'REQ', 'X(01)'],
  [63, 'REMAINING_CAPACITY_FY', '-', 'NA', 'OUT', 'CON', '9(09).99'],
]);

/** Field 10 is ENDORSEMENT_NUM for LRP and RECORD_NUMBER for LGM. */
// prettier-ignore
export const flatFund = form({ subject: 'fund', name: 'FUND', exhibit: 'RMA Exhibit 130', flat: true, authorizedFlags: '3' }, [
  ...policyRows,
  [7,  'COMMODITY_CODE',    'K', 'NA', 'IN',  'REQ', '9(04)', is.oneOf('0801 0802 0803 0804 0815 0847')],
  [8,  'INSURANCE_PLAN_CD', 'K', 'NA', 'IN',  'REQ', '9(02)', is.oneOf('81 82')],
  [9,  'LOCATION_COUNTY',   '-', 2,    'IN',  'REQ', '9(03)'],
  [10, 'ENDORSEMENT_NUM',   'K', 'NA', 'IN',  'CON', '9(05)', is.aboveZero],
  [10, 'RECORD_NUMBER',     'K', 'NA', 'IN',  'CON', '9(03)', is.aboveZero],
  [11, 'APPROVAL_NUMBER',   '-', 'NA', 'OUT', 'REQ', '9(08)'],
  [12, 'FUND_DESIGN_FLAG',  '-', 2,    'IN',  'REQ', 'X(01)', is.oneOf('C P')],
  [13, 'CHANGE_FLAG',       '-', 2,    'IN',  'CON', 'X(01)'],
  [14, 'PROCESS_FLAG',      '-', 2,    'IN',  'REQ', 'X(01)'],
  [15, 'AUTHORIZATION_NUM', '-', 3,    'IN',  'CON', '9(05)'],
  ...closingRows(16),
  [21, 'FUND_LOCKDOWN_DT',  '-', 'NA', 'OUT', 'REQ', 'X(10)'],
]);

export const fund = nested(flatFund, [...CROP_TAGS, 'ENDORSEMENT_NUM', 'RECORD_NUMBER']);
