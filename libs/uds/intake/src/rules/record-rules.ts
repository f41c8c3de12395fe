import { rule } from '@claimwire/findings';

export const claimAwaited = rule({
  code: 'uds.claim.awaited',
  severity: 'hold',
  source: 'UDS manual 9.4, Q.2; chapters 10 to 12',
  summary:
    'A note, payment, image or Medicare record belongs to a claim that an A or E record has brought, or a policy in a B record.',
  advice: 'None is needed if that record is on its way: this one is then released by itself.',
});

export const policyChanged = rule({
  code: 'uds.claim.policy-changed',
  severity: 'error',
  source: 'UDS manual, chapter 2; section IV, item 2',
  summary: 'A claim has one policy number, in every batch.',
  advice: 'If the first number was wrong, ask the receiver for a replacement of the batch that brought it.',
});

export const claimResent = rule({
  code: 'uds.claim.resent',
  severity: 'warning',
  source: 'UDS manual, chapter 3',
  summary: "A claimant's coverage is sent once. A later record for it takes the earlier one's place.",
  advice: 'None is needed if the receiver meant to update it. The earlier record is kept in the history.',
});

export const setUpMerged = rule({
  code: 'uds.claim.set-up-merged',
  severity: 'warning',
  fixed: true,
  source: 'UDS manual, chapter 3',
  summary: 'A claim that the fund set up itself becomes the claim of the A record that answers it.',
  advice:
    'Activity can go on under either number, and reports use the receiver\'s. "claimwire claim unmerge" parts them.',
});

export const setUpLeftApart = rule({
  code: 'uds.claim.set-up-unclear',
  severity: 'warning',
  fixed: true,
  source: 'UDS manual, chapter 3',
  summary: 'A claim that the fund set up is merged by itself only with its sole match.',
  advice: 'If the two are one claim, use "claimwire claim merge". Until then both are in the books.',
});

export const premiumLossDate = rule({
  code: 'uds.premium.loss-date',
  severity: 'warning',
  source: 'UDS manual, B record, field 15',
  summary: "A B record's date of loss is the day of liquidation.",
  advice: "Check the estate's liquidation date with the receiver.",
});

export const paymentAfterLiquidation = rule({
  code: 'uds.history.after-liquidation',
  severity: 'warning',
  source: 'UDS manual, chapter 10',
  summary: 'Payment history is from before the liquidation.',
  advice: 'Check with the receiver that the fund is not about to pay the same bill again.',
});

export const zipIncomplete = rule({
  code: 'uds.image.zip-incomplete',
  severity: 'warning',
  fixed: true,
  source: 'UDS manual 11.5, Q.4',
  summary: 'A ZIP that follows its index holds every image that the index lists.',
  advice: "Ask the sender for the whole ZIP. The index's records for the missing images stay held until it comes.",
});
