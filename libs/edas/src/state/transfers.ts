import { providerBook } from '@claimwire/standard';
import type { Values } from '../forms';
import { fetching } from '../lookup';
import type { Office } from './desk';
import { identifiersOf, indexIdentifiers, takenIdentifier } from './identifiers';
import { enrol, entryOf, findEntity, freeEntityKey, setEntry, withdraw } from './insured';
import { HEAD, only, shelves, type Shelf } from './shelves';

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

const personShelves: readonly Shelf[] = [shelves.agent, shelves.adjuster, shelves.reviewer];

function send(office: Office, provider: string, id: string, parcel: Parcel): void {
  office.cabinet.set(shelves.transfer, providerBook(provider, office.year), id, {
    FROM: office.provider,
    PARCEL: JSON.stringify(parcel),
  });
}

const parcelId = ({ batchId, cabinet }: Office): string => `${String(batchId).padStart(10, '0')}.${cabinet.step.line}.`;

function freeParcelId(office: Office, provider: string): string {
  return parcelId(office) + office.cabinet.folder(shelves.transfer, providerBook(provider, office.year)).size;
}

export function handOverPerson(office: Office, shelf: Shelf, ssn: string, provider: string): void {
  const { cabinet } = office;
  const folder = cabinet.folder(shelf, ssn);
  send(office, provider, freeParcelId(office, provider), {
    kind: shelf.kind,
    owner: ssn,
    records: [...folder],
    policies: [],
  });
  indexIdentifiers(cabinet, ssn, identifiersOf(folder), []);
  cabinet.empty(shelf, ssn);
}

/** Sends policies with a copy of their entity. What they cover goes on counting while they are on their way. */
export function handOverPolicies(office: Office, entity: Values, names: readonly string[], provider: string): void {
  const { cabinet } = office;
  const id = freeParcelId(office, provider);
  send(office, provider, id, {
    kind: shelves.entity.kind,
    owner: entity.ENTITY_KEY_ID,
    records: [...cabinet.folder(shelves.entity, entity.ENTITY_KEY_ID)],
    policies: names.map((name) => [name, [...cabinet.folder(shelves.policy, name)]]),
  });
  setEntry({ ...office, provider }, { ...entity, ENTITY_KEY_ID: id }, only(entryOf(office, entity), names));
  for (const name of names) {
    withdraw(office, name);
    cabinet.empty(shelves.policy, name);
  }
}

function receivePerson({ cabinet }: Office, shelf: Shelf, { owner, records }: Parcel): string | undefined {
  const identifiers = identifiersOf(new Map(records));
  if (cabinet.get(shelf, owner)) return `the ${shelf.kind.slice('edas-'.length)} is here already`;
  const taken = takenIdentifier(cabinet, owner, identifiers);
  if (taken) return `another person here has the same ${taken}`;
  for (const [key, values] of records) cabinet.set(shelf, owner, key, values);
  indexIdentifiers(cabinet, owner, [], identifiers);
  return undefined;
}

function receivePolicies(office: Office, id: string, { owner, records, policies }: Parcel): string | undefined {
  const { cabinet } = office;
  cabinet.shelf(shelves.policy).need(policies.map(([name]) => name));
  const clash = policies.find(([name]) => cabinet.get(shelves.policy, name));
  if (clash) return `policy ${clash[0]} is here already`;
  const entity = new Map(records).get(HEAD) as Values;
  setEntry(office, { ...entity, ENTITY_KEY_ID: id }, undefined);
  const known = findEntity(office, entity);
  const ENTITY_KEY_ID = known ?? freeEntityKey(office, owner);
  const rekeyed = (key: string, values: Values): Values => (key === HEAD ? { ...values, ENTITY_KEY_ID } : values);
  for (const [key, values] of records) {
    if (!cabinet.get(shelves.entity, ENTITY_KEY_ID, key))
      cabinet.set(shelves.entity, ENTITY_KEY_ID, key, rekeyed(key, values));
  }
  if (!known) setEntry(office, rekeyed(HEAD, entity), {});
  for (const [name, sections] of policies) {
    for (const [key, values] of sections) cabinet.set(shelves.policy, name, key, rekeyed(key, values));
    enrol(office, name);
  }
  return undefined;
}

const waitingTransfers = ({ cabinet, provider, year }: Office): [id: string, transfer: Values][] => [
  ...cabinet.folder(shelves.transfer, providerBook(provider, year)),
];

/** Takes in one transfer, or says why it must wait. */
function receive(office: Office, id: string, transfer: Values): string | undefined {
  const parcel = JSON.parse(transfer.PARCEL) as Parcel;
  const shelf = personShelves.find(({ kind }) => kind === parcel.kind);
  const obstacle = shelf ? receivePerson(office, shelf, parcel) : receivePolicies(office, id, parcel);
  if (obstacle) return `A transfer from provider ${transfer.FROM} is waiting, because ${obstacle}.`;
  office.cabinet.set(shelves.transfer, providerBook(office.provider, office.year), id, undefined);
  return undefined;
}

/** Takes in all that can be. Returns how many were, and why each of the others waits. */
export async function receiveAll(office: Office): Promise<{ received: number; waiting: string[] }> {
  const transfers = await fetching(() => waitingTransfers(office));
  const waiting: string[] = [];
  for (const [id, transfer] of transfers) {
    const mark = office.cabinet.mark();
    const why = await fetching(
      () => receive(office, id, transfer),
      () => office.cabinet.undo(mark),
    );
    if (why) waiting.push(why);
  }
  return { received: transfers.length - waiting.length, waiting };
}
