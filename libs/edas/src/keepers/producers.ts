import { formOf, type Values } from '../forms';
import type { Desk } from '../state/desk';
import { enrol, entityOf, findEntity, freeEntityKey, policiesOf, proposedEntityKey } from '../state/insured';
import { detailKey, HEAD, isSame, only, policyName, producerKey, recordsOf, shelves, without } from '../state/shelves';
import { dropEntity, IDENTITY_TAGS, saveEntity } from './entities';
import { changes, put, type Act, type Keeper } from './keeper';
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

export const cropsOfPlan = (desk: Desk, keys: Values): [string, Values][] =>
  recordsOf(policyFolder(desk, keys), 'crop').filter(([, crop]) => crop.INSURANCE_PLAN_CD === keys.INSURANCE_PLAN_CD);

/** A policy that came in nested sections has no producer record, so its first crop policy of the plan stands in. */
export function applicationOf(desk: Desk, keys: Values): Values | undefined {
  const own = policyFolder(desk, keys).get(producerKey(keys));
  const crop = own ? undefined : cropsOfPlan(desk, keys)[0]?.[1];
  if (!crop) return own;
  const agent = findAgent(desk, crop);
  return { SIGN_DT: crop.INS_SIGN_DT, ...(agent && { AGENT_SSN: agent.ssn, DETAIL_NUM: agent.details[0].DETAIL_NUM }) };
}

function readProducer(desk: Desk, keys: Values): Values | undefined {
  const [policy, application] = [policyFolder(desk, keys).get(HEAD), applicationOf(desk, keys)];
  if (!policy || !application || policy.COMPANY !== keys.COMPANY) return undefined;
  const entity = desk.cabinet.folder(shelves.entity, policy.ENTITY_KEY_ID);
  const address = entity.get(application.ADDRESS) ?? recordsOf(entity, 'detail')[0]?.[1] ?? {};
  return { ...only(entity.get(HEAD) ?? {}, ENTITY_TAGS), ...only(address, ADDRESS_TAGS), ...application };
}

/** The entity with the producer's identity. If there is none, one that has only this policy is corrected, keeping its SBIs. */
function saveHolder(act: Act, values: Values, current?: Values): string {
  const desk = act.around;
  const correctable = current && policiesOf(desk, current).length === 1 ? current.ENTITY_KEY_ID : undefined;
  const key =
    findEntity(desk, values) ?? correctable ?? freeEntityKey(desk, proposedEntityKey(desk.batchId, act.ordinal));
  const before = desk.cabinet.get(shelves.entity, key);
  saveEntity(act, { ...without(before ?? {}, ENTITY_TAGS), ...only(values, ENTITY_TAGS), ENTITY_KEY_ID: key }, before);
  return key;
}

/** An address that the entity has already is shared. Any other becomes a detail of its own, so no other policy's changes. */
function saveAddress(act: Act, entityKey: string, values: Values): string | undefined {
  const { cabinet } = act.around;
  const [entity, address] = [cabinet.folder(shelves.entity, entityKey), only(values, ADDRESS_TAGS)];
  const same = recordsOf(entity, 'detail').find(([, detail]) => isSame(only(detail, ADDRESS_TAGS), address));
  if (same) return same[0];
  for (let number = 1; number <= MAX_DETAIL_NUMBER; number++) {
    const detail = { DETAIL_NUM: String(number).padStart(3, '0'), ...address };
    if (entity.has(detailKey(detail))) continue;
    cabinet.set(shelves.entity, entityKey, detailKey(detail), detail);
    return detailKey(detail);
  }
  return act.fault('sectionLimit', undefined, `The entity has ${MAX_DETAIL_NUMBER} addresses, which is the limit.`);
}

function dropIfUnused(desk: Desk, entityKey: string): void {
  const entity = entityOf(desk, entityKey);
  if (policiesOf(desk, entity).length === 0) dropEntity(desk, entity);
}

function saveProducer(act: Act, values: Values, before?: Values): void {
  const { around: desk, keys } = act;
  const policy = policyFolder(desk, keys).get(HEAD);
  const current = policy && entityOf(desk, policy.ENTITY_KEY_ID);
  if (policy && !before) {
    if (changes(values, current, IDENTITY_TAGS))
      return act.fault('oneEntity', 'POLICY_NUMBER', `Policy ${policyName(keys)} belongs to another producer.`);
    if (policy.COMPANY !== keys.COMPANY)
      return act.fault('mismatch', 'COMPANY', `Policy ${policyName(keys)} was issued by company ${policy.COMPANY}.`);
  }
  editAgent(act, values, before);
  const ENTITY_KEY_ID = saveHolder(act, values, current);
  const ADDRESS = saveAddress(act, ENTITY_KEY_ID, values);
  if (!ADDRESS || act.failed) return;
  savePolicy(act, { ...policy, ...only(keys, ['LOCATION_STATE', 'COMPANY', 'POLICY_NUMBER']), ENTITY_KEY_ID });
  put(act, inPolicy(keys, producerKey(keys)), { ...only(values, OWN_TAGS), ADDRESS });
  if (policy) dropIfUnused(desk, policy.ENTITY_KEY_ID);
}

export const producerKeeper: Keeper = {
  address: (keys) => inPolicy(keys, producerKey(keys)),
  read: readProducer,
  save: saveProducer,
  hasPremium: (desk, keys) => recordsOf(policyFolder(desk, keys), `premium|${keys.INSURANCE_PLAN_CD}`).length > 0,
  remove(act) {
    const { around: desk, keys } = act;
    const [name, folder] = [policyName(keys), policyFolder(desk, keys)];
    const { ENTITY_KEY_ID } = folder.get(HEAD) as Values;
    for (const [crop] of cropsOfPlan(desk, keys)) removeCrop(desk, name, crop);
    put(act, this.address(keys), undefined);
    if (recordsOf(folder, 'producer').length + recordsOf(folder, 'crop').length > 0) return enrol(desk, name);
    removePolicy(desk, name);
    dropIfUnused(desk, ENTITY_KEY_ID);
  },
  rekey: movePolicy,
  handOver(desk, keys, provider) {
    const { ENTITY_KEY_ID } = policyFolder(desk, keys).get(HEAD) as Values;
    handOverPolicy(desk, keys, provider);
    dropIfUnused(desk, ENTITY_KEY_ID);
  },
  setCancelled(act, producer) {
    const { around: desk, keys } = act;
    if (this.isCancelled?.(desk, keys, producer))
      return act.fault('cropStatus', undefined, 'The producer is cancelled already.');
    put(act, this.address(keys), { ...only(producer, [...OWN_TAGS, 'ADDRESS']), CANCELLED: desk.today });
    for (const [key, crop] of cropsOfPlan(desk, keys))
      put(act, inPolicy(keys, key), { CANCELLED: desk.today, ...crop });
    enrol(desk, policyName(keys));
  },
  isCancelled: isPlanCancelled,
};

/** A cancelled producer comes back when one of its crop policies is re-instated. */
export function isPlanCancelled(desk: Desk, keys: Values): boolean {
  const cancelled = policyFolder(desk, keys).get(producerKey(keys))?.CANCELLED;
  return Boolean(cancelled) && cropsOfPlan(desk, keys).every(([, crop]) => crop.CANCELLED);
}
