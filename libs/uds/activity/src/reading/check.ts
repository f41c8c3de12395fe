import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { CentsTotal, displayCents } from '@claimwire/money';
import { countOf, estateBook, type CheckContext, type OpenBatch, type Recognition } from '@claimwire/standard';
import { openTable, readCode, type BoundRow, type Notice, type Table } from '@claimwire/tables';
import { isPayment, isRecovery } from '@claimwire/uds-ledger';
import { codesInForce } from '@claimwire/uds-records';
import { RowSlices } from '../row-slices';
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
import { Cells, type CodesOf } from './cells';
import { Columns, isActivityHeader } from './columns';
import { readRow } from './read-row';

export const ACTIVITY = 'activity';

const NOTICE_RULES = {
  'cells-unread': columnUnknown,
  'sheet-unread': sheetUnread,
  assumed: readingAssumed,
  'totals-unchecked': readingAssumed,
  'totals-differ': totalsDiffer,
};

const openActivity = (source: Source): Promise<Table | undefined> => openTable(source, { isHeader: isActivityHeader });

export async function recogniseActivity(source: Source): Promise<Recognition | undefined> {
  return (await openActivity(source)) && { type: ACTIVITY, books: estateBook('') };
}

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
  const table = (await openActivity(context.source)) as Table;
  const columns = new Columns(table, { today: context.today });
  if (columns.problems.length > 0) return refuseFile(context, table, columns);

  const cells = new Cells(columns, await codesOf(context));
  const shares = new Map<string, Share>();
  const notices = columns.binding.unused.map((field): Notice => {
    const message = `The column "${field}" is not one that Claimwire reads, and is left out.`;
    return { kind: 'cells-unread', line: table.headerLine, field, message };
  });
  for await (const page of columns.binding.pages((notice) => notices.push(notice))) {
    for (const row of page) {
      const naic = naicIn(row.values[columns.own.estate]);
      if (!shares.has(naic)) shares.set(naic, await openShare(context, naic));
      checkRow(shares.get(naic) as Share, cells, row, context.today);
    }
    for (const { slices } of shares.values()) await slices.flush(shares.size);
  }
  if (shares.size === 0) throw new Refusal('The file has a header and no rows.');
  for (const { batch, slices, paid, recovered, openVoids } of shares.values()) {
    await slices.flush();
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

/** Blank if the cell holds no NAIC number. */
function naicIn(cell: string): string {
  const naic = cell.length === 5 && !cell.includes(' ') ? cell.toUpperCase() : (readCode(cell, 5).value ?? '');
  return /^[0-9A-Z]{5}$/.test(naic) ? naic : '';
}

async function refuseFile(context: CheckContext, table: Table, columns: Columns): Promise<void> {
  const batch = await context.batch('', ACTIVITY);
  for (const message of columns.problems) batch.findings.add(columnMissing, { line: table.headerLine, message });
  for await (const page of table.pages()) batch.total += page.length;
}

async function codesOf({ reference }: CheckContext): Promise<CodesOf> {
  const { of } = await codesInForce(reference, 'C');
  const sets = new Map<unknown, ReadonlySet<string>>();
  return ({ codes }) => {
    if (codes && !sets.has(codes)) sets.set(codes, new Set('name' in codes ? of(codes) : codes));
    return sets.get(codes);
  };
}

async function openShare(context: CheckContext, naic: string): Promise<Share> {
  const batch = await context.batch(naic && estateBook(naic), ACTIVITY);
  return {
    batch,
    slices: new RowSlices(batch, context.source.size, context.keeping),
    paid: new CentsTotal(),
    recovered: new CentsTotal(),
    openVoids: 0,
  };
}

function checkRow(share: Share, cells: Cells, { line, values, problem }: BoundRow, today: string): void {
  const { batch, slices, paid, recovered } = share;
  batch.total++;
  cells.begin(line, values);
  cells.findings = batch.findings;
  if (problem) batch.findings.add(rowUnreadable, { line, message: problem });
  else if (cells.raw('estate') === '') cells.missing('estate', 'on every row');
  else if (batch.book === '')
    cells.fail(valueInvalid, 'estate', 'is not a NAIC number of five digits or letters.', cells.raw('estate'));
  const row = problem ? undefined : readRow(cells, today);
  const rival = row && !cells.rejected ? slices.add(line, row, cells.held) : undefined;
  if (rival) cells.fail(idReused, 'id', `is used on line ${rival} for another row.`, row?.id);
  if (!row || cells.rejected) {
    batch.rejected++;
    return;
  }
  if (cells.held) batch.held++;
  if (row.voids && row.cents === undefined) share.openVoids++;
  if (isPayment(row.kind)) paid.add(row.cents ?? 0);
  if (isRecovery(row.kind)) recovered.add(row.cents ?? 0);
}
