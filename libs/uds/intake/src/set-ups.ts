import type { Book, NewRecord } from '@claimwire/standard';
import {
  claimantIn,
  claimAccount,
  groupBy,
  numberIn,
  OWN_MARK,
  ownAccount,
  aliasRecord,
  loadClaims,
  type UdsItem,
} from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import { openClaim, UNKNOWN_DATE } from '@claimwire/uds-records';
import { setUpMerged } from './rules/record-rules';

/** A claim that reached the fund first (UDS manual, chapter 3). */
export interface SetUp {
  account: string;
  requested: string;
  policy?: string;
  dateOfLoss: string;
  /** The insolvent company's claim number, if it was known at the start or has been learned since. */
  claim?: string;
  merged?: boolean;
}

export const setUpRecord = (setUp: SetUp): NewRecord => ({
  kind: 'set-up',
  owner: setUp.account,
  key: '',
  line: 0,
  data: JSON.stringify(setUp),
});

export async function allSetUps(book: Book): Promise<SetUp[]> {
  const setUps: SetUp[] = [];
  for await (const page of book.records.scan('set-up'))
    for (const { data } of page) setUps.push(JSON.parse(data) as SetUp);
  return setUps;
}

/** Makes the receiver's records speak for a claim: ours go, except for claimants that the receiver hasn't sent. */
export async function completeMerge({ book }: Pick<Judging, 'book'>, setUps: readonly SetUp[]): Promise<void> {
  const claims = await loadClaims(
    book.records,
    setUps.map((setUp) => setUp.account),
  );
  const obsolete = [...claims.values()].flatMap(({ rows }) => {
    const sent = new Set(rows.filter((row) => !row.key.endsWith(OWN_MARK)).map((row) => claimantIn(row.key)));
    return rows.filter((row) => row.key.endsWith(OWN_MARK) && sent.has(claimantIn(row.key)));
  });
  await book.records.remove(obsolete);
  await book.records.put(setUps.map((setUp) => setUpRecord({ ...setUp, merged: true })));
  await book.records.put(
    setUps.flatMap(({ claim, account }) => (claim ? [aliasRecord(claimAccount(claim), account)] : [])),
    { forget: true },
  );
}

/** Steers arriving A and E records to the claims that the fund set up, so that none is in the books twice. */
export class SetUps {
  private readonly byClaim: Map<string, SetUp>;
  private readonly byLoss: Map<string, SetUp[]>;
  private readonly byAccount: Map<string, SetUp>;
  private readonly answered = new Set<SetUp>();

  private constructor(
    private readonly judging: Judging,
    setUps: readonly SetUp[],
  ) {
    this.byAccount = new Map(setUps.map((setUp) => [setUp.account, setUp]));
    this.byClaim = new Map(setUps.flatMap((setUp) => (setUp.claim ? [[setUp.claim, setUp]] : [])));
    const unnumbered = setUps.filter(
      ({ claim, policy, dateOfLoss, account }) =>
        !claim && policy && dateOfLoss !== UNKNOWN_DATE && account.startsWith('own:'),
    );
    this.byLoss = groupBy(unnumbered, ({ policy, dateOfLoss }) => `${policy} ${dateOfLoss}`);
  }

  static async load(judging: Judging): Promise<SetUps> {
    return new SetUps(judging, await allSetUps(judging.book));
  }

  get accounts(): string[] {
    return [...this.byAccount.keys()];
  }

  /**
   * The record's own account, unless a set-up names its claim, or is the only one with its policy and date of loss.
   * A claim that the book knows already is never captured by such a guess.
   */
  accountFor(item: UdsItem, own: string, isKnown: boolean): string {
    if (this.byAccount.size === 0) return own;
    const { claimNumber, longClaimNumber, policyNumber, dateOfLoss } = openClaim.fields;
    const number = claimNumber.value(item.text);
    // A fund may have set the claim up under the very number that the receiver has for it.
    const namesake = this.byAccount.get(ownAccount(number));
    const named =
      this.byClaim.get(number) ??
      this.byClaim.get(longClaimNumber.value(item.text)) ??
      (namesake?.claim ? undefined : namesake);
    const [alike, rival] = this.byLoss.get(`${policyNumber.value(item.text)} ${dateOfLoss.value(item.text)}`) ?? [];
    const setUp = named ?? (alike && !rival && !alike.claim && !isKnown ? alike : undefined);
    if (!setUp) return own;
    setUp.claim = number;
    this.byClaim.set(number, setUp);
    return setUp.account;
  }

  noteAnswer(account: string, item: UdsItem): void {
    const setUp = this.byAccount.get(account);
    if (!setUp || this.answered.has(setUp)) return;
    this.answered.add(setUp);
    if (setUp.merged || item.hold) return;
    const seen = item.at(
      item.type === 'B' ? 'policyNumber' : 'claimNumber',
      `This is the claim that the fund set up as ${numberIn(account)}, and the two are now one.`,
    );
    this.judging.findings.add(setUpMerged, { line: item.line, ...seen });
  }

  async finish(): Promise<void> {
    if (this.answered.size > 0) await completeMerge(this.judging, [...this.answered]);
  }
}
