import type { Entry } from '@claimwire/journal';

/** The loss code of a disbursement that applies a loss to the policy's own premium. */
const CREDIT_MEMO = 'M';
const LIVESTOCK_KINDS = ['premium', 'subsidy', 'payment', 'indemnity', 'disbursement'];
const LIVESTOCK_COLUMNS = [
  'premium',
  'subsidy',
  'producer-premium',
  'payment',
  'premium-due',
  'indemnity',
  'disbursement',
];

/** The kinds whose `part` is a payment type or a loss code, by which accountants reconcile them. */
export const isCoded = (kind: string): boolean => kind.endsWith('payment') || kind === 'disbursement';

/** Sums of journal entries by kind. */
export class Amounts {
  private readonly sums = new Map<string, bigint>();

  add({ kind, part, cents }: { kind: string; part: string; cents: number | bigint }): void {
    this.sums.set(kind, this.of(kind) + BigInt(cents));
    if (kind === 'disbursement' && part === CREDIT_MEMO)
      this.sums.set('credit-memo', this.of('credit-memo') + BigInt(cents));
  }

  of(column: string): bigint {
    if (column === 'producer-premium') return this.of('premium') - this.of('subsidy');
    if (column === 'premium-due') return this.of('producer-premium') - this.of('payment') - this.of('credit-memo');
    return this.sums.get(column) ?? 0n;
  }

  /** Livestock's kinds with the two figures that follow from them, then every other kind that was met. */
  columns(): string[] {
    return [...LIVESTOCK_COLUMNS, ...[...this.sums.keys()].filter((kind) => !LIVESTOCK_KINDS.includes(kind)).sort()];
  }
}

/** `producerPremium` for `producer-premium`. */
export const jsonName = (column: string): string =>
  column.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** `Producer premium` for `producer-premium`. */
export const heading = (column: string): string => column[0].toUpperCase() + column.slice(1).replaceAll('-', ' ');

/** A page of entries, which comes in order of account, as each account's sums. */
export function byAccount(entries: readonly Entry[]): Map<string, Amounts> {
  const accounts = new Map<string, Amounts>();
  for (const entry of entries) {
    const amounts = accounts.get(entry.account) ?? new Amounts();
    amounts.add(entry);
    accounts.set(entry.account, amounts);
  }
  return accounts;
}
