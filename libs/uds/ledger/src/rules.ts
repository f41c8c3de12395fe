import { rule } from '@claimwire/findings';

export const estateUnknown = rule({
  code: 'uds.estate.unknown',
  severity: 'hold',
  fixed: true,
  source: 'Claimwire',
  summary: 'An estate is set up before its files are taken in.',
  advice: 'Set the estate up with "claimwire estate add". Its held batches are then judged by themselves.',
});

export const recoveryAbovePaid = rule({
  code: 'uds.recovery.above-paid',
  severity: 'hold',
  source: 'UDS manual 13.6, Q.38 to Q.40',
  summary: 'A recovery or reimbursement is no more than the net loss, or the net expense, paid on its claim.',
  advice:
    'The fund and the receiver should agree on the share from before the liquidation. Later payments that cover it release it.',
});

export const nothingToReverse = rule({
  code: 'uds.reversal.unmatched',
  severity: 'hold',
  source: 'UDS manual 13.6, Q.25, Q.37 and Q.41',
  summary: "A reversal, or the receiver's share of a recovery, is no more than what was paid or recovered.",
  advice: 'Check the claim, the coverage and the sign. What it reverses releases it when it comes.',
});

export const numberTaken = rule({
  code: 'uds.claim.number-taken',
  severity: 'hold',
  fixed: true,
  source: 'UDS manual, chapter 3; section IV, item 1',
  summary: "The receiver's number for a claim is not the number under which the fund has set up another.",
  advice: 'If they are two claims, use "claimwire claim renumber". If they are one, use "claimwire claim merge".',
});
