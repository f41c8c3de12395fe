import type { Cents } from '@claimwire/money';
import type { StoredRecord } from '@claimwire/standard';
import { claimantIn, isStandIn, WITHDRAWN_MARK, type Claim, type Estate } from '@claimwire/uds-claims';
import { unearnedPremium } from '@claimwire/uds-records';

const { transactionCode, returnPremiumAmount } = unearnedPremium.fields;

/** The most that is paid on one policy, to all its claimants together. */
export const premiumCapOf = ({ premiumCap, cap }: Estate): Cents | undefined => premiumCap ?? cap;

export interface PremiumDeductible {
  cents: Cents;
  per: 'policy' | 'claimant';
}

/** The estate's general deductible, which is for each claimant, serves where it has none for premium. */
export function premiumDeductibleOf({ premiumDeductible, deductible }: Estate): PremiumDeductible | undefined {
  if (premiumDeductible !== undefined) return { cents: premiumDeductible, per: 'policy' };
  return deductible === undefined ? undefined : { cents: deductible, per: 'claimant' };
}

/** The receiver's final calculations (815) for one of a policy's claimants, and the 835s that adjust them. */
export const certifyingRecords = (claim: Claim, claimant: string): StoredRecord[] =>
  claim.rows.filter(
    ({ key, data }) =>
      claimantIn(key) === claimant &&
      !isStandIn({ key }) &&
      !key.endsWith(WITHDRAWN_MARK) &&
      ['815', '835'].includes(transactionCode.raw(data)),
  );

export const certifiedIn = (records: readonly StoredRecord[]): Cents =>
  records.reduce((sum, { data }) => sum + (returnPremiumAmount.value(data) ?? 0), 0);
