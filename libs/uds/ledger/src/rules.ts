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
