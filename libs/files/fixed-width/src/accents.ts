import { firstUtf8Sequence, foldToAscii, windows1252Byte } from '@claimwire/text';
import { isUtf8 } from 'node:buffer';
import { SPACE } from './bytes';
import { Departure } from './departures';
import type { AnyLayout } from './layout';

/** A line with one byte to a character. It is as long as the sender counted it. */
export interface Reading {
  bytes: Buffer;
  departures: number;
}

const NO_BREAK_SPACE = 0xa0;

type Span = { start: number; end: number; opaque: boolean };

/** Reads lines that have accents. UTF-8 may have been laid out by bytes or by characters, and only the fields tell. */
export class AccentReader {
  /** How the last line that left no doubt was counted. */
  private counted?: 'bytes' | 'characters';

  constructor(private readonly lengths: readonly number[]) {}

  read(line: Buffer, layout: AnyLayout | undefined): Reading {
    const spans = spansOf(layout);
    const byBytes = withPlainSpaces(readByBytes(line, spans), spans);
    if (!isUtf8(line)) return byBytes;
    const byCharacters = withPlainSpaces(readByCharacters(line, spans), spans);
    const lead = this.doubt(byCharacters, layout) - this.doubt(byBytes, layout);
    if (lead !== 0) this.counted = lead > 0 ? 'bytes' : 'characters';
    if (this.counted) return this.counted === 'bytes' ? byBytes : byCharacters;
    if (!this.padded(byBytes).equals(this.padded(byCharacters))) byCharacters.departures |= Departure.ambiguous;
    return byCharacters;
  }

  private doubt(reading: Reading, layout: AnyLayout | undefined): number {
    const padded = this.padded(reading);
    const overflows = reading.bytes.subarray(this.lengths[0]).some((byte) => byte !== SPACE);
    const faults = layout?.list.filter((field) => {
      if (field.isBlank(padded, 0)) return field.required;
      // Text is left-justified, so a leading space is a sign of a wrong reading.
      return !field.isWellFormed(padded, 0) || padded[field.start] === SPACE;
    });
    return (faults?.length ?? 0) + (overflows ? 100 : 0) + (this.lengths.includes(reading.bytes.length) ? 0 : 1.5);
  }

  private padded({ bytes }: Reading): Buffer {
    const padded = Buffer.alloc(this.lengths[0], SPACE);
    bytes.copy(padded);
    return padded;
  }
}

function spansOf(layout: AnyLayout | undefined): Span[] {
  const spans = (layout?.list ?? []).map(({ start, end, kind }) => ({ start, end, opaque: kind.shape === 'opaque' }));
  return [...spans, { start: layout?.length ?? 0, end: Infinity, opaque: false }];
}

function readByBytes(line: Buffer, spans: readonly Span[]): Reading {
  const reading = { bytes: Buffer.from(line), departures: 0 };
  if (firstUtf8Sequence(line) < 0) return reading;
  for (const { start, end, opaque } of spans) {
    const field = line.subarray(start, Math.min(end, line.length));
    if (opaque || !field.some((byte) => byte > 0x7f)) continue;
    // A sender that counts bytes may cut a character in two at a field's edge.
    if (isUtf8(field) || isUtf8(line) || firstUtf8Sequence(field) >= 0)
      put(reading, field.toString(), start, field.length);
  }
  return reading;
}

function readByCharacters(line: Buffer, spans: readonly Span[]): Reading {
  const characters = [...line.toString()];
  const reading = { bytes: Buffer.alloc(characters.length), departures: 0 };
  for (const { start, end } of spans) {
    const field = characters.slice(start, end);
    if (field.length > 0) put(reading, field.join(''), start, field.length);
  }
  return reading;
}

/** One no-break space may be part of an identifier. Two together are padding, and then so are the line's others. */
function withPlainSpaces(reading: Reading, spans: readonly Span[]): Reading {
  const { bytes } = reading;
  if (!bytes.includes(NO_BREAK_SPACE)) return reading;
  const fields = spans.flatMap(({ start, end, opaque }) => (opaque ? [] : [bytes.subarray(start, end)]));
  if (!fields.some((field) => /\xa0 ?\xa0/.test(field.toString('latin1')))) return reading;
  for (const field of fields) field.forEach((byte, at) => byte === NO_BREAK_SPACE && (field[at] = SPACE));
  reading.departures |= Departure.noBreakSpaces;
  return reading;
}

function put(reading: Reading, text: string, start: number, length: number): void {
  const latin1 = text.normalize('NFC').replace(/[\u0100-\u{10ffff}]/gu, (character) => {
    const byte = windows1252Byte(character);
    if (byte !== undefined) return String.fromCharCode(byte);
    reading.departures |= Departure.replaced;
    return foldToAscii(character).slice(0, 1);
  });
  reading.bytes.write(latin1.padEnd(length), start, length, 'latin1');
}
