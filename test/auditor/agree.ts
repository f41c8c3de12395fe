import { inspect, isDeepStrictEqual } from 'node:util';

export class Disagreement extends Error {
  constructor(
    readonly subject: string,
    detail: string,
  ) {
    super(`${subject}\n${detail}`);
  }
}

const show = (value: unknown) => inspect(value, { depth: 4, breakLength: 160, maxStringLength: 300 });

export function agree(subject: string, product: unknown, auditor: unknown, context?: unknown) {
  if (isDeepStrictEqual(product, auditor)) return;
  const note = context === undefined ? '' : `\n  ${show(context)}`;
  throw new Disagreement(subject, `  product: ${show(product)}\n  auditor: ${show(auditor)}${note}`);
}

/** Compares two tables, and shows only the keys on which they differ. */
export function agreeByKey(subject: string, product: Record<string, unknown>, auditor: Record<string, unknown>) {
  const differing = (one: Record<string, unknown>, other: Record<string, unknown>) =>
    Object.fromEntries(Object.entries(one).filter(([key, value]) => value !== other[key]));
  agree(subject, differing(product, auditor), differing(auditor, product));
}

/** Adds amounts up by key, and leaves out what comes to nothing. */
export function tally(amounts: Iterable<readonly [string, number]>) {
  const sums: Record<string, number> = {};
  for (const [key, amount] of amounts) sums[key] = (sums[key] ?? 0) + amount;
  return Object.fromEntries(Object.entries(sums).filter(([, amount]) => amount !== 0));
}
