import type { IsoDate } from '@claimwire/calendar';
import { baseName } from '@claimwire/text';
import type { UdsHeader } from './batch-header';
import { isFund } from './codes/meanings';
import type { RecordType } from './layouts';

/** What a standard file name says. Only a fund's files carry their period. */
export interface UdsName extends Pick<UdsHeader, 'naic' | 'sender' | 'recipient' | 'batchNumber' | 'preparedDate'> {
  type: RecordType | 'D';
  fromDate?: IsoDate;
  throughDate?: IsoDate;
}

const NAME = /^([0-9A-Z]{5})([A-GIM])([A-Z]{2}\d\d)([A-Z]{2}\d\d)(\d{3})(\d{8})(?:(\d{8})(\d{8}))?$/;

const dashed = (digits: string): IsoDate => `${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6)}`;

/** Reads a standard name with any extension, in any case, and with or without a copy's ` (1)` or `-2`. */
export function parseUdsName(fileName: string): UdsName | undefined {
  const match = NAME.exec(baseName(fileName).toUpperCase());
  if (!match) return undefined;
  const [, naic, type, sender, recipient, batch, prepared, from, through] = match;
  const period = from ? { fromDate: dashed(from), throughDate: dashed(through) } : {};
  const parties = { naic, type: type as UdsName['type'], sender, recipient };
  return { ...parties, batchNumber: Number(batch), preparedDate: dashed(prepared), ...period };
}

/** A batch's standard name. The ZIP of an I index has the same, with the extension `zip`. */
export function udsFileName(header: UdsHeader, extension = 'txt'): string {
  const { naic, type, sender, recipient, batchNumber, preparedDate, fromDate, throughDate } = header;
  const fromFund = type === 'C' || ('FIM'.includes(type) && isFund(sender));
  const dates = (fromFund ? preparedDate + fromDate + throughDate : preparedDate).replaceAll('-', '');
  return `${naic}${type}${sender}${recipient}${String(batchNumber).padStart(3, '0')}${dates}.${extension}`;
}
