import { displayCents } from '@claimwire/money';
import { dayOfSale, LRP_TERMS } from '../edits/premiums';
import { formOf, fromIso, NO_PRACTICE, type Values } from '../forms';
import { basisOf, programsOf } from '../pricing/basis';
import { priceLgm } from '../pricing/lgm';
import { priceLrp } from '../pricing/lrp';
import { IN_VIOLATION, programsIn } from '../pricing/subsidy';
import {
  costInCents,
  fiscalYearFor,
  nextApprovalNumber,
  remainingCapacity,
  remainingCents,
  useCapacity,
} from '../state/capacity';
import { enrol, headOf, holderOf } from '../state/insured';
import type { Judging } from '../state/judging';
import { approvalKey, cropKey, policyName } from '../state/record-kinds';
import { conservationTable } from '../tables';
import { editCoverage } from './coverage';
import { editEligibility } from './eligibility';
import { changes, put, type Act, type SectionHandler } from './handler';
import { editLgmSale } from './lgm-sales';
import { editAgent, editReviewer, findAgent } from './people';
import { inPolicy, placeInPolicy, policyFolder, premiumsOf, removePremium, saveCrop } from './policies';
import { applicationOf, isPlanCancelled } from './producers';

const COMMERCIAL_FUND = 'C';

interface Plan {
  /** The fields that its price depends on, or that state it. */
  terms: readonly string[];
  /** The edits of its sales period that need the rates. False if there is no sale to price it on. */
  editSale?(act: Act, values: Values, before?: Values): boolean;
  price(act: Act, values: Values): boolean;
  capacityTag: string;
}

export const premiumOf = (judging: Judging, keys: Values): Values | undefined =>
  policyFolder(judging, keys).get(approvalKey('premium', keys));

export const isPremiumCancelled = (judging: Judging, keys: Values): boolean =>
  Boolean(policyFolder(judging, keys).get(premiumOf(judging, keys)?.CROP ?? '')?.CANCELLED);

/** Notes on the premium what raises or bars its producer's subsidy. */
function notePrograms(act: Act, values: Values): void {
  const entity = holderOf(act.around, policyName(act.keys));
  act.consults(conservationTable, 'conservation');
  values.PROGRAMS = programsOf(act.around.data, entity, values.PROGRAMS);
  if (programsIn(values.PROGRAMS).includes(IN_VIOLATION))
    act.fault(
      'conservation',
      undefined,
      'The producer is in violation of conservation compliance, and gets no subsidy.',
    );
}

function editRepeats(act: Act, values: Values): void {
  const most = values.END_DT && act.around.data.parameter('lrp.endorsements-per-sale', act.around.year);
  if (!most) return;
  const alike = premiumsOf(policyFolder(act.around, act.keys), values.CROP).filter(
    ([, other]) => !changes(other, values, ['EFFECTIVE_DT', 'END_DT']),
  );
  if (alike.length > +most)
    act.fault(
      'repeated',
      undefined,
      `The policy has ${alike.length} endorsements of this type, effective date and end date.`,
    );
}

/** The flat dialect has no crop policy, so a premium brings one into being from its producer's application. */
function implyCrop(act: Act, keys: Values, values: Values): void {
  const judging = act.around;
  if (policyFolder(judging, keys).has(cropKey(keys))) return;
  const application = applicationOf(judging, keys);
  if (!application)
    return act.fault(
      'sectionOrder',
      'INSURANCE_PLAN_CD',
      `Policy ${policyName(keys)} has no PRODUCER or CROP_POLICY for plan ${keys.INSURANCE_PLAN_CD}.`,
    );
  if (isPlanCancelled(judging, keys)) return act.fault('cropStatus', undefined, 'The producer is cancelled.');
  const { COMMODITY_CODE, INSURANCE_PLAN_CD, LOCATION_COUNTY, TYPE_CODE, PRACTICE_CODE } = keys;
  const agent = findAgent(judging, values)?.details[0];
  saveCrop(act, keys, {
    CROP_COMMODITY_CD: COMMODITY_CODE,
    INSURANCE_PLAN_CD,
    CROP_YEAR: judging.year,
    LOCATION_COUNTY,
    TYPE_CODE,
    PRACTICE_CODE,
    INS_SIGN_DT: application.SIGN_DT,
    AGENT_SIGN_DT: application.SIGN_DT,
    IMPLIED: 'Y',
    ...(agent && { AGENT_ID_CODE: agent.AGENT_ID_CODE }),
  });
}

/** An implied crop policy goes with its last premium, or it would go on blocking other coverage. */
function dropImpliedCrop(act: Act, crop: string): void {
  const policy = policyFolder(act.around, act.keys);
  if (policy.get(crop)?.IMPLIED && premiumsOf(policy, crop).length === 0) put(act, inPolicy(act.keys, crop), undefined);
}

function attachToCrop(act: Act, values: Values): void {
  const { flat } = act.section.form;
  const keys = flat ? { ...act.keys, TYPE_CODE: values.TYPE_CODE, PRACTICE_CODE: NO_PRACTICE } : act.keys;
  if (flat) implyCrop(act, keys, values);
  values.CROP = cropKey(keys);
  for (const tag of ['COMMODITY_CODE', 'INSURANCE_PLAN_CD', 'LOCATION_COUNTY', 'TYPE_CODE', 'PRACTICE_CODE'])
    values[tag] ??= act.keys[tag];
  if (policyFolder(act.around, keys).get(values.CROP)?.CANCELLED)
    act.fault('cropStatus', undefined, 'The crop policy is cancelled.');
}

/** The shared state is locked for the whole batch, so no other premium can come between this look and this use. */
function claimCapacity(act: Act, plan: Plan, values: Values, before?: Values): void {
  const judging = act.around;
  const fiscalYear = fiscalYearFor(judging, before);
  const cost = costInCents(judging, fiscalYear, values);
  const [more, remaining] = [cost - Number(before?.CAPACITY_CENTS ?? 0), remainingCents(judging, fiscalYear)];
  if (remaining !== undefined && more > Math.max(0, remaining)) {
    act.outputs = { [plan.capacityTag]: remainingCapacity(judging, fiscalYear) };
    const left = displayCents(Math.max(0, remaining));
    return act.fault(
      'capacity',
      undefined,
      `The premium needs ${displayCents(more)} of underwriting capacity, and ${left} remains for fiscal year ${fiscalYear}.`,
    );
  }
  if (!act.trial) useCapacity(judging, fiscalYear, more);
  values.FISCAL_YEAR = fiscalYear;
  values.CAPACITY_CENTS = String(cost);
}

function savePremium(plan: Plan, act: Act, values: Values, before?: Values): void {
  const { around: judging, keys } = act;
  const [address, policy] = [inPolicy(keys, approvalKey('premium', keys)), policyName(keys)];
  if (act.unchanged) return;
  editAgent(act, values);
  editReviewer(act, values);
  editEligibility(act, policy, findAgent(judging, values)?.ssn);
  if (plan.editSale?.(act, values, before) === false) return;
  if (!changes(values, before, plan.terms)) return put(act, address, values);
  if (before && policyFolder(judging, keys).has(approvalKey('indemnity', keys))) {
    return act.fault('settled', undefined, 'The premium has an indemnity, so its terms can not change.');
  }
  notePrograms(act, values);
  // Without a price there is no type to find a crop policy by, and no head to count.
  if (!plan.price(act, values)) return;
  Object.assign(values, basisOf(judging.data, keys, values));
  attachToCrop(act, values);
  put(act, address, values);
  if (before) dropImpliedCrop(act, before.CROP);
  editRepeats(act, values);
  enrol(judging, policy);
  const grows = !before || headOf(values) > headOf(before);
  editCoverage(act, policy, {
    commodity: keys.COMMODITY_CODE,
    plan: keys.INSURANCE_PLAN_CD,
    overlap: false,
    head: grows,
    months: true,
    day: dayOfSale(values),
  });
  if (!act.failed) claimCapacity(act, plan, values, before);
  if (act.failed) return;
  if (!before && !act.trial) values.APPROVAL_NUMBER = nextApprovalNumber(judging);
  values.FUND_LOCKDOWN_DT ??= fromIso(judging.lockdown);
  if (!before)
    put(act, inPolicy(keys, approvalKey('fund', keys)), {
      FUND_DESIGN_FLAG: COMMERCIAL_FUND,
      FUND_LOCKDOWN_DT: values.FUND_LOCKDOWN_DT,
    });
}

function premiumHandler(plan: Plan): SectionHandler {
  return {
    address: (keys) => inPolicy(keys, approvalKey('premium', keys)),
    place(act) {
      if (act.section.form.flat) return placeInPolicy(act);
      const crop = premiumOf(act.around, act.keys)?.CROP;
      if (crop && crop !== cropKey(act.keys) && !act.quote) {
        const { tag } = act.section.form.keys[0];
        act.fault('sectionExists', tag, `Another crop policy of this policy has a premium with this ${tag}.`);
      }
    },
    list: (judging, parent) => premiumsOf(policyFolder(judging, parent), cropKey(parent)).map(([, values]) => values),
    save: (act, values, before) => savePremium(plan, act, values, before),
    hasPremium: () => true,
    remove(act, premium) {
      removePremium(act.around, policyName(act.keys), approvalKey('premium', act.keys), premium);
      dropImpliedCrop(act, premium.CROP);
      enrol(act.around, policyName(act.keys));
    },
    rekey(act, from) {
      const policy = policyFolder(act.around, from);
      for (const prefix of ['premium', 'fund', 'indemnity'] as const) {
        put(act, inPolicy(from, approvalKey(prefix, act.keys)), policy.get(approvalKey(prefix, from)));
        put(act, inPolicy(from, approvalKey(prefix, from)), undefined);
      }
    },
    describe: (judging, _, premium) => ({
      [plan.capacityTag]: remainingCapacity(judging, fiscalYearFor(judging, premium)),
    }),
    isCancelled: isPremiumCancelled,
  };
}

export const lrpPremiumHandler = premiumHandler({
  terms: [...LRP_TERMS, 'LOCATION_COUNTY', 'INSURED_VALUE', 'TOTAL_PREMIUM', 'PRODUCER_PREMIUM'],
  price: priceLrp,
  capacityTag: 'REMAINING_CAPACITY',
});

export const lgmPremiumHandler = premiumHandler({
  terms: formOf('lgm-premium')
    .data.filter(({ level, key }) => level === 3 && !key)
    .map(({ tag }) => tag),
  editSale: editLgmSale,
  price: priceLgm,
  capacityTag: 'REMAINING_CAPACITY_FY',
});
