import type { Rule } from '@claimwire/findings';
import {
  allSetUps,
  claimantsIn,
  claimsIn,
  factsIn,
  groupBy,
  isKnownPolicy,
  isOwnAccount,
  isStandIn,
  Likeness,
  loadClaims,
  matchClaimants,
  ownNumberOf,
  partIn,
  policiesAgree,
  policyKey,
  setUpRecord,
  UdsItem,
  valueIn,
  type Claim,
  type ClaimantMatch,
  type SetUp,
} from '@claimwire/uds-claims';
import { numberTaken, type Judging } from '@claimwire/uds-ledger';
import { setUpLeftApart, setUpMerged } from '../rules/record-rules';
import { settleAddedClaimants } from './added-claimants';
import { isFormerMerge } from './former-merge';
import { mergeSetUp, useOf } from './merge';

type Rows = readonly { key: string; data: string }[];

interface Fit extends ClaimantMatch {
  likeness: Likeness;
  /** Why the two may not be merged. */
  obstacle?: string;
}

/** Whether a set-up may be merged with the claim that these records describe. `named` if a person has said which claim it is. */
export function fitOf(setUp: SetUp, own: Claim, rows: Rows, named: boolean): Fit {
  const sent = rows.filter((row) => !isStandIn(row));
  const likeness = new Likeness(factsIn(own.lead), factsIn(sent[0].data));
  // The number of a claimant whom the fund has added to the receiver's claim is taken too.
  const theirs = claimantsIn([...sent, ...rows.filter(isStandIn)]);
  const match = matchClaimants(claimantsIn(own.rows), theirs, named ? setUp.claimants : undefined);
  const unlike = named ? likeness.strangers && !setUp.anyway : !likeness.same;
  const difference =
    likeness.differing.length > 0 ? `they differ in ${likeness.differences}` : 'they share nothing but the number';
  return { ...match, likeness, obstacle: unlike ? difference : match.misfit };
}

/** Whoever set a claim up beside one that was there already took them for two. */
const cameBefore = (sent: Claim, own: Claim): boolean =>
  sent.rows.some((row) => own.rows.every(({ batchId }) => row.batchId < batchId));

const isSameLoss = ({ same, agreed }: Likeness): boolean => same && agreed.includes('dateOfLoss');

const isNamedBy = ({ claim }: SetUp, item: UdsItem): boolean =>
  claim !== undefined && (claim === item.get('claimNumber') || claim === item.get('longClaimNumber'));

/** Finds the arriving claims that the fund has set up already, so that none is in the books twice and no two become one. */
export class SetUpMatching {
  private readonly byNumber: Map<string, SetUp>;
  private readonly byClaim: Map<string, SetUp[]>;
  private readonly byPolicy: Map<string, SetUp[]>;
  /** Claims to which the fund has added claimants. */
  private readonly extended: Map<string, SetUp>;
  /** The first record of each claim that may answer a set-up, by the claim's account. */
  private readonly answers = new Map<SetUp, Map<string, UdsItem>>();

  private constructor(
    private readonly judging: Judging,
    private readonly setUps: readonly SetUp[],
  ) {
    const own = setUps.filter(({ account }) => isOwnAccount(account));
    const unnumbered = own.filter(({ claim, policy = '' }) => !claim && isKnownPolicy(policy));
    this.byNumber = new Map(own.map((setUp) => [ownNumberOf(setUp), setUp]));
    this.byClaim = groupBy(own, ({ claim }) => claim ?? '');
    this.byClaim.delete('');
    this.byPolicy = groupBy(unnumbered, ({ policy }) => policyKey(policy as string));
    const hosts = setUps.filter((setUp) => setUp.merged || !isOwnAccount(setUp.account));
    this.extended = new Map(hosts.map((setUp) => [setUp.into ?? setUp.account, setUp]));
  }

  static async load(judging: Judging): Promise<SetUpMatching> {
    return new SetUpMatching(judging, await allSetUps(judging.book));
  }

  /** Where format 1 has put this record's claim, if it merged it. */
  formerAccountOf(number: string): string | undefined {
    return this.byClaim.get(number)?.find(isFormerMerge)?.account;
  }

  /** Whether the record has the number of a set-up that isn't known to be its claim. All such records must be seen before any is taken. */
  hasOwnNumber(number: string): boolean {
    const setUp = this.byNumber.get(number);
    return setUp !== undefined && !(setUp.merged && setUp.claim === number);
  }

  /** Holds the records of those claims that only share a number with a set-up, and gives the others. */
  async withoutNamesakes(items: readonly UdsItem[]): Promise<UdsItem[]> {
    const passed: UdsItem[] = [];
    for (const [number, records] of groupBy(items, (item) => item.get('claimNumber'))) {
      const setUp = this.byNumber.get(number) as SetUp;
      const own = (await loadClaims(this.judging.book.records, [setUp.account])).get(setUp.account) as Claim;
      const rows = records.map(({ text }) => ({ key: partIn(text), data: text }));
      const named = isNamedBy(setUp, records[0]);
      const obstacle =
        setUp.claim && !named
          ? `that one is the receiver's claim ${setUp.claim}`
          : fitOf(setUp, own, rows, named).obstacle;
      if (!obstacle) passed.push(...records);
      const message = `The fund has set up a claim ${number} of its own, and ${obstacle}.`;
      for (const item of obstacle ? records : [])
        this.judging.dispositions.raise(item, numberTaken, item.at('claimNumber', message), setUp.account);
    }
    return passed;
  }

  /** Notes a record that has been taken in. */
  note(account: string, item: UdsItem): void {
    if (this.setUps.length === 0) return;
    const number = item.get('claimNumber');
    const unmerged = [
      ...[
        this.byNumber.get(number) ?? [],
        this.byClaim.get(number) ?? [],
        this.byClaim.get(item.get('longClaimNumber')) ?? [],
      ].flat(),
      ...(item.type === 'B' ? [] : (this.byPolicy.get(policyKey(item.get('policyNumber'))) ?? [])),
    ].filter(({ merged, apart }) => !merged && !apart?.includes(account));
    for (const setUp of [...unmerged, ...(this.extended.has(account) ? [this.extended.get(account) as SetUp] : [])]) {
      const answers = this.answers.get(setUp) ?? new Map<string, UdsItem>();
      if (!answers.has(account)) this.answers.set(setUp, answers.set(account, item));
    }
  }

  async finish(judging: Judging): Promise<void> {
    const taken = new Set(
      this.setUps.flatMap((setUp) =>
        isOwnAccount(setUp.account) && setUp.merged ? [setUp.into ?? setUp.account] : [],
      ),
    );
    // A person's word, and then a number, come before a likeness.
    const rank = (setUp: SetUp): number => (setUp.claim ? 0 : this.numbered(setUp) ? 1 : 2);
    for (const setUp of [...this.answers.keys()].sort((a, b) => rank(a) - rank(b))) {
      if (setUp.merged || !isOwnAccount(setUp.account)) await this.settleClaimants(judging, setUp);
      else await this.merge(judging, setUp, taken);
    }
  }

  private numbered(setUp: SetUp): [string, UdsItem] | undefined {
    return [...(this.answers.get(setUp) ?? [])].find(([, item]) =>
      setUp.claim ? isNamedBy(setUp, item) : item.get('claimNumber') === ownNumberOf(setUp),
    );
  }

  private async merge(judging: Judging, setUp: SetUp, taken: Set<string>): Promise<void> {
    const answers = this.answers.get(setUp) as Map<string, UdsItem>;
    const claims = await loadClaims(judging.book.records, [setUp.account, ...answers.keys()]);
    const own = claims.get(setUp.account) as Claim;
    const numbered = this.numbered(setUp);
    const fit = (claim: Claim): Fit => fitOf(setUp, own, claim.rows, setUp.claim !== undefined);
    const sameLoss = (claim: Claim): boolean =>
      fit(claim).likeness.agreed.includes('dateOfLoss') && !taken.has(claim.account);
    const arrived = numbered
      ? [numbered[0]]
      : [...answers.keys()].filter((account) => sameLoss(claims.get(account) as Claim));
    if (arrived.length === 0) return;
    const sent = claims.get(
      arrived.find((account) => !fit(claims.get(account) as Claim).obstacle) ?? arrived[0],
    ) as Claim;
    const { obstacle: misfit, numbers, likeness, byName } = fit(sent);
    const isRival = (claim: Claim): boolean =>
      byName ? sameLoss(claim) && !fit(claim).obstacle : isSameLoss(fit(claim).likeness);
    const obstacle =
      misfit ??
      (taken.has(sent.account) ? 'that is one with another set-up already' : undefined) ??
      ((await useOf(judging.book, [own, sent])).closed && 'both have entries, and only one is closed') ??
      (!numbered && cameBefore(sent, own) ? 'it was in the estate when that was set up' : undefined) ??
      (numbered ? undefined : ((await this.rivalOf(setUp, sent, isRival)) ?? (await this.heldRivalOf(own))));
    const item = answers.get(sent.account) as UdsItem;
    const name = `the claim that the fund set up as ${ownNumberOf(setUp)}`;
    if (obstacle) return this.tell(setUpLeftApart, item, `This may be ${name}, but ${obstacle}.`);
    await mergeSetUp(judging, setUp, [own, sent], numbers);
    taken.add(sent.account);
    setUp.merged = true;
    const remarks = [
      ...(likeness.differing.length > 0 ? [`They differ in ${likeness.differences}.`] : []),
      ...renumberings(numbers),
    ];
    this.tell(setUpMerged, item, [`This is ${name}, and the two are now one.`, ...remarks].join(' '));
  }

  /** A match by policy and date must be the only one both ways, among all the estate's claims and set-ups. */
  private async rivalOf(setUp: SetUp, sent: Claim, fits: (claim: Claim) => boolean): Promise<string | undefined> {
    const { records } = this.judging.book;
    const others = (this.byPolicy.get(policyKey(sent.policy)) ?? []).filter(
      (each) => each !== setUp && !each.merged && !each.apart?.includes(sent.account),
    );
    const owns = await loadClaims(
      records,
      others.map(({ account }) => account),
    );
    const twin = others.find((each) => {
      const { obstacle, likeness } = fitOf(each, owns.get(each.account) as Claim, sent.rows, false);
      return !obstacle && likeness.agreed.includes('dateOfLoss');
    });
    if (twin) return `its claim ${ownNumberOf(twin)} fits too`;
    for await (const page of records.scan('claim', { containing: sent.policy.trim(), ownerPrefix: 'claim:' })) {
      const rival = claimsIn(page).find(
        (claim) =>
          claim.account !== sent.account &&
          !setUp.apart?.includes(claim.account) &&
          fits(claim) &&
          policyKey(claim.policy) === policyKey(sent.policy),
      );
      if (rival) return `claim ${rival.number} fits too`;
    }
    return undefined;
  }

  private async heldRivalOf(own: Claim): Promise<string | undefined> {
    await this.judging.dispositions.flush();
    for await (const holds of this.judging.book.holds.open()) {
      const items = holds.filter(UdsItem.isHeldIn).map((hold) => UdsItem.from(hold));
      const isRival = ({ type, text }: UdsItem): boolean =>
        'AE'.includes(type) &&
        policiesAgree(own.policy, valueIn(text, 'policyNumber')) === true &&
        isSameLoss(new Likeness(factsIn(own.lead), factsIn(text)));
      const rival = items.find(isRival);
      if (rival) return `claim ${rival.get('claimNumber')}, which is held, fits too`;
    }
    return undefined;
  }

  private async settleClaimants(judging: Judging, setUp: SetUp): Promise<void> {
    const [[account, item]] = this.answers.get(setUp) as Map<string, UdsItem>;
    const claim = (await loadClaims(judging.book.records, [account])).get(account) as Claim;
    const moves = claim.rows.some(isStandIn) ? await settleAddedClaimants(judging, claim, setUp) : [];
    if (!setUp.merged) await judging.book.records.put([setUpRecord({ ...setUp, merged: true })]);
    const message = `This is the claim that the fund set up as ${ownNumberOf(setUp)}, and the two are now one.`;
    if (!setUp.merged || moves.length > 0) this.tell(setUpMerged, item, [message, ...moves].join(' '));
  }

  private tell(rule: Rule, item: UdsItem, message: string): void {
    const seen = item.at(item.type === 'B' ? 'policyNumber' : 'claimNumber', message);
    if (!item.hold) this.judging.findings.add(rule, { line: item.line, ...seen });
  }
}

export const renumberings = (numbers: Readonly<Record<string, string>>): string[] =>
  Object.entries(numbers).flatMap(([ours, theirs]) =>
    ours === theirs ? [] : [`Its claimant ${Number(ours)} is now ${Number(theirs)}.`],
  );
