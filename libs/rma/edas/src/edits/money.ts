import { scaled } from '@claimwire/rma-rating';
import type { Draft } from './draft';
import { editProvider } from './places';
import { editLateMonths, editReview, sumOfMonths } from './premiums';

const PAID_BY_INSURED = '00';
/** Federal crop insurance has been reinsured since this year, so nothing earlier is left to recover. */
const FIRST_RECOVERY_YEAR = 1981;

export function editCropYear(draft: Draft): void {
  const [cropYear, year] = [draft.values.CROP_YEAR, draft.keys.REINSURANCE_YEAR];
  if (cropYear && year && cropYear !== year)
    draft.fault('year', 'CROP_YEAR', `CROP_YEAR must be the reinsurance year, ${year}.`);
}

export function editPayment(draft: Draft): void {
  const { PAYMENT_TYPE: type, PAID_AMOUNT: amount } = draft.values;
  editCropYear(draft);
  if (type === '05' || type === '06')
    draft.fault('notForLivestock', 'PAYMENT_TYPE', `Payment type ${type} is for AGR only. Livestock takes 00 and 04.`);
  if (draft.touches('PREPAYMENT_FLAG') && draft.values.PREPAYMENT_FLAG === '1' && amount && scaled(amount, 2) <= 0)
    draft.fault('prepayment', 'PREPAYMENT_FLAG', 'PREPAYMENT_FLAG must be 0, because the amount is not above zero.');
  if (type === PAID_BY_INSURED && amount && scaled(amount, 2) > 0)
    draft.require('PAID_DT', 'for money paid by the insured');
}

export function editDisbursement(draft: Draft): void {
  const { TOTAL_LOSS_CODE: code, TOTAL_REINSURANCE_YEAR: named } = draft.values;
  const [tag, year] = ['TOTAL_REINSURANCE_YEAR', draft.keys.REINSURANCE_YEAR];
  editProvider(draft, 'MEMO_COMPANY');
  if (code === 'D' || code === 'E')
    draft.fault(
      'notForLivestock',
      'TOTAL_LOSS_CODE',
      `Loss code ${code} is not allowed for livestock, which takes M, O, P and R.`,
    );
  if (code === 'P') draft.require('ESCROW_DRAFT_NUM', "for loss code P, to give the credit memo's state and policy");
  if (!named || !year) return;
  if ((code === 'M' || code === 'P') && named !== year)
    draft.fault('disbursementYear', tag, `With loss code ${code}, ${tag} must be ${year}.`);
  else if (+named < FIRST_RECOVERY_YEAR || +named > +year + 1)
    draft.fault('disbursementYear', tag, `${tag} must be from ${FIRST_RECOVERY_YEAR} to ${+year + 1}.`);
}

export function editLgmIndemnity(draft: Draft): void {
  editReview(draft, 'REVIEWER_DT');
  editLateMonths(draft, 'ACTUAL_MARKET');
  if (draft.values.ADJ_INDEM_FLAG === 'Y') draft.require('INDEMNITY_REDUCT', 'when ADJ_INDEM_FLAG is Y');
  if (!draft.proposal.whole || draft.proposal.faulty) return;
  const total = sumOfMonths(draft.values, 'ACTUAL_MARKET');
  const { COMMODITY_CODE: commodity, REINSURANCE_YEAR: year } = draft.keys;
  const most = draft.mostHead('marketings', `lgm.head-per-approval.${commodity}`, year);
  if (total === 0 || total > most) {
    const range = most === Infinity ? 'more than zero' : `between 1 and ${most}`;
    draft.fault('marketings', 'TOT_ACTUAL_MARKET', `Actual marketings must add up to ${range}, not ${total}.`);
  }
}
