import type { Rule } from '@claimwire/findings';
import type { Posting } from '@claimwire/journal';
import { displayCents } from '@claimwire/money';
import type { NewRecord } from '@claimwire/standard';
import { kindOfCode } from '@claimwire/uds-activity';
import {
  claimAccount,
  claimRecord,
  describeAccount,
  locationIn,
  partIn,
  policyAccount,
  valueIn,
  aliasRecord,
  findClaims,
  loadClaims,
  senderIn,
  UdsItem,
  type Claim,
  type Seen,
} from '@claimwire/uds-claims';
import {
  claimKinds,
  isRecovery,
  reportedPart,
  standingEntries,
  recoveryAbovePaid,
  type ClaimDetail,
  type ClaimKind,
  type Judging,
} from '@claimwire/uds-ledger';
import { fundActivity, isClaimLevel, isTransfer, isUnearnedPremium, UNKNOWN } from '@claimwire/uds-records';
import type { Arriving, Admission } from './admission';
import { warnOfMissingSnapshots } from './missing-snapshots';
import * as rules from './rules/report-rules';

const c = fundActivity.fields;

/** What the discontinued codes come to. The others told of reserves or claimants, which snapshots now do. */
const OLD_KINDS: Readonly<Record<string, ClaimKind>> = {
  '040': 'close',
  340: 'payment',
  350: 'payment',
  360: 'payment',
  510: 'recovery',
  520: 'recovery',
};
const RETURNED_AS_SENT = ['policyNumber', 'longClaimNumber', 'receiverClaimNumber', 'catastrophicLossCode'];
const KEPT_FIELDS = ['checkNumber', 'payeeName1', 'payeeName2', 'expenseCode', 'transactionComment'] as const;

/** The name under which one fund's own number for a claim is known to the receiver. */
export const fundsName = (fund: string, number: string): string => `fund ${fund}:${number}`;

function namesInReport(item: UdsItem): string[] {
  if (isUnearnedPremium(c.transactionCode.raw(item.text)))
    return [policyAccount(c.policyNumber.value(item.text) || UNKNOWN)];
  const [number, long] = [c.claimNumber.value(item.text), c.longClaimNumber.value(item.text)];
  return [claimAccount(number), fundsName(senderIn(item.origin), number), ...(long ? [claimAccount(long)] : [])];
}

/** Loss and expense are kept apart when a recovery is weighed against what was paid. */
const sideOf = (account: string, kind: string): string =>
  `${claimKinds[kind as ClaimKind].column?.slice(0, 4)} ${account}`;

/** Takes a fund's C records into the receiver's books. The order of the records never matters. */
export class ReportAdmission implements Admission {
  /** What this batch adds to each claim's net loss and net expense. */
  private readonly added = new Map<string, number>();
  private readonly recoveries: { item: UdsItem; posting: Posting }[] = [];
  private readonly snapshotted = new Set<string>();
  /** What earlier records are waiting for, and which of it this batch has brought. */
  private awaited?: Set<string>;
  private readonly brought = new Set<string>();

  constructor(
    private readonly judging: Judging,
    private readonly arriving?: Arriving,
  ) {}

  async admit(items: readonly UdsItem[]): Promise<void> {
    const { book, dispositions } = this.judging;
    const awaited = (this.awaited ??= await this.awaitedNames());
    const names = items.map(namesInReport);
    const claims = await findClaims(book.records, names.flat());
    const postings: Posting[] = [];
    const learned = new Map<string, NewRecord>();
    const learn = (record: NewRecord): unknown => learned.set(record.owner + record.key, record);
    for (const [index, item] of items.entries()) {
      const claim = claims.get(names[index][0]) ?? claims.get(names[index][1]) ?? claims.get(names[index][2]);
      const posting = postingOf(item, claim?.account ?? names[index][0]);
      if (posting.kind === 'reserve') this.snapshotted.add(posting.account);
      const strange = strangeness(item, posting.account, claim);
      if (strange && !dispositions.raise(item, strange.rule, strange.seen, posting.account)) continue;
      if (claim && !this.keepsIdentifiers(item, claim)) continue;
      // Once let in, the claim or coverage is known, and the fund's next report on it needs no approval.
      if (strange) learn(claimRecord(posting.account, item.text, item.line));

      const own = claimAccount(c.fundClaimNumber.value(item.text));
      if (claim && own !== claim.account && awaited.has(own)) {
        learn(aliasRecord(fundsName(senderIn(item.origin), c.fundClaimNumber.value(item.text)), claim.account));
        this.brought.add(own);
      }
      if (posting.cents < 0 && isRecovery(posting.kind as ClaimKind)) this.recoveries.push({ item, posting });
      else postings.push(this.accept(item, posting));
    }
    await book.records.put([...learned.values()], { forget: true });
    await book.post(postings.concat(await this.retireOwnNumbers(items)));
  }

  /** A claim that was let in under the fund's own number must lose its reserves once the fund reports it under ours. */
  private async retireOwnNumbers(items: readonly UdsItem[]): Promise<Posting[]> {
    const renamed = items.filter(
      ({ text, hold }) =>
        !hold && c.transactionCode.raw(text) === '130' && c.fundClaimNumber.raw(text) !== c.claimNumber.raw(text),
    );
    const byOwn = new Map(renamed.map((item) => [claimAccount(c.fundClaimNumber.value(item.text)), item]));
    return [...(await loadClaims(this.judging.book.records, [...byOwn.keys()])).values()].flatMap(
      ({ account, rows, parts }) => {
        const { text, origin } = byOwn.get(account) as UdsItem;
        if (
          this.snapshotted.has(account) ||
          rows.some(({ data }) => data[0] !== 'C' || locationIn(data) !== senderIn(origin))
        )
          return [];
        this.snapshotted.add(account);
        // No record of the file says this, so the entries name its header.
        const zero = { account, date: c.transactionDate.value(text) as string, cents: 0, line: 1, detail: '' };
        return [...parts.keys()].flatMap((part) =>
          ['reserve', 'expense-reserve'].map((kind) => ({ ...zero, kind, part: reportedPart(part, senderIn(origin)) })),
        );
      },
    );
  }

  async finish(): Promise<void> {
    const { book } = this.judging;
    for await (const holds of book.holds.open({ awaiting: [...this.brought] })) {
      const earlier = holds.filter((hold) => hold.batchId !== this.judging.batchId && UdsItem.isHeldIn(hold));
      await this.admit(earlier.map((hold) => UdsItem.from(hold)).filter((item) => item.type === 'C'));
    }
    await this.weighRecoveries();
    if (this.arriving) await warnOfMissingSnapshots(this.judging, this.arriving, this.snapshotted);
  }

  private async awaitedNames(): Promise<Set<string>> {
    const names = new Set<string>();
    if (this.arriving)
      for await (const holds of this.judging.book.holds.open()) for (const { awaits } of holds) names.add(awaits);
    return names;
  }

  private accept(item: UdsItem, posting: Posting): Posting {
    this.judging.dispositions.accept(item);
    if (claimKinds[posting.kind as ClaimKind].column) {
      const side = sideOf(posting.account, posting.kind);
      this.added.set(side, (this.added.get(side) ?? 0) + posting.cents);
      if (this.awaited?.has(posting.account)) this.brought.add(posting.account);
    }
    return posting;
  }

  private keepsIdentifiers(item: UdsItem, claim: Claim): boolean {
    const sent = claim.recordFor(partIn(item.text)) ?? claim.lead;
    if (sent[0] === 'C' || claim.premium) return true;
    const differs = (key: string): boolean => {
      const [given, returned] = [valueIn(sent, key), item.get(key)];
      return (
        given !== '' &&
        given !== UNKNOWN &&
        given !== returned &&
        !claim.rows.some((row) => valueIn(row.data, key) === returned)
      );
    };
    const key = RETURNED_AS_SENT.find(differs);
    return (
      !key ||
      this.judging.dispositions.raise(
        item,
        rules.reportedIdentifierChanged,
        item.at(key, `It was sent to the fund as "${valueIn(sent, key)}".`),
      )
    );
  }

  /** Recoveries go last, when all the payments of the file are known, and in an order that isn't the file's. */
  private async weighRecoveries(): Promise<void> {
    const { book, dispositions } = this.judging;
    const entries = await book.journal.find(this.recoveries.map(({ posting }) => posting.account));
    for (const { account, kind, cents } of standingEntries(entries).filter(
      (entry) => entry.batchId !== this.arriving?.replacedId,
    )) {
      if (claimKinds[kind as ClaimKind].column)
        this.added.set(sideOf(account, kind), (this.added.get(sideOf(account, kind)) ?? 0) + cents);
    }
    const orderOf = ({ item, posting }: ReportAdmission['recoveries'][number]): string => posting.date + item.text;
    const postings: Posting[] = [];
    for (const { item, posting } of this.recoveries.sort((x, y) => (orderOf(x) < orderOf(y) ? -1 : 1))) {
      const paid = this.added.get(sideOf(posting.account, posting.kind)) ?? 0;
      const message = `The recovery of ${displayCents(-posting.cents)} is more than the ${displayCents(paid)} paid, net, on the claim.`;
      if (
        paid + posting.cents >= 0 ||
        dispositions.raise(item, recoveryAbovePaid, item.at('transactionAmount', message), posting.account)
      ) {
        postings.push(this.accept(item, posting));
      }
    }
    await book.post(postings);
  }
}

/** What the receiver doesn't know of a record: its claim, its claimant or its coverage. */
function strangeness(item: UdsItem, account: string, claim?: Claim): { rule: Rule; seen: Seen } | undefined {
  const named = describeAccount(account);
  if (!claim) {
    const key = account.startsWith('policy:') ? 'policyNumber' : 'claimNumber';
    return {
      rule: rules.reportedClaimUnknown,
      seen: item.at(key, `${named} is not among those that the receiver has sent.`),
    };
  }
  const [part, claimant, coverage] = [
    partIn(item.text),
    c.claimantNumber.text(item.text),
    c.coverageCode.text(item.text),
  ];
  if (claim.parts.has(part) || isClaimLevel(c.transactionCode.raw(item.text))) return undefined;
  if (!claim.recordFor(part))
    return {
      rule: rules.reportedClaimantUnknown,
      seen: item.at('claimantNumber', `${named} has no claimant ${claimant}.`),
    };
  // An unearned premium is reported under its policy type, whatever coverage its B record had.
  const sameType = claim.premium && [...claim.parts.keys()].some((each) => each.slice(0, 9) === part.slice(0, 9));
  if (coverage === '' || sameType) return undefined;
  return {
    rule: rules.reportedCoverageChanged,
    seen: item.at('coverageCode', `${named}, claimant ${claimant} was not sent with coverage ${coverage}.`),
  };
}

function postingOf(item: UdsItem, account: string): Posting {
  const { text, line } = item;
  const code = c.transactionCode.raw(text);
  const kind = kindOfCode.get(code) ?? OLD_KINDS[code] ?? 'memo';
  let detail = `{"code":"${code}"}`;
  if (code !== '130' && code !== '230') {
    const kept = [...KEPT_FIELDS, ...(isRecovery(kind) ? (['recoveryCode'] as const) : [])].map((key) => [
      key,
      c[key].value(text),
    ]);
    const to = isTransfer(code) ? locationIn(text) : undefined;
    detail = JSON.stringify({
      code,
      to,
      fields: Object.fromEntries(kept.filter(([, value]) => value !== '')),
    } satisfies ClaimDetail);
  }
  const [date, cents] = [c.transactionDate.value(text) as string, c.transactionAmount.value(text) ?? 0];
  return {
    account,
    part: reportedPart(partIn(text), senderIn(item.origin)),
    kind,
    date,
    cents,
    line,
    batchId: item.hold?.batchId,
    detail,
  };
}
