import { admTable, dateCell, decimalCell, formCell, optional, type AdmSummary } from '@claimwire/rma-providers';
import type { Row } from '@claimwire/standard';
import { LRP } from '../forms';
import { countCell, LENGTH, LENGTH_UNIT, priceCell, SALES_DATE } from './columns';
import { Notes } from './notes';

export const ENDING_VALUE = 'Actual Ending Value Amount';

function summary(dateColumn: string, valueColumn: string, say: (what: string) => string): AdmSummary {
  const notes = new Notes();
  let idle = 0;
  return {
    see: (row: Row) =>
      row['Insurance Plan Code'] === LRP && row[valueColumn] ? notes.add(row, row[dateColumn], say) : void idle++,
    conclude: async () => ({
      notes: notes.sentences(),
      lack: idle > 0 ? `Rows that are not of plan ${LRP}, or have no ${valueColumn}: ${idle}.` : undefined,
    }),
  };
}

export const lrpRatesTable = admTable({
  name: 'adm-lrp-rates',
  description: 'LRP coverage prices and rates',
  recordType: 'A00630',
  telltales: ['Livestock Rate'],
  cells: {
    [SALES_DATE]: dateCell,
    [LENGTH]: countCell,
    'Coverage Price': priceCell,
    'Expected Ending Value Amount': priceCell,
    'Livestock Rate': decimalCell(0, 6),
    'Cost Per Cwt Amount': priceCell,
  },
  optionalCells: {
    'Livestock Coverage Level Percent': decimalCell(1, 6),
    [LENGTH_UNIT]: formCell(/^[WD]$/, 'W for weeks or D for days'),
    'Target Low Weight': decimalCell(4, 2),
    'Target High Weight': decimalCell(4, 2),
    'End Date': dateCell,
  },
  key: [SALES_DATE],
  identity: [LENGTH, 'Coverage Price'],
  summarise: () => summary(SALES_DATE, 'Livestock Rate', (what) => `LRP for ${what} can now be priced #.`),
});

export const lrpEndingValuesTable = admTable({
  name: 'adm-lrp-ending-values',
  description: 'LRP actual ending values',
  recordType: 'A00620',
  telltales: [ENDING_VALUE],
  cells: { 'End Date': dateCell, [ENDING_VALUE]: optional(priceCell) },
  optionalCells: { [SALES_DATE]: dateCell },
  key: ['End Date'],
  identity: [SALES_DATE],
  summarise: () => summary('End Date', ENDING_VALUE, (what) => `LRP indemnities for ${what} can now be worked out #.`),
});
