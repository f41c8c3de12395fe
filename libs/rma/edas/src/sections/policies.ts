import { NO_PRACTICE, LRP, type Values } from '../forms';
import { MAX_SECTIONS_IN_A_FOLDER } from '../limits';
import { Process } from '../section';
import { useCapacity } from '../state/capacity';
import { enrol, entityOf, entryOf, holderOf, policiesOf, withdraw } from '../state/insured';
import type { Judging } from '../state/judging';
import {
  cropKey,
  HEAD,
  only,
  policyName,
  recordsOf,
  recordKinds,
  without,
  type OwnerRecords,
} from '../state/record-kinds';
import { handOverPolicies } from '../state/transfers';
import { editCoverage } from './coverage';
import { editEligibility } from './eligibility';
import { put, type Act, type Address, type SectionHandler } from './handler';
import { editAgent } from './people';

export const inPolicy = (keys: Values, key: string): Address => ({
  recordKind: recordKinds.policy,
  owner: policyName(keys),
  key,
});
export const policyFolder = ({ accepted }: Judging, keys: Values): OwnerRecords =>
  accepted.owned(recordKinds.policy, policyName(keys));
export const holdsPremium = ({ accepted }: Judging, policy: string): boolean =>
  recordsOf(accepted.owned(recordKinds.policy, policy), 'premium').length > 0;

/** Deletes a premium with its fund and indemnity, and frees its capacity. */
export function removePremium(judging: Judging, policy: string, key: string, premium: Values): void {
  useCapacity(judging, premium.FISCAL_YEAR, -Number(premium.CAPACITY_CENTS));
  for (const prefix of ['premium', 'fund', 'indemnity'])
    judging.accepted.set(recordKinds.policy, policy, key.replace('premium', prefix), undefined);
}

export const premiumsOf = (policy: OwnerRecords, crop: string): [string, Values][] =>
  recordsOf(policy, 'premium').filter(([, premium]) => premium.CROP === crop);

export function removeCrop(judging: Judging, policy: string, crop: string): void {
  for (const [key, premium] of premiumsOf(judging.accepted.owned(recordKinds.policy, policy), crop))
    removePremium(judging, policy, key, premium);
  judging.accepted.set(recordKinds.policy, policy, crop, undefined);
}

export function removePolicy(judging: Judging, policy: string): void {
  for (const [crop] of recordsOf(judging.accepted.owned(recordKinds.policy, policy), 'crop'))
    removeCrop(judging, policy, crop);
  withdraw(judging, policy);
  judging.accepted.empty(recordKinds.policy, policy);
}

/** Stores a policy's own record, and moves what it covers if its entity is new to it. */
export function savePolicy(act: Act, values: Values): void {
  const [judging, policy] = [act.around, policyName(values)];
  const before = judging.accepted.get(recordKinds.policy, policy);
  const moves = before?.ENTITY_KEY_ID !== values.ENTITY_KEY_ID;
  if (before && moves) withdraw(judging, policy);
  judging.accepted.set(recordKinds.policy, policy, HEAD, values);
  if (!moves) return;
  if (Object.keys(entryOf(judging, holderOf(judging, policy))).length > MAX_SECTIONS_IN_A_FOLDER) {
    return act.fault(
      'sectionLimit',
      undefined,
      `The entity has ${MAX_SECTIONS_IN_A_FOLDER} policies, which is the limit.`,
    );
  }
  enrol(judging, policy);
  if (before) editCoverage(act, policy);
  if (before && holdsPremium(judging, policy)) editEligibility(act, policy);
}

export function movePolicy(act: Act, from: Values): void {
  const [judging, old, policy] = [act.around, policyName(from), policyName(act.keys)];
  if (old === policy) return;
  if (judging.accepted.get(recordKinds.policy, policy))
    return act.fault('sectionExists', 'POLICY_NUMBER', `Policy ${policy} has been accepted already.`);
  withdraw(judging, old);
  judging.accepted.move(recordKinds.policy, old, policy);
  enrol(judging, policy);
  editCoverage(act, policy, { overlap: true, head: false });
}

export function handOverPolicy(judging: Judging, keys: Values, provider: string): void {
  handOverPolicies(judging, holderOf(judging, policyName(keys)), [policyName(keys)], provider);
}

/** For a flat record, which names its policy by its own keys. */
export function placeInPolicy(act: Act): void {
  const policy = policyFolder(act.around, act.keys).get(HEAD);
  if (!policy)
    act.fault(
      'sectionOrder',
      'POLICY_NUMBER',
      `Policy ${policyName(act.keys)} has not been accepted. Send its PRODUCER or POLICY first.`,
    );
  else if (policy.COMPANY !== act.keys.COMPANY)
    act.fault('mismatch', 'COMPANY', `Policy ${policyName(act.keys)} was issued by company ${policy.COMPANY}.`);
}

export const policyHandler: SectionHandler = {
  address: (keys) => inPolicy(keys, HEAD),
  place(act) {
    const { section, keys } = act;
    const holder = policyFolder(act.around, keys).get(HEAD)?.ENTITY_KEY_ID;
    // A top-level modify may give the policy to another entity: ENTITY_KEY_ID is then just a field that changes.
    const reassigns =
      !section.form.byTag.get('ENTITY_KEY_ID')?.inherited &&
      (section.process === Process.modify || section.process === Process.validateModify);
    if (holder && keys.ENTITY_KEY_ID && holder !== keys.ENTITY_KEY_ID && !reassigns) {
      act.fault('oneEntity', 'POLICY_NUMBER', `Policy ${policyName(keys)} belongs to entity ${holder}.`);
    }
  },
  list: (judging, parent) =>
    policiesOf(judging, entityOf(judging, parent.ENTITY_KEY_ID)).map(
      (policy) => judging.accepted.get(recordKinds.policy, policy) as Values,
    ),
  save(act, values) {
    const { ENTITY_KEY_ID } = act.keys;
    if (act.around.accepted.get(recordKinds.entity, ENTITY_KEY_ID))
      savePolicy(act, Object.assign(values, { ENTITY_KEY_ID }));
    else
      act.fault(
        'sectionOrder',
        'ENTITY_KEY_ID',
        `No entity with this key ID has been accepted for ${act.around.year}.`,
      );
  },
  hasPremium: (judging, keys) => holdsPremium(judging, policyName(keys)),
  remove: ({ around, keys }) => removePolicy(around, policyName(keys)),
  rekey: movePolicy,
  handOver: handOverPolicy,
  describe(judging, keys) {
    const programs = entityOf(judging, keys.ENTITY_KEY_ID).PRGM_IND_CD_LIST;
    return programs ? { A_PRGM_IND_CD_LST: programs } : undefined;
  },
};

export function saveCrop(act: Act, keys: Values, crop: Values): void {
  put(act, inPolicy(keys, cropKey(keys)), crop);
  enrol(act.around, policyName(keys));
  editCoverage(act, policyName(keys), {
    commodity: keys.COMMODITY_CODE,
    plan: keys.INSURANCE_PLAN_CD,
    overlap: true,
    head: false,
  });
}

export const cropHandler: SectionHandler = {
  address: (keys) => inPolicy(keys, cropKey(keys)),
  list: (judging, parent) => recordsOf(policyFolder(judging, parent), 'crop').map(([, values]) => values),
  save(act, values) {
    editAgent(act, values);
    if (!act.unchanged) saveCrop(act, act.keys, values);
  },
  hasPremium: (judging, keys) => premiumsOf(policyFolder(judging, keys), cropKey(keys)).length > 0,
  remove({ around, keys }) {
    removeCrop(around, policyName(keys), cropKey(keys));
    enrol(around, policyName(keys));
  },
  rekey(act, from) {
    const { keys } = act;
    // An LRP premium's practice is its rate's, not its crop policy's.
    const terms = only(keys, [
      'LOCATION_COUNTY',
      'TYPE_CODE',
      ...(keys.INSURANCE_PLAN_CD === LRP ? [] : ['PRACTICE_CODE']),
    ]);
    if (keys.INSURANCE_PLAN_CD === LRP && keys.PRACTICE_CODE !== NO_PRACTICE)
      act.fault('offer', 'PRACTICE_CODE', `For LRP, PRACTICE_CODE is ${NO_PRACTICE}.`);
    for (const [key, premium] of premiumsOf(policyFolder(act.around, keys), cropKey(from))) {
      put(act, inPolicy(keys, key), { ...premium, ...terms, CROP: cropKey(keys) });
    }
    put(act, inPolicy(keys, cropKey(from)), undefined);
  },
  setCancelled(act, crop, cancelled) {
    if (Boolean(crop.CANCELLED) === cancelled)
      return act.fault(
        'cropStatus',
        undefined,
        `The crop policy is ${cancelled ? 'cancelled already' : 'not cancelled'}.`,
      );
    saveCrop(act, act.keys, cancelled ? { ...crop, CANCELLED: act.around.today } : without(crop, ['CANCELLED']));
  },
  isCancelled: (_judging, _keys, crop) => Boolean(crop.CANCELLED),
};
