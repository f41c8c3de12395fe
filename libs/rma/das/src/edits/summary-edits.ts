import { bookOfBusiness, CLAIM_SLOTS, CROP_SLOTS, isGiven, type PolicySummary } from '../layouts';
import { cite, type Edit } from './edit';
import * as policy from './policy-edits';

const { fields } = bookOfBusiness;
const PLAN_CODES = ['12', '73', '25', '42', '45', '44', '99'];
const COVERAGE_FLAGS = ['C', 'N'];

function cropEdits(slot: (typeof CROP_SLOTS)[number]): Edit<PolicySummary>[] {
  const [crop, plan, flag, premium] = [
    `cropCode${slot}`,
    `planCode${slot}`,
    `coverageFlag${slot}`,
    `premium${slot}`,
  ] as const;
  return [
    {
      code: 'das.book.plan',
      severity: 'error',
      source: cite('70', 'plan codes'),
      summary: "Each crop's plan code is 12 or 73 (GRP, GRIP), 25 (RA), 42 or 45 (IP), 44 (CRC) or 99 (other).",
      advice: 'Use 99 for any plan that is not listed.',
      field: fields[plan],
      fails: (record) => (isGiven(record[crop]) || isGiven(record[plan])) && !PLAN_CODES.includes(record[plan]),
      message: () => `The plan code of crop ${slot} must be 12, 25, 42, 44, 45, 73 or 99.`,
    },
    {
      code: 'das.book.coverage',
      severity: 'error',
      source: cite('70', 'coverage flags'),
      summary: "Each crop's coverage flag is C (CAT) or N (not CAT).",
      advice: 'Give C or N.',
      field: fields[flag],
      fails: (record) => (isGiven(record[crop]) || isGiven(record[flag])) && !COVERAGE_FLAGS.includes(record[flag]),
      message: () => `The coverage flag of crop ${slot} must be C or N.`,
    },
    {
      code: 'das.book.crop',
      severity: 'error',
      source: 'Claimwire',
      summary: 'A premium has a crop code, and a crop code has a premium, even of zeros.',
      advice: "Give the whole of the crop's entry, or none of it.",
      field: fields[crop],
      fails: (record) => (isGiven(record[crop]) ? record[premium] === undefined : Boolean(record[premium])),
      message: () => `Crop ${slot} needs both its crop code and its total premium.`,
    },
  ];
}

function claimEdit(slot: (typeof CLAIM_SLOTS)[number]): Edit<PolicySummary> {
  return {
    code: 'das.book.claim',
    severity: 'error',
    source: 'Claimwire',
    summary: 'A loss credit or indemnity has a claim number, and a claim number has both amounts, even of zeros.',
    advice: "Give the whole of the claim's entry, or none of it.",
    field: fields[`claimNumber${slot}`],
    fails(record) {
      const amounts = [record[`lossCredit${slot}`], record[`indemnity${slot}`]];
      return isGiven(record[`claimNumber${slot}`]) ? amounts.includes(undefined) : amounts.some(Boolean);
    },
    message: () => `Claim ${slot} needs its claim number, its loss credit and its indemnity.`,
  };
}

export const summaryEdits: Edit<PolicySummary>[] = [
  policy.knownProvider(fields.provider),
  policy.knownState(fields.state, (record) => record.state),
  policy.knownCompany(fields.company),
  policy.policyNumberGiven(fields.policyNumber),
  policy.cropYearNear(fields.cropYear),
  ...CROP_SLOTS.flatMap(cropEdits),
  ...CLAIM_SLOTS.map(claimEdit),
  policy.leftToUs(fields.filler69, (record) => record.filler69),
];
