import type { Operation, TableDefinition } from '@claimwire/standard';
import { admDatesTable, admOffersTable } from './adm';
import { providerBalances } from './balances';
import { parametersTable } from './parameters';
import { countiesTable, statesTable, zipCodesTable } from './places';
import { providersTable } from './providers';
import { providerStatement } from './statement';

export * from './adm';
export * from './adm-file';
export { LAST_KNOWN_YEAR } from './built-in-parameters';
export * from './cells';
export * from './group-by';
export * from './kept/bookkeeping';
export * from './kept/tables';
export * from './lookup';
export * from './parameters';
export * from './places';
export * from './provider-book';
export * from './providers';
export * from './table-rows';
export * from './workdays';
export * from './years';

/** The tables that eDAS and DAS share. */
export const rmaTables: readonly TableDefinition[] = [
  providersTable,
  statesTable,
  countiesTable,
  zipCodesTable,
  parametersTable,
  admOffersTable,
  admDatesTable,
];

/** What can be asked of a provider's book, whichever standard filled it. */
export const rmaOperations: readonly Operation[] = [providerBalances, providerStatement];
