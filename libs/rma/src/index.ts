import type { TableDefinition } from '@claimwire/standard';
import { admDatesTable, admOffersTable } from './adm';
import { parametersTable } from './parameters';
import { countiesTable, statesTable, zipCodesTable } from './places';
import { providersTable } from './providers';

export * from './adm';
export * from './cells';
export * from './parameters';
export * from './places';
export * from './providers';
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
