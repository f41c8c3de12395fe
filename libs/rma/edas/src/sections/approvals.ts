import { CROP_TAGS, toIso, type Values } from '../forms';
import type { Judging } from '../state/judging';
import { approvalKey, only, policyName, without } from '../state/record-kinds';
import { put, type Act, type SectionHandler } from './handler';
import { settleLgm } from './lgm';
import { settleLrp } from './lrp';
import { editAdjuster, editReviewer } from './people';
import { inPolicy, placeInPolicy, policyFolder } from './policies';
import { isPremiumCancelled, premiumOf } from './premiums';

/** What a flat fund or indemnity repeats of its premium. */
const PREMIUM_TAGS = ['COMMODITY_CODE', 'LOCATION_COUNTY', 'TYPE_CODE', 'PRACTICE_CODE'];
const UNSTORED_TAGS = [...CROP_TAGS, 'ENDORSEMENT_NUM', 'RECORD_NUMBER', 'APPROVAL_NUMBER'];

function placeUnderPremium(act: Act): void {
  const { form, values } = act.section;
  if (!form.flat) return;
  placeInPolicy(act);
  if (act.failed) return;
  const premium = premiumOf(act.around, act.keys);
  const tag = values.ENDORSEMENT_NUM ? 'ENDORSEMENT_NUM' : 'RECORD_NUMBER';
  if (!premium)
    return act.fault('sectionOrder', tag, `Policy ${policyName(act.keys)} has no accepted premium with this ${tag}.`);
  for (const each of PREMIUM_TAGS) {
    if (values[each] && values[each] !== premium[each])
      act.fault('mismatch', each, `${each} must be the premium's, ${premium[each]}.`);
  }
}

/** A premium has at most one fund and one indemnity. */
function approvalHandler(
  prefix: 'fund' | 'indemnity',
  edit: (act: Act, values: Values, before?: Values) => void,
): SectionHandler {
  const read = (judging: Judging, keys: Values): Values | undefined => {
    const stored = policyFolder(judging, keys).get(approvalKey(prefix, keys));
    return stored && Object.assign(only(premiumOf(judging, keys) ?? {}, [...PREMIUM_TAGS, 'APPROVAL_NUMBER']), stored);
  };
  return {
    address: (keys) => inPolicy(keys, approvalKey(prefix, keys)),
    place: placeUnderPremium,
    read,
    list: (judging, parent) => (policyFolder(judging, parent).has(approvalKey(prefix, parent)) ? [{}] : []),
    save(act, values, before) {
      edit(act, values, before);
      put(act, this.address(act.keys), without(values, UNSTORED_TAGS));
    },
    hasPremium: () => true,
    remove(act) {
      put(act, this.address(act.keys), undefined);
    },
    isCancelled: isPremiumCancelled,
  };
}

export const fundHandler = approvalHandler('fund', (act, values, before) => {
  const { FUND_LOCKDOWN_DT: lockdown } = premiumOf(act.around, act.keys) as Values;
  values.FUND_LOCKDOWN_DT = lockdown;
  if (values.FUND_DESIGN_FLAG !== (before?.FUND_DESIGN_FLAG ?? 'C') && act.around.today > toIso(lockdown)) {
    act.fault('lockdown', 'FUND_DESIGN_FLAG', `The fund was locked down after ${lockdown}.`);
  }
});

const indemnityHandler = (settle: (act: Act, values: Values, premium: Values) => void): SectionHandler =>
  approvalHandler('indemnity', (act, values, before) => {
    editReviewer(act, values, before);
    editAdjuster(act, values, before);
    settle(act, values, premiumOf(act.around, act.keys) as Values);
  });

export const lrpIndemnityHandler = indemnityHandler(settleLrp);
export const lgmIndemnityHandler = indemnityHandler(settleLgm);
