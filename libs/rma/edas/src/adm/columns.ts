import { codeCell, decimalCell, type Cell } from '@claimwire/rma-providers';

export const SALES_DATE = 'Sales Effective Date';
export const LENGTH = 'Endorsement Length Count';
export const LENGTH_UNIT = 'Endorsement Length Code';
export const SYMBOL = 'Market Symbol Code';
export const DRAW_NUMBER = 'Margin Draw Number';
export const LIABILITY_PRICE = 'Liability Price';
export const RATION_COLUMNS = ['Live Cattle', 'Feeder Cattle', 'Corn'].map(
  (name) => `${name} Equivalent Default Value`,
);

export const expectedColumn = (month: number): string => `Month${month} Expected Gross Margin Amount`;
export const actualColumn = (month: number): string => `Month${month} Actual Gross Margin Amount`;
export const drawColumn =
  (prefix: string) =>
  (month: number): string =>
    `${prefix}Month${month} Margin Draw Amount`;

/** A market whose prices make up a margin: its symbols at the exchanges, old and new, and the prefix of its draws. */
export interface Market {
  symbols: readonly string[];
  prefix: string;
}

const CORN: Market = { symbols: ['C', 'ZC'], prefix: 'Corn ' };
export const DAIRY_MARKETS: readonly Market[] = [
  { symbols: ['DA', 'DC'], prefix: 'Dairy ' },
  CORN,
  { symbols: ['SM', 'ZM'], prefix: 'SoyM ' },
];
export const CATTLE_MARKETS: readonly Market[] = [
  { symbols: ['LE'], prefix: 'Live Cattle ' },
  { symbols: ['GF'], prefix: 'Feeder Cattle ' },
  CORN,
];
export const MARKETS: readonly Market[] = [...new Set([...DAIRY_MARKETS, ...CATTLE_MARKETS])];

export const countCell: Cell = (text, column) => String(Number(codeCell(6)(text, column)));
export const priceCell = decimalCell(4, 3);
