import type { IsoDate } from '@claimwire/calendar';
import { formatCents } from '@claimwire/money';
import type { Book, Bounds, Outcome, Query, Selection } from '@claimwire/standard';
import { heldThrough } from '@claimwire/uds-activity';
import {
  claimantIn,
  coverageIn,
  estateOf,
  estateOption,
  inEstate,
  prefixOf,
  through,
  type Estate,
} from '@claimwire/uds-claims';
import {
  claimKinds,
  claimsTable,
  coveragesTable,
  issuedFiles,
  periodsIn,
  type ClaimKind,
  type ClaimRow,
} from '@claimwire/uds-ledger';
import { hash } from 'node:crypto';
import type { Period } from './claim-period';
import { nextPeriod, PeriodWalk, type ReportedClaim } from './period-pages';
import { PeriodTally } from './period-tally';

const PREVIEWED_RECORDS = 200;
const [FIRST_CLAIMS, MOST_CLAIMS] = [50, 5000];

/** On an open loss claim, each of these is one record under its usual code. */
const PLAIN_KINDS: readonly ClaimKind[] = [
  'payment',
  'dcc-expense',
  'ao-expense',
  'recovery',
  'dcc-recovery',
  'ao-recovery',
  'deductible',
  'excess-of-cap',
  'offset',
];
const OTHER_KINDS = (Object.keys(claimKinds) as ClaimKind[]).filter(
  (kind) => !PLAIN_KINDS.includes(kind) && !kind.endsWith('reserve'),
);

const usualCode = (kind: string): string => claimKinds[kind as ClaimKind].code as string;

/** The claims whose records can't be told from sums alone. */
async function unusualClaims(book: Book, fund: string, period: Period): Promise<string[]> {
  const accounts = new Set(await book.journal.accounts({ ...period, kinds: OTHER_KINDS }));
  const inPeriod = { from: period.from };
  const tests: Selection<ClaimRow>['where'][] = [
    { lastEntry: { after: period.through } },
    { lastEntry: inPeriod, status: { not: 'open' } },
    { lastEntry: inPeriod, type: 'premium' },
    { atCap: true },
  ];
  const note = ({ account }: { account: string }): unknown => accounts.add(account.slice(prefixOf(book).length));
  for (const where of tests)
    (await book.kept.find(claimsTable, { where: { ...where, fund }, columns: ['account'] })).forEach(note);
  (await book.kept.find(coveragesTable, { where: { snapshots: 'left-out', fund }, columns: ['account'] })).forEach(
    note,
  );
  return [...accounts].sort();
}

/** Sums the period as if every claim were usual, and then puts each unusual one's true records in place of its share. */
async function tallyFromKept(book: Book, { us: fund }: Estate, walk: PeriodWalk, tally: PeriodTally): Promise<void> {
  const { period } = walk;
  const addSnapshots = async (sign: 1 | -1, account?: Bounds<string>): Promise<void> => {
    for (const sums of await book.kept.sums(coveragesTable, [], {
      where: { snapshots: 'given', fund, account },
      columns: ['lossReserve', 'expenseReserve'],
    })) {
      tally.addSum('130', sign * sums.rows, BigInt(sign) * sums.lossReserve);
      tally.addSum('230', sign * sums.rows, BigInt(sign) * sums.expenseReserve);
    }
  };
  await addSnapshots(1);
  for (const { kind, entries, cents } of await book.journal.sums({ ...period, kinds: PLAIN_KINDS }))
    tally.addSum(usualCode(kind), entries, cents);
  for await (const page of walk.pages(await unusualClaims(book, fund, period))) {
    await addSnapshots(-1, { in: page.map(({ claim }) => prefixOf(book) + claim.account) });
    for (const reported of page) {
      tally.addClaim(reported);
      for (const { kind, date, cents } of reported.entries)
        if (date >= period.from && PLAIN_KINDS.includes(kind as ClaimKind))
          tally.addSum(usualCode(kind), -1, BigInt(-cents));
    }
  }
}

/** The report's claims in its order, found a few at a time, so that its first records cost the same in a book of any size. */
async function* pagesFromKept(book: Book, { us: fund }: Estate, walk: PeriodWalk): AsyncIterable<ReportedClaim[]> {
  for (let after = '', limit = FIRST_CLAIMS; ; limit = Math.min(limit * 2, MOST_CLAIMS)) {
    const rows = await book.kept.find(claimsTable, {
      where: { fund, account: { after } },
      columns: ['account', 'status', 'lastEntry'],
      limit,
    });
    const due = rows.filter(({ status, lastEntry = '' }) => status === 'open' || lastEntry >= walk.period.from);
    yield* walk.pages(due.map(({ account }) => account.slice(prefixOf(book).length)));
    if (rows.length < limit) return;
    after = rows[limit - 1].account;
  }
}

async function firstRecordsOf(pages: AsyncIterable<ReportedClaim[]>): Promise<Record<string, string>[]> {
  const records: Record<string, string>[] = [];
  for await (const page of pages) {
    for (const { claim, transactions } of page) {
      for (const { code, part, date, cents, fields } of transactions.slice(0, PREVIEWED_RECORDS - records.length)) {
        const names = {
          claim: claim.number,
          policy: claim.policy,
          claimant: claimantIn(part),
          coverage: coverageIn(part),
        };
        records.push({
          ...names,
          code,
          date,
          amount: formatCents(cents),
          check: fields?.checkNumber ?? '',
          comment: fields?.transactionComment ?? '',
        });
      }
    }
    if (records.length === PREVIEWED_RECORDS) break;
  }
  return records;
}

/** Stands for what a report holds, so that one can be issued only if it is still what was previewed. */
export function digestOfReport({ data }: Outcome): string {
  const { from, through: end, byCode, leftOut, held } = data;
  return hash('sha256', JSON.stringify([from, end, byCode, leftOut, held]), 'hex').slice(0, 16);
}

export const previewC: Query = {
  kind: 'query',
  command: 'report preview',
  summary: 'Show what the next C report would hold, without issuing it',
  role: 'viewer',
  parameters: [estateOption, through],
  book: inEstate,
  async run({ book, args }) {
    const estate = await estateOf(book, 'fund');
    const last = periodsIn(await issuedFiles(book)).at(-1);
    const walk = new PeriodWalk(book, estate, nextPeriod(estate, last?.through, args.through as IsoDate));
    const tally = new PeriodTally(walk.period);
    // After a report of format 1, a claim with no new entry may still have something to correct.
    const isKept = !last || last.ownOrder;
    if (isKept) await tallyFromKept(book, estate, walk, tally);
    else for await (const page of walk.pages()) for (const reported of page) tally.addClaim(reported);
    const summary = tally.summary(await heldThrough(book, walk.period.through));
    const firstRecords = await firstRecordsOf(isKept ? pagesFromKept(book, estate, walk) : walk.pages());
    return {
      data: { ...summary.data, firstRecords, digest: digestOfReport(summary) },
      text: `Not issued. The next C report would cover ${summary.text}`,
    };
  },
};
