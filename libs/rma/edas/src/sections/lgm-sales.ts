import { addDays, addMonths, type IsoDate } from '@claimwire/calendar';
import { SALES_DATE } from '../adm/columns';
import { lastDayOfSale, noteClosingHour } from '../edits/sales';
import { fromIso, toIso, type Values } from '../forms';
import { monthlySalesDate, periodStart, periodStartInYear } from '../livestock';
import { describeLgmOffer, marginRows, marginsOn } from '../pricing/lgm';
import { changes, type Act } from './handler';

/** The days on which one set of margins may be bought. */
interface Sale {
  /** As the ADM gives it: until 2021 it gives none. */
  salesDate: string;
  first: IsoDate;
  last: IsoDate;
  start?: IsoDate;
}

function saleOf(act: Act, salesDate: string): Sale | undefined {
  const { PRACTICE_CODE: practice, REINSURANCE_YEAR: year } = act.keys;
  const from = (first: IsoDate, start?: IsoDate): Sale => ({
    salesDate,
    first,
    last: lastDayOfSale(act, 'lgm', year, first),
    start,
  });
  if (salesDate) return from(salesDate, periodStart(practice, salesDate));
  const start = periodStartInYear(practice, year);
  if (!start) return undefined;
  if (act.around.data.parameter('lgm.sales', year) === 'monthly')
    return from(monthlySalesDate(start, act.around.calendar), start);
  act.skip(
    'salesPeriod',
    `The margins have no ${SALES_DATE}, so any day of the month before the insurance period is taken.`,
  );
  return { salesDate, first: addMonths(start, -1), last: addDays(start, -1), start };
}

const describeSale = ({ first, last }: Sale): string => `from ${fromIso(first)} to ${fromIso(last)}`;

/** Finds the sale that is open. With RMA's authorization a premium may come late, for the sale in which it was signed. */
function openSale(act: Act, values: Values): Sale | undefined {
  const { today } = act.around;
  const dates = [...new Set(marginRows(act).map((row) => row[SALES_DATE]))].sort();
  // Rows with no date may be there only for their actual margins.
  const offered = dates.filter((date) => date || dates.length === 1 || marginsOn(act, '').expected);
  const sales = offered.flatMap((date) => saleOf(act, date) ?? []);
  const on = (day: IsoDate): Sale | undefined => sales.findLast(({ first, last }) => first <= day && day <= last);
  const open = (act.approved && on(toIso(values.INS_SIGN_DT))) || on(today);
  if (open) {
    if (today === open.last && today > open.first) noteClosingHour(act, 'salesPeriod');
    return open;
  }
  const nearest = sales.findLast(({ first }) => first <= today) ?? sales[0];
  const known = nearest
    ? `The nearest loaded sales period is ${describeSale(nearest)}.`
    : `Its margins have no ${SALES_DATE}.`;
  return act.fault(
    'salesPeriod',
    undefined,
    `LGM for ${describeLgmOffer(act)} is not on sale on ${fromIso(today)}. ${known} If a later one is open, load its A00600 and A00610.`,
  );
}

/** A new premium takes the sale that is open, and stays with it if it is changed. Gives whether it has one to be priced on. */
export function editLgmSale(act: Act, values: Values, before?: Values): boolean {
  // With no margins at all, pricing says what to load.
  if (marginRows(act).length === 0) return true;
  if (before && !changes(values, before, ['INS_SIGN_DT'])) return true;
  const sale = before ? saleOf(act, before.SALES_DATE ?? '') : openSale(act, values);
  if (!sale) return before !== undefined;
  if (toIso(values.INS_SIGN_DT) > sale.last)
    act.fault('salesPeriod', 'INS_SIGN_DT', `INS_SIGN_DT may not be after the sales period, ${describeSale(sale)}.`);
  if (!before) Object.assign(values, { SALES_DATE: sale.salesDate }, sale.start && { PERIOD_START: sale.start });
  return true;
}
