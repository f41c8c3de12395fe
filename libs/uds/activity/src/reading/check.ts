import { Refusal } from '@claimwire/findings';
import { CentsTotal, displayCents } from '@claimwire/money';
import { countOf, estateBook, type CheckContext, type OpenBatch } from '@claimwire/standard';
import type { BoundRow, Notice, Table } from '@claimwire/tables';
import { isPayment, isRecovery } from '@claimwire/uds-ledger';
import type { ActivityRow } from '../item';
import type { NameFilter } from '../name-filter';
import { nameFilterFor, RowSlices } from '../row-slices';
import {
  columnMissing,
  columnUnknown,
  idReused,
  readingAssumed,
  rowUnreadable,
  sheetUnread,
  totalsDiffer,
  valueInvalid,
} from '../rules/row-rules';
import { Cells } from './cells';
import { Columns } from './columns';
import { ACTIVITY, naicIn, openActivity } from './open-activity';
import { readRow } from './read-row';

export const NOTICE_RULES = {
  'cells-unread': columnUnknown,
  'sheet-unread': sheetUnread,
  assumed: readingAssumed,
  'totals-unchecked': readingAssumed,
  'totals-differ': totalsDiffer,
};

/** One estate's share of the file. */
interface Share {
  batch: OpenBatch;
  slices: RowSlices;
  paid: CentsTotal;
  recovered: CentsTotal;
  /** Voids that leave their amount to the ledger. */
  openVoids: number;
}

/** Every edit of claim activity that needs no stored state. */
export async function checkActivity(context: CheckContext): Promise<void> {
  const cells = await openActivity(context);
  const { columns } = cells;
  const { table } = columns.binding;
  if (columns.problems.length > 0) return refuseFile(context, table, columns);

  const shares = new Map<string, Share>();
  const names = context.keeping ? nameFilterFor(context.source.size) : undefined;
  const notices = unusedColumns(columns);
  for await (const page of columns.binding.pages((notice) => notices.push(notice))) {
    for (const row of page) {
      const naic = naicIn(row.values[columns.own.estate]);
      if (!shares.has(naic)) shares.set(naic, await openShare(context, naic, names));
      checkRow(shares.get(naic) as Share, cells, row, context.today);
    }
    for (const { slices } of shares.values()) await slices.flush(shares.size);
  }
  if (shares.size === 0) throw new Refusal('The file has a header and no rows.');
  for (const { batch, slices, paid, recovered, openVoids } of shares.values()) {
    await slices.finish();
    for (const { kind, ...seen } of batch.book || shares.size === 1 ? notices : [])
      if (batch.findings.add(NOTICE_RULES[kind], seen) !== 'warning') batch.refused = true;
    if (batch.book)
      batch.figures.push(
        {
          label: 'Payments',
          value:
            displayCents(paid.value) + (openVoids > 0 ? `, before ${countOf(openVoids, 'void')} with no amount` : ''),
        },
        { label: 'Recoveries', value: displayCents(-recovered.value) },
      );
  }
}

export const unusedColumns = ({ binding }: Columns): Notice[] =>
  binding.unused.map((field) => {
    const message = `The column "${field}" is not one that Claimwire reads, and is left out.`;
    return { kind: 'cells-unread', line: binding.table.headerLine, field, message };
  });

async function refuseFile(context: CheckContext, table: Table, columns: Columns): Promise<void> {
  const batch = await context.batch('', ACTIVITY);
  for (const message of columns.problems) batch.findings.add(columnMissing, { line: table.headerLine, message });
  for await (const page of table.pages()) batch.total += page.length;
}

async function openShare(context: CheckContext, naic: string, names?: NameFilter): Promise<Share> {
  const batch = await context.batch(naic && estateBook(naic), ACTIVITY);
  return {
    batch,
    slices: new RowSlices(batch, context.source.size, context.keeping, names),
    paid: new CentsTotal(),
    recovered: new CentsTotal(),
    openVoids: 0,
  };
}

/** Reads a row of the estate that `naicIn` found in it, and raises its faults in `cells.findings`. */
export function readBoundRow(
  cells: Cells,
  { line, values, problem }: BoundRow,
  hasEstate: boolean,
  today: string,
): ActivityRow | undefined {
  cells.begin(line, values);
  if (problem) cells.findings.add(rowUnreadable, { line, message: problem });
  else if (cells.raw('estate') === '') cells.missing('estate', 'on every row');
  else if (!hasEstate)
    cells.fail(valueInvalid, 'estate', 'is not a NAIC number of five digits or letters.', cells.raw('estate'));
  return problem ? undefined : readRow(cells, today);
}

function checkRow(share: Share, cells: Cells, bound: BoundRow, today: string): void {
  const { batch, slices, paid, recovered } = share;
  batch.total++;
  cells.findings = batch.findings;
  const row = readBoundRow(cells, bound, batch.book !== '', today);
  const rival = row && !cells.rejected ? slices.add(bound.line, row, cells.held) : undefined;
  if (rival) cells.fail(idReused, 'id', `is used on line ${rival} for another row.`, row?.id);
  if (!row || cells.rejected) {
    batch.rejected++;
    return;
  }
  if (cells.held) batch.held++;
  // A reissue pays what it voids.
  if (row.newCheck) return;
  if (row.voids && row.cents === undefined) share.openVoids++;
  if (isPayment(row.kind)) paid.add(row.cents ?? 0);
  if (isRecovery(row.kind)) recovered.add(row.cents ?? 0);
}
