import { rule, type Rule } from '@claimwire/findings';
import { cite } from '../edits/edit';

export const cutoffRules = {
  unknown: rule({
    code: 'das.cutoff.unknown',
    severity: 'error',
    source: cite('09', 'note 2'),
    summary:
      'A designation has a sales closing date, a signature date or a written agreement to count its cutoff from.',
    advice: "Correct the crop, plan, type, practice or county, or load this reinsurance year's A00200 file.",
  }),
  late: rule({
    code: 'das.cutoff.late',
    severity: 'error',
    source: cite('09', 'field 29 and notes 2 and 3'),
    summary:
      'A fund is first designated by its cutoff, 30 days after the sales closing date unless an agreement extends it.',
    advice:
      'Give the type or practice with a later sales closing date, or the whole written agreement, if either applies.',
  }),
  changed: rule({
    code: 'das.cutoff.changed',
    severity: 'error',
    source: cite('09', 'notes 1 and 5'),
    summary: 'A designation changes only by its cutoff, or by the spring cutoff if it was made in time for the fall.',
    advice: 'The accepted designation stands. If only a spring type is planted, send the change with that type.',
  }),
  fallPlanted: rule({
    code: 'das.cutoff.fall-planted',
    severity: 'error',
    source: cite('09', 'note 5'),
    summary: 'A designation changes after the fall cutoff only if zero acres are reported for the fall type.',
    advice: 'Report zero acres for the fall type, and add that to the table das-acreage.',
  }),
  superseded: rule({
    code: 'das.fund.superseded',
    severity: 'warning',
    source: 'Claimwire',
    summary: 'The records of one crop policy in a file agree on its funds.',
    advice: 'Check that the funds which the message names are those that were meant.',
  }),
  alternateEarly: rule({
    code: 'das.alternate.early',
    severity: 'error',
    source: cite('09', 'field 21'),
    summary: 'An alternate crop is designated only after the normal cutoff.',
    advice: 'Blank the alternate crop designation: the fund can still be designated in the usual way.',
  }),
  alternateChanged: rule({
    code: 'das.alternate.changed',
    severity: 'error',
    source: cite('09', 'field 21'),
    summary: 'An accepted alternate crop designation never changes.',
    advice: 'The accepted designation stands. Leave the record out.',
  }),
};

const addedCounty = { severity: 'error', source: cite('09', 'fields 31 to 38') } as const;

export const addedCountyRules = {
  secondPrimary: rule({
    ...addedCounty,
    code: 'das.added-county.second-primary',
    summary: "A policy's crop and plan have one primary county in a state (P), and one nationwide (N).",
    advice: 'Flag one county only. To move the flag before the cutoff, send the first county again without it.',
  }),
  primaryChanged: rule({
    ...addedCounty,
    code: 'das.added-county.primary-changed',
    summary: 'A primary county (P or N) does not change after its cutoff.',
    advice: 'The accepted designation stands. Leave the record out.',
  }),
  noPrimary: rule({
    ...addedCounty,
    code: 'das.added-county.no-primary',
    summary:
      'A subsequent county (S) refers to an accepted primary of its crop, plan and year: a P in its state, or an N.',
    advice: 'Correct the reference fields, or have the primary record accepted.',
  }),
  otherFund: rule({
    ...addedCounty,
    code: 'das.added-county.fund',
    summary: 'A subsequent county (S) is in the fund that its primary record established.',
    advice: "Give the primary record's fund.",
  }),
  insuredBefore: rule({
    ...addedCounty,
    code: 'das.added-county.insured-before',
    summary: 'A subsequent county (S) is one in which the policy had no crop designated for the crop year.',
    advice: 'The added county option does not apply here. Designate the crop by its own cutoff.',
  }),
};

export const paymentRules = {
  belowZero: rule({
    code: 'das.payment.below-zero',
    severity: 'error',
    source: cite('12', 'field 10'),
    fixed: true,
    summary: "The sum of a policy's paid amounts, with those accepted before, is never below zero.",
    advice: 'Correct the amount, or send the payment that it refunds.',
  }),
  stateSubsidy: rule({
    code: 'das.subsidy.amount',
    severity: 'error',
    source: cite('12', 'field 10'),
    summary:
      "A policy's state subsidies (04) add up to its projected billed amount times the state's pro-ration factor.",
    advice:
      'Correct the amount, or the producer premium in the table das-acreage. To replace a record, send its record number again.',
  }),
  reversal: rule({
    code: 'das.cat-fee.reversal',
    severity: 'error',
    source: cite('12', 'fields 10 and 12'),
    fixed: true,
    summary: 'Each reversal (03) has the amount and date of a CAT fee payment (02) that no other reverses.',
    advice: 'Copy the amount and date from the 02 record. To change fees that were reversed, send both records.',
  }),
};

export const nothingToDelete = rule({
  code: 'das.supplement.nothing-to-delete',
  severity: 'error',
  source: cite('50', 'field 8'),
  fixed: true,
  summary: 'A deletion names an accepted record by its policy, crop, county and record number.',
  advice: 'Correct the key, or leave the record out if it was deleted already.',
});

const difference = { severity: 'warning', source: 'Claimwire' } as const;

export const differenceRules = {
  paid: rule({
    ...difference,
    code: 'das.book.paid-differs',
    summary: "A type 70 record's paid amount equals the policy's accepted payments of type 00.",
    advice: 'Send the payments that are missing, or correct the type 70 record. See report book-of-business.',
  }),
  premium: rule({
    ...difference,
    code: 'das.book.premium-differs',
    summary: "A type 70 record's premiums equal those in the table das-premiums, crop by crop.",
    advice: 'Correct the record or the table. See report book-of-business.',
  }),
  claim: rule({
    ...difference,
    code: 'das.book.claim-differs',
    summary: "A type 70 record's loss credits and indemnities equal those in the table das-claims, claim by claim.",
    advice: 'Correct the record or the table. See report book-of-business.',
  }),
};

/** The rules that need a book's accepted records, by record type. */
export const statefulRules: ReadonlyMap<string, readonly Rule[]> = new Map<string, Rule[]>([
  ['09', [...Object.values(cutoffRules), ...Object.values(addedCountyRules)]],
  ['12', Object.values(paymentRules)],
  ['50', [nothingToDelete]],
  ['70', Object.values(differenceRules)],
]);
