import { LRP, type Values } from '../forms';
import { endMonthsOf, sharedClassOf } from '../livestock';
import type { ProviderYear } from './judging';
import { HEAD, insuredName, recordKinds, recordsOf, without, type OwnerRecords } from './record-kinds';

/** What a crop policy covers, as other books may know it. */
export interface Cover {
  provider: string;
  policy: string;
  commodity: string;
  plan: string;
  county: string;
  active: boolean;
  head: number;
  /** Its premiums' end months, where the other plan insures the same class. Release 0.1.0 did not store them. */
  months?: string[];
}

/*
 * An insured's record for one entity holds its ENTITY_TYPE and, under the name of each of its policies, that policy's
 * covers. It is thus also the list of an entity's policies.
 */

const entryKey = (provider: string, entityKey: string): string => `${provider}|${entityKey}`;

function withValue(entry: Values, name: string, value: string): Values {
  if (entry[name] === value) return entry;
  // Without a prototype it is a plain hash table. Otherwise each policy's name would make a new hidden class.
  const copy: Values = Object.assign(Object.create(null), entry);
  copy[name] = value;
  return copy;
}

export const headOf = (premium: Values): number =>
  Number(premium.INSURANCE_PLAN_CD === LRP ? premium.NUMBER_HEAD : premium.TOT_TARGET_MARKET);

export const monthsCovered = (policy: OwnerRecords, counts: (premium: Values) => boolean): string[] => [
  ...new Set(recordsOf(policy, 'premium').flatMap(([, premium]) => (counts(premium) ? endMonthsOf(premium) : []))),
];

function summarise(policy: OwnerRecords): string {
  const head = new Map<string, number>();
  for (const [key, values] of policy)
    if (key.startsWith('premium')) head.set(values.CROP, (head.get(values.CROP) ?? 0) + headOf(values));
  const covers: string[] = [];
  for (const [key, crop] of policy) {
    if (!key.startsWith('crop')) continue;
    const months = sharedClassOf(crop.CROP_COMMODITY_CD)
      ? monthsCovered(policy, (premium) => premium.CROP === key).join()
      : '';
    covers.push(
      `${crop.CROP_COMMODITY_CD} ${crop.INSURANCE_PLAN_CD} ${crop.LOCATION_COUNTY} ${crop.CANCELLED ? 'C' : 'Y'} ${head.get(key) ?? 0}${months && ` ${months}`}`,
    );
  }
  return covers.join(';');
}

export function entityOf({ accepted }: ProviderYear, entityKey: string): Values {
  const entity = accepted.get(recordKinds.entity, entityKey);
  if (!entity) throw new Error('A policy names an entity that is not stored.');
  return entity;
}

export function entryOf(providerYear: ProviderYear, entity: Values): Values {
  const { accepted, provider, year } = providerYear;
  return accepted.get(recordKinds.insured, insuredName(year, entity), entryKey(provider, entity.ENTITY_KEY_ID)) ?? {};
}

export function setEntry(providerYear: ProviderYear, entity: Values, entry: Values | undefined): void {
  const { accepted, provider, year } = providerYear;
  const typed = entry && withValue(entry, 'ENTITY_TYPE', entity.ENTITY_TYPE);
  accepted.set(recordKinds.insured, insuredName(year, entity), entryKey(provider, entity.ENTITY_KEY_ID), typed);
}

export function policiesOf(providerYear: ProviderYear, entity: Values): string[] {
  const names = Object.keys(entryOf(providerYear, entity)).filter((name) => name !== 'ENTITY_TYPE');
  providerYear.accepted.recordKind(recordKinds.policy).need(names);
  return names.sort();
}

/** The key of the provider's entity that has this ID type, ID number and entity type. */
export function findEntity({ accepted, provider, year }: ProviderYear, identity: Values): string | undefined {
  for (const [key, entry] of accepted.owned(recordKinds.insured, insuredName(year, identity))) {
    const [holder, entityKey] = key.split('|');
    if (holder === provider && entry.ENTITY_TYPE === identity.ENTITY_TYPE && /^\d+$/.test(entityKey)) return entityKey;
  }
  return undefined;
}

export function holderOf(providerYear: ProviderYear, policy: string): Values {
  return entityOf(providerYear, providerYear.accepted.get(recordKinds.policy, policy, HEAD)?.ENTITY_KEY_ID ?? '');
}

/** Brings the insured's record up to date with a policy. */
export function enrol(providerYear: ProviderYear, policy: string): void {
  const entity = holderOf(providerYear, policy);
  const covers = summarise(providerYear.accepted.owned(recordKinds.policy, policy));
  setEntry(providerYear, entity, withValue(entryOf(providerYear, entity), policy, covers));
}

export function withdraw(providerYear: ProviderYear, policy: string): void {
  const entity = holderOf(providerYear, policy);
  setEntry(providerYear, entity, without(entryOf(providerYear, entity), [policy]));
}

/** All that a person has covered in the year, under any entity and with any provider. */
export function coversOf({ accepted, year }: ProviderYear, entity: Values): Cover[] {
  const covers: Cover[] = [];
  for (const [key, entry] of accepted.owned(recordKinds.insured, insuredName(year, entity))) {
    for (const policy in entry) {
      if (policy === 'ENTITY_TYPE' || entry[policy] === '') continue;
      for (const cover of entry[policy].split(';')) {
        const [commodity, plan, county, status, head, months] = cover.split(' ');
        covers.push({
          provider: key.slice(0, 2),
          policy,
          commodity,
          plan,
          county,
          active: status === 'Y',
          head: +head,
          months: months?.split(','),
        });
      }
    }
  }
  return covers;
}

/** A key for an entity that came without one. It starts with 9, and then tells its batch and its place in the file. */
export const proposedEntityKey = (batchId: number, ordinal: number): string =>
  String(9e14 + (batchId % 1e7) * 1e7 + (ordinal % 1e7));

export function freeEntityKey({ accepted }: ProviderYear, proposed: string): string {
  let key = proposed;
  while (accepted.get(recordKinds.entity, key)) key = String((+key + 1) % 1e15).padStart(15, '0');
  return key;
}
