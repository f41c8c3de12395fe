import { KeyIndex, KeyStore, NumberColumn, type AnyLayout } from '@claimwire/fixed-width';
import { UNKNOWN } from '../layouts';
import { error, fixed, warning } from './declare';
import type { Edit, Inspection } from './inspection';
import { Sightings } from './sightings';

export const keyRules = {
  duplicate: error(
    'uds.claim.duplicate',
    '6.6, Q.4',
    'A file has one record for each claim, claimant and coverage.',
    'Add the two reserves together, or correct the claimant or coverage.',
    fixed,
  ),
  policy: error(
    'uds.claim.second-policy',
    'chapter 2',
    'All the records of a claim have one policy number.',
    'Correct the policy number, or give the claim on each policy a number of its own.',
  ),
  longConflict: error(
    'uds.claim.long-conflict',
    '6.6, Q.9',
    'A long claim number and the short one assigned to it always go together.',
    'Assign one unique short number to each long one.',
  ),
  sharedId: warning(
    'uds.claimant.shared-id',
    '6.5.19',
    'Two claimants on a claim do not share a tax number.',
    'Check whether they are the same person.',
  ),
};

/** The claims of one file, numbered in order of first sight, each held to one policy and one long number. */
export class ClaimRegister {
  readonly claims: KeyIndex;
  private readonly policies: KeyStore;
  private readonly longNumbers: KeyIndex;
  /** Each holds another index's number plus one. */
  private readonly policyOfClaim = new NumberColumn();
  private readonly longOfClaim = new NumberColumn();
  private readonly claimOfLong = new NumberColumn();

  constructor(private readonly fields: AnyLayout['fields']) {
    this.claims = new KeyIndex([fields.claimNumber]);
    this.policies = new KeyStore([fields.policyNumber]);
    this.longNumbers = new KeyIndex([fields.longClaimNumber]);
  }

  /** The number of the record's claim, or -1 if it names none. */
  enter(record: Inspection): number {
    const { claimNumber, policyNumber, longClaimNumber } = this.fields;
    if (record.isBlank(claimNumber)) return -1;
    const claim = this.claims.add(record.bytes, record.at);
    if (!record.isBlank(policyNumber) && !record.is(policyNumber, UNKNOWN)) {
      const policy = this.policyOfClaim.get(claim) - 1;
      this.policies.take(record.bytes, record.at);
      if (policy < 0) this.policyOfClaim.set(claim, this.policies.keep() + 1);
      else if (!this.policies.matches(policy)) {
        record.fail(
          keyRules.policy,
          policyNumber,
          () => `An earlier record puts this claim on policy ${this.policies.parts(policy)[0]}.`,
        );
      }
    }
    if (!record.isBlank(longClaimNumber)) {
      const long = this.longNumbers.add(record.bytes, record.at);
      if (tie(this.longOfClaim, claim, long) >= 0) {
        record.fail(keyRules.longConflict, longClaimNumber, 'An earlier record gives this claim another long number.');
      } else if (tie(this.claimOfLong, long, claim) >= 0) {
        record.fail(
          keyRules.longConflict,
          longClaimNumber,
          'An earlier record gives this long number to another claim.',
        );
      }
    }
    return claim;
  }
}

/** Ties a key to a value if it has none. Returns the other value that it already has, or -1. */
function tie(column: NumberColumn, key: number, value: number): number {
  const tied = column.get(key) - 1;
  if (tied < 0) column.set(key, value + 1);
  return tied === value ? -1 : tied;
}

/** The edits between the records of an A or E file. */
export function claimKeyEdit({ fields }: AnyLayout): Edit {
  const { claimNumber, claimantNumber, coverageCode, claimantId } = fields;
  const register = new ClaimRegister(fields);
  const rows = new Sightings();
  const taxIds = new Sightings();
  return {
    record(record) {
      const claim = register.enter(record);
      const claimant = record.number(claimantNumber);
      if (claim < 0 || claimant <= 0) return;
      const coverage = coverageCode.digits(record.bytes, record.at);
      const line = coverage < 0 ? 0 : rows.before(claim, claimant, coverage, record.line);
      if (line !== 0)
        record.fail(keyRules.duplicate, claimNumber, () => `Line ${line} has the same claim, claimant and coverage.`);
      const taxId = record.number(claimantId);
      const other = taxId > 0 ? taxIds.before(claim, taxId, 0, claimant) : 0;
      if (other !== 0 && other !== claimant)
        record.fail(keyRules.sharedId, claimantId, () => `Claimant ${other} of this claim has the same number.`);
    },
  };
}
