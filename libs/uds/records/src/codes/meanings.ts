import { transactionRows } from './transaction-rows';

/** A code as its digits, or as the number that they spell. Meanings go by series, so a newly loaded code has one too. */
type Code = string | number;

const within = (code: Code, low: number, high: number): boolean => +code >= low && +code <= high;

/** A policy type with no specific coverage: it ends in 00. */
export const isHighLevelCoverage = (code: Code): boolean => +code > 0 && +code % 100 === 0;

/** State and federal workers' compensation, its excess cover, and the tribal nations' own. */
export const isWorkersCompensation = (code: Code): boolean =>
  within(code, 965000, 965099) ||
  within(code, 975000, 975099) ||
  within(code, 995000, 995099) ||
  within(code, 515300, 515399);

export const namesBodilyInjury = (coverageName: string): boolean => /Bodily Injury|\bBI$/i.test(coverageName);

const discontinued = new Set(transactionRows.filter((row) => row[3] === 'Y').map(([code]) => +code));
export const isDiscontinued = (code: Code): boolean => discontinued.has(+code);

/** About the whole claim, so it needs no claimant or coverage. 090 and 091 may name a claimant. */
export const isClaimLevel = (code: Code): boolean => within(code, 1, 99);
export const isTransfer = (code: Code): boolean => within(code, 80, 81);
export const isSnapshot = (code: Code): boolean => +code === 130 || +code === 230;
export const isLossPayment = (code: Code): boolean => within(code, 300, 349);
export const isExpensePayment = (code: Code): boolean => within(code, 400, 499);
export const isPremiumPayment = (code: Code): boolean => +code === 820 || +code === 825 || +code === 870;
export const isPayment = (code: Code): boolean =>
  isLossPayment(code) || isExpensePayment(code) || isPremiumPayment(code);
export const isRecovery = (code: Code): boolean => within(code, 500, 599);
export const isUnearnedPremium = (code: Code): boolean => within(code, 800, 899);
/** Defense and cost containment, which takes an expense code. */
export const isDcc = (code: Code): boolean => +code === 410 || +code === 420 || +code === 540;
/** It tells of a state, and its amount is zero. */
export const isStatus = (code: Code): boolean => (isClaimLevel(code) && +code !== 91) || +code === 860 || +code === 899;

/** The receiver's share of a recovery, paid over to it: recovery codes R to Z. */
export const isExcessRecovery = (recoveryCode: string): boolean => recoveryCode >= 'R' && recoveryCode <= 'Z';

/** Whether a location, such as `NY10` or `10`, is a guaranty fund and not a receiver or an administrator. */
export const isFund = (location: string): boolean => within(location.slice(-2), 10, 30) && !location.endsWith('26');
