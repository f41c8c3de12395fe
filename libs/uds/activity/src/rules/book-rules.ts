import { rule } from '@claimwire/findings';

const essential = { severity: 'error', fixed: true } as const;

export const notAFund = rule({
  ...essential,
  code: 'activity.estate.not-a-fund',
  source: 'UDS manual, chapter 13',
  summary: 'Claim activity is recorded by a fund. A receiver learns of it from C files.',
  advice: "Submit the fund's C file instead.",
});

export const claimUnknown = rule({
  code: 'activity.claim.unknown',
  severity: 'hold',
  fixed: true,
  source: 'UDS manual, chapter 3; section IV, items 1 and 3',
  summary: 'Activity is on a claim or policy, and a claimant, that the receiver has sent or the fund has set up.',
  advice:
    'Check the numbers. The row is released by itself when the A or B record comes, or after "claimwire claim setup".',
});

export const numberRestored = rule({
  code: 'activity.claim.number-restored',
  severity: 'warning',
  source: 'UDS manual, section IV, item 1',
  summary: 'A claim or policy number is given as the receiver sent it, leading zeros included.',
  advice: 'Format the column as Text in Excel. The row was matched to the only number that fits.',
});

export const partUnclear = rule({
  ...essential,
  code: 'activity.claim.unclear',
  source: 'UDS manual, C record, fields 5, 6 and 12',
  summary: "A row's policy, claimant and coverage agree with its claim, and are given wherever there is a choice.",
  advice: 'Compare the row with "claimwire claim show", and send it again.',
});

export const coverageAdded = rule({
  code: 'activity.coverage.added',
  severity: 'warning',
  source: 'UDS manual 13.6, Q.14 and Q.15',
  summary: 'Activity is on a coverage that the receiver sent for that claimant.',
  advice:
    'Tell the receiver, who will hold the record until they approve it. If it replaces a coverage, use a recode row.',
});

export const beforeLiquidation = rule({
  ...essential,
  code: 'activity.date.before-liquidation',
  source: 'UDS manual, chapter 5, header, field 10',
  summary: "A fund's activity is dated on or after the day of liquidation.",
  advice: "Correct the date. The insurer's own payments come in the receiver's G file.",
});

export const bookedLate = rule({
  code: 'activity.date.period-reported',
  severity: 'warning',
  source: 'UDS manual 13.6, Q.13; section IV, item 7',
  summary: 'Activity is dated after the last period that was reported.',
  advice: 'None is needed. It is booked on the first day of the open period, and keeps its own date beside it.',
});

export const wrongStatus = rule({
  ...essential,
  code: 'activity.claim.status',
  source: 'UDS manual, chapter 14, codes 030, 050, 130, 230 and 870',
  summary:
    'Only an open claim is closed, given a reserve, marked at the cap or charged a premium expense. Only a closed one is reopened.',
  advice: 'Check the date and the order of the rows, or reopen the claim first.',
});

export const codeFollowsStatus = rule({
  code: 'activity.code.follows-status',
  severity: 'warning',
  source: 'UDS manual, chapter 14, codes 310 to 470, 820 and 825',
  summary: "A payment's code agrees with whether its claim is open.",
  advice: "None is needed: it is reported under the code that fits the claim's state.",
});

export const leftOpen = rule({
  code: 'activity.claim.left-open',
  severity: 'warning',
  source: 'UDS manual 13.6, Q.6 and Q.18; 13.5.3-4',
  summary: 'A claim that is transferred, or has no fund coverage, is closed as well.',
  advice: 'Close it if the fund no longer handles it. Until then its reserves are reported each month.',
});

export const voidUnmatched = rule({
  ...essential,
  code: 'activity.void.unmatched',
  source: 'UDS manual 13.6, Q.25',
  summary: "A void or stop payment has an earlier payment's check number and amount, and is the first for it.",
  advice: 'Compare the row with "claimwire claim show". For part of a check, use reimbursement.',
});

export const negativePaid = rule({
  code: 'activity.paid.negative',
  severity: 'warning',
  source: 'UDS manual 13.6, Q.42',
  summary: "A coverage's loss and expense, net of recoveries, stay at zero or above.",
  advice: 'Check that the recovery is on the right coverage, and rightly split between loss and expense.',
});

export const overCap = rule({
  code: 'activity.payment.over-cap',
  severity: 'hold',
  source: 'UDS manual 13.6, Q.5',
  summary: 'The loss or return premium paid on a claim stays within the statutory cap.',
  advice: 'Pay up to the cap and report the rest with excess-of-cap, or release the payment if the statute allows it.',
});

export const reserveOverCap = rule({
  code: 'activity.reserve.over-cap',
  severity: 'warning',
  source: 'UDS manual 13.6, Q.5',
  summary: 'Loss paid and reserved on a claim stay within the statutory cap.',
  advice: "Reserve up to the cap, and give the claim's whole value with at-cap.",
});

export const deductibleExceeded = rule({
  code: 'activity.deductible.exceeded',
  severity: 'error',
  source: 'UDS manual, chapter 14, codes 610 and 840',
  summary: 'The deductibles applied to a claimant come to no more than the statutory deductible.',
  advice: 'Correct the amount, or the estate\'s deductible with "claimwire estate set".',
});

export const premiumUncertified = rule({
  code: 'activity.premium.uncertified',
  severity: 'warning',
  source: 'UDS manual 7.5; 7.6, Q.9',
  summary: 'Return premium is paid up to the amount that the receiver has certified, in an 815 and its 835s.',
  advice: 'Ask the receiver for the final calculation.',
});

export const numberShared = rule({
  code: 'activity.claim.number-shared',
  severity: 'hold',
  source: 'UDS manual, chapter 3; section IV, item 1',
  summary: "A row's number does not stand for both a claim that the fund set up and another of the receiver's.",
  advice: 'Use "claimwire claim renumber" or "claim merge". Then send the row again with the number that it means.',
});

export const claimantRenumbered = rule({
  code: 'activity.claimant.renumbered',
  severity: 'warning',
  source: 'UDS manual 13.6, Q.8; section IV, item 3',
  summary: 'After a merge, activity gives the claimant numbers that the receiver assigned.',
  advice: "Change the claimant's number in the fund's own system.",
});

export const awaitsHeldRow = rule({
  code: 'activity.void.payment-held',
  severity: 'hold',
  fixed: true,
  source: 'UDS manual 13.6, Q.25',
  summary: 'A void or a reissue waits while its payment is held.',
  advice: 'Decide the payment. Releasing it posts this row too, and rejecting it rejects this row.',
});

export const heldAlready = rule({
  code: 'activity.id.held',
  severity: 'hold',
  fixed: true,
  source: 'Claimwire',
  summary: 'A row that is held stays one held row, however often it is sent.',
  advice: 'See why with "claimwire held list".',
});

export const voidBeforePayment = rule({
  code: 'activity.void.before-payment',
  severity: 'warning',
  source: 'UDS manual 13.6, Q.25',
  summary: 'A void is dated on or after its payment, and after any recode of it.',
  advice: "None is needed: it is booked on that entry's day.",
});

export const checkRepeated = rule({
  code: 'activity.check.repeated',
  severity: 'hold',
  source: 'UDS manual 13.6, Q.23; C record, field 23',
  summary: "A check is posted once on a claimant's coverage, whatever id its row has.",
  advice: 'Reject the row if an export has repeated it. Release it if the check really has two equal lines.',
});

export const recoveryBeforePayment = rule({
  code: 'activity.recovery.before-payment',
  severity: 'warning',
  source: 'UDS manual 13.6, Q.38',
  summary: 'A recovery or reimbursement is dated on or after the payments that cover it.',
  advice: 'Check the dates. The receiver holds a recovery until it has the payments.',
});

export const shareUnknown = rule({
  code: 'activity.recovery.share-unknown',
  severity: 'hold',
  source: 'UDS manual 13.6, Q.39 and Q.41',
  summary: 'A recovery is split once all that was paid before it, by the insurer and by the fund, is in the books.',
  advice: 'Wait for the G file, or decide the held records. If the insurer paid nothing, release the row.',
});

export const fundUnclear = rule({
  code: 'activity.fund.unclear',
  severity: 'error',
  fixed: true,
  source: 'Claimwire',
  summary: "A row is for one of the office's funds: the one in its fund column, or the only one that has its claim.",
  advice: 'Give the fund, such as NY11, in a column named fund.',
});

export const lossNotCovered = rule({
  code: 'activity.payment.after-loss-days',
  severity: 'hold',
  source: "The fund's statute, as set by --loss-days",
  summary: 'A loss is paid only if it happened within the covered days after the liquidation.',
  advice: "Check the date of loss. Releasing a claim's first payment lets its later ones in too.",
});

export const claimBarred = rule({
  code: 'activity.payment.after-bar-date',
  severity: 'hold',
  source: "The fund's statute, as set by --bar-date",
  summary: 'A loss is paid only on a claim that came by the bar date.',
  advice:
    'Release it if the claim was filed in time, which lets its later payments in too. Otherwise reject it, and use close-bar-date.',
});

export const beforeOpening = rule({
  code: 'activity.date.before-opening',
  severity: 'hold',
  source: 'Claimwire',
  summary: 'Money is dated after the opening balances, which would otherwise include it.',
  advice: 'Reject it if the old system had it. Release it if it is new.',
});
