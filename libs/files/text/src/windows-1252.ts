/** Bytes 128 to 159, the only ones that differ from Latin-1. Node 20's own decoder gets them wrong. */
const HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const HAS_HIGH = /[\u0080-\u009f]/;

/** Turns text that was read a byte to a character (Latin-1) into what those bytes mean in Windows-1252. */
export function fromWindows1252(latin1: string): string {
  if (latin1 === '' || !HAS_HIGH.test(latin1)) return latin1;
  return latin1.replace(/[\u0080-\u009f]/g, (character) => HIGH[character.charCodeAt(0) - 128]);
}

/** A character's byte in Windows-1252, or undefined if it has none. */
export function windows1252Byte(character: string): number | undefined {
  const code = character.charCodeAt(0);
  if (code < 256) return code;
  const at = HIGH.indexOf(character);
  return at < 0 ? undefined : 128 + at;
}
