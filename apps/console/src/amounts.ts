/** Money is text such as `-875.00`, and is summed in whole cents. */
export const centsOf = (amount?: string | null): bigint => (amount ? BigInt(amount.replace('.', '')) : 0n);

export const amountOf = (cents: bigint): string =>
  `${cents < 0n ? '-' : ''}${String(cents < 0n ? -cents : cents)
    .padStart(3, '0')
    .replace(/\d\d$/, '.$&')}`;

export const sumOf = (amounts: readonly (string | null | undefined)[]): string =>
  amountOf(amounts.reduce((sum, amount) => sum + centsOf(amount), 0n));

/** What a person typed, such as `$1,250.5`, or undefined if that is not plainly an amount. */
export function readAmount(typed: string): string | undefined {
  const [, sign, whole, fraction = ''] =
    /^([-−]?)\$?(\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d\d?))?$/.exec(typed.trim()) ?? [];
  return whole && amountOf(BigInt(`${sign && '-'}${whole.replaceAll(',', '')}${fraction.padEnd(2, '0')}`));
}

export const amountFault = (value: string): string | undefined =>
  readAmount(value) ? undefined : 'Give dollars and cents, such as 1,250.00.';
