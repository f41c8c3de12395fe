import {
  allSetUps,
  claimAccount,
  claimantIn,
  coverageIn,
  describeAccount,
  findTypedClaims,
  isOwnAccount,
  isUnnumbered,
  loadClaims,
  NO_POLICY,
  numberIn,
  ownNumberOf,
  Policyholders,
  valueIn,
  type Claim,
  type Seen,
  type SetUp,
} from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import type { ActivityItem, ActivityRow } from '../item';
import { bareName, NameFilter } from '../name-filter';
import { claimantRenumbered, numberRestored, numberShared, partUnclear } from '../rules/book-rules';
import type { ClaimBook } from './claim-book';
import type { HeldRecords } from './held-rows';

const joined = (fields: ActivityRow['fields'], who: string): string =>
  `${fields?.[`${who}Name1`] ?? ''} ${fields?.[`${who}Name2`] ?? ''}`.trim();

export const policyholderIn = (row: ActivityRow): string =>
  joined(row.claimFields, 'insured') || joined(row.fields, 'payee');

/** Finds the claim that a row names, and sees that the name can mean no other. */
export class ClaimNames {
  private policyholders?: Policyholders;
  private namedSeveralWays?: ReadonlySet<string>;
  /** By the account of the claim that each is, or has become. */
  private readonly setUps: Map<string, SetUp>;

  private constructor(
    private readonly judging: Judging,
    setUps: readonly SetUp[],
    private readonly held: HeldRecords,
    /** The coverages of the set-ups that were given another number, by the one that they had. */
    private readonly formerCoverages: ReadonlyMap<string, string[]>,
  ) {
    this.setUps = new Map(setUps.map((setUp) => [setUp.into ?? setUp.account, setUp]));
  }

  static async load(judging: Judging, held: HeldRecords): Promise<ClaimNames> {
    const setUps = (await allSetUps(judging.book)).filter(({ account }) => isOwnAccount(account));
    const renumbered = await loadClaims(
      judging.book.records,
      setUps.flatMap(({ number, account }) => (number ? [account] : [])),
    );
    const coverages = [...renumbered.values()].map(({ account, parts }): [string, string[]] => [
      claimAccount(numberIn(account)),
      [...parts.keys()].map(coverageIn),
    ]);
    return new ClaimNames(judging, setUps, held, new Map(coverages));
  }

  /** A function that gives the claim of each of these rows, if it has one. */
  async find(items: readonly ActivityItem[]): Promise<(item: ActivityItem) => Claim | undefined> {
    const { book, estate } = this.judging;
    const names = new Set(items.map(({ row }) => row.name));
    const unnamed = names.delete(NO_POLICY);
    const claims = await findTypedClaims(book.records, estate, names);
    if (!unnamed) return ({ row }) => claims.get(row.name);
    this.policyholders ??= await Policyholders.load(book.records);
    const unnumbered = await loadClaims(book.records, this.policyholders.accounts);
    return ({ row }) => {
      if (row.name !== NO_POLICY) return claims.get(row.name);
      const [account, rival] = this.candidatesFor(row);
      return rival ? undefined : unnumbered.get(account);
    };
  }

  /** Learns which claims a large file names in more ways than one, so that the rows of all others need not wait in memory. */
  async learnNamesIn(file: NameFilter): Promise<void> {
    const [reached, several] = [new NameFilter(Buffer.alloc(file.bits.length)), new Set<string>()];
    for await (const page of this.judging.book.records.scan('alias')) {
      for (const { data: account } of page.filter(({ owner }) => file.has(bareName(owner)))) {
        const bare = bareName(account);
        if (file.has(bare) || reached.has(bare)) several.add(account);
        reached.add(bare);
      }
    }
    this.namedSeveralWays = several;
  }

  /** Rows on such a claim may lie in several groups of a large file. */
  hasSeveralNames({ account, lead }: Claim): boolean {
    if (this.setUps.has(account) || isUnnumbered(account)) return true;
    return this.namedSeveralWays?.has(account) ?? valueIn(lead, 'longClaimNumber') !== '';
  }

  whyUnknown({ row }: ActivityItem): Seen {
    const seen = { field: row.name.slice(0, row.name.indexOf(':')), value: numberIn(row.name) };
    if (row.name !== NO_POLICY)
      return { ...seen, message: `${describeAccount(row.name)} is not in estate ${this.judging.estate.naic}.` };
    const fitting = this.candidatesFor(row).map(numberIn);
    const found = fitting.length > 0 ? `${fitting.slice(0, 6).join(' and ')} each fit` : 'none fits';
    return {
      ...seen,
      message: `Of the claims with no policy number, ${found} this row. Give the reference that "claimwire claim search" shows as its policy.`,
    };
  }

  /** The account of the merged set-up whose number the row gives. */
  via({ row }: ActivityItem, claim: Claim): string | undefined {
    const setUp = this.mergedUnder(row, claim);
    return setUp && ownNumberOf(setUp) !== claim.number ? setUp.account : undefined;
  }

  /** False if the row is stopped. Otherwise its claimant is now the one that the claim's records have. */
  check(book: ClaimBook, item: ActivityItem): boolean {
    const { claim } = book;
    if (item.row.name === claim.account && !item.hold && !this.setUps.has(claim.account)) return true;
    return this.isSpelledRight(book, item) && this.meansOneClaim(book, item) && this.placeClaimant(book, item);
  }

  private mergedUnder(row: ActivityRow, claim: Claim): SetUp | undefined {
    const setUp = this.setUps.get(claim.account);
    const bare = (number: string): string => number.replace(/^[ 0]+/, '').toUpperCase();
    return setUp?.into && bare(numberIn(row.name)) === bare(ownNumberOf(setUp)) ? setUp : undefined;
  }

  private candidatesFor(row: ActivityRow): string[] {
    const policyholders = this.policyholders as Policyholders;
    const name = policyholderIn(row);
    // Format 1 kept all such claims on one account, where only a void can still tell whose it is, by its check.
    const former = row.voids && policyholders.accounts.includes(NO_POLICY) ? [NO_POLICY] : [];
    const named = name === '' ? policyholders.accounts : policyholders.named(name);
    return named.length === 1 || former.length === 0 ? named : former;
  }

  private isSpelledRight(book: ClaimBook, item: ActivityItem): boolean {
    const [{ claim }, { name }] = [book, item.row];
    const setUp = this.setUps.get(claim.account);
    const [typed, sent] = [numberIn(name), claim.premium ? claim.policy : claim.number];
    // A spreadsheet can't keep leading spaces, so their loss is no one's slip.
    const numbers = [
      sent,
      numberIn(claim.account),
      valueIn(claim.lead, 'longClaimNumber'),
      setUp ? ownNumberOf(setUp) : '',
    ];
    if (name === claim.account || numbers.some((number) => number.trim() === typed)) return true;
    const message = `${describeAccount(name)} was taken to mean ${sent}.`;
    return book.raise(item, numberRestored, { field: claim.premium ? 'policy' : 'claim', value: typed, message });
  }

  /** While the receiver's claim of a set-up's number is held, and for rows from that time, only the coverage tells the two apart. */
  private meansOneClaim(book: ClaimBook, item: ActivityItem): boolean {
    const { name, coverage = '' } = item.row;
    const contested = name !== book.claim.account && this.setUps.has(book.claim.account);
    const rival = contested
      ? this.held.claims.get(name)
      : item.hold?.code === numberShared.code
        ? this.formerCoverages.get(name)
        : undefined;
    if (!rival || (book.parts.some((part) => coverageIn(part) === coverage) && !rival.includes(coverage))) return true;
    const message = `${describeAccount(name)} may be the one that the fund set up, or another that the receiver sent under that number.`;
    return book.raise(item, numberShared, { field: 'claim', value: numberIn(name), message });
  }

  /** With the fund's own number, a claimant's may be the fund's old one or the receiver's. */
  private placeClaimant(book: ClaimBook, item: ActivityItem): boolean {
    const { row } = item;
    const given = (item.givenClaimant ??= row.claimant);
    const now = given && this.mergedUnder(row, book.claim)?.claimants?.[given];
    if (!given || !now || now === given) return true;
    const has = (claimant: string): boolean =>
      book.parts.some((part) => claimantIn(part) === claimant && (!row.coverage || coverageIn(part) === row.coverage));
    const isTaken = book.claim.recordFor(given) !== undefined;
    if (has(given) && !has(now)) return true;
    const message = `Claimant ${Number(given)} of ${numberIn(row.name)} is claimant ${Number(now)} of claim ${book.claim.number}`;
    const cure =
      row.name === book.claim.account
        ? `Give the coverage, or give the fund's claim a number of its own with "claimwire claim renumber".`
        : "Give the coverage, or the receiver's numbers for the claim and the claimant.";
    if (isTaken && (has(given) || !has(now)))
      return book.refuse(item, partUnclear, {
        field: 'claimant',
        value: given,
        message: `${message}, which has another claimant ${Number(given)}. ${cure}`,
      });
    row.claimant = now;
    return book.raise(item, claimantRenumbered, { field: 'claimant', value: given, message: `${message}.` });
  }
}
