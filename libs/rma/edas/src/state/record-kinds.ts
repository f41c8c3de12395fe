import type { Values } from '../forms';

/** One kind of stored record. An owner's records are always read whole. */
export interface RecordKind {
  readonly kind: string;
  /** It crosses books. */
  readonly shared?: boolean;
  /** An index or a counter, which keeps no history. */
  readonly forget?: boolean;
}

/** One name, and so one lock, for all that crosses books: two locks could be taken in opposite orders. */
export const SHARED_STATE = 'edas';

// prettier-ignore
export const recordKinds = {
  /** By SSN: the person, and details. */
  agent: { kind: 'edas-agent' },
  adjuster: { kind: 'edas-adjuster' },
  reviewer: { kind: 'edas-reviewer' },
  /** By entity key ID: the entity, its details and its SBIs. */
  entity: { kind: 'edas-entity' },
  /** By state and number: the policy and every section beneath it. */
  policy: { kind: 'edas-policy' },
  /** By tag and value of an ID code, user ID or password hash: the SSN that has it. */
  identifier: { kind: 'edas-identifier', forget: true },
  /** By number. */
  authorization: { kind: 'edas-authorization' },
  /** By year, ID type and ID number: each entity of that person with any provider, and what its policies cover. */
  insured: { kind: 'insured', shared: true, forget: true },
  /** The last approval number, and the capacity used in each fiscal year. */
  counter: { kind: 'counter', shared: true, forget: true },
  /** By the book that is to take them in: records that another provider has handed over. */
  transfer: { kind: 'transfer', shared: true },
} as const satisfies Record<string, RecordKind>;

/** The key of the owner's own record, such as the policy among its sections. */
export const HEAD = '';

export const policyName = (keys: Values): string => `${keys.LOCATION_STATE}-${keys.POLICY_NUMBER}`;
export const insuredName = (year: string, { ID_TYPE, ID_NUMBER }: Values): string => `${year}|${ID_TYPE}|${ID_NUMBER}`;
export const identifierName = (tag: string, value: string): string => `${tag}|${value}`;

export const detailKey = (keys: Values): string => `detail|${keys.DETAIL_NUM}`;
export const producerKey = (keys: Values): string => `producer|${keys.INSURANCE_PLAN_CD}`;

export const cropKey = (keys: Values): string =>
  `crop|${keys.COMMODITY_CODE}|${keys.INSURANCE_PLAN_CD}|${keys.LOCATION_COUNTY}|${keys.TYPE_CODE}|${keys.PRACTICE_CODE}`;

/** A premium's number is unique within its policy and plan. Its fund and indemnity go by the same number. */
export const approvalKey = (prefix: 'premium' | 'fund' | 'indemnity', keys: Values): string =>
  `${prefix}|${keys.INSURANCE_PLAN_CD}|${keys.ENDORSEMENT_NUM ?? keys.RECORD_NUMBER}`;

export type OwnerRecords = ReadonlyMap<string, Values>;

/** The records of an owner whose keys start in the same way, such as its `crop` or `premium` records. */
export function recordsOf(owned: OwnerRecords, prefix: string): [key: string, values: Values][] {
  const found: [string, Values][] = [];
  for (const record of owned) if (record[0].startsWith(prefix)) found.push(record);
  return found;
}

export function without(values: Values, tags: readonly string[]): Values {
  const rest: Values = {};
  for (const tag in values) if (!tags.includes(tag)) rest[tag] = values[tag];
  return rest;
}

export function only(values: Values, tags: readonly string[]): Values {
  const some: Values = {};
  for (const tag of tags) if (values[tag]) some[tag] = values[tag];
  return some;
}

export const isSame = (a: Values, b: Values): boolean =>
  Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((tag) => a[tag] === b[tag]);
