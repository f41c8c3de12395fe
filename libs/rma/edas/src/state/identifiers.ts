import type { Values } from '../forms';
import type { AcceptedRecords } from './accepted-records';
import { identifierName, recordKinds, type OwnerRecords } from './record-kinds';

const UNIQUE_TAGS = ['AGENT_USER_ID', 'AGENT_PASSWORD', 'AGENT_ID_CODE', 'ADJUSTER_ID_CODE'];

/** The values in a section that only one person of a provider may have. */
export function identifiersIn(values: Values): string[] {
  return UNIQUE_TAGS.filter((tag) => values[tag]).map((tag) => identifierName(tag, values[tag]));
}

export const identifiersOf = (person: OwnerRecords): string[] => [...person.values()].flatMap(identifiersIn);

export const personWith = (accepted: AcceptedRecords, identifier: string): string | undefined =>
  accepted.get(recordKinds.identifier, identifier)?.SSN;

/** The tag of the first that belongs to someone else. */
export function takenIdentifier(
  accepted: AcceptedRecords,
  ssn: string,
  identifiers: readonly string[],
): string | undefined {
  return identifiers.find((identifier) => (personWith(accepted, identifier) ?? ssn) !== ssn)?.split('|')[0];
}

export function indexIdentifiers(
  accepted: AcceptedRecords,
  ssn: string,
  before: readonly string[],
  after: readonly string[],
): void {
  const kept = new Set(after);
  for (const identifier of before)
    if (!kept.has(identifier)) accepted.set(recordKinds.identifier, identifier, '', undefined);
  for (const identifier of kept) accepted.set(recordKinds.identifier, identifier, '', { SSN: ssn });
}
