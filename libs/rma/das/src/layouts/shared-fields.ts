import { code, dateKind, digits, fieldOf, text, type FieldSpec } from '@claimwire/fixed-width';

export const RECORD_LENGTH = 600;
/** A sender may stop here. The control fields that follow are ours to fill. */
export const SENDER_LENGTH = 550;

export const required = { required: true } as const;
/** Digits are needed even where there is nothing to say. */
export const zeroFill = (length: number): { required: true; default: string } => ({
  required: true,
  default: '0'.repeat(length),
});

export const dateOrZeros = fieldOf(dateKind('MMDDYYYY', true));

export const recordType = (type: string, name = 'Record Type'): FieldSpec<string> =>
  code(1, name, 1, 2, [type], { required: true, default: type });

type ControlKey =
  'controlTime' | 'controlDate' | 'reinsuranceYear' | 'batchNumber' | 'sequenceNumber' | 'rejectedFlag' | 'sourceFlag';

/** Positions 551 to 580, whose field numbers differ by type. The date is digits: a sender may give blanks or zeros. */
export const controlFields = (first: number): Record<ControlKey, FieldSpec<string>> => ({
  controlTime: digits(first, 'FCIC Control Time', 551, 4),
  controlDate: digits(first + 1, 'FCIC Control Date', 555, 8),
  reinsuranceYear: digits(first + 2, 'Reinsurance Year', 563, 4),
  batchNumber: digits(first + 3, 'Batch Number', 567, 4),
  sequenceNumber: digits(first + 4, 'Transaction Sequence Number', 571, 8),
  rejectedFlag: text(first + 5, 'Transaction Rejected Flag', 579, 1),
  sourceFlag: text(first + 6, 'Transaction Source Flag', 580, 1),
});

/** A record whose required numbers `K` are known to be there, because its fields have passed their edits. */
export type WithNumbers<R, K extends keyof R> = Omit<R, K> & Record<K, number>;

/** Whether a code is given: neither blank nor zeros. */
export const isGiven = (value: string): boolean => /[^0]/.test(value);
