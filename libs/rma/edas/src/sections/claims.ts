import { scaled } from '@claimwire/rma-rating';
import type { Values } from '../forms';
import { recordKinds, recordsOf, policyName, type OwnerRecords } from '../state/record-kinds';
import type { Act } from './handler';

const folderOf = ({ around, keys }: Act): OwnerRecords => around.accepted.owned(recordKinds.policy, policyName(keys));

const ofClaim = (policy: OwnerRecords, prefix: string, claim: string): [string, Values][] =>
  recordsOf(policy, prefix).filter(([, values]) => values.CLAIM_NUMBER === claim);

/** In cents. Undefined if no indemnity of the policy has the claim number. */
export function indemnityOfClaim(act: Act, claim: string): number | undefined {
  const indemnities = ofClaim(folderOf(act), 'indemnity', claim);
  return indemnities.length > 0
    ? indemnities.reduce((sum, [, values]) => sum + scaled(values.INDEMNITY, 2), 0)
    : undefined;
}

/** The claims on which money stands disbursed, and that have no indemnity. */
function strayClaims(act: Act): string[] {
  const sums = new Map<string, number>();
  for (const [, { CLAIM_NUMBER: claim, TOTAL_AMOUNT }] of recordsOf(folderOf(act), 'disbursement'))
    sums.set(claim, (sums.get(claim) ?? 0) + scaled(TOTAL_AMOUNT, 2));
  return [...sums]
    .filter(([claim, sum]) => sum !== 0 && indemnityOfClaim(act, claim) === undefined)
    .map(([claim]) => claim);
}

/** Deletes something of a policy, unless that leaves disbursements on no claim. */
export function keepingClaims(act: Act, remove: () => void): void {
  const before = strayClaims(act);
  remove();
  const [stray] = strayClaims(act).filter((claim) => !before.includes(claim));
  if (stray) act.fault('noClaim', undefined, `Claim ${stray} has disbursements. Delete them before its indemnity.`);
}

/** Disbursements follow a claim to its new number. */
export function renumberClaim(act: Act, from: string, to: string): void {
  if (indemnityOfClaim(act, from) !== undefined) return;
  for (const [key, values] of ofClaim(folderOf(act), 'disbursement', from))
    act.around.accepted.set(recordKinds.policy, policyName(act.keys), key, { ...values, CLAIM_NUMBER: to });
}
