import type { Records } from '@claimwire/standard';
import { UNKNOWN } from '@claimwire/uds-records';
import { claimsIn, nameIn, policyAccount, valueIn, type Claim } from './claim';
import { namesAgree, valuesAgree, wordsOf } from './identity';

/** What a record or a row that lacks a policy number would go under. Format 1 put all such policyholders on this account. */
export const NO_POLICY = policyAccount(UNKNOWN);

export const isUnnumbered = (account: string): boolean => account.startsWith(NO_POLICY);

const TELLING_KEYS = ['receiverClaimNumber', 'insuredAddress1', 'insuredZip', 'policyEffectiveDate'];

const SERIALS_AT_ONCE = 200;

const serialOf = (account: string): number => Number(account.slice(NO_POLICY.length + 1)) || 0;

interface Policyholder {
  account: string;
  records: string[];
}

/** The unearned premium claims that have no policy number, and so are known by their policyholders. */
export class Policyholders {
  private readonly byWord = new Map<string, Set<Policyholder>>();
  private readonly byAccount = new Map<string, Policyholder>();
  private lastSerial = 0;

  /** Those that the batch `replacing` has just removed still count, since it may bring them again. */
  static async load(records: Records, replacing?: number): Promise<Policyholders> {
    const loaded = new Policyholders();
    for await (const page of records.scan('claim', { ownerPrefix: NO_POLICY }))
      for (const { account, rows } of claimsIn(page)) for (const { data } of rows) loaded.add(account, data);
    // The name of a claim that was removed is never given to another.
    for (let from = 1; from <= loaded.lastSerial + 1; from += SERIALS_AT_ONCE) {
      const accounts = Array.from({ length: SERIALS_AT_ONCE }, (_, at) => `${NO_POLICY}-${from + at}`);
      for (const { owner, data, endedBy } of await records.history('claim', accounts)) {
        loaded.lastSerial = Math.max(loaded.lastSerial, serialOf(owner));
        if (endedBy === replacing) loaded.add(owner, data);
      }
    }
    return loaded;
  }

  add(account: string, record: string): void {
    const holder = this.byAccount.get(account) ?? { account, records: [] };
    holder.records.push(record);
    this.byAccount.set(account, holder);
    this.lastSerial = Math.max(this.lastSerial, serialOf(account));
    for (const word of wordsOf(`${nameIn(record, 'insured')} ${nameIn(record, 'claimant')}`))
      this.byWord.set(word, (this.byWord.get(word) ?? new Set()).add(holder));
  }

  get accounts(): string[] {
    return [...this.byAccount.keys()];
  }

  newAccount(): string {
    return `${NO_POLICY}-${++this.lastSerial}`;
  }

  /** Those whose insured is this record's, with nothing else against it. */
  holding(record: string): string[] {
    const insured = nameIn(record, 'insured');
    const fits = (other: string): boolean =>
      namesAgree(insured, nameIn(other, 'insured')) === true &&
      TELLING_KEYS.every((key) => valuesAgree(telling(record, key), telling(other, key)) !== false);
    return this.near(insured).flatMap(({ account, records }) => (records.every(fits) ? [account] : []));
  }

  /** Those whose insured or claimant has this name. */
  named(name: string): string[] {
    const fits = (record: string): boolean =>
      (['insured', 'claimant'] as const).some((who) => namesAgree(name, nameIn(record, who)));
    const isOnePerson = (records: string[]): boolean =>
      records.every((each) => namesAgree(nameIn(each, 'insured'), nameIn(records[0], 'insured')) !== false);
    return this.near(name).flatMap(({ account, records }) =>
      records.some(fits) && isOnePerson(records) ? [account] : [],
    );
  }

  private near(name: string): Policyholder[] {
    return [...new Set(wordsOf(name).flatMap((word) => [...(this.byWord.get(word) ?? [])]))];
  }
}

/** Blank where the record has only the manual's default. */
function telling(record: string, key: string): string {
  const value = valueIn(record, key);
  return /^(UDSUNKNOWN|1901-01-01|0+)$/.test(value)
    ? ''
    : wordsOf(key === 'insuredZip' ? value.slice(0, 5) : value).join('');
}

/** The name by which a claim with no policy number is asked for. */
export const referenceOf = ({ account }: Claim): string | undefined =>
  isUnnumbered(account) ? account.slice('policy:'.length) : undefined;
