/** How one record strays from plain fixed-width ASCII. A record's departures are these bits together. */
export const Departure = {
  /** It stopped early, and has been padded. Its spaces were trimmed, or it lost something: its fields tell which. */
  short: 1,
  /** It had spaces past its end, which were dropped. */
  padded: 2,
  /** It has more than spaces past its end, so its fields can't be trusted. */
  long: 4,
  /** It holds a byte below 32. */
  control: 8,
  /** It has characters beyond ASCII, which are now one byte each, in Windows-1252. */
  accents: 16,
  /** A character that Windows-1252 lacks was replaced by a plain letter or `?`. */
  replaced: 32,
  /** Its accents could have been counted as bytes or as characters, and the two readings differ. */
  ambiguous: 64,
  lowerCase: 128,
  /** It was padded with no-break spaces, as a web page pads, and they are now spaces. */
  noBreakSpaces: 256,
} as const;

/** How a whole file strays. Each kind is told once, at the first line that shows it. */
export interface FileDeparture {
  kind: 'encoding' | 'line-ends' | 'no-line-ends' | 'no-final-line-end' | 'blank-line' | 'ctrl-z';
  line: number;
  message: string;
}

/** The departures that a record's own bytes show. */
export function scanBytes(bytes: Uint8Array, start: number, end: number): number {
  let found = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte < 0x20) found |= Departure.control;
    else if (byte > 0x7f) found |= Departure.accents;
    else if (byte >= 0x61 && byte <= 0x7a) found |= Departure.lowerCase;
  }
  return found;
}

/**
 * Tests four bytes at a time, for speed. Gives 0 or `lowerCase` for printable ASCII, and -1 for anything else.
 * Each sum carries into a byte's top bit just when the byte is past a bound. There must be four bytes or more.
 */
export function scanPlain(view: DataView, start: number, end: number): number {
  let odd = 0;
  let lower = 0;
  for (let next = start; next < end; next += 4) {
    const word = view.getInt32(Math.min(next, end - 4), true);
    odd |= word | (word - 0x20202020);
    lower |= (word + 0x1f1f1f1f) & ~(word + 0x05050505);
  }
  if ((odd & 0x80808080) !== 0) return -1;
  return (lower & 0x80808080) === 0 ? 0 : Departure.lowerCase;
}
