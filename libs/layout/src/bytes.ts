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
