import { formOf, type Values } from '../forms';
import { enrol, entityOf, findEntity, freeEntityKey, policiesOf, proposedEntityKey } from '../state/insured';
import type { Judging } from '../state/judging';
import {
  detailKey,
  HEAD,
  isSame,
  only,
  policyName,
  producerKey,
  recordsOf,
  recordKinds,
  without,
} from '../state/record-kinds';
import { dropEntity, IDENTITY_TAGS, saveEntity } from './entities';
import { changes, put, type Act, type SectionHandler } from './handler';
import { editAgent, findAgent } from './people';
import { handOverPolicy, inPolicy, movePolicy, policyFolder, removeCrop, removePolicy, savePolicy } from './policies';

/*
 * A flat PRODUCER is an entity, one of its details and a policy. What is left over, the signature and the agent for
 * one plan, is a record of the policy's.
 */

const shareOf = (subject: string): string[] =>
  formOf(subject)
    .data.filter(({ tag, key }) => !key && formOf('producer').byTag.has(tag))
    .map(({ tag }) => tag);

const [ENTITY_TAGS, ADDRESS_TAGS] = [shareOf('entity'), shareOf('entity-detail')];
const OWN_TAGS = ['INSURANCE_PLAN_CD', 'SIGN_DT', 'AGENT_SSN', 'DETAIL_NUM', 'CANCELLED'];
const MAX_DETAIL_NUMBER = 999;

const cropsOfPlan = (judging: Judging, keys: Values): [string, Values][] =>
  recordsOf(policyFolder(judging, keys), 'crop').filter(
    ([, crop]) => crop.INSURANCE_PLAN_CD === keys.INSURANCE_PLAN_CD,
  );

/** A policy that came in nested sections has no producer record, so its first crop policy of the plan stands in. */
export function applicationOf(judging: Judging, keys: Values): Values | undefined {
  const own = policyFolder(judging, keys).get(producerKey(keys));
  const crop = own ? undefined : cropsOfPlan(judging, keys)[0]?.[1];
  if (!crop) return own;
  const agent = findAgent(judging, crop);
  return { SIGN_DT: crop.INS_SIGN_DT, ...(agent && { AGENT_SSN: agent.ssn, DETAIL_NUM: agent.details[0].DETAIL_NUM }) };
}

function readProducer(judging: Judging, keys: Values): Values | undefined {
  const [policy, application] = [policyFolder(judging, keys).get(HEAD), applicationOf(judging, keys)];
  if (!policy || !application || policy.COMPANY !== keys.COMPANY) return undefined;
  const entity = judging.accepted.owned(recordKinds.entity, policy.ENTITY_KEY_ID);
  const address = entity.get(application.ADDRESS) ?? recordsOf(entity, 'detail')[0]?.[1] ?? {};
  return { ...only(entity.get(HEAD) ?? {}, ENTITY_TAGS), ...only(address, ADDRESS_TAGS), ...application };
}

/** The entity with the producer's identity. If there is none, one that has only this policy is corrected, keeping its SBIs. */
function saveHolder(act: Act, values: Values, current?: Values): string {
  const judging = act.around;
  const correctable = current && policiesOf(judging, current).length === 1 ? current.ENTITY_KEY_ID : undefined;
  const key =
    findEntity(judging, values) ??
    correctable ??
    freeEntityKey(judging, proposedEntityKey(judging.batchId, act.ordinal));
  const before = judging.accepted.get(recordKinds.entity, key);
  saveEntity(act, { ...without(before ?? {}, ENTITY_TAGS), ...only(values, ENTITY_TAGS), ENTITY_KEY_ID: key }, before);
  return key;
}

/** An address that the entity has already is shared. Any other becomes a detail of its own, so no other policy's changes. */
function saveAddress(act: Act, entityKey: string, values: Values): string | undefined {
  const { accepted } = act.around;
  const [entity, address] = [accepted.owned(recordKinds.entity, entityKey), only(values, ADDRESS_TAGS)];
  const same = recordsOf(entity, 'detail').find(([, detail]) => isSame(only(detail, ADDRESS_TAGS), address));
  if (same) return same[0];
  for (let number = 1; number <= MAX_DETAIL_NUMBER; number++) {
    const detail = { DETAIL_NUM: String(number).padStart(3, '0'), ...address };
    if (entity.has(detailKey(detail))) continue;
    accepted.set(recordKinds.entity, entityKey, detailKey(detail), detail);
    return detailKey(detail);
  }
  return act.fault('sectionLimit', undefined, `The entity has ${MAX_DETAIL_NUMBER} addresses, which is the limit.`);
}

function dropIfUnused(judging: Judging, entityKey: string): void {
  const entity = entityOf(judging, entityKey);
  if (policiesOf(judging, entity).length === 0) dropEntity(judging, entity);
}

function saveProducer(act: Act, values: Values, before?: Values): void {
  const { around: judging, keys } = act;
  const policy = policyFolder(judging, keys).get(HEAD);
  const current = policy && entityOf(judging, policy.ENTITY_KEY_ID);
  if (policy && !before) {
    if (changes(values, current, IDENTITY_TAGS))
      return act.fault('oneEntity', 'POLICY_NUMBER', `Policy ${policyName(keys)} belongs to another producer.`);
    if (policy.COMPANY !== keys.COMPANY)
      return act.fault('mismatch', 'COMPANY', `Policy ${policyName(keys)} was issued by company ${policy.COMPANY}.`);
  }
  editAgent(act, values);
  const ENTITY_KEY_ID = saveHolder(act, values, current);
  const ADDRESS = saveAddress(act, ENTITY_KEY_ID, values);
  if (!ADDRESS || act.failed) return;
  savePolicy(act, { ...policy, ...only(keys, ['LOCATION_STATE', 'COMPANY', 'POLICY_NUMBER']), ENTITY_KEY_ID });
  put(act, inPolicy(keys, producerKey(keys)), { ...only(values, OWN_TAGS), ADDRESS });
  if (policy) dropIfUnused(judging, policy.ENTITY_KEY_ID);
}

export const producerHandler: SectionHandler = {
  address: (keys) => inPolicy(keys, producerKey(keys)),
  read: readProducer,
  save: saveProducer,
  hasPremium: (judging, keys) => recordsOf(policyFolder(judging, keys), `premium|${keys.INSURANCE_PLAN_CD}`).length > 0,
  remove(act) {
    const { around: judging, keys } = act;
    const [name, owned] = [policyName(keys), policyFolder(judging, keys)];
    const { ENTITY_KEY_ID } = owned.get(HEAD) as Values;
    for (const [crop] of cropsOfPlan(judging, keys)) removeCrop(judging, name, crop);
    put(act, this.address(keys), undefined);
    if (recordsOf(owned, 'producer').length + recordsOf(owned, 'crop').length > 0) return enrol(judging, name);
    removePolicy(judging, name);
    dropIfUnused(judging, ENTITY_KEY_ID);
  },
  rekey: movePolicy,
  handOver(judging, keys, provider) {
    const { ENTITY_KEY_ID } = policyFolder(judging, keys).get(HEAD) as Values;
    handOverPolicy(judging, keys, provider);
    dropIfUnused(judging, ENTITY_KEY_ID);
  },
  setCancelled(act, producer) {
    const { around: judging, keys } = act;
    if (this.isCancelled?.(judging, keys, producer))
      return act.fault('cropStatus', undefined, 'The producer is cancelled already.');
    put(act, this.address(keys), { ...only(producer, [...OWN_TAGS, 'ADDRESS']), CANCELLED: judging.today });
    for (const [key, crop] of cropsOfPlan(judging, keys))
      put(act, inPolicy(keys, key), { CANCELLED: judging.today, ...crop });
    enrol(judging, policyName(keys));
  },
  isCancelled: isPlanCancelled,
};

/** A cancelled producer comes back when one of its crop policies is re-instated. */
export function isPlanCancelled(judging: Judging, keys: Values): boolean {
  const cancelled = policyFolder(judging, keys).get(producerKey(keys))?.CANCELLED;
  return Boolean(cancelled) && cropsOfPlan(judging, keys).every(([, crop]) => crop.CANCELLED);
}
