import type { Values } from '../forms';
import { entityOf, entryOf, findEntity, policiesOf, setEntry } from '../state/insured';
import type { Judging } from '../state/judging';
import { detailKey, HEAD, recordsOf, recordKinds } from '../state/record-kinds';
import { handOverPolicies } from '../state/transfers';
import { conservationTable } from '../tables';
import { editCoverage } from './coverage';
import { changes, put, type Act, type SectionHandler } from './handler';
import { editLastDetail } from './people';
import { holdsPremium, removePolicy } from './policies';

export const IDENTITY_TAGS = ['ID_TYPE', 'ID_NUMBER', 'ENTITY_TYPE'];

export function saveEntity(act: Act, entity: Values, before?: Values): void {
  const judging = act.around;
  judging.accepted.set(recordKinds.entity, entity.ENTITY_KEY_ID, HEAD, entity);
  if (!changes(entity, before, IDENTITY_TAGS)) return;
  const twin = findEntity(judging, entity);
  if (twin)
    return act.fault('entityKey', 'ID_NUMBER', `Entity ${twin} has the same ID type, ID number and entity type.`);
  if (!before) return setEntry(judging, entity, {});
  const old = { ...before, ENTITY_KEY_ID: entity.ENTITY_KEY_ID };
  const entry = entryOf(judging, old);
  setEntry(judging, old, undefined);
  setEntry(judging, entity, entry);
  for (const policy of policiesOf(judging, entity)) editCoverage(act, policy);
}

/** For an entity that has no policies left. */
export function dropEntity(judging: Judging, entity: Values): void {
  setEntry(judging, entity, undefined);
  judging.accepted.empty(recordKinds.entity, entity.ENTITY_KEY_ID);
}

export const entityHandler: SectionHandler = {
  address: (keys) => ({ recordKind: recordKinds.entity, owner: keys.ENTITY_KEY_ID, key: HEAD }),
  save: saveEntity,
  hasPremium: (judging, keys) =>
    policiesOf(judging, entityOf(judging, keys.ENTITY_KEY_ID)).some((policy) => holdsPremium(judging, policy)),
  remove({ around: judging }, entity) {
    for (const policy of policiesOf(judging, entity)) removePolicy(judging, policy);
    dropEntity(judging, entity);
  },
  rekey({ around: judging, keys: { ENTITY_KEY_ID } }, from) {
    const { accepted } = judging;
    const old = entityOf(judging, from.ENTITY_KEY_ID);
    for (const policy of policiesOf(judging, old))
      accepted.set(recordKinds.policy, policy, HEAD, { ...accepted.get(recordKinds.policy, policy), ENTITY_KEY_ID });
    setEntry(judging, { ...old, ENTITY_KEY_ID }, entryOf(judging, old));
    setEntry(judging, old, undefined);
    accepted.move(recordKinds.entity, from.ENTITY_KEY_ID, ENTITY_KEY_ID);
  },
  handOver(judging, keys, provider) {
    const entity = entityOf(judging, keys.ENTITY_KEY_ID);
    handOverPolicies(judging, entity, policiesOf(judging, entity), provider);
    dropEntity(judging, entity);
  },
  describe: ({ data }, _, entity) =>
    data.rows(conservationTable, entity.ID_NUMBER).length > 0 ? { A_PRGM_IND_CD_LIST: 'CC' } : undefined,
};

function partHandler(prefix: string, keyOf: (keys: Values) => string): SectionHandler {
  return {
    address: (keys) => ({ recordKind: recordKinds.entity, owner: keys.ENTITY_KEY_ID, key: keyOf(keys) }),
    list: ({ accepted }, parent) =>
      recordsOf(accepted.owned(recordKinds.entity, parent.ENTITY_KEY_ID), prefix).map(([, values]) => values),
    save(act, values) {
      put(act, this.address(act.keys), values);
    },
    remove(act) {
      put(act, this.address(act.keys), undefined);
      if (prefix === 'detail')
        editLastDetail(act, act.around.accepted.owned(recordKinds.entity, act.keys.ENTITY_KEY_ID));
    },
    rekey(act, from) {
      put(act, this.address(from), undefined);
    },
  };
}

export const entityDetailHandler = partHandler('detail', detailKey);
export const sbiHandler = partHandler('sbi', (keys) => `sbi|${keys.ID_TYPE}|${keys.ID_NUMBER}`);
