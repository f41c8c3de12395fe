import { admKey, admOffersTable, rowsInCounty, rowsOfContract } from '@claimwire/rma-providers';
import { supplementalPolicy, type Supplement } from '../layouts';
import { privatePoliciesTable } from '../tables';
import { cite, type Edit } from './edit';
import * as policy from './policy-edits';

const { fields } = supplementalPolicy;
/** The record names no plan, so the crop is looked for under each. */
const PLAN_CODES = Array.from({ length: 100 }, (_, plan) => String(plan).padStart(2, '0'));
const PRIVATE_POLICY_CODE = /^\S{3}$/;

export const isDeletion = (record: Supplement): boolean => record.deleteFlag === '1';

export const supplementEdits: Edit<Supplement>[] = [
  policy.knownProvider(fields.provider),
  policy.knownState(fields.state, (record) => record.state),
  policy.knownCompany(fields.company),
  // The last seven digits of a stand-alone policy's number may all be zero.
  { ...policy.policyNumberGiven(fields.policyNumber), applies: (record: Supplement) => record.mpciFlag === 'Y' },
  policy.cropYearNear(fields.cropYear),
  policy.knownCounty(fields.county, (record) => [record.state, record.county]),
  policy.recordNumberGiven(fields.recordNumber),
  {
    ...policy.cropOffered,
    field: fields.cropCode,
    applies: (record) => !isDeletion(record),
    needs: {
      table: admOffersTable,
      keys: ({ cropCode, state }, { year }) => PLAN_CODES.map((plan) => admKey(year, cropCode, plan, state)),
    },
    fails: ({ county, cropYear }, _, rows) => rowsOfContract(rowsInCounty(rows, county), cropYear).length === 0,
    message: ({ cropCode, state, county }, { year }) =>
      `Crop ${cropCode} is not offered in state ${state}, county ${county}, for ${year}.`,
  },
  {
    code: 'das.supplement.code-form',
    severity: 'error',
    source: cite('50', 'field 11'),
    summary: 'A private policy code has three characters.',
    advice: 'Give the whole code that RMA assigned.',
    field: fields.privatePolicy,
    fails: ({ privatePolicy }) => !PRIVATE_POLICY_CODE.test(privatePolicy),
    message: () => 'The private policy code must have three characters, and no space.',
  },
  {
    code: 'das.supplement.code-unknown',
    severity: 'error',
    source: cite('50', 'field 11'),
    summary: 'RMA has assigned the private policy code.',
    advice: 'Correct the code, or add it to the table das-private-policies.',
    field: fields.privatePolicy,
    applies: (record) => !isDeletion(record) && PRIVATE_POLICY_CODE.test(record.privatePolicy),
    needs: { table: privatePoliciesTable, keys: ({ privatePolicy }) => [privatePolicy] },
    fails: (_record, _context, rows) => rows.length === 0,
    message: () => 'The private policy code is not in the table das-private-policies.',
  },
  ...(['acres', 'liability', 'premium'] as const).map((key): Edit<Supplement> => ({
    code: 'das.supplement.zero',
    severity: 'error',
    source: cite('50', 'fields 16 to 18'),
    summary: "A supplemental policy's acres, liability and premium are greater than zero.",
    advice: 'Give the amount. To withdraw the record, set its delete flag to 1.',
    field: fields[key],
    fails: (record) => !isDeletion(record) && record[key] === 0,
    message: () => `${fields[key].name} must be greater than zero.`,
  })),
  {
    code: 'das.supplement.over-liability',
    severity: 'warning',
    source: 'Claimwire',
    summary: "A supplemental policy's indemnity is no more than its liability.",
    advice: 'Check that both are in whole dollars.',
    field: fields.indemnity,
    fails: (record) => !isDeletion(record) && record.liability > 0 && record.indemnity > record.liability,
    message: ({ indemnity, liability }) => `The indemnity, ${indemnity}, is more than the liability, ${liability}.`,
  },
];
