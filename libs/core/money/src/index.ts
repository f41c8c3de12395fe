/** Whole cents. One amount always fits a safe integer; a sum over a book is a bigint. */
export type Cents = number;

/** `-1234.50`: the form of money in JSON and CSV. */
export function formatCents(cents: Cents | bigint): string {
  if (cents === 0) return '0.00';
  const digits = (cents < 0 ? -cents : cents).toString().padStart(3, '0');
  return `${cents < 0 ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

/** `-1,234.50`: the form of money in text for people. */
export function displayCents(cents: Cents | bigint): string {
  const plain = formatCents(cents);
  return plain.length < 7 ? plain : plain.replace(/\d(?=(\d{3})+\.)/g, '$&,');
}

/** Reads `1234`, `-1234.5` or `1,234.50` exactly. Anything else is undefined, never zero. */
export function parseCents(text: string): Cents | undefined {
  const match = /^([+-]?)(\d{1,13}|[1-9]\d{0,2}(?:,\d{3}){1,3})(?:\.(\d{1,2}))?$/.exec(text);
  if (!match) return undefined;
  const cents = Number(match[2].replaceAll(',', '') + (match[3] ?? '').padEnd(2, '0'));
  return match[1] === '-' && cents !== 0 ? -cents : cents;
}

/** An exact sum of any number of amounts, which pays for bigint arithmetic only when it nears the safe limit. */
export class CentsTotal {
  private small = 0;
  private large = 0n;

  add(cents: Cents): void {
    this.small += cents;
    if (this.small > 4e15 || this.small < -4e15) {
      this.large += BigInt(this.small);
      this.small = 0;
    }
  }

  get value(): bigint {
    return this.large + BigInt(this.small);
  }
}
