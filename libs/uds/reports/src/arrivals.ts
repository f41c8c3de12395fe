import { addDays, endOfMonth, type IsoDate } from '@claimwire/calendar';
import { textTable, type Query } from '@claimwire/standard';
import { batchLog, estateOf, estateOption, inEstate, type LoggedBatch } from '@claimwire/uds-claims';
import { claimFundsTable } from '@claimwire/uds-ledger';
import { DAYS_TO_REPORT } from './calendar';

const MONTHS_SHOWN = 12;

interface Arrival {
  month: string;
  /** It is `awaited` until its day has passed, and then `missing`. */
  state: 'came' | 'held' | 'awaited' | 'missing';
  batchId?: number;
}

/** The last months that have ended since the liquidation, oldest first. */
function monthsEnded(liquidated: IsoDate, today: IsoDate): string[] {
  const months: string[] = [];
  const endBefore = (day: IsoDate): IsoDate => addDays(`${day.slice(0, 8)}01`, -1);
  for (let end = endBefore(today); end >= liquidated && months.length < MONTHS_SHOWN; end = endBefore(end))
    months.unshift(end.slice(0, 7));
  return months;
}

function arrivalOf(month: string, reports: readonly LoggedBatch[], withHolds: Set<number>, today: IsoDate): Arrival {
  const [start, end] = [`${month}-01`, endOfMonth(`${month}-01`)];
  const touching = reports.filter(({ fromDate, throughDate }) => fromDate <= end && throughDate >= start);
  const held = touching.find(({ batchId }) => withHolds.has(batchId));
  if (held) return { month, state: 'held', batchId: held.batchId };
  const closing = touching.find(({ throughDate }) => throughDate >= end);
  if (closing) return { month, state: 'came', batchId: closing.batchId };
  return { month, state: today > addDays(end, DAYS_TO_REPORT) ? 'missing' : 'awaited' };
}

export const arrivals: Query = {
  kind: 'query',
  command: 'report arrivals',
  summary: "Show a receiver which funds' C reports came, have held records or are missing, month by month",
  role: 'viewer',
  parameters: [estateOption],
  book: inEstate,
  async run({ book, today }) {
    const { liquidated } = await estateOf(book, 'receiver');
    const reports = (await batchLog(book)).filter(({ type, replacedBy }) => type === 'C' && !replacedBy);
    const withHolds = new Set<number>();
    for await (const holds of book.holds.open()) for (const { batchId } of holds) withHolds.add(batchId);
    const sentTo = await book.kept.sums(claimFundsTable, ['fund'], { columns: [] });
    const months = monthsEnded(liquidated, today);
    const funds = [...new Set([...sentTo.map(({ fund }) => fund), ...reports.map(({ sender }) => sender)])]
      .sort()
      .map((fund) => {
        const own = reports.filter(({ sender }) => sender === fund);
        return { fund, months: months.map((month) => arrivalOf(month, own, withHolds, today)) };
      });
    const rows = funds.map((each) => [each.fund, ...each.months.map(({ state }) => state)]);
    return {
      data: { months, funds },
      text: rows.length > 0 ? textTable(['Fund', ...months], rows) : 'No fund has been sent a claim, or has reported.',
    };
  },
};
