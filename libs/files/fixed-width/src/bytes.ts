export const SPACE = 0x20;
export const CR = 0x0d;
export const LF = 0x0a;
const ZERO = 0x30;

export function isBlank(bytes: Uint8Array, start: number, length: number): boolean {
  for (let at = start, end = start + length; at < end; at++) if (bytes[at] !== SPACE) return false;
  return true;
}

/** The number that up to 15 digits spell, or -1 if any byte is not a digit. */
export function digitsAt(bytes: Uint8Array, start: number, length: number): number {
  let value = 0;
  for (let at = start, end = start + length; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (!(digit >= 0 && digit <= 9)) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export function holdsText(bytes: Uint8Array, start: number, text: string): boolean {
  for (let at = 0; at < text.length; at++) if (bytes[start + at] !== text.charCodeAt(at)) return false;
  return true;
}

/** Unlike `trimEnd`, it leaves a no-break space, which may be part of an identifier. */
export function trimSpaces(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === SPACE) end--;
  return text.slice(0, end);
}

/** `isBlank` for four bytes or more, taking four at a time. */
export function isBlankIn(view: DataView, start: number, length: number): boolean {
  const last = start + length - 4;
  for (let at = start; at < last; at += 4) if (view.getInt32(at, true) !== 0x20202020) return false;
  return view.getInt32(last, true) === 0x20202020;
}

/** Whether a byte is among four or more, taking four at a time: subtracting borrows just where one matches. */
export function holdsByte(view: DataView, start: number, length: number, byte: number): boolean {
  const pattern = Math.imul(byte, 0x01010101);
  let borrowed = 0;
  for (let at = start, end = start + length; at < end; at += 4) {
    const differences = view.getInt32(Math.min(at, end - 4), true) ^ pattern;
    borrowed |= (differences - 0x01010101) & ~differences;
  }
  return (borrowed & 0x80808080) !== 0;
}
