import type { Posting } from '@claimwire/journal';
import type { NewRecord } from '@claimwire/standard';
import { claimantIn, claimRecord, partIn, senderIn, UdsItem } from '@claimwire/uds-claims';
import { detailOf, renumbered, type Column, type Judging } from '@claimwire/uds-ledger';
import type { Admission, Arriving } from '../admission';
import { nameInReport, ReportedClaims } from './find-claims';
import { warnOfMissingSnapshots } from './missing-snapshots';
import { OwnNumbers, wasLetIn, type Destination } from './own-numbers';
import { postingOf } from './reported-entry';
import { addTo, isReturn, weighReturns, type Reported } from './returns';
import { departures, partByName, strangeness } from './strangeness';

/** Takes a fund's C records into the receiver's books. The order of the records never matters. */
export class ReportAdmission implements Admission {
  private readonly claims: ReportedClaims;
  private readonly ownNumbers = new OwnNumbers();
  /** What this file has paid on each claim, which the journal does not show yet. */
  private readonly unseen = new Map<string, Partial<Record<Column, number>>>();
  private readonly returns: Reported[] = [];
  /** The end of the file may show that these belong to another claim. */
  private readonly onLetIn: Posting[] = [];
  /** The parts of each claim that the file has snapshots for, held ones included. */
  private readonly pictured = new Map<string, string>();
  /** The claims whose held records this file may release. */
  private readonly touched = new Set<string>();
  private awaited?: Set<string>;

  constructor(
    private judging: Judging,
    private readonly arriving?: Arriving,
  ) {
    this.claims = new ReportedClaims(judging.book.records);
  }

  async admit(items: readonly UdsItem[]): Promise<void> {
    const { book, dispositions } = this.judging;
    const awaited = (this.awaited ??= await this.awaitedNames());
    const matches = await this.claims.match(items);
    const postings: Posting[] = [];
    const learned = new Map<string, NewRecord>();
    for (const [index, item] of items.entries()) {
      const match = matches[index];
      const { claim } = match;
      const part = claim && match.byOwnNumber ? partByName(item, claim) : partIn(item.text);
      const posting = postingOf(item, match.account, part);
      if (!item.hold && posting.kind.endsWith('reserve'))
        this.pictured.set(match.account, `${this.pictured.get(match.account) ?? ''}|${part}`);
      if (claim) this.ownNumbers.note(item, claim);
      const strange = strangeness(item, match, part);
      const awaits = claim?.account ?? nameInReport(item);
      if (
        ![strange, ...departures(item, match)].every(
          (each) => !each || dispositions.raise(item, each.rule, each.seen, awaits),
        )
      )
        continue;
      if (!claim) posting.account = this.claims.letIn(item, match);
      if (strange) {
        // Once let in, the claim or coverage is known, and the fund's next report on it needs no approval.
        // A transfer has the place that the file went to where every other record has its fund.
        const record = claimRecord(
          posting.account,
          item.text.slice(0, 6) + senderIn(item.origin) + item.text.slice(10),
          item.line,
        );
        record.key = part === '' ? record.key : renumbered(record.key, { [claimantIn(record.key)]: claimantIn(part) });
        learned.set(record.owner + record.key, record);
      }
      if (awaited.has(posting.account)) this.touched.add(posting.account);
      if (isReturn(posting)) {
        this.returns.push({ item, posting });
        continue;
      }
      dispositions.accept(item);
      if (item.hold) postings.push(posting);
      else if (!claim || wasLetIn(claim)) this.onLetIn.push(posting);
      else postings.push(this.noteUnseen(posting));
    }
    await book.records.put([...learned.values()], { forget: true });
    await book.post(postings);
  }

  async finish(closing: Judging): Promise<void> {
    const { book, batchId, dispositions } = (this.judging = closing);
    const supersedes = this.arriving?.superseded?.supersedes;
    const pending = [...this.returns.map(({ posting }) => posting), ...this.onLetIn];
    const { moved, tied } = await this.ownNumbers.follow(closing, this.awaited ?? new Set(), pending, supersedes);
    for (const { posting } of this.returns) redirect(posting, moved);
    await book.post(this.onLetIn.splice(0).map((posting) => redirect(posting, moved)));
    const weighed = new Set(this.returns.map(({ item }) => item.hold?.id));
    await dispositions.flush();
    const awaiting = [
      ...tied,
      ...moved.keys(),
      ...(this.arriving ? this.touched : []),
      ...[...moved.values()].map(({ account }) => account),
    ];
    for await (const holds of book.holds.open({ awaiting })) {
      const earlier = holds.filter(
        (hold) => hold.batchId !== batchId && UdsItem.isHeldIn(hold) && !weighed.has(hold.id),
      );
      await this.admit(earlier.map((hold) => UdsItem.from(hold)).filter((item) => item.type === 'C'));
    }
    await weighReturns(closing, this.returns, this.unseen, supersedes);
    if (this.arriving) await warnOfMissingSnapshots(closing, this.arriving, this.pictured, new Set(moved.keys()));
  }

  private async awaitedNames(): Promise<Set<string>> {
    const names = new Set<string>();
    for await (const holds of this.judging.book.holds.open()) for (const { awaits } of holds) names.add(awaits);
    return names;
  }

  private noteUnseen(posting: Posting): Posting {
    if (!posting.kind.endsWith('reserve'))
      this.unseen.set(posting.account, addTo(this.unseen.get(posting.account) ?? {}, posting));
    return posting;
  }
}

function redirect(posting: Posting, moved: ReadonlyMap<string, Destination>): Posting {
  const to = moved.get(posting.account);
  if (!to || posting.date > (to.through ?? posting.date)) return posting;
  const detail = JSON.stringify({ ...detailOf(posting), from: [posting.account, posting.part] });
  return Object.assign(posting, { account: to.account, part: renumbered(posting.part, to.claimants), detail });
}
