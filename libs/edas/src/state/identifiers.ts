import type { Values } from '../forms';
import type { Cabinet } from './cabinet';
import { identifierName, shelves, type Folder } from './shelves';

const UNIQUE_TAGS = ['AGENT_USER_ID', 'AGENT_PASSWORD', 'AGENT_ID_CODE', 'ADJUSTER_ID_CODE'];

/** The values in a section that only one person of a provider may have. */
export function identifiersIn(values: Values): string[] {
  return UNIQUE_TAGS.filter((tag) => values[tag]).map((tag) => identifierName(tag, values[tag]));
}

export const identifiersOf = (person: Folder): string[] => [...person.values()].flatMap(identifiersIn);

export const personWith = (cabinet: Cabinet, identifier: string): string | undefined =>
  cabinet.get(shelves.identifier, identifier)?.SSN;

/** The tag of the first that belongs to someone else. */
export function takenIdentifier(cabinet: Cabinet, ssn: string, identifiers: readonly string[]): string | undefined {
  return identifiers.find((identifier) => (personWith(cabinet, identifier) ?? ssn) !== ssn)?.split('|')[0];
}

export function indexIdentifiers(
  cabinet: Cabinet,
  ssn: string,
  before: readonly string[],
  after: readonly string[],
): void {
  const kept = new Set(after);
  for (const identifier of before)
    if (!kept.has(identifier)) cabinet.set(shelves.identifier, identifier, '', undefined);
  for (const identifier of kept) cabinet.set(shelves.identifier, identifier, '', { SSN: ssn });
}
