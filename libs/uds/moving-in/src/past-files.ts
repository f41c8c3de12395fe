import type { Source } from '@claimwire/bytes';
import { addDays, type IsoDate } from '@claimwire/calendar';
import type { InstructionContext } from '@claimwire/standard';
import type { Estate } from '@claimwire/uds-claims';
import { describeFault, errorsInUds, identifyUds, nextBatchNumber, type UdsHeader } from '@claimwire/uds-records';
import { createHash } from 'node:crypto';
import { Obstacles } from './obstacles';

export interface PastFile extends UdsHeader {
  source: Source;
}

/** A batch number this far above another, counting on from 999 to 001, is taken to be the later. */
const NUMBERS_AHEAD = 100;

/** The headers of C files that pass the edits which need no book. The same bytes count once. */
export async function readPastFiles(
  { files, reference, book }: InstructionContext,
  obstacles: Obstacles,
): Promise<PastFile[]> {
  const read = new Map<string, PastFile>();
  for (const source of files) {
    if ((await identifyUds(source))?.type !== 'C') {
      obstacles.add(`${source.name} is not a C file. A sheet of opening balances goes alone, with --through.`);
      continue;
    }
    const { header, errors } = await errorsInUds(source, reference, book.severities);
    for (const error of errors.slice(0, 3)) obstacles.add(`${source.name} fails ${describeFault(error)}`);
    const digest = createHash('sha256');
    for await (const chunk of source.chunks()) digest.update(chunk);
    if (header && errors.length === 0) read.set(digest.digest('hex'), { ...header, source });
  }
  return [...read.values()];
}

const spanOf = ({ fromDate, throughDate, source }: PastFile): string =>
  `${source.name} (${fromDate} to ${throughDate})`;

/** A replacement stands in for what was prepared before it, and a file from inception for the shorter ones that it covers. */
function supersedes(estate: Estate, file: PastFile, other: PastFile): boolean {
  if (other.fromDate < file.fromDate || other.throughDate > file.throughDate) return false;
  const isLonger = other.fromDate > file.fromDate || other.throughDate < file.throughDate;
  if (file.preparedDate === other.preparedDate)
    return isLonger ? file.replacement || file.fromDate <= estate.liquidated : file.replacement && !other.replacement;
  return (
    file.preparedDate > other.preparedDate && (file.replacement || (isLonger && file.fromDate <= estate.liquidated))
  );
}

/** The files that count, in order. They must cover each day from the liquidation on, once. */
export function standingFiles(
  estate: Estate,
  files: readonly PastFile[],
  today: IsoDate,
  obstacles: Obstacles,
): PastFile[] {
  for (const { naic, sender, source, throughDate } of files) {
    if (naic !== estate.naic || sender !== estate.us)
      obstacles.add(`${source.name} is from ${sender} on estate ${naic}, and not from ${estate.us} on ${estate.naic}.`);
    if (throughDate > today) obstacles.add(`${source.name} ends on ${throughDate}, which has not come yet.`);
  }
  obstacles.refuseIfAny();
  const standing = files
    .filter((file) => !files.some((other) => supersedes(estate, other, file)))
    .sort((a, b) => a.fromDate.localeCompare(b.fromDate));
  let last: PastFile | undefined;
  for (const file of standing) {
    const expected = last ? addDays(last.throughDate, 1) : estate.liquidated;
    if (file.fromDate > expected) obstacles.add(`No file covers ${expected} to ${addDays(file.fromDate, -1)}.`);
    if (last && file.fromDate < expected)
      obstacles.add(`${spanOf(file)} overlaps ${spanOf(last)}. Leave out the one that does not count.`);
    if (!last || file.throughDate > last.throughDate) last = file;
  }
  return standing;
}

/** The number after the last period's, or after a higher one that a later file has used. */
export function nextNumberAfter(last: PastFile, all: readonly PastFile[]): number {
  const ahead = ({ batchNumber }: PastFile): number => (batchNumber - last.batchNumber + 999) % 999;
  return nextBatchNumber(
    all.filter((file) => ahead(file) <= NUMBERS_AHEAD).sort((a, b) => ahead(b) - ahead(a))[0].batchNumber,
  );
}
