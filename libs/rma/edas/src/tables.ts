import { Refusal } from '@claimwire/findings';
import {
  admTable,
  codeCell,
  dateCell,
  decimalCell,
  formCell,
  optional,
  tidyCells,
  type Cell,
} from '@claimwire/rma-providers';
import type { TableDefinition } from '@claimwire/standard';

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

export const SALES_DATE = 'Sales Effective Date';

const countCell: Cell = (text, column) => String(Number(codeCell(6)(text, column)));
const priceCell = decimalCell(4, 3);
const marginCell = decimalCell(4, 4, true);

export const lrpRatesTable = admTable({
  name: 'adm-lrp-rates',
  description: 'LRP coverage prices and rates',
  recordType: 'A00630',
  telltale: 'livestockrate',
  cells: {
    [SALES_DATE]: dateCell,
    'Endorsement Length Count': countCell,
    'Coverage Price': priceCell,
    'Expected Ending Value Amount': priceCell,
    'Livestock Rate': decimalCell(0, 6),
    'Cost Per Cwt Amount': priceCell,
  },
  optionalCells: {
    'Livestock Coverage Level Percent': decimalCell(1, 6),
    'Endorsement Length Code': formCell(/^[WD]$/, 'W for weeks or D for days'),
    'Target Low Weight': decimalCell(4, 2),
    'Target High Weight': decimalCell(4, 2),
    'End Date': dateCell,
  },
  key: [SALES_DATE],
  identity: ['Endorsement Length Count', 'Coverage Price'],
});

export const lrpEndingValuesTable = admTable({
  name: 'adm-lrp-ending-values',
  description: 'LRP actual ending values',
  recordType: 'A00620',
  telltale: 'actualendingvalueamount',
  cells: { 'End Date': dateCell, 'Actual Ending Value Amount': optional(priceCell) },
  optionalCells: { [SALES_DATE]: dateCell },
  key: ['End Date'],
  identity: [SALES_DATE],
});

const monthCells = (first: number, column: (month: number) => string): Record<string, Cell> =>
  Object.fromEntries(Array.from({ length: 12 - first }, (_, at) => [column(first + at), marginCell]));

export const expectedColumn = (month: number): string => `Month${month} Expected Gross Margin Amount`;
export const actualColumn = (month: number): string => `Month${month} Actual Gross Margin Amount`;
export const drawColumn =
  (prefix: string) =>
  (month: number): string =>
    `${prefix}Month${month} Margin Draw Amount`;

export const lgmMarginsTable = admTable({
  name: 'adm-lgm-margins',
  description: 'LGM expected and actual gross margins',
  recordType: 'A00600',
  telltale: 'month2expectedgrossmarginamount',
  cells: {},
  optionalCells: {
    [SALES_DATE]: dateCell,
    'Market Symbol Code': formCell(/^[A-Z0-9]{1,10}$/, 'letters or digits'),
    'Liability Price': decimalCell(4, 4),
    ...monthCells(2, expectedColumn),
    ...monthCells(1, actualColumn),
  },
  key: ['Type Code', 'Practice Code'],
  identity: [SALES_DATE, 'Market Symbol Code'],
});

export const lgmDrawsTable = admTable({
  name: 'adm-lgm-draws',
  description: 'LGM margin draws',
  recordType: 'A00610',
  telltale: 'margindrawnumber',
  cells: { 'Margin Draw Number': countCell },
  optionalCells: Object.assign(
    { [SALES_DATE]: dateCell },
    ...['', 'Dairy ', 'Corn ', 'SoyM '].map((prefix) => monthCells(2, drawColumn(prefix))),
  ),
  key: ['Type Code', 'Practice Code', SALES_DATE],
  identity: ['Margin Draw Number'],
});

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
];
