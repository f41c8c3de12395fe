import type { Reference, TableDefinition } from '@claimwire/standard';
import { codeCell, formCell, tidyCells } from './cells';

export const PROVIDER_CODE = /^[A-Z0-9]{2}$/;

export const providersTable: TableDefinition = {
  name: 'providers',
  description: 'Approved insurance providers, with a row for each of their policy-issuing companies.',
  columns: ['Provider', 'Company'],
  optionalColumns: ['Name'],
  key: ['Provider'],
  identity: ['Provider', 'Company'],
  tidy: tidyCells({ Provider: formCell(PROVIDER_CODE, 'two letters or digits'), Company: codeCell(3) }),
};

/** Each provider's three-digit companies, or undefined if the table isn't loaded. */
export async function readProviders(reference: Reference): Promise<Map<string, Set<string>> | undefined> {
  if (!(await reference.has(providersTable))) return undefined;
  const providers = new Map<string, Set<string>>();
  for (const { Provider, Company } of await reference.rows(providersTable)) {
    providers.set(Provider, (providers.get(Provider) ?? new Set<string>()).add(Company));
  }
  return providers;
}
