import { admDatesTable, admOffersTable } from '@claimwire/rma-providers';
import type { Row } from '@claimwire/standard';
import { isInsuredByType, isNewAllYearContract, isSoldAllYear, NURSERY } from '../crops';
import { admKeysOf, hasNoReferenceCounty, rowsByPlace, salesClosingDate } from '../cutoff';
import { fundDesignation, isGiven, type Designation } from '../layouts';
import { approvalsTable, coverageTable, policyKey } from '../tables';
import { cite, type Edit, type EditContext } from './edit';
import * as policy from './policy-edits';

const { fields } = fundDesignation;
const admKeys = (record: Designation, { year }: EditContext): string[] => admKeysOf(record, year);
const offers = { table: admOffersTable, keys: admKeys };
const offersFor = (record: Designation, rows: readonly Row[]): Row[] => rowsByPlace(record, rows).flat();
const ofType = ({ typeCode }: Designation, rows: Row[]): Row[] =>
  rows.filter((row) => !isGiven(typeCode) || row['Type Code'] === typeCode);

export const isOfContract = (record: Designation, row: Row): boolean =>
  row['Crop Code'] === record.cropCode && row['County Code'] === record.county;

const keyEdits: Edit<Designation>[] = [
  policy.knownProvider(fields.provider),
  policy.knownState(fields.state, (record) => record.state),
  policy.policyNumberGiven(fields.policyNumber),
  policy.cropYearNear(fields.cropYear),
  policy.cropYearOfCrop(fields.cropYear),
  policy.knownCounty(fields.county, (record) => [record.state, record.county]),
  policy.recordNumberGiven(fields.recordNumber),
  policy.knownState(fields.rateState, (record) => record.rateState),
  policy.knownCounty(fields.rateCounty, (record) => [record.rateState, record.rateCounty]),
  policy.leftToUs(fields.cutoffDate, (record) => record.cutoffDate),
  policy.leftToUs(fields.highRiskCutoff, (record) => record.highRiskCutoff),
];

const offerEdits: Edit<Designation>[] = [
  {
    ...policy.cropOffered,
    field: fields.cropCode,
    applies: (record) => !hasNoReferenceCounty(record),
    needs: offers,
    fails: (record, _, rows) => offersFor(record, rows).length === 0,
    message: ({ cropCode, planCode, state, county }, { year }) =>
      `Crop ${cropCode} is not offered under plan ${planCode} in state ${state}, county ${county}, for ${year}.`,
  },
  {
    code: 'das.offer.type',
    severity: 'error',
    source: cite('09', 'field 11'),
    summary: 'A type code that is given is offered for the crop and plan in the county.',
    advice: 'Correct the type code, or zero it where it is optional.',
    field: fields.typeCode,
    applies: (record) => isGiven(record.typeCode) && !hasNoReferenceCounty(record),
    needs: offers,
    fails(record, _, rows) {
      const offered = offersFor(record, rows);
      return offered.length > 0 && ofType(record, offered).length === 0;
    },
    message: ({ typeCode, cropCode }) => `Type ${typeCode} of crop ${cropCode} is not offered in this county.`,
  },
  {
    code: 'das.offer.practice',
    severity: 'error',
    source: cite('09', 'field 12'),
    summary: 'A practice code that is given is offered for the crop, plan and type in the county.',
    advice: 'Correct the practice code, or zero it where it is optional.',
    field: fields.practiceCode,
    applies: (record) => isGiven(record.practiceCode) && !hasNoReferenceCounty(record),
    needs: offers,
    fails(record, _, rows) {
      const offered = ofType(record, offersFor(record, rows));
      return offered.length > 0 && !offered.some((row) => row['Practice Code'] === record.practiceCode);
    },
    message: ({ practiceCode, cropCode }) =>
      `Practice ${practiceCode} of crop ${cropCode} is not offered in this county.`,
  },
];

const cropEdits: Edit<Designation>[] = [
  {
    code: 'das.fund.grape-type',
    severity: 'error',
    source: cite('09', 'field 11'),
    summary: 'California grapes (0052 and 0053) and Arizona grapes (0052) have a type code.',
    advice: 'Send a record for each type of grape.',
    field: fields.typeCode,
    fails: (record) => isInsuredByType(record.state, record.cropCode) && !isGiven(record.typeCode),
    message: ({ cropCode, state }) => `Grapes (${cropCode}) in state ${state} need a type code.`,
  },
  {
    code: 'das.fund.nursery-practice',
    severity: 'error',
    source: cite('09', 'field 12'),
    summary: 'Nursery (0073) has a practice code.',
    advice: "Give the nursery's practice.",
    field: fields.practiceCode,
    fails: (record) => record.cropCode === NURSERY && !isGiven(record.practiceCode),
    message: () => 'Nursery (0073) needs a practice code.',
  },
  {
    code: 'das.fund.high-risk',
    severity: 'error',
    source: cite('09', 'field 17'),
    summary: 'A high-risk CAT fund is given only if it differs from the primary fund.',
    advice: 'Blank the flag.',
    field: fields.highRiskFund,
    fails: (record) => record.highRiskFund === record.primaryFund,
    message: ({ primaryFund }) => `The high-risk CAT fund is the primary fund, ${primaryFund}, so it must be a space.`,
  },
  {
    code: 'das.fund.contract-flag',
    severity: 'error',
    source: cite('09', 'field 22'),
    summary: 'Nursery and Florida fruit trees have a contract fund flag, and no other crop does.',
    advice: 'For those crops give 0 for a new contract or 1 for a carryover. For others give a space.',
    field: fields.contractFlag,
    fails: (record, { crops }) => isSoldAllYear(record, crops) === (record.contractFlag === ''),
    message: (record, { crops }) =>
      isSoldAllYear(record, crops)
        ? `Crop ${record.cropCode} needs a contract fund flag: 0 if new, 1 if carried over.`
        : 'Only nursery and Florida fruit trees have a contract fund flag.',
  },
];

const signatureRule = { severity: 'error', source: cite('09', 'field 19'), field: fields.signatureDate } as const;

const signatureEdits: Edit<Designation>[] = [
  {
    ...signatureRule,
    code: 'das.signature.required',
    summary: "A new nursery or Florida fruit tree contract has the insured's signature date.",
    advice: 'Give the date on which the insured signed for the crop.',
    fails: (record, { crops }) => isNewAllYearContract(record, crops) && !record.signatureDate,
    message: ({ cropCode }) => `A new contract for crop ${cropCode} needs the signature date, which sets its cutoff.`,
  },
  {
    ...signatureRule,
    code: 'das.signature.future',
    source: 'Claimwire',
    summary: 'The signature date is no later than the day on which the file arrives.',
    advice: 'Correct the date. Its form is MMDDCCYY.',
    fails: ({ signatureDate = '' }, { today }) => signatureDate > today,
    message: ({ signatureDate }, { today }) => `The signature date, ${signatureDate}, is after today, ${today}.`,
  },
  {
    ...signatureRule,
    code: 'das.signature.unexpected',
    summary: 'Only a new contract for a crop with no fixed sales closing date has a signature date.',
    advice: 'Fill the date with zeros, or load sales closing dates that show the crop to have none.',
    applies: (record, { crops }) => record.signatureDate !== undefined && !isNewAllYearContract(record, crops),
    needs: { table: admDatesTable, keys: admKeys, orElse: 'run' },
    fails: (record, { crops }, rows) =>
      record.contractFlag === '1' || (!isSoldAllYear(record, crops) && salesClosingDate(record, rows) !== ''),
    message: () =>
      'The signature date must be zeros, unless the contract is new and its crop has no sales closing date.',
  },
];

const alternateRule = {
  severity: 'error',
  source: cite('09', 'field 21'),
  field: fields.alternateCrop,
  applies: (record: Designation) => record.alternateCrop === 'A',
} as const;

const alternateCropEdits: Edit<Designation>[] = [
  {
    ...alternateRule,
    code: 'das.alternate.fund',
    summary: 'An alternate crop is designated to the Assigned Risk Fund.',
    advice: 'Make the primary fund A, or blank the alternate crop designation.',
    fails: ({ primaryFund }) => primaryFund !== 'A',
    message: ({ primaryFund }) => `An alternate crop goes to the Assigned Risk Fund (A), not to fund ${primaryFund}.`,
  },
  {
    ...alternateRule,
    code: 'das.alternate.coverage',
    summary: 'An alternate crop has CAT coverage on its type 14 record.',
    advice: 'Correct the designation, or the coverage flag in the table das-coverage.',
    needs: { table: coverageTable, keys: (record) => [policyKey(record)] },
    fails: (record, _, rows) => !rows.some((row) => isOfContract(record, row) && row['Coverage Flag'] === 'C'),
    message: () => 'An alternate crop needs coverage flag C (CAT) on its type 14 record.',
  },
  {
    ...alternateRule,
    code: 'das.alternate.approval',
    summary: 'RMA has approved an alternate crop designation.',
    advice: 'Add the approval to the table das-alternate-approvals once RMA gives it.',
    needs: { table: approvalsTable, keys: (record) => [policyKey(record)] },
    fails: (record, _, rows) => !rows.some((row) => isOfContract(record, row)),
    message: () => "RMA's approval of this alternate crop is not in the table das-alternate-approvals.",
  },
];

export const designationEdits = [...keyEdits, ...offerEdits, ...cropEdits, ...signatureEdits, ...alternateCropEdits];
