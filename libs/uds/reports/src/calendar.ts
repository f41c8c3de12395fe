import { addDays, endOfMonth, type IsoDate } from '@claimwire/calendar';
import { displayCents, formatCents } from '@claimwire/money';
import { textTable, type Query } from '@claimwire/standard';
import { estateOf, estateOption, findEstate, inEstate, inEstates, wholeBookOf } from '@claimwire/uds-claims';
import { issuedFiles, openPeriodStart, reportedThrough } from '@claimwire/uds-ledger';

export const DAYS_TO_REPORT = 15;

export const reportsDue: Query = {
  kind: 'query',
  command: 'report due',
  summary: 'Show which C report each estate owes next, and by when',
  role: 'viewer',
  parameters: [{ ...estateOption, required: false }],
  book: inEstates,
  whenNone: { data: { due: [] }, text: 'There is no estate for which we are a fund.' },
  async run({ book, today, args }) {
    const estate = args.estate ? await estateOf(book, 'fund') : await findEstate(book);
    if (estate?.role !== 'fund') return { data: { due: [] }, text: '' };
    const from = openPeriodStart(estate, await reportedThrough(book));
    const lastMonthEnd = addDays(`${today.slice(0, 8)}01`, -1);
    // The first report runs from the liquidation to the latest month's end. After it, each month has its own.
    const through: IsoDate = from === estate.liquidated && lastMonthEnd >= from ? lastMonthEnd : endOfMonth(from);
    const dueBy = addDays(endOfMonth(from), DAYS_TO_REPORT);
    const status = today > dueBy ? 'overdue' : today > through ? 'due' : 'upcoming';
    const words = { overdue: 'was due by', due: 'is due by', upcoming: 'will be due by' }[status];
    const own = wholeBookOf(book) === book ? '' : `--fund ${estate.us} `;
    const command =
      status === 'upcoming' ? '' : ` Run: claimwire report c --estate ${estate.naic} ${own}--through ${through}`;
    return {
      data: { due: [{ estate: estate.naic, fund: estate.us, name: estate.name, from, through, dueBy, status }] },
      text: `${estate.name} (${estate.naic}${own && `, ${estate.us}`}): the C report for ${from} to ${through} ${words} ${dueBy}.${command}`,
    };
  },
};

export const reportsIssued: Query = {
  kind: 'query',
  command: 'report list',
  summary: 'List the files that the fund has issued to the receiver',
  role: 'viewer',
  parameters: [estateOption],
  book: inEstate,
  async run({ book }) {
    await estateOf(book, 'fund');
    const files = await issuedFiles(book);
    const rows = files.map((file) => [
      file.name,
      file.from,
      file.through,
      String(file.records),
      displayCents(BigInt(file.total)),
      file.replacement ? 'replacement' : file.movedIn ? 'moved in' : '',
    ]);
    return {
      data: {
        reports: files.map((file) => ({
          ...file,
          valuesAtCap: undefined,
          ownOrder: undefined,
          booked: undefined,
          nextBatch: undefined,
          total: formatCents(BigInt(file.total)),
        })),
      },
      text:
        rows.length > 0
          ? textTable(['File', 'From', 'Through', 'Records', 'Total', 'Note'], rows)
          : 'No report has been issued.',
    };
  },
};
