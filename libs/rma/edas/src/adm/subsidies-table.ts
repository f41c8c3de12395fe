import { Refusal } from '@claimwire/findings';
import {
  admFileTable,
  codeCell,
  decimalCell,
  formCell,
  LIVESTOCK_PLANS,
  YEAR,
  type AdmSummary,
  type Cell,
} from '@claimwire/rma-providers';
import { LRP } from '../forms';
import { commodityName } from '../livestock';
import { countCell, LENGTH, LENGTH_UNIT } from './columns';

export const SUBSIDY = {
  rate: 'Subsidy Percent',
  commodity: 'Commodity Code',
  level: 'Coverage Level Percent',
  deductible: 'Deductible Amount',
  length: LENGTH,
  low: 'Range Low Value',
  high: 'Range High Value',
} as const;
/** Keys of A00070 that no livestock premium has, so a row with one of them is not for it. */
export const CROP_KEYS = ['Unit Structure Code', 'Coverage Type Code', 'Insurance Option Code'];

const PLAN = 'Insurance Plan Code';
const textCell = formCell(/^\w{1,10}$/, 'letters or digits');
const rateCell: Cell = (text, column) => {
  const rate = decimalCell(3, 6)(text, column);
  if (+rate > 1) throw new Refusal(`${column} must be a fraction from 0 to 1, such as 0.350, not "${text}".`);
  return rate;
};

const keyCells: Readonly<Record<string, Cell>> = {
  [SUBSIDY.commodity]: codeCell(4),
  [SUBSIDY.level]: decimalCell(1, 6),
  [SUBSIDY.deductible]: decimalCell(4, 2),
  [LENGTH_UNIT]: textCell,
  [SUBSIDY.length]: countCell,
  [SUBSIDY.low]: decimalCell(8, 6),
  [SUBSIDY.high]: decimalCell(8, 6),
  ...Object.fromEntries(CROP_KEYS.map((column) => [column, textCell])),
};

function summarise(): AdmSummary {
  const years = new Map<string, Set<string>>();
  return {
    see(row) {
      const commodity = row[SUBSIDY.commodity] ? ` ${commodityName(row[SUBSIDY.commodity])}` : '';
      years.set(
        row[YEAR],
        (years.get(row[YEAR]) ?? new Set<string>()).add(`${row[PLAN] === LRP ? 'LRP' : 'LGM'}${commodity}`),
      );
    },
    conclude: async () => ({
      notes: [...years].map(
        ([year, plans]) => `These subsidy rates now price ${year}: ${[...plans].sort().join(', ')}.`,
      ),
    }),
  };
}

export const subsidiesTable = admFileTable({
  name: 'adm-subsidies',
  description: 'LRP and LGM subsidy rates, which outrank the built-in ones',
  recordType: 'A00070',
  telltales: [SUBSIDY.rate],
  cells: { [PLAN]: codeCell(2), [SUBSIDY.rate]: rateCell },
  optionalCells: keyCells,
  key: [YEAR, PLAN],
  identity: [YEAR, PLAN, ...Object.keys(keyCells)],
  uses: (row) => LIVESTOCK_PLANS.includes(row[PLAN]),
  summarise,
});
