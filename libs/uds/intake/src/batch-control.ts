import { addDays, addMonths, type IsoDate } from '@claimwire/calendar';
import type { Rule } from '@claimwire/findings';
import type { Estate, LoggedBatch } from '@claimwire/uds-claims';
import { nextBatchNumber, type UdsHeader } from '@claimwire/uds-records';
import * as rules from './rules/batch-rules';

export interface BatchFault {
  rule: Rule;
  message: string;
}

const shown = (batchNumber: number): string => String(batchNumber).padStart(3, '0');

/** The types that each role takes in, and those of its own that it sends out. */
const TRAFFIC = { fund: { in: 'ABEFGIM', out: 'FIM' }, receiver: { in: 'CFIM', out: 'ABEFGIM' } };

export function addressingFaults(
  estate: Estate,
  { type, sender, recipient }: Pick<UdsHeader, 'type' | 'sender' | 'recipient'>,
): BatchFault[] {
  const { us, role, receiver, naic } = estate;
  if (sender === us && TRAFFIC[role].out.includes(type)) return [];
  if (recipient !== us)
    return [
      {
        rule: rules.misaddressed,
        message: `The file is addressed to ${recipient}, and in estate ${naic} we are ${us}.`,
      },
    ];
  if (!TRAFFIC[role].in.includes(type)) {
    return [
      {
        rule: rules.misaddressed,
        message: `A ${role} does not take in ${type} files, and in estate ${naic} we are the ${role}.`,
      },
    ];
  }
  if (role === 'receiver' || !receiver || sender === receiver) return [];
  return [
    { rule: rules.unexpectedSender, message: `The file is from ${sender}, and the estate's receiver is ${receiver}.` },
  ];
}

type Period = Pick<UdsHeader, 'fromDate' | 'throughDate'>;

const overlaps = (one: Period, other: Period): boolean =>
  one.fromDate <= other.throughDate && other.fromDate <= one.throughDate;
export const liesWithin = (one: Period, other: Period): boolean =>
  one.fromDate >= other.fromDate && one.throughDate <= other.throughDate;

const alike = (header: UdsHeader, log: readonly LoggedBatch[]): LoggedBatch[] =>
  log.filter(({ type, recipient }) => type === header.type && recipient === header.recipient);

/** The batches that a replacement stands in for: for a C file those of its days, and otherwise the latest with its number. */
export function replacedBatches(header: UdsHeader, log: readonly LoggedBatch[]): LoggedBatch[] {
  const live = header.replacement ? alike(header, log).filter((batch) => !batch.replacedBy) : [];
  if (header.type === 'C') return live.filter((batch) => overlaps(batch, header));
  return live.filter((batch) => batch.batchNumber === header.batchNumber).slice(-1);
}

export interface Sequence {
  /** The sender's batches that were kept, to whichever of our funds. */
  log: readonly LoggedBatch[];
  replaced: readonly LoggedBatch[];
  today: IsoDate;
  /** The sender's numbers on files that came and aren't in the log: those still waiting, and those meant for other funds. */
  otherNumbers(): Promise<number[]>;
}

/** How a batch sits among the sender's earlier ones. */
export async function sequenceFaults(estate: Estate, header: UdsHeader, sequence: Sequence): Promise<BatchFault[]> {
  const { log, replaced } = sequence;
  const sameType = alike(header, log);
  const standing = sameType.filter((batch) => !batch.replacedBy && !replaced.includes(batch));
  const periods =
    header.type === 'C' ? [...doubts(header, sequence), ...periodFaults(estate, header, standing, replaced)] : [];
  if (replaced.length > 0) return periods;
  if (header.replacement) {
    const wanted = header.type === 'C' ? 'C file for its period' : `batch ${shown(header.batchNumber)}`;
    const message = `The file is marked as a replacement, and no ${wanted} from ${header.sender} was kept.`;
    return [{ rule: rules.nothingToReplace, message }, ...periods];
  }
  const twin = sameType.find(
    (batch) => batch.batchNumber === header.batchNumber && batch.preparedDate === header.preparedDate,
  );
  if (twin) {
    return [
      {
        rule: rules.batchConflict,
        message: `Batch ${shown(twin.batchNumber)} of ${twin.preparedDate} was kept on ${twin.received} with other content.`,
      },
    ];
  }
  return [...(await numberFaults(estate, header, sequence, sameType)), ...periods];
}

function doubts(header: UdsHeader, { replaced, today }: Sequence): BatchFault[] {
  const { fromDate, throughDate, preparedDate } = header;
  if (throughDate > addMonths(today, 12))
    return [
      {
        rule: rules.periodFarAhead,
        message: `The period ends on ${throughDate}, more than a year after today, ${today}.`,
      },
    ];
  const [cut, newer] = [
    replaced.find((old) => !liesWithin(old, header)),
    replaced.find((old) => old.preparedDate > preparedDate),
  ];
  const message = cut
    ? `The period ${fromDate} to ${throughDate} covers only part of ${cut.fromDate} to ${cut.throughDate}, reported in ${cut.file}.`
    : newer && `It was prepared on ${preparedDate}, and would replace ${newer.file}, which is newer.`;
  return message ? [{ rule: rules.replacementUnclear, message }] : [];
}

/** Senders count in one series for an estate, or in one for each type or fund, and any is right. */
async function numberFaults(
  estate: Estate,
  { batchNumber, sender }: UdsHeader,
  { log, otherNumbers }: Sequence,
  sameType: readonly LoggedBatch[],
): Promise<BatchFault[]> {
  // After 999 the numbers begin again, so only the recent ones can be repeats.
  const repeat = sameType.slice(-500).find((batch) => batch.batchNumber === batchNumber && !batch.opening);
  if (repeat) {
    return [
      {
        rule: rules.batchNumberRepeated,
        message: `${sender} used the number ${shown(batchNumber)} before, for ${repeat.file}.`,
      },
    ];
  }
  // We see all our own batches, but each fund's series is only a part of them.
  if (sender === estate.us || estate.sharedBatchNumbers || batchNumber === 1 || log.at(-1)?.opening) return [];
  const follows = (earlier: number): boolean => nextBatchNumber(earlier) === batchNumber;
  if (log.slice(-500).some((batch) => follows(batch.batchNumber)) || (await otherNumbers()).some(follows)) return [];
  const message = `This is batch ${shown(batchNumber)} from ${sender}, and its batch ${shown(batchNumber - 1)} has not come.`;
  return [{ rule: rules.batchNumberGap, message }];
}

function periodFaults(
  estate: Estate,
  { sender, fromDate, throughDate }: UdsHeader,
  earlier: readonly LoggedBatch[],
  replaced: readonly LoggedBatch[],
): BatchFault[] {
  const overlapped = earlier.find((batch) => overlaps(batch, { fromDate, throughDate }));
  if (overlapped) {
    const message = `The period ${fromDate} to ${throughDate} overlaps ${overlapped.fromDate} to ${overlapped.throughDate}, which ${sender} reported in ${overlapped.file}.`;
    return [{ rule: rules.periodOverlap, message }];
  }
  const before = earlier
    .map((batch) => batch.throughDate)
    .filter((through) => through < fromDate)
    .sort()
    .at(-1);
  const expected = before ? addDays(before, 1) : estate.liquidated;
  if (fromDate <= expected || replaced.some((old) => old.fromDate < fromDate)) return [];
  return [
    { rule: rules.periodSkipped, message: `${sender} has not reported ${expected} to ${addDays(fromDate, -1)}.` },
  ];
}
