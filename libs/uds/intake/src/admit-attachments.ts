import type { NewRecord } from '@claimwire/standard';
import {
  claimantIn,
  claimAccount,
  describeAccount,
  partIn,
  policyAccount,
  findClaims,
  isOwnAccount,
  isStandIn,
  NO_POLICY,
  Policyholders,
  senderIn,
  sortable,
  originOf,
  valueIn,
  type Claim,
  type UdsItem,
} from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import { imageMissing, isUnearnedPremium, UNKNOWN, type UdsHeader } from '@claimwire/uds-records';
import type { Admission } from './admission';
import { imageKey, listedRecord, warnOfUnlisted, zipAwaited, zipOf } from './images';
import { claimAwaited, paymentAfterLiquidation } from './rules/record-rules';

/** Where each type is stored. A record's data is its batch's origin, then its line. */
export const attachmentKinds = { F: 'note', G: 'history', I: 'document', M: 'medicare' } as const;
export type AttachmentType = keyof typeof attachmentKinds;

/** The names that a record's claim may go by, the likeliest first. */
function namesOf(item: UdsItem): string[] {
  if (item.type === 'G' && isUnearnedPremium(item.get('transactionCode')))
    return [policyAccount(item.get('policyNumber') || UNKNOWN)];
  const long = item.get('longClaimNumber');
  return [claimAccount(item.get('claimNumber')), ...(long ? [claimAccount(long)] : [])];
}

/** Takes in F, G, I and M records, each of which hangs on a claim. */
export class AttachmentAdmission implements Admission {
  private policyholders?: Policyholders;

  constructor(
    private readonly judging: Judging,
    private readonly header?: UdsHeader,
  ) {}

  async admit(items: readonly UdsItem[]): Promise<void> {
    const { book, dispositions } = this.judging;
    const names = items.map(namesOf);
    for (const [index, item] of items.entries()) {
      if (names[index][0] !== NO_POLICY) continue;
      const holders = (this.policyholders ??= await Policyholders.load(book.records)).holding(item.text);
      names[index] = holders.length === 1 ? holders : [NO_POLICY];
    }
    const claims = await findClaims(book.records, names.flat());
    claims.delete(NO_POLICY);
    const missing = await this.missingImages(items.filter((item) => item.type === 'I'));
    const records: NewRecord[] = [];
    for (const [index, item] of items.entries()) {
      const claim = names[index].map((name) => claims.get(name)).find((each) => each && this.mayBeOn(item, each));
      const owner = claim?.account ?? names[index][0];
      if (!this.passes(item, owner, claim)) continue;
      const absence = missing.get(item);
      if (
        absence &&
        !dispositions.raise(item, imageMissing, item.at('documentFilename', absence), zipAwaited(item.origin))
      )
        continue;
      dispositions.accept(item);
      const batchId = item.hold?.batchId ?? this.judging.batchId;
      const kind = attachmentKinds[item.type as AttachmentType];
      records.push({
        kind,
        owner,
        key: sortable(batchId) + sortable(item.line),
        line: item.line,
        batchId,
        data: item.origin + item.text,
      });
    }
    await book.records.add(records);
  }

  async finish(): Promise<void> {
    if (this.header?.type === 'I') await warnOfUnlisted(this.judging, originOf(this.header));
  }

  /** The receiver knows none of the fund's own numbers, so one of its records that has such a number means another claim. */
  private mayBeOn(item: UdsItem, claim: Claim): boolean {
    const { estate } = this.judging;
    if (estate.role !== 'fund' || senderIn(item.origin) === estate.us || claim.premium) return true;
    const numbers = [claim.number, valueIn(claim.lead, 'longClaimNumber')];
    const isSetUp = isOwnAccount(claim.account) && claim.rows.every(isStandIn);
    return (
      !isSetUp &&
      [item.get('claimNumber'), item.get('longClaimNumber')].some((number) => number !== '' && numbers.includes(number))
    );
  }

  private passes(item: UdsItem, account: string, claim?: Claim): boolean {
    const { dispositions, estate } = this.judging;
    const awaited = claim ? awaitedPart(item, claim) : 'has not come';
    if (awaited) {
      const [key, record] = account.startsWith('policy:') ? ['policyNumber', 'a B'] : ['claimNumber', 'an A or E'];
      const seen = item.at(key, `${describeAccount(account)} ${awaited} in ${record} record.`);
      if (!dispositions.raise(item, claimAwaited, seen, account)) return false;
    }
    if (item.type !== 'G' || item.get('checkDate') <= estate.liquidated) return true;
    return dispositions.raise(
      item,
      paymentAfterLiquidation,
      item.at('checkDate', `The check is dated after the liquidation, ${estate.liquidated}.`),
    );
  }

  /** What is wrong, for each index record whose image isn't at hand. */
  private async missingImages(items: readonly UdsItem[]): Promise<Map<UdsItem, string>> {
    const { records } = this.judging.book;
    const keys = new Map(items.map((item) => [item, imageKey(item.origin, item.text)]));
    const fresh = new Set(items.filter((item) => !item.hold).map((item) => keys.get(item) as string));
    await records.put([...fresh].map(listedRecord), { forget: true });
    const present = new Set((await records.find('image', [...keys.values()])).map((image) => image.owner));
    const zips = await zipOf(
      records,
      items.map((item) => item.origin),
    );
    const absence = (item: UdsItem): string =>
      zips.has(item.origin)
        ? `${zips.get(item.origin)} does not hold this image.`
        : 'The ZIP of this index has not come.';
    return new Map(items.filter((item) => !present.has(keys.get(item) as string)).map((item) => [item, absence(item)]));
  }
}

/** A payment needs its claimant's coverage. A note or an image may be about the whole claim. */
function awaitedPart(item: UdsItem, claim: Claim): string | undefined {
  const part = partIn(item.text);
  const claimant = claimantIn(part);
  if (item.type === 'G' && !claim.premium) {
    return claim.parts.has(part) ? undefined : `has no claimant ${claimant} with coverage ${item.get('coverageCode')}`;
  }
  return Number(claimant) <= 1 || claim.recordFor(part) ? undefined : `has no claimant ${claimant}`;
}
