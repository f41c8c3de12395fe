/** A whole number of some small unit. The name of each value, or its comment, says which. */
export type Scaled = number;

/** Reads `12.5` as 1250 for two places. Undefined if it isn't a plain decimal, or would have to be rounded. */
export function parseScaled(text: string, places: number): Scaled | undefined {
  const match = /^(-?)(?=\.?\d)(\d*)(?:\.(\d*?)0*)?$/.exec(text);
  if (!match || (match[3] ?? '').length > places) return undefined;
  const value = Number(match[2] + (match[3] ?? '').padEnd(places, '0'));
  if (!Number.isSafeInteger(value)) return undefined;
  return match[1] && value !== 0 ? -value : value;
}

/** For text that has passed its edits already, so that anything else is our fault. */
export function scaled(text: string, places: number): Scaled {
  const value = parseScaled(text, places);
  if (value === undefined) throw new Error(`Expected a number with at most ${places} decimals.`);
  return value;
}

export function formatScaled(value: Scaled | bigint, places: number): string {
  if (places === 0) return String(value);
  const digits = String(value < 0 ? -value : value).padStart(places + 1, '0');
  return `${value < 0 ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The quotient to the nearest whole number, a half going away from zero. */
export function divideRounded(dividend: bigint, divisor: bigint): number {
  const half = dividend < 0n ? -divisor : divisor;
  return Number((2n * dividend + half) / (2n * divisor));
}

/** The exact product of whole numbers, divided and then rounded once. */
export function roundedProduct(factors: readonly Scaled[], divisor: number): number {
  let product = 1n;
  for (const factor of factors) product *= BigInt(factor);
  return divideRounded(product, BigInt(divisor));
}
