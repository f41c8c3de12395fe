import { Refusal } from '@claimwire/findings';
import { codeCell, dateCell, formCell, optional, tidyCells, type Cell } from '@claimwire/rma-providers';
import type { TableDefinition } from '@claimwire/standard';
import { lgmDrawsTable, lgmMarginsTable } from './adm/lgm-tables';
import { lrpEndingValuesTable, lrpRatesTable } from './adm/lrp-tables';
import { subsidiesTable } from './adm/subsidies-table';

/** Its message leaves the value out, because a mistyped number is still most of someone's. */
const personalNumberCell: Cell = (text, column) => {
  const number = text.replace(/[- ]/g, '').toUpperCase();
  if (/^\d{7,9}$/.test(number)) return number.padStart(9, '0');
  if (/^[A-Z0-9]{9}$/.test(number)) return number;
  throw new Refusal(`${column} must be nine digits.`);
};

const listOfPeople = (name: string, description: string, column: string): TableDefinition => ({
  name,
  description,
  columns: [column],
  key: [column],
  personalColumns: [column],
  tidy: tidyCells({ [column]: personalNumberCell }),
});

export const ssaTable = listOfPeople(
  'ssa',
  'Social security numbers that the Social Security Administration has verified.',
  'SSN',
);

export const conservationTable: TableDefinition = {
  ...listOfPeople(
    'conservation-violations',
    'Entities in violation of conservation compliance. A file is the whole list.',
    'ID Number',
  ),
  replacedWhole: true,
};

export const ineligibleTable: TableDefinition = {
  ...listOfPeople('ineligible', "RMA's Ineligible Tracking System. A file is the whole list.", 'ID Number'),
  optionalColumns: ['From', 'Through'],
  identity: ['ID Number', 'From'],
  replacedWhole: true,
  tidy: tidyCells({ 'ID Number': personalNumberCell, From: optional(dateCell), Through: optional(dateCell) }),
};

export const zipExtensionsTable: TableDefinition = {
  name: 'zip-extensions',
  description: "ZIP+4 codes, against which an adjuster's is checked.",
  columns: ['ZIP Code', 'Extension'],
  key: ['ZIP Code', 'Extension'],
  tidy: tidyCells({ 'ZIP Code': codeCell(5), Extension: codeCell(4) }),
};

/** Our default for Exhibits 120-1 and 121-1, in their terms: first and last name, business name, or either. */
const combinations = [
  ['ISO', '1', 'F/L'],
  ['ACEGHNPY', '2', 'BUS'],
  ['DJRTX', '12', 'FLB'],
  ['B', '5', 'FLB'],
];

export const entityTypesTable: TableDefinition = {
  name: 'entity-types',
  description: 'The ID types and names that go with each entity type. Names of NONE withdraw a combination.',
  columns: ['Entity Type', 'ID Type', 'Names'],
  key: ['Entity Type'],
  identity: ['Entity Type', 'ID Type'],
  tidy: tidyCells({
    'Entity Type': formCell(/^[A-Z]$/, 'one letter'),
    'ID Type': formCell(/^[125]$/, '1, 2 or 5'),
    Names: formCell(/^(F\/L|BUS|FLB|NONE)$/, 'F/L, BUS, FLB or NONE'),
  }),
  builtIn: () =>
    combinations.flatMap(([types, idTypes, Names]) =>
      [...types].flatMap((type) => [...idTypes].map((idType) => ({ 'Entity Type': type, 'ID Type': idType, Names }))),
    ),
};

export const edasTables: readonly TableDefinition[] = [
  ssaTable,
  ineligibleTable,
  conservationTable,
  entityTypesTable,
  zipExtensionsTable,
  lrpRatesTable,
  lrpEndingValuesTable,
  lgmMarginsTable,
  lgmDrawsTable,
  subsidiesTable,
];
