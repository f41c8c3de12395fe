import type { IsoDate } from '@claimwire/calendar';
import { CROP_TAGS, fromIso, toIso, type Values } from '../forms';
import { periodEndOf } from '../livestock';
import { basisOf } from '../pricing/basis';
import { settleLgm } from '../pricing/lgm';
import { settleLrp } from '../pricing/lrp';
import type { Judging } from '../state/judging';
import { approvalKey, only, policyName, without } from '../state/record-kinds';
import { renumberClaim } from './claims';
import { put, type Act, type SectionHandler } from './handler';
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
      if (act.unchanged) return;
      edit(act, values, before);
      put(act, this.address(act.keys), without(values, UNSTORED_TAGS));
      if (before?.CLAIM_NUMBER) renumberClaim(act, before.CLAIM_NUMBER, values.CLAIM_NUMBER);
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

const indemnityHandler = (
  endOf: (premium: Values) => IsoDate | undefined,
  settle: (act: Act, values: Values, premium: Values) => void,
): SectionHandler =>
  approvalHandler('indemnity', (act, values) => {
    const premium = premiumOf(act.around, act.keys) as Values;
    const end = endOf(premium);
    editReviewer(act, values);
    editAdjuster(act, values);
    if (end && end > act.around.today)
      return act.fault('endingValue', undefined, `The insurance period does not end until ${fromIso(end)}.`);
    settle(act, values, premium);
    Object.assign(values, basisOf(act.around.data, act.keys, premium));
  });

export const lrpIndemnityHandler = indemnityHandler((premium) => toIso(premium.END_DT), settleLrp);
export const lgmIndemnityHandler = indemnityHandler(periodEndOf, settleLgm);
