import type { IsoDate } from '@claimwire/calendar';
import type { RecordOf } from '@claimwire/fixed-width';
import type { BatchCheck } from '@claimwire/standard';
import { headerLayout, udsLayouts, type RecordType } from './layouts';

/** What a header says of its batch. It is the `facts` of a batch that was not refused. */
export interface UdsHeader {
  naic: string;
  type: RecordType;
  /** A state and a location code, such as `CA01`. */
  sender: string;
  recipient: string;
  batchNumber: number;
  preparedDate: IsoDate;
  fromDate: IsoDate;
  throughDate: IsoDate;
  replacement: boolean;
}

/** The header of a batch that `checkUds` passed. A D file has none. */
export const headerOf = (batch: Readonly<BatchCheck>): UdsHeader => batch.facts as UdsHeader;

/** Reads a header line whose fields are known to be well formed. */
export function readHeader(line: string): UdsHeader {
  const read = headerLayout.read(line);
  return {
    naic: read.naic,
    type: read.recordType as RecordType,
    sender: read.fromState + read.fromLocation,
    recipient: read.toState + read.toLocation,
    batchNumber: read.batchNumber as number,
    preparedDate: read.preparedDate as IsoDate,
    fromDate: read.fromDate as IsoDate,
    throughDate: read.throughDate as IsoDate,
    replacement: read.replacementIndicator === 'Y',
  };
}

/** The values that a header and its trailer share. */
export function envelopeValues(header: UdsHeader): Partial<RecordOf<typeof headerLayout>> {
  const { naic, type, sender, recipient, batchNumber, preparedDate, fromDate, throughDate } = header;
  const from = { fromState: sender.slice(0, 2), fromLocation: sender.slice(2) };
  const to = { toState: recipient.slice(0, 2), toLocation: recipient.slice(2) };
  return { naic, recordType: type, ...from, ...to, batchNumber, preparedDate, fromDate, throughDate };
}

export function headerLine(header: UdsHeader): string {
  const values = { ...envelopeValues(header), replacementIndicator: header.replacement ? 'Y' : 'N' };
  return headerLayout.write(values).padEnd(udsLayouts[header.type].length);
}

/** Whose state and location a type's records carry: the sender's in C and I, and otherwise the recipient's. */
export const recordLocation = (header: Pick<UdsHeader, 'type' | 'sender' | 'recipient'>): string =>
  header.type === 'C' || header.type === 'I' ? header.sender : header.recipient;

/** Batch numbers run from 001 to 999, and then begin again. */
export const nextBatchNumber = (batchNumber: number): number => (batchNumber % 999) + 1;
