import { Refusal } from '@claimwire/findings';
import type { ReportContext } from '@claimwire/standard';
import { sortable, type Estate } from '@claimwire/uds-claims';
import type { IssuedFile } from '@claimwire/uds-ledger';
import { nextBatchNumber, proveUds, writeUds, type UdsHeader } from '@claimwire/uds-records';
import type { Period } from './claim-period';

/** The header of the fund's next file to the receiver. All types share one series of batch numbers. */
export function nextHeader(
  estate: Estate,
  type: IssuedFile['type'],
  period: Period,
  today: string,
  earlier: readonly IssuedFile[],
): UdsHeader {
  if (!estate.receiver)
    throw new Refusal(
      `Estate ${estate.naic} has no receiver yet. Run: claimwire estate set ${estate.naic} --receiver LOCATION`,
    );
  const last = earlier.findLast(({ replacement }) => !replacement);
  const batchNumber = last?.nextBatch ?? nextBatchNumber(last?.batchNumber ?? 0);
  const parties = { naic: estate.naic, sender: estate.us, recipient: estate.receiver };
  return {
    ...parties,
    type,
    batchNumber,
    preparedDate: today,
    fromDate: period.from,
    throughDate: period.through,
    replacement: false,
  };
}

/** Writes a file, puts it through our own edits, and notes that it was issued. */
export async function issue(
  context: ReportContext,
  header: UdsHeader,
  pages: AsyncIterable<readonly string[]>,
  /** What to note beside it, which is known once the pages have ended. */
  notes?: () => Partial<IssuedFile>,
): Promise<IssuedFile> {
  const { book, output, reference, batchId } = context;
  const { name, source, records, totalCents } = await writeUds(output, header, pages);
  await proveUds(source, reference, book.severities, context.threads);
  const { type, batchNumber, fromDate: from, throughDate: through, preparedDate: prepared, replacement } = header;
  const file = {
    type,
    name,
    batchNumber,
    from,
    through,
    prepared,
    records,
    total: String(totalCents),
    ...notes?.(),
    replacement,
    batchId,
  } as IssuedFile;
  await book.issued.add([{ kind: 'file', owner: '', key: sortable(batchId), line: 0, data: JSON.stringify(file) }]);
  return file;
}
