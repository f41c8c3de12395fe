import type { Values } from '../forms';
import { hasError, personalNumbers, type Section, type Transaction } from '../section';
import { identifiersIn } from '../state/identifiers';
import { proposedEntityKey } from '../state/insured';
import type { Judging } from '../state/judging';
import { HEAD, insuredName, policyName, recordKinds, type RecordKind } from '../state/record-kinds';

/** Fetches, in a few queries, nearly all that a slice's edits will read: what it names, then what that names in turn. */
export async function prefetch(judging: Judging, transactions: readonly Transaction[]): Promise<void> {
  const { accepted, year } = judging;
  const wanted = new Map<RecordKind, string[]>(Object.values(recordKinds).map((recordKind) => [recordKind, []]));
  const want = (recordKind: RecordKind, owner: string | undefined): void =>
    void (owner && wanted.get(recordKind)?.push(owner));
  const fetch = (recordKind: RecordKind): Promise<void> =>
    accepted.recordKind(recordKind).fetch(wanted.get(recordKind) ?? []);
  const fetched = (recordKind: RecordKind): Iterable<[string, Map<string, Values>]> =>
    accepted.recordKind(recordKind).fetched;
  const wantPeople = (values: Values): void => {
    want(recordKinds.agent, values.AGENT_SSN);
    want(recordKinds.adjuster, values.ADJUSTER_SSN);
    want(recordKinds.reviewer, values.REVIEWER_SSN);
    for (const identifier of identifiersIn(values)) want(recordKinds.identifier, identifier);
  };
  const gather = ({ values, form, children }: Section): void => {
    wantPeople(values);
    want(recordKinds.entity, values.ENTITY_KEY_ID);
    want(recordKinds.authorization, values.AUTHORIZATION_NUM);
    if (values.POLICY_NUMBER) want(recordKinds.policy, policyName(values));
    if (values.ID_NUMBER && form.subject !== 'sbi') want(recordKinds.insured, insuredName(year, values));
    children.forEach(gather);
  };
  for (const { section, ordinal } of transactions) {
    if (hasError(section.faults)) continue;
    gather(section);
    if (section.form.subject === 'producer') want(recordKinds.entity, proposedEntityKey(judging.batchId, ordinal));
  }

  for (const recordKind of [recordKinds.authorization, recordKinds.policy, recordKinds.insured])
    await fetch(recordKind);
  for (const [, policy] of fetched(recordKinds.policy)) {
    want(recordKinds.entity, policy.get(HEAD)?.ENTITY_KEY_ID);
    policy.forEach(wantPeople);
  }
  for (const [, insured] of fetched(recordKinds.insured)) {
    for (const key of insured.keys()) if (key.startsWith(judging.provider)) want(recordKinds.entity, key.split('|')[1]);
  }
  for (const recordKind of [recordKinds.entity, recordKinds.identifier]) await fetch(recordKind);

  const numbers = personalNumbers(transactions);
  for (const [, entity] of fetched(recordKinds.entity)) {
    const head = entity.get(HEAD);
    if (head) want(recordKinds.insured, insuredName(year, head));
    for (const { ID_NUMBER } of entity.values()) if (ID_NUMBER) numbers.push(ID_NUMBER);
  }
  for (const [name, identifier] of fetched(recordKinds.identifier))
    want(name.startsWith('AGENT') ? recordKinds.agent : recordKinds.adjuster, identifier.get(HEAD)?.SSN);
  for (const recordKind of [recordKinds.insured, recordKinds.agent, recordKinds.adjuster, recordKinds.reviewer])
    await fetch(recordKind);
  for (const recordKind of [recordKinds.agent, recordKinds.adjuster])
    for (const [, person] of fetched(recordKind)) person.forEach(wantPeople);
  await fetch(recordKinds.identifier);
  await judging.data.fetchPeople([...numbers, ...accepted.recordKind(recordKinds.agent).fetched.keys()]);
}
