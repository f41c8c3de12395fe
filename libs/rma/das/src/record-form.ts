import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { readRecords, type RecordForm } from '@claimwire/fixed-width';
import type { Recognition } from '@claimwire/standard';
import { peekText } from '@claimwire/text';
import { dasLayouts, otherRecord, RECORD_LENGTH, SENDER_LENGTH } from './layouts';

export const BATCH_TYPE = 'crop';

/** Type, provider, state, company, policy number and crop year. */
const RECORD_START = /^\d\d[A-Z0-9]{2}\d\d(?:\d{3}| {3})\d{7}(?:19|20)\d\d/;
const START_LENGTH = 20;
const LINES_LOOKED_AT = 5;

/** How `readRecords` cuts a DAS file. */
export const dasForm: RecordForm = {
  length: RECORD_LENGTH,
  shortLength: SENDER_LENGTH,
  layoutAt(bytes, at) {
    const start = bytes.toString('latin1', at, at + START_LENGTH);
    const known = /^\d\d[A-Z0-9]{2}\d\d/.test(start) ? dasLayouts.get(start.slice(0, 2)) : undefined;
    return known ?? (RECORD_START.test(start) ? otherRecord : undefined);
  },
};

export async function recognise(source: Source): Promise<Recognition | undefined> {
  const text = (await peekText(source, 16_384)) ?? '';
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  // XML, JSON, UDS and tables may have a run of digits at the start of a later line.
  if (/^\s*(?:[<{[]|HEADER)|^[^ ]{0,40}[,;|\t]/.test(lines[0] ?? '')) return undefined;
  const isRecord = (line: string): boolean =>
    RECORD_START.test(line) || (dasLayouts.has(line.slice(0, 2)) && line.length >= SENDER_LENGTH - START_LENGTH);
  return lines.slice(0, LINES_LOOKED_AT).some(isRecord) ? { type: BATCH_TYPE, books: 'provider:' } : undefined;
}

/** The four layouts hold nothing personal. Any other line may, so its digits are hidden after the policy's key. */
export function maskedLine(record: string): string {
  const text = record.replace(/\p{Cc}/gu, '\ufffd');
  const clear = RECORD_START.test(text) ? START_LENGTH : 2;
  const layout = dasLayouts.get(text.slice(0, 2));
  const bytes = Buffer.from(record.padEnd(RECORD_LENGTH), 'latin1');
  const fillersAreBlank = layout?.malformed(bytes, 0).every((field) => field.kind.shape !== 'filler');
  return fillersAreBlank ? text : text.slice(0, clear) + text.slice(clear).replace(/\d/g, '*');
}

export async function excerpt(source: Source, lines: readonly number[]): Promise<Map<number, string>> {
  const wanted = new Set(lines);
  const last = lines.reduce((most, line) => Math.max(most, line), 0);
  const found = new Map<number, string>();
  try {
    for await (const { bytes, count, starts, lines: numbers } of readRecords(source, dasForm)) {
      for (let index = 0; index < count; index++) {
        if (wanted.has(numbers[index]))
          found.set(numbers[index], maskedLine(otherRecord.line(bytes, starts[index])).trimEnd());
      }
      if (numbers[count - 1] >= last) break;
    }
  } catch (error) {
    // The verdict says already why the rest can't be read.
    if (!(error instanceof Refusal)) throw error;
  }
  return found;
}
