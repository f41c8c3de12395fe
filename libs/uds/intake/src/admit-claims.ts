import type { Posting } from '@claimwire/journal';
import type { NewRecord } from '@claimwire/standard';
import {
  aliasRecord,
  claimAccount,
  claimRecord,
  describeAccount,
  findClaims,
  isKnownPolicy,
  isStandIn,
  loadClaims,
  NO_POLICY,
  numberIn,
  partIn,
  policyAccount,
  Policyholders,
  saveEstate,
  sortable,
  valueIn,
  type Claim,
  type UdsItem,
} from '@claimwire/uds-claims';
import { bookedOn, type Judging } from '@claimwire/uds-ledger';
import { keyRules, openClaim, unearnedPremium, UNKNOWN } from '@claimwire/uds-records';
import type { Admission, Superseded } from './admission';
import { arrivalRecord } from './arrivals';
import { setAsideStrangers } from './reported/own-numbers';
import { claimResent, policyChanged, premiumLossDate } from './rules/record-rules';
import { SetUpMatching } from './set-ups/set-up-matching';

const a = openClaim.fields;
const b = unearnedPremium.fields;

/** Written in large sets, because each write interrupts the COPY of the claims. */
const ALIASES_PER_WRITE = 20_000;

/** The fund's reserve taken from the receiver's, as of the liquidation. */
function adoptedReserve(judging: Judging, { owner, key, line, batchId }: NewRecord, cents: number): Posting {
  const when = bookedOn(judging, judging.estate.liquidated);
  return {
    account: owner,
    part: key.slice(0, 11),
    kind: 'reserve',
    ...when,
    cents,
    line,
    batchId,
    detail: '{"adopted":true}',
  };
}

const longNumberOf = ({ type, text }: UdsItem): string => (type === 'B' ? '' : a.longClaimNumber.value(text));

/** Takes in A, B and E records. */
export class ClaimAdmission implements Admission {
  private readonly paddings: Set<string>;
  private readonly aliases = new Map<string, NewRecord>();
  private readonly sources = new Set<number>();
  /** Records that have the number of a claim that the fund set up. */
  private readonly namesakes: UdsItem[] = [];
  private policyholders?: Policyholders;
  private readonly unnumbered = new Set<string>();

  private constructor(
    private readonly judging: Judging,
    private readonly setUps: SetUpMatching,
    /** With no claims in the book there is nothing to compare with, which is how the largest files come. */
    private readonly bookHadClaims: boolean,
    private readonly superseded?: Superseded,
  ) {
    this.paddings = new Set(judging.estate.paddings);
  }

  static async begin(judging: Judging, superseded?: Superseded): Promise<ClaimAdmission> {
    return new ClaimAdmission(
      judging,
      await SetUpMatching.load(judging),
      await judging.book.records.has('claim'),
      superseded,
    );
  }

  async admit(items: readonly UdsItem[]): Promise<void> {
    const hasOwnNumber = ({ type, text }: UdsItem): boolean =>
      type !== 'B' && this.setUps.hasOwnNumber(a.claimNumber.value(text));
    this.namesakes.push(...items.filter(hasOwnNumber));
    await this.take(this.namesakes.length > 0 ? items.filter((item) => !hasOwnNumber(item)) : items);
  }

  async finish(closing: Judging): Promise<void> {
    const { book, estate } = this.judging;
    await this.take(await this.setUps.withoutNamesakes(this.namesakes));
    await this.writeAliases();
    await this.superseded?.settle();
    await this.setUps.finish(closing);
    await book.records.put(
      [...this.sources].map((source) => arrivalRecord(this.judging, source)),
      { forget: true },
    );
    if (this.paddings.size === (estate.paddings?.length ?? 0)) return;
    estate.paddings = [...this.paddings].sort();
    await saveEstate(book, estate);
  }

  private async take(items: readonly UdsItem[]): Promise<void> {
    const { book, dispositions, estate } = this.judging;
    const accounts = await this.accountsOf(items);
    const known = this.bookHadClaims ? await loadClaims(book.records, [...new Set(accounts)]) : undefined;
    if (known && estate.role === 'receiver') await setAsideStrangers(this.judging, known, items, accounts);
    const longNames = known ? items.map(longNumberOf).filter(Boolean).map(claimAccount) : [];
    const byLong = known && (await findClaims(book.records, longNames));
    const added: NewRecord[] = [];
    const replaced = new Map<string, NewRecord>();
    const postings: Posting[] = [];
    for (const [index, item] of items.entries()) {
      const record = claimRecord(accounts[index], item.text, item.line, this.keySuffix(item));
      const claim = known?.get(record.owner);
      const rival = claim?.rows.find((row) => row.key === record.key);
      const resent = rival !== undefined;
      const long = longNumberOf(item);
      if (
        !this.keepsLongNumber(item, record.owner, claim, byLong?.get(claimAccount(long))) ||
        !this.passes(item, claim, resent)
      )
        continue;
      dispositions.accept(item);
      record.batchId = item.hold?.batchId;
      // A record that gives way to a later one goes to the history, from which a replacement of that one restores it.
      if (item.hold && rival && rival.batchId > item.hold.batchId) {
        for (const each of [record, rival]) await book.records.put([each]);
        continue;
      }
      const earlier = item.hold && replaced.get(record.owner + record.key);
      if (earlier) await book.records.put([earlier]);
      this.sources.add(record.batchId ?? this.judging.batchId);
      // Only the edits of one A or E file guarantee that no key comes twice.
      if (resent || item.hold || item.type === 'B') replaced.set(record.owner + record.key, record);
      else added.push(record);
      this.notePadding(numberIn(record.owner));
      this.setUps.note(record.owner, item);
      if (long !== '') this.aliases.set(long, aliasRecord(claimAccount(long), record.owner));
      const reserve =
        estate.adoptReserves && item.type === 'A' ? Math.max(0, a.transactionAmount.value(item.text) ?? 0) : undefined;
      if (reserve || (reserve === 0 && (resent || this.superseded)))
        postings.push(adoptedReserve(this.judging, record, reserve));
    }
    await book.records.add(added);
    await book.records.put([...replaced.values()]);
    if (this.aliases.size >= ALIASES_PER_WRITE) await this.writeAliases();
    await book.post(postings);
  }

  private async accountsOf(items: readonly UdsItem[]): Promise<string[]> {
    const accounts = items.map(({ type, text }) => {
      if (type === 'B') return policyAccount(b.policyNumber.value(text) || UNKNOWN);
      const number = a.claimNumber.value(text);
      return this.setUps.formerAccountOf(number) ?? claimAccount(number);
    });
    if (!accounts.includes(NO_POLICY)) return accounts;
    this.policyholders ??= await Policyholders.load(this.judging.book.records, this.superseded && this.judging.batchId);
    return accounts.map((account, at) => (account === NO_POLICY ? this.policyholderOf(items[at]) : account));
  }

  /** Two like records of one file are two policies, since the manual allows one record for each. */
  private policyholderOf(item: UdsItem): string {
    const policyholders = this.policyholders as Policyholders;
    const key = (account: string): string => account + partIn(item.text) + this.keySuffix(item);
    const [known, rival] = policyholders
      .holding(item.text)
      .filter((each) => each !== NO_POLICY && !this.unnumbered.has(key(each)));
    const account = known && !rival ? known : policyholders.newAccount();
    policyholders.add(account, item.text);
    this.unnumbered.add(key(account));
    return account;
  }

  private async writeAliases(): Promise<void> {
    await this.judging.book.records.put([...this.aliases.values()], { forget: true });
    this.aliases.clear();
  }

  /** An 815 stands beside its 800, and adjustments add up. */
  private keySuffix(item: UdsItem): string {
    if (item.type !== 'B') return '';
    const code = b.transactionCode.raw(item.text);
    if (code !== '835') return code + b.policyEffectiveDate.raw(item.text);
    return `${code}${sortable(item.hold?.batchId ?? this.judging.batchId)}:${item.line}`;
  }

  /** A long number and its short one go together in every batch, or the C report would contradict itself. */
  private keepsLongNumber(item: UdsItem, account: string, claim?: Claim, holder?: Claim): boolean {
    const long = claim || holder ? longNumberOf(item) : '';
    if (long === '') return true;
    const longsOf = (each?: Claim): string[] =>
      each?.rows.map(({ data }) => valueIn(data, 'longClaimNumber')).filter(Boolean) ?? [];
    const taken = holder && holder.account !== account && longsOf(holder).includes(long);
    if (!taken && longsOf(claim).every((each) => each === long)) return true;
    const message = taken
      ? `An earlier batch gave this long number to claim ${holder.number}.`
      : 'An earlier batch gave this claim another long number.';
    return this.judging.dispositions.raise(item, keyRules.longConflict, item.at('longClaimNumber', message));
  }

  private passes(item: UdsItem, claim: Claim | undefined, resent: boolean): boolean {
    const { dispositions, estate } = this.judging;
    if (item.type === 'B' && b.dateOfLoss.value(item.text) !== estate.liquidated) {
      const seen = item.at('dateOfLoss', `The date of loss is not the day of liquidation, ${estate.liquidated}.`);
      if (!dispositions.raise(item, premiumLossDate, seen)) return false;
    }
    if (!claim) return true;
    const [key, policy] = [item.type === 'B' ? 'policyNumber' : 'claimNumber', item.get('policyNumber')];
    const fromReceiver = claim.rows.some((row) => row.data[0] !== 'C' && !isStandIn(row));
    if (fromReceiver && isKnownPolicy(policy) && isKnownPolicy(claim.policy) && policy !== claim.policy) {
      const seen = item.at('policyNumber', `Claim ${claim.number} is on policy ${claim.policy} already.`);
      if (!dispositions.raise(item, policyChanged, seen)) return false;
    }
    if (!resent) return true;
    const part = `claimant ${item.get('claimantNumber')}, coverage ${item.get('coverageCode')}`;
    return dispositions.raise(
      item,
      claimResent,
      item.at(key, `${describeAccount(claim.account)}, ${part} was sent before. This record takes its place.`),
    );
  }

  private notePadding(number: string): void {
    if (number[0] === '0' || number[0] === ' ') this.paddings.add(number[0] + number.length);
  }
}
