import type { Rule } from '@claimwire/findings';
import type { Field } from '@claimwire/fixed-width';
import { isPrimary, isSubsequent } from '../edits/added-county-edits';
import { contractKey, type Contract } from '../keys';
import { fundDesignation, type Designation } from '../layouts';
import type { Contracts } from './contracts';
import { addedCountyRules } from './rules';

export type Fault = readonly [rule: Rule, field: Field, message: string];

const { fields } = fundDesignation;

export const referenceOf = (record: Designation): Contract => ({
  state: record.referenceState,
  policyNumber: record.referencePolicy,
  cropYear: record.referenceCropYear,
  cropCode: record.referenceCrop,
  planCode: record.planCode,
  county: record.referenceCounty,
  typeCode: record.referenceType,
});

export function* addedCountyFaults(record: Designation, contracts: Contracts): Iterable<Fault> {
  if (isPrimary(record)) yield* primaryFaults(record, contracts);
  if (isSubsequent(record)) yield* subsequentFaults(record, contracts);
}

function* primaryFaults(record: Designation, contracts: Contracts): Iterable<Fault> {
  const rival = contracts
    .ofPolicy(record)
    .find(
      (other) =>
        other.addedCounty === record.addedCounty &&
        other.cropCode === record.cropCode &&
        other.planCode === record.planCode &&
        (record.addedCounty === 'N' || other.state === record.state) &&
        contractKey(other) !== contractKey(record),
    );
  if (!rival) return;
  const message = `County ${rival.county} of state ${rival.state} has flag ${rival.addedCounty} already for this policy, crop and plan.`;
  yield [addedCountyRules.secondPrimary, fields.addedCounty, message];
}

function* subsequentFaults(record: Designation, contracts: Contracts): Iterable<Fault> {
  const primary = contracts.get(referenceOf(record))?.record;
  const problem = referenceProblem(record, primary);
  if (problem) yield [addedCountyRules.noPrimary, fields.referenceState, problem];
  else if (primary && primary.primaryFund !== record.primaryFund) {
    const message = `The primary county established fund ${primary.primaryFund}, not ${record.primaryFund}.`;
    yield [addedCountyRules.otherFund, fields.primaryFund, message];
  }
  // Crops that are added to the county together don't count against each other.
  const earlier = contracts
    .ofPolicy(record)
    .find((other) => other.state === record.state && other.county === record.county && !isSubsequent(other));
  if (earlier) {
    const message = `The policy insures crop ${earlier.cropCode} in county ${record.county} already this crop year.`;
    yield [addedCountyRules.insuredBefore, fields.addedCounty, message];
  }
}

function referenceProblem(record: Designation, primary: Designation | undefined): string | undefined {
  if (!primary)
    return `No designation under plan ${record.planCode} has been accepted for the referenced policy, crop and county.`;
  if (!isPrimary(primary)) return 'The referenced designation has neither added county flag P nor N.';
  if (primary.cropCode !== record.cropCode || primary.cropYear !== record.cropYear) {
    return `The referenced designation is for crop ${primary.cropCode} of ${primary.cropYear}, not this record's.`;
  }
  if (primary.addedCounty === 'P' && primary.state !== record.state) {
    return `The referenced designation is primary for state ${primary.state} only. Another state needs flag N.`;
  }
  return undefined;
}
