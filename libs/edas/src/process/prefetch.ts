import type { Values } from '../forms';
import { hasError, personalNumbers, type Section, type Transaction } from '../section';
import type { Desk } from '../state/desk';
import { identifiersIn } from '../state/identifiers';
import { proposedEntityKey } from '../state/insured';
import { HEAD, insuredName, policyName, shelves, type Shelf } from '../state/shelves';

/** Fetches, in a few queries, nearly all that a slice's edits will read: what it names, then what that names in turn. */
export async function prefetch(desk: Desk, transactions: readonly Transaction[]): Promise<void> {
  const { cabinet, year } = desk;
  const wanted = new Map<Shelf, string[]>(Object.values(shelves).map((shelf) => [shelf, []]));
  const want = (shelf: Shelf, owner: string | undefined): void => void (owner && wanted.get(shelf)?.push(owner));
  const fetch = (shelf: Shelf): Promise<void> => cabinet.shelf(shelf).fetch(wanted.get(shelf) ?? []);
  const fetched = (shelf: Shelf): Iterable<[string, Map<string, Values>]> => cabinet.shelf(shelf).fetched;
  const wantPeople = (values: Values): void => {
    want(shelves.agent, values.AGENT_SSN);
    want(shelves.adjuster, values.ADJUSTER_SSN);
    want(shelves.reviewer, values.REVIEWER_SSN);
    for (const identifier of identifiersIn(values)) want(shelves.identifier, identifier);
  };
  const gather = ({ values, form, children }: Section): void => {
    wantPeople(values);
    want(shelves.entity, values.ENTITY_KEY_ID);
    want(shelves.authorization, values.AUTHORIZATION_NUM);
    if (values.POLICY_NUMBER) want(shelves.policy, policyName(values));
    if (values.ID_NUMBER && form.subject !== 'sbi') want(shelves.insured, insuredName(year, values));
    children.forEach(gather);
  };
  for (const { section, ordinal } of transactions) {
    if (hasError(section.faults)) continue;
    gather(section);
    if (section.form.subject === 'producer') want(shelves.entity, proposedEntityKey(desk.batchId, ordinal));
  }

  for (const shelf of [shelves.authorization, shelves.policy, shelves.insured]) await fetch(shelf);
  for (const [, policy] of fetched(shelves.policy)) {
    want(shelves.entity, policy.get(HEAD)?.ENTITY_KEY_ID);
    policy.forEach(wantPeople);
  }
  for (const [, insured] of fetched(shelves.insured)) {
    for (const key of insured.keys()) if (key.startsWith(desk.provider)) want(shelves.entity, key.split('|')[1]);
  }
  for (const shelf of [shelves.entity, shelves.identifier]) await fetch(shelf);

  const numbers = personalNumbers(transactions);
  for (const [, entity] of fetched(shelves.entity)) {
    const head = entity.get(HEAD);
    if (head) want(shelves.insured, insuredName(year, head));
    for (const { ID_NUMBER } of entity.values()) if (ID_NUMBER) numbers.push(ID_NUMBER);
  }
  for (const [name, identifier] of fetched(shelves.identifier))
    want(name.startsWith('AGENT') ? shelves.agent : shelves.adjuster, identifier.get(HEAD)?.SSN);
  for (const shelf of [shelves.insured, shelves.agent, shelves.adjuster, shelves.reviewer]) await fetch(shelf);
  for (const shelf of [shelves.agent, shelves.adjuster])
    for (const [, person] of fetched(shelf)) person.forEach(wantPeople);
  await fetch(shelves.identifier);
  await desk.data.fetchPeople([...numbers, ...cabinet.shelf(shelves.agent).fetched.keys()]);
}
