import type { IsoDate } from '@claimwire/calendar';
import { CentsTotal } from '@claimwire/money';
import type { Book, InstructionContext } from '@claimwire/standard';
import { isAboutClaim } from '@claimwire/uds-activity';
import {
  Claim,
  claimAccount,
  claimantIn,
  claimantNamed,
  claimantsIn,
  coverageIn,
  describeAccount,
  factsIn,
  findClaims,
  groupBy,
  isKnownPolicy,
  Likeness,
  nameIn,
  NO_POLICY,
  partIn,
  partOf,
  policyAccount,
  Policyholders,
  type Fund,
} from '@claimwire/uds-claims';
import { kindOfReportedCode } from '@claimwire/uds-intake';
import { fundStanding, isLevel, type MovedInPeriod } from '@claimwire/uds-ledger';
import { fundActivity, isUnearnedPremium, udsRecords } from '@claimwire/uds-records';
import { Obstacles } from './obstacles';
import type { Opening, Post } from './opening';
import { PastClaim, type PastRecord } from './past-claim';
import { nextNumberAfter, standingFiles, type PastFile } from './past-files';

const c = fundActivity.fields;
const CLAIMS_AT_ONCE = 1000;

async function* linesOf(file: PastFile): AsyncIterable<[line: number, text: string][]> {
  for await (const page of udsRecords(file.source, file))
    yield Array.from({ length: page.count }, (_, at) => [page.lines[at], page.text(at)]);
}

/** The receiver's number for each claim that the fund reported under its own at first. Blank if several claims have had it. */
async function laterNumbers(files: readonly PastFile[]): Promise<Map<string, string>> {
  const numbers = new Map<string, string>();
  for (const file of files) {
    for await (const page of linesOf(file)) {
      for (const [, text] of page) {
        const [own, number] = [c.fundClaimNumber.value(text), c.claimNumber.value(text)];
        if (own !== number && own !== '') numbers.set(own, (numbers.get(own) ?? number) === number ? number : '');
      }
    }
  }
  return numbers;
}

/** Finds the claim and the part that each past record is on. */
class PastNames {
  private policyholders?: Policyholders;

  constructor(
    private readonly book: Book,
    private readonly later: ReadonlyMap<string, string>,
    private readonly obstacles: Obstacles,
  ) {}

  async place(file: PastFile, page: readonly [number, string][]): Promise<[Claim, PastRecord][]> {
    if (page.some(([, text]) => this.isPremium(text) && !isKnownPolicy(c.policyNumber.value(text))))
      this.policyholders ??= await Policyholders.load(this.book.records);
    const names = page.map(([, text]) => this.namesOf(text));
    const claims = await findClaims(this.book.records, names.flat());
    return page.flatMap(([line, text], at): [Claim, PastRecord][] => {
      const tell = (problem: string): [] => {
        this.obstacles.add(
          `${file.source.name}, line ${line}: ${describeAccount(names[at][0] ?? NO_POLICY)} ${problem}.`,
          names[at][0] + problem,
        );
        return [];
      };
      const candidates = names[at].flatMap((name) => claims.get(name) ?? []);
      const likeness = (claim: Claim): Likeness =>
        new Likeness(factsIn(text, claim.premium), factsIn(claim.lead, claim.premium));
      const claim = candidates.find((each) => !likeness(each).strangers);
      if (!claim)
        return tell(
          candidates.length > 0
            ? `differs from the receiver's in ${likeness(candidates[0]).differences}`
            : 'is not in the estate. Submit its A, B or E record, or use "claimwire claim setup"',
        );
      const [kind, given] = [kindOfReportedCode(c.transactionCode.raw(text)), partIn(text)];
      const byOwnNumber = !claim.premium && claim.number !== c.claimNumber.value(text);
      const renamed = byOwnNumber
        ? claimantNamed(nameIn(text, 'claimant'), claimantIn(given), claimantsIn(claim.rows))
        : undefined;
      const part =
        isAboutClaim(kind) || Number(claimantIn(given)) === 0
          ? ''
          : partOf(renamed?.number ?? claimantIn(given), coverageIn(given));
      if (part && !claim.recordFor(part))
        return tell(
          `has no claimant ${claimantIn(part)}. Submit the A record, or add the claimant with "claimwire claim setup"`,
        );
      const date = [file.fromDate, c.transactionDate.value(text) as IsoDate, file.throughDate].sort()[1];
      return [[claim, { line, text, kind, part, date, cents: c.transactionAmount.value(text) ?? 0 }]];
    });
  }

  private isPremium(text: string): boolean {
    return isUnearnedPremium(c.transactionCode.raw(text));
  }

  /** The likeliest first. */
  private namesOf(text: string): string[] {
    const [number, policy, long] = [
      c.claimNumber.value(text),
      c.policyNumber.value(text),
      c.longClaimNumber.value(text),
    ];
    if (!this.isPremium(text)) {
      const later = number === c.fundClaimNumber.value(text) ? this.later.get(number) : undefined;
      return [number, later, long].flatMap((each) => (each ? [claimAccount(each)] : []));
    }
    const holders = isKnownPolicy(policy)
      ? [policyAccount(policy)]
      : (this.policyholders as Policyholders).holding(text);
    return holders.length === 1 ? holders : [];
  }
}

/** Posts what a fund's past C files reported. */
export async function openFromCFiles(
  context: InstructionContext,
  { estate, book }: Fund,
  all: readonly PastFile[],
  post: Post,
): Promise<Opening> {
  const obstacles = new Obstacles();
  const files = standingFiles(estate, all, context.today, obstacles);
  const names = new PastNames(book, await laterNumbers(files), obstacles);
  const claims = new Map<string, PastClaim>();
  const periods: MovedInPeriod[] = [];
  for (const file of files) {
    const records = new Map<string, { claim: Claim; records: PastRecord[] }>();
    const [total, booked, valuesAtCap] = [new CentsTotal(), new CentsTotal(), new CentsTotal()];
    let count = 0;
    for await (const page of linesOf(file)) {
      count += page.length;
      for (const [claim, record] of await names.place(file, page)) {
        if (!records.get(claim.account)?.records.push(record)) records.set(claim.account, { claim, records: [record] });
        total.add(record.cents);
        if (record.kind === 'at-cap-amount') valuesAtCap.add(record.cents);
      }
    }
    const touched = [...records.values()];
    for (let at = 0; at < touched.length; at += CLAIMS_AT_ONCE) {
      const some = touched.slice(at, at + CLAIMS_AT_ONCE);
      const earlier = groupBy(
        await book.journal.find(some.flatMap(({ claim }) => (claims.has(claim.account) ? [] : [claim.account]))),
        (entry) => entry.account,
      );
      const postings = some.flatMap(({ claim, records: own }) => {
        const past = claims.get(claim.account) ?? new PastClaim(estate, claim, earlier.get(claim.account) ?? []);
        claims.set(claim.account, past);
        return past.take(own, file.throughDate);
      });
      for (const { kind, cents } of postings) if (!isLevel(kind)) booked.add(cents);
      await post(postings);
    }
    const { source, batchNumber, fromDate: from, throughDate: through, preparedDate: prepared } = file;
    const totals = { total: String(total.value), booked: String(booked.value), valuesAtCap: String(valuesAtCap.value) };
    periods.push({
      name: source.name,
      batchNumber,
      from,
      through,
      prepared,
      records: count,
      ...totals,
      nextBatch: nextNumberAfter(file, all),
    });
  }
  obstacles.refuseIfAny();
  await post([...claims.values()].flatMap((past) => past.finish(files[files.length - 1].throughDate)));
  const remarks = all
    .filter((file) => !files.includes(file))
    .map(({ source }) => `${source.name} is left out, since a later file stands in for it.`);
  const opened = [...claims.values()].map(({ claim, fold }) => {
    const { status, balance } = fundStanding(claim, fold);
    return { claim, closed: status === 'closed', balance };
  });
  return { periods, claims: opened, remarks };
}
