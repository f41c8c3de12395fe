import { addDays } from '@claimwire/calendar';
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

/** The batch that a replacement stands in for: the latest with its number, or for a C file with its period. */
export function replacedBatch(header: UdsHeader, log: readonly LoggedBatch[]): LoggedBatch | undefined {
  if (!header.replacement) return undefined;
  const live = log.filter((batch) => batch.type === header.type && !batch.replacedBy);
  const samePeriod = (batch: LoggedBatch): boolean =>
    batch.fromDate === header.fromDate && batch.throughDate === header.throughDate;
  return (
    (header.type === 'C' ? live.findLast(samePeriod) : undefined) ??
    live.findLast((batch) => batch.batchNumber === header.batchNumber)
  );
}

/** How a batch sits among the earlier ones between the same two parties. */
export function sequenceFaults(
  estate: Estate,
  header: UdsHeader,
  log: readonly LoggedBatch[],
  replaced?: LoggedBatch,
): BatchFault[] {
  const sameType = log.filter(({ type }) => type === header.type);
  const periods =
    header.type === 'C'
      ? periodFaults(
          estate,
          header,
          sameType.filter((batch) => !batch.replacedBy && batch !== replaced),
        )
      : [];
  if (replaced) return periods;
  if (header.replacement) {
    const message = `The file is marked as a replacement, and no batch ${shown(header.batchNumber)} from ${header.sender} was kept.`;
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
  return [...numberFaults(estate, header, log, sameType), ...periods];
}

/** Senders count in one series for an estate, or in one for each type, and either is right. */
function numberFaults(
  estate: Estate,
  { batchNumber, sender }: UdsHeader,
  log: readonly LoggedBatch[],
  sameType: readonly LoggedBatch[],
): BatchFault[] {
  // After 999 the numbers begin again, so only the recent ones can be repeats.
  const repeat = sameType.slice(-500).find((batch) => batch.batchNumber === batchNumber);
  if (repeat) {
    return [
      {
        rule: rules.batchNumberRepeated,
        message: `${sender} used the number ${shown(batchNumber)} before, for ${repeat.file}.`,
      },
    ];
  }
  // We see all our own batches, but each fund's series is only a part of them.
  if (sender === estate.us) return [];
  const follows = (batch: LoggedBatch): boolean => nextBatchNumber(batch.batchNumber) === batchNumber;
  if (batchNumber === 1 || log.slice(-500).some(follows)) return [];
  const message = `This is batch ${shown(batchNumber)} from ${sender}, and its batch ${shown(batchNumber - 1)} has not come.`;
  return [{ rule: rules.batchNumberGap, message }];
}

function periodFaults(
  estate: Estate,
  { sender, fromDate, throughDate }: UdsHeader,
  earlier: readonly LoggedBatch[],
): BatchFault[] {
  const overlapped = earlier.find((batch) => batch.fromDate <= throughDate && fromDate <= batch.throughDate);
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
  if (fromDate <= expected) return [];
  return [
    { rule: rules.periodSkipped, message: `${sender} has not reported ${expected} to ${addDays(fromDate, -1)}.` },
  ];
}
