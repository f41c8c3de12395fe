import type { Entry, Posting } from '@claimwire/journal';
import type { NewRecord } from '@claimwire/standard';
import { describeAccount, groupBy, numberIn, valueIn, findTypedClaims, type Claim } from '@claimwire/uds-claims';
import { loadHistories, recoveryAbovePaid, type Judging, type History } from '@claimwire/uds-ledger';
import { ActivityItem, digestOf } from '../item';
import { claimUnknown, numberRestored } from '../rules/book-rules';
import { idRespelled, idReused } from '../rules/row-rules';
import { ClaimBook } from './claim-book';
import { IdTwins } from './id-twins';
import { postRow } from './post-row';

/** These must see entries that a report has summed up already. */
const looksBack = ({ row }: ActivityItem): boolean =>
  row.voids !== undefined || row.kind === 'recode' || (row.kind === 'dcc-recovery' && !row.fields?.expenseCode);

/** Posts rows of activity, a group of claims at a time. */
export class ActivityPosting {
  /** Rows whose id had been posted already with the same content. */
  repeats = 0;
  /** This batch's entries on claims that have a second name, under which a later group may come back to them. */
  private readonly unposted = new Map<string, Posting[]>();
  private readonly retried = new Set<number>();
  private hasHolds?: boolean;
  private hadRows?: boolean;
  private twins?: IdTwins;

  constructor(
    private readonly judging: Judging,
    /** Whether held recoveries on the same claims are tried again, as new payments may cover them. */
    private readonly revisitsHolds = false,
  ) {}

  async post(arrived: readonly ActivityItem[]): Promise<void> {
    const { book, estate, reported } = this.judging;
    const claims = await findTypedClaims(
      book.records,
      estate,
      arrived.map(({ row }) => row.name),
    );
    const items = [...arrived, ...(await this.heldRecoveries(claims))];
    // Rows that share an id and are in one file come in one group, so only earlier batches need asking about.
    this.hadRows ??= await book.records.has('activity');
    const earlier = this.hadRows
      ? await book.records.find(
          'activity',
          items.map(({ row }) => row.id),
        )
      : [];
    const digests = new Map(earlier.map(({ owner, data }) => [owner, data]));
    this.twins ??= new IdTwins(book.records);
    const twins = await this.twins.find(this.hadRows ? items.filter(({ row }) => !digests.has(row.id)) : []);
    const byClaim = groupBy(items, ({ row }) => claims.get(row.name)?.account ?? '');
    const distinct = [...new Map([...claims.values()].map((claim) => [claim.account, claim])).values()];
    const whole = new Set([...byClaim].filter(([, rows]) => rows.some(looksBack)).map(([account]) => account));
    const histories = await loadHistories(book, distinct, { reported, whole });
    const splits = [...byClaim]
      .filter(([, rows]) => rows.some(({ row }) => row.paidBefore === 'history'))
      .map(([account]) => account);
    const paidBefore = groupBy(await book.records.find('history', splits), (record) => record.owner);

    const ids: NewRecord[] = [];
    const postings: Posting[] = [];
    const take = (item: ActivityItem, post: () => boolean): void => {
      const [digest, known] = [digestOf(item.data), digests.get(item.row.id)];
      if (known !== undefined) return this.repeat(item, known === digest);
      if (twins.has(item)) return this.respelled(item, twins.get(item) as string);
      if (!post()) return;
      this.judging.dispositions.accept(item);
      digests.set(item.row.id, digest);
      ids.push({
        kind: 'activity',
        owner: item.row.id,
        key: '',
        line: item.line,
        batchId: item.hold?.batchId,
        data: digest,
      });
    };
    for (const item of byClaim.get('') ?? []) take(item, () => this.awaitClaim(item));
    for (const claim of distinct) {
      const rows = this.inBookingOrder(byClaim.get(claim.account) ?? []);
      const claimBook = new ClaimBook(
        this.judging,
        claim,
        this.withUnposted(claim, histories.get(claim.account) as History),
        rows,
        paidBefore.get(claim.account),
      );
      for (const item of rows) take(item, () => this.namesItsClaim(item, claim) && postRow(claimBook, item));
      for (const posting of claimBook.postings) postings.push(posting);
      if (claim.account.startsWith('own:') || valueIn(claim.lead, 'longClaimNumber') !== '') {
        this.unposted.set(claim.account, [...(this.unposted.get(claim.account) ?? []), ...claimBook.postings]);
      }
    }
    await book.records.add(ids);
    await book.post(postings);
  }

  private repeat(item: ActivityItem, same: boolean): void {
    const { dispositions } = this.judging;
    if (!same)
      return void dispositions.refuse(item, idReused, {
        field: 'id',
        value: item.row.id,
        message: `The id ${item.row.id} was posted before with other content.`,
      });
    dispositions.accept(item);
    if (!item.hold) this.repeats++;
  }

  private respelled(item: ActivityItem, earlier: string): void {
    const message = `The id ${item.row.id} was taken to mean ${earlier}, which was posted before with the same content.`;
    this.judging.dispositions.raise(item, idRespelled, { field: 'id', value: item.row.id, message });
    this.repeat(item, true);
  }

  private awaitClaim(item: ActivityItem): boolean {
    const { name } = item.row;
    const seen = {
      field: name.slice(0, name.indexOf(':')),
      value: numberIn(name),
      message: `${describeAccount(name)} is not in estate ${this.judging.estate.naic}.`,
    };
    return this.judging.dispositions.raise(item, claimUnknown, seen, name);
  }

  private namesItsClaim(item: ActivityItem, claim: Claim): boolean {
    const { name } = item.row;
    if (name === claim.account) return true;
    const [typed, sent] = [numberIn(name), claim.premium ? claim.policy : claim.number];
    // A spreadsheet can't keep leading spaces, so their loss is no one's slip.
    if ([sent, claim.fundNumber, valueIn(claim.lead, 'longClaimNumber')].some((number) => number.trim() === typed))
      return true;
    const seen = {
      field: claim.premium ? 'policy' : 'claim',
      value: typed,
      message: `${describeAccount(name)} was taken to mean ${sent}.`,
    };
    return this.judging.dispositions.raise(item, numberRestored, seen);
  }

  /** By their own dates, even those that will be booked late, then by arrival. A held recovery goes last, after what may cover it. */
  private inBookingOrder(items: ActivityItem[]): ActivityItem[] {
    const dayOf = ({ row, hold }: ActivityItem): string => (hold && this.revisitsHolds ? '9999' : row.date);
    const inOrder = items.every((item, at) => at === 0 || dayOf(items[at - 1]) <= dayOf(item));
    return inOrder ? items : items.sort((a, b) => (dayOf(a) < dayOf(b) ? -1 : dayOf(a) > dayOf(b) ? 1 : 0));
  }

  private withUnposted(claim: Claim, { fold, entries }: History): History {
    const own = this.unposted.get(claim.account) as Entry[] | undefined;
    return { fold, entries: own ? [...entries, ...own].sort((a, b) => a.date.localeCompare(b.date)) : entries };
  }

  /** Held recoveries on these claims. Each is added to `claims` under the name that its own row gave. */
  private async heldRecoveries(claims: Map<string, Claim>): Promise<ActivityItem[]> {
    const { book, batchId } = this.judging;
    this.hasHolds ??= this.revisitsHolds && (await isAny(book.holds.open()));
    if (!this.hasHolds) return [];
    const byAccount = new Map([...claims.values()].map((claim) => [claim.account, claim]));
    const items: ActivityItem[] = [];
    for await (const holds of book.holds.open({ awaiting: [...byAccount.keys()] })) {
      for (const hold of holds.filter(
        ({ id, code, batchId: from }) => code === recoveryAbovePaid.code && from !== batchId && !this.retried.has(id),
      )) {
        const item = ActivityItem.from(hold);
        this.retried.add(hold.id);
        claims.set(item.row.name, byAccount.get(hold.awaits) as Claim);
        items.push(item);
      }
    }
    return items;
  }
}

async function isAny(pages: AsyncIterable<unknown[]>): Promise<boolean> {
  for await (const page of pages) return page.length > 0;
  return false;
}
