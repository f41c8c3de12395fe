import { fetching } from '@claimwire/rma-providers';
import { providerBook } from '@claimwire/standard';
import type { Values } from '../forms';
import { identifiersOf, indexIdentifiers, takenIdentifier } from './identifiers';
import { enrol, entryOf, findEntity, freeEntityKey, setEntry, withdraw } from './insured';
import type { ProviderYear } from './judging';
import { HEAD, only, recordKinds, type RecordKind } from './record-kinds';

/*
 * A batch may write only to its own book. So a change of provider takes the records out of the old book and leaves them
 * in the shared state, and the new provider's book takes them in at the start of its next batch.
 */

type Records = [key: string, values: Values][];

interface Parcel {
  kind: string;
  owner: string;
  records: Records;
  policies: [name: string, records: Records][];
}

const personKinds: readonly RecordKind[] = [recordKinds.agent, recordKinds.adjuster, recordKinds.reviewer];

function send(providerYear: ProviderYear, provider: string, id: string, parcel: Parcel): void {
  providerYear.accepted.set(recordKinds.transfer, providerBook(provider, providerYear.year), id, {
    FROM: providerYear.provider,
    PARCEL: JSON.stringify(parcel),
  });
}

const parcelId = ({ batchId, accepted }: ProviderYear): string =>
  `${String(batchId).padStart(10, '0')}.${accepted.step.line}.`;

function freeParcelId(providerYear: ProviderYear, provider: string): string {
  return (
    parcelId(providerYear) +
    providerYear.accepted.owned(recordKinds.transfer, providerBook(provider, providerYear.year)).size
  );
}

export function handOverPerson(
  providerYear: ProviderYear,
  recordKind: RecordKind,
  ssn: string,
  provider: string,
): void {
  const { accepted } = providerYear;
  const owned = accepted.owned(recordKind, ssn);
  send(providerYear, provider, freeParcelId(providerYear, provider), {
    kind: recordKind.kind,
    owner: ssn,
    records: [...owned],
    policies: [],
  });
  indexIdentifiers(accepted, ssn, identifiersOf(owned), []);
  accepted.empty(recordKind, ssn);
}

/** Sends policies with a copy of their entity. What they cover goes on counting while they are on their way. */
export function handOverPolicies(
  providerYear: ProviderYear,
  entity: Values,
  names: readonly string[],
  provider: string,
): void {
  const { accepted } = providerYear;
  const id = freeParcelId(providerYear, provider);
  send(providerYear, provider, id, {
    kind: recordKinds.entity.kind,
    owner: entity.ENTITY_KEY_ID,
    records: [...accepted.owned(recordKinds.entity, entity.ENTITY_KEY_ID)],
    policies: names.map((name) => [name, [...accepted.owned(recordKinds.policy, name)]]),
  });
  setEntry({ ...providerYear, provider }, { ...entity, ENTITY_KEY_ID: id }, only(entryOf(providerYear, entity), names));
  for (const name of names) {
    withdraw(providerYear, name);
    accepted.empty(recordKinds.policy, name);
  }
}

function receivePerson(
  { accepted }: ProviderYear,
  recordKind: RecordKind,
  { owner, records }: Parcel,
): string | undefined {
  const identifiers = identifiersOf(new Map(records));
  if (accepted.get(recordKind, owner)) return `the ${recordKind.kind.slice('edas-'.length)} is here already`;
  const taken = takenIdentifier(accepted, owner, identifiers);
  if (taken) return `another person here has the same ${taken}`;
  for (const [key, values] of records) accepted.set(recordKind, owner, key, values);
  indexIdentifiers(accepted, owner, [], identifiers);
  return undefined;
}

function receivePolicies(
  providerYear: ProviderYear,
  id: string,
  { owner, records, policies }: Parcel,
): string | undefined {
  const { accepted } = providerYear;
  accepted.recordKind(recordKinds.policy).need(policies.map(([name]) => name));
  const clash = policies.find(([name]) => accepted.get(recordKinds.policy, name));
  if (clash) return `policy ${clash[0]} is here already`;
  const entity = new Map(records).get(HEAD) as Values;
  setEntry(providerYear, { ...entity, ENTITY_KEY_ID: id }, undefined);
  const known = findEntity(providerYear, entity);
  const ENTITY_KEY_ID = known ?? freeEntityKey(providerYear, owner);
  const rekeyed = (key: string, values: Values): Values => (key === HEAD ? { ...values, ENTITY_KEY_ID } : values);
  for (const [key, values] of records) {
    if (!accepted.get(recordKinds.entity, ENTITY_KEY_ID, key))
      accepted.set(recordKinds.entity, ENTITY_KEY_ID, key, rekeyed(key, values));
  }
  if (!known) setEntry(providerYear, rekeyed(HEAD, entity), {});
  for (const [name, sections] of policies) {
    for (const [key, values] of sections) accepted.set(recordKinds.policy, name, key, rekeyed(key, values));
    enrol(providerYear, name);
  }
  return undefined;
}

const waitingTransfers = ({ accepted, provider, year }: ProviderYear): [id: string, transfer: Values][] => [
  ...accepted.owned(recordKinds.transfer, providerBook(provider, year)),
];

/** Takes in one transfer, or says why it must wait. */
function receive(providerYear: ProviderYear, id: string, transfer: Values): string | undefined {
  const parcel = JSON.parse(transfer.PARCEL) as Parcel;
  const recordKind = personKinds.find(({ kind }) => kind === parcel.kind);
  const obstacle = recordKind
    ? receivePerson(providerYear, recordKind, parcel)
    : receivePolicies(providerYear, id, parcel);
  if (obstacle) return `A transfer from provider ${transfer.FROM} is waiting, because ${obstacle}.`;
  providerYear.accepted.set(
    recordKinds.transfer,
    providerBook(providerYear.provider, providerYear.year),
    id,
    undefined,
  );
  return undefined;
}

/** Takes in all that can be. Returns how many were, and why each of the others waits. */
export async function receiveAll(providerYear: ProviderYear): Promise<{ received: number; waiting: string[] }> {
  const transfers = await fetching(() => waitingTransfers(providerYear));
  const waiting: string[] = [];
  for (const [id, transfer] of transfers) {
    const mark = providerYear.accepted.mark();
    const why = await fetching(
      () => receive(providerYear, id, transfer),
      () => providerYear.accepted.undo(mark),
    );
    if (why) waiting.push(why);
  }
  return { received: transfers.length - waiting.length, waiting };
}
