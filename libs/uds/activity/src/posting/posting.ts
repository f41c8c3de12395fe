import type { Posting } from '@claimwire/journal';
import { CentsTotal } from '@claimwire/money';
import { inRuns } from '@claimwire/standard';
import type { Claim } from '@claimwire/uds-claims';
import { isPayment, isRecovery, type ClaimKind, type Judging } from '@claimwire/uds-ledger';
import type { ActivityItem } from '../item';
import { claimUnknown } from '../rules/book-rules';
import { ClaimBook, type ClaimContext } from './claim-book';
import { ClaimNames } from './claim-names';
import { ClaimPasts, type ClaimRows } from './claim-pasts';
import { loadHeld, mayPassByItself, type HeldRecords } from './held-rows';
import { postClaim, type Trial } from './post-claim';
import { postRow } from './post-row';
import { RowIds, type KnownIds } from './row-ids';

const CLAIMS_AT_ONCE = 2000;

/** By account. */
type Contexts = ReadonlyMap<string, ClaimContext>;

/** A group of rows, with all that the book has to say about them. */
export interface LookedUp {
  arrived: readonly ActivityItem[];
  known: KnownIds;
  claimOf(item: ActivityItem): Claim | undefined;
  contexts: Contexts;
}

function rowsOf(all: Map<string, ClaimRows>, claim: Claim): ActivityItem[] {
  if (!all.has(claim.account)) all.set(claim.account, { claim, rows: [] });
  return (all.get(claim.account) as ClaimRows).rows;
}

/** Posts rows of activity, a group of claims at a time. A claim's held rows are always tried together with its fresh ones. */
export class ActivityPosting {
  /** What the fresh rows have posted, signed as in a C record. */
  readonly posted = { payments: new CentsTotal(), recoveries: new CentsTotal() };

  /** All of a claim's rows must be posted in one go, so those that a later group may come back to wait for the end. */
  private readonly setAside = new Map<string, ClaimRows>();
  private readonly heldOnClaim = new Map<string, ClaimRows>();
  private readonly claimOfHeld = new Map<ActivityItem, Claim>();
  /** Held rows whose id has come again with other content. */
  private readonly displaced = new Set<ActivityItem>();
  private readonly pasts: ClaimPasts;

  private constructor(
    readonly judging: Judging,
    held: HeldRecords,
    readonly names: ClaimNames,
    readonly ids: RowIds,
  ) {
    this.pasts = new ClaimPasts(judging, held);
  }

  /** `released` are the ids of the holds that an operator is releasing, and `meant` the account that those rows are really on. */
  static async begin(judging: Judging, released?: ReadonlySet<number>, meant?: string): Promise<ActivityPosting> {
    const held = await loadHeld(judging.book, released);
    // A row's text stays as it came, so that the same export sent again is known as a repeat.
    for (const item of held.rows) if (meant && item.released) item.row.name = meant;
    const [names, ids] = [await ClaimNames.load(judging, held), await RowIds.load(judging, held.rows)];
    const posting = new ActivityPosting(judging, held, names, ids);
    const rows = ids.unknownAmong(held.rows, await ids.lookUp(held.rows));
    const claimOf = await names.find(rows);
    for (const item of rows) {
      const claim = claimOf(item);
      if (claim) rowsOf(posting.heldOnClaim, claim).push(item);
      if (claim) posting.claimOfHeld.set(item, claim);
      else if (item.released) posting.awaitClaim(item);
    }
    return posting;
  }

  /** It changes nothing, and reads nothing that other groups write, so it may run while the group before is posted. */
  async lookUp(arrived: readonly ActivityItem[]): Promise<LookedUp> {
    const known = await this.ids.lookUp(arrived);
    const unposted = arrived.filter(({ row }) => !known.posted.has(row.id));
    const claimOf = await this.names.find(unposted);
    const byClaim = new Map<string, ClaimRows>();
    for (const item of unposted) {
      const claim = claimOf(item);
      if (claim) rowsOf(byClaim, claim).push(item);
    }
    return { arrived, known, claimOf, contexts: await this.pasts.load([...byClaim.values()]) };
  }

  async post({ arrived, known, claimOf, contexts }: LookedUp): Promise<void> {
    const fresh = this.ids.unknownAmong(arrived, known);
    const byClaim = new Map<string, ClaimRows>();
    for (const item of fresh) {
      const claim = claimOf(item);
      if (claim) rowsOf(byClaim, claim).push(item);
      else this.awaitClaim(item);
      for (const old of this.ids.displacedBy(item)) {
        this.displaced.add(old);
        if (this.claimOfHeld.has(old)) rowsOf(this.setAside, this.claimOfHeld.get(old) as Claim);
      }
    }
    for (const { claim, rows } of byClaim.values()) {
      if (!this.heldOnClaim.has(claim.account) && !this.names.hasSeveralNames(claim) && !rows.some(this.displaces))
        continue;
      for (const item of rows) rowsOf(this.setAside, claim).push(item);
      byClaim.delete(claim.account);
    }
    await this.postClaims([...byClaim.values()], contexts);
  }

  /** Has every claim's held rows tried again at the end, and not only those of the claims that fresh rows name. */
  retryAll(): void {
    for (const { claim } of this.heldOnClaim.values()) rowsOf(this.setAside, claim);
  }

  async finish(): Promise<void> {
    const all = [...this.setAside.values()];
    // A held row gives way only to one that isn't rejected, which a first try must tell.
    for await (const [, trials] of this.tryClaims(all.filter(({ rows }) => rows.some(this.displaces))))
      for (const [item, { outcome }] of trials)
        if (outcome === 'rejected') for (const old of this.ids.displacedBy(item)) this.displaced.delete(old);
    for (let at = 0; at < all.length; at += CLAIMS_AT_ONCE) await this.postClaims(all.slice(at, at + CLAIMS_AT_ONCE));
    this.ids.settleResent();
    await this.judging.dispositions.flush();
  }

  private readonly displaces = (item: ActivityItem): boolean => this.ids.displacedBy(item).length > 0;

  private awaitClaim(item: ActivityItem): void {
    const { dispositions } = this.judging;
    if (item.heldFor) dispositions.hold(item, item.heldFor.code, item.heldFor.message);
    else dispositions.raise(item, claimUnknown, this.names.whyUnknown(item), item.row.name);
    this.ids.settle(item, 'held', '');
  }

  private async postClaims(claims: readonly ClaimRows[], contexts?: Contexts): Promise<void> {
    const { book, dispositions } = this.judging;
    const postings: Posting[] = [];
    for await (const [claimBook, trials] of this.tryClaims(claims, contexts)) {
      const { account } = claimBook.claim;
      for (const posting of claimBook.postings) postings.push(posting);
      for (const [item, { outcome, breaches }] of trials) {
        if (item.heldFor) dispositions.hold(item, item.heldFor.code, item.heldFor.message);
        for (const { rule, seen } of breaches) dispositions.raise(item, rule, seen, account);
        if (outcome === 'posted') dispositions.accept(item);
        this.ids.settle(item, outcome, breaches.at(-1)?.seen.message ?? '');
      }
    }
    for (const { kind, cents, batchId } of postings) {
      if (batchId === undefined && isPayment(kind as ClaimKind)) this.posted.payments.add(cents);
      if (batchId === undefined && isRecovery(kind as ClaimKind)) this.posted.recoveries.add(cents);
    }
    await this.ids.flush();
    await book.post(postings);
    await dispositions.flush();
  }

  /** It changes nothing. */
  private async *tryClaims(
    given: readonly ClaimRows[],
    loaded?: Contexts,
  ): AsyncIterable<[ClaimBook, Map<ActivityItem, Trial>]> {
    const claims = given.map(({ claim, rows }) => {
      const held = this.heldOnClaim.get(claim.account)?.rows.filter((item) => !this.displaced.has(item));
      return { claim, rows: held ? [...held, ...rows] : rows };
    });
    const contexts = loaded ?? (await this.pasts.load(claims));
    for await (const run of inRuns(claims)) {
      for (const { claim, rows } of run) {
        const context = contexts.get(claim.account) as ClaimContext;
        const claimBook = new ClaimBook(this.judging, claim, rows.filter(mayPassByItself), context);
        const attempt = (item: ActivityItem): boolean => {
          claimBook.begin(item, this.names.via(item, claim));
          return this.names.check(claimBook, item) && postRow(claimBook, item);
        };
        yield [claimBook, postClaim(claimBook, rows, attempt)];
      }
    }
  }
}
