import type { Records } from '@claimwire/standard';
import {
  claimAccount,
  factsIn,
  findClaims,
  groupBy,
  Likeness,
  loadClaims,
  nameIn,
  NO_POLICY,
  ownAccount,
  partIn,
  policyAccount,
  Policyholders,
  senderIn,
  type Claim,
  type UdsItem,
} from '@claimwire/uds-claims';
import { fundActivity, isUnearnedPremium, UNKNOWN } from '@claimwire/uds-records';

const c = fundActivity.fields;

/** The name under which one fund's own number for a claim is known to the receiver. */
export const fundsName = (fund: string, number: string): string => `fund ${fund}:${number}`;
/** Where a fund's claim is let in when its number is taken by another. */
export const fundsAccount = (fund: string, number: string): string => ownAccount(`${number} of ${fund}`);

const isPremium = (item: UdsItem): boolean => isUnearnedPremium(c.transactionCode.raw(item.text));

/** The claim or policy that a record names, written like an account. */
export const nameInReport = (item: UdsItem): string =>
  isPremium(item)
    ? policyAccount(c.policyNumber.value(item.text) || UNKNOWN)
    : claimAccount(c.claimNumber.value(item.text));

/** What the fund calls the claim. For unearned premium that takes the insured too. */
export const fundsNumberIn = (item: UdsItem): string =>
  isPremium(item)
    ? `${c.policyNumber.value(item.text)} ${nameIn(item.text, 'insured')}`
    : c.claimNumber.value(item.text);

/** A C record that only stands for an approval may have come with another claim, so the receiver's own record speaks first. */
export function likenessTo(claim: Claim, line: string): Likeness {
  const record = claim.recordFor(partIn(line)) ?? claim.lead;
  const speaking = record[0] === 'C' && claim.lead[0] !== 'C' ? claim.lead : record;
  return new Likeness(factsIn(line, claim.premium), factsIn(speaking, claim.premium));
}

export interface Match {
  claim?: Claim;
  /** Where the record goes: its claim's account, or the one that its claim would get if it were let in. */
  account: string;
  /** It gave the fund's own number, so its claimants may have the fund's own numbers too. */
  byOwnNumber?: boolean;
  /** How it differs from the claim that has its number. */
  likeness?: Likeness;
}

/** Finds the claims of C records. A number is not enough, since a fund's own may coincide with the receiver's. */
export class ReportedClaims {
  private policyholders?: Policyholders;

  constructor(private readonly records: Records) {}

  async match(items: readonly UdsItem[]): Promise<Match[]> {
    const names = items.map(nameInReport);
    const numbered = await findClaims(
      this.records,
      names.filter((name) => name !== NO_POLICY),
    );
    let last = { claim: undefined as Claim | undefined, key: '', likeness: undefined as Likeness | undefined };
    const matches = items.map(({ text }, at): Match => {
      const claim = numbered.get(names[at]);
      if (!claim) return { account: names[at] };
      // A claim's records mostly come together, and say the same.
      const key =
        c.policyNumber.raw(text) + c.insuredName1.raw(text) + c.insuredName2.raw(text) + c.dateOfLoss.raw(text);
      if (last.claim !== claim || last.key !== key) last = { claim, key, likeness: likenessTo(claim, text) };
      const likeness = last.likeness as Likeness;
      if (likeness.fitsNumber) return { claim, account: claim.account, likeness };
      return { account: asideAccount(items[at]), likeness };
    });
    const rest = [...matches.keys()].filter((at) => !matches[at].claim);
    if (rest.length > 0) await this.matchOtherwise(rest.map((at) => [items[at], matches[at]]));
    return matches;
  }

  /** The account of a claim that is being let in. */
  letIn(item: UdsItem, { account }: Match): string {
    if (account !== NO_POLICY) return account;
    const policyholders = this.policyholders as Policyholders;
    const [known, rival] = policyholders.holding(item.text);
    if (known && !rival) return known;
    const made = policyholders.newAccount();
    policyholders.add(made, item.text);
    return made;
  }

  /** By a number of the fund's that has been tied to a claim, by the long number, or by the policyholder. */
  private async matchOtherwise(rest: readonly [UdsItem, Match][]): Promise<void> {
    const tiedName = (item: UdsItem): string => fundsName(senderIn(item.origin), fundsNumberIn(item));
    const ties = groupBy(
      await this.records.find('alias', [...new Set(rest.map(([item]) => tiedName(item)))]),
      ({ owner }) => owner,
    );
    if (rest.some(([, { account }]) => account === NO_POLICY))
      this.policyholders ??= await Policyholders.load(this.records);
    const choices = rest.map(([item, { account }]) => {
      // A tie that a fund's report made holds up to its day. One that a person made has no day.
      const tie = ties.get(tiedName(item))?.find(({ key }) => key === '' || key >= item.get('transactionDate'));
      const [long, holders] = [
        item.get('longClaimNumber'),
        account === NO_POLICY ? this.policyholders?.holding(item.text) : [],
      ];
      const others = [
        asideAccount(item),
        ...(long ? [claimAccount(long)] : []),
        ...(holders?.length === 1 ? holders : []),
      ];
      return { tie, others };
    });
    const tied = await loadClaims(this.records, [...new Set(choices.flatMap(({ tie }) => tie?.data ?? []))]);
    const found = await findClaims(
      this.records,
      choices.flatMap(({ others }) => others),
    );
    for (const [at, [item, match]] of rest.entries()) {
      const { tie, others } = choices[at];
      const own = tie && tied.get(tie.data);
      const byOwnNumber = own !== undefined && (tie?.key === '' || !likenessTo(own, item.text).strangers);
      const claim = byOwnNumber
        ? own
        : others.map((name) => found.get(name)).find((each) => each && likenessTo(each, item.text).fitsNumber);
      if (claim) Object.assign(match, { claim, account: claim.account, byOwnNumber, likeness: undefined });
    }
  }
}

function asideAccount(item: UdsItem): string {
  const fund = senderIn(item.origin);
  return isPremium(item) ? policyAccount(`${fundsNumberIn(item)} of ${fund}`) : fundsAccount(fund, fundsNumberIn(item));
}
