import type { Values } from '../forms';
import type { Desk } from '../state/desk';
import { entityOf, entryOf, findEntity, policiesOf, setEntry } from '../state/insured';
import { detailKey, HEAD, recordsOf, shelves } from '../state/shelves';
import { handOverPolicies } from '../state/transfers';
import { conservationTable } from '../tables';
import { editCoverage } from './coverage';
import { changes, put, type Act, type Keeper } from './keeper';
import { holdsPremium, removePolicy } from './policies';

export const IDENTITY_TAGS = ['ID_TYPE', 'ID_NUMBER', 'ENTITY_TYPE'];

export function saveEntity(act: Act, entity: Values, before?: Values): void {
  const desk = act.around;
  desk.cabinet.set(shelves.entity, entity.ENTITY_KEY_ID, HEAD, entity);
  if (!changes(entity, before, IDENTITY_TAGS)) return;
  const twin = findEntity(desk, entity);
  if (twin)
    return act.fault('entityKey', 'ID_NUMBER', `Entity ${twin} has the same ID type, ID number and entity type.`);
  if (!before) return setEntry(desk, entity, {});
  const old = { ...before, ENTITY_KEY_ID: entity.ENTITY_KEY_ID };
  const entry = entryOf(desk, old);
  setEntry(desk, old, undefined);
  setEntry(desk, entity, entry);
  for (const policy of policiesOf(desk, entity)) editCoverage(act, policy);
}

/** For an entity that has no policies left. */
export function dropEntity(desk: Desk, entity: Values): void {
  setEntry(desk, entity, undefined);
  desk.cabinet.empty(shelves.entity, entity.ENTITY_KEY_ID);
}

export const entityKeeper: Keeper = {
  address: (keys) => ({ shelf: shelves.entity, owner: keys.ENTITY_KEY_ID, key: HEAD }),
  save: saveEntity,
  hasPremium: (desk, keys) =>
    policiesOf(desk, entityOf(desk, keys.ENTITY_KEY_ID)).some((policy) => holdsPremium(desk, policy)),
  remove({ around: desk }, entity) {
    for (const policy of policiesOf(desk, entity)) removePolicy(desk, policy);
    dropEntity(desk, entity);
  },
  rekey({ around: desk, keys: { ENTITY_KEY_ID } }, from) {
    const { cabinet } = desk;
    const old = entityOf(desk, from.ENTITY_KEY_ID);
    for (const policy of policiesOf(desk, old))
      cabinet.set(shelves.policy, policy, HEAD, { ...cabinet.get(shelves.policy, policy), ENTITY_KEY_ID });
    setEntry(desk, { ...old, ENTITY_KEY_ID }, entryOf(desk, old));
    setEntry(desk, old, undefined);
    cabinet.move(shelves.entity, from.ENTITY_KEY_ID, ENTITY_KEY_ID);
  },
  handOver(desk, keys, provider) {
    const entity = entityOf(desk, keys.ENTITY_KEY_ID);
    handOverPolicies(desk, entity, policiesOf(desk, entity), provider);
    dropEntity(desk, entity);
  },
  describe: ({ data }, _, entity) =>
    data.rows(conservationTable, entity.ID_NUMBER).length > 0 ? { A_PRGM_IND_CD_LIST: 'CC' } : undefined,
};

function partKeeper(prefix: string, keyOf: (keys: Values) => string): Keeper {
  return {
    address: (keys) => ({ shelf: shelves.entity, owner: keys.ENTITY_KEY_ID, key: keyOf(keys) }),
    list: ({ cabinet }, parent) =>
      recordsOf(cabinet.folder(shelves.entity, parent.ENTITY_KEY_ID), prefix).map(([, values]) => values),
    save(act, values) {
      put(act, this.address(act.keys), values);
    },
    remove(act) {
      put(act, this.address(act.keys), undefined);
    },
    rekey(act, from) {
      put(act, this.address(from), undefined);
    },
  };
}

export const entityDetailKeeper = partKeeper('detail', detailKey);
export const sbiKeeper = partKeeper('sbi', (keys) => `sbi|${keys.ID_TYPE}|${keys.ID_NUMBER}`);
