import type { OpenSink } from '@claimwire/bytes';
import { addDays, type IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { displayCents, formatCents, parseCents } from '@claimwire/money';
import { textTable, type Book, type Outcome, type Query } from '@claimwire/standard';
import type { Cell } from '@claimwire/tables';
import {
  batchLog,
  estateOf,
  estateOption,
  inEstate,
  location,
  through,
  UdsItem,
  type Estate,
} from '@claimwire/uds-claims';
import {
  balanceNames,
  claimKinds,
  claimsWithEntries,
  detailOf,
  formatBalance,
  formerFundStanding,
  isLevel,
  issuedFiles,
  KeptClaims,
  noTotals,
  periodsIn,
  type Balance,
  type ClaimKind,
  type Totals,
} from '@claimwire/uds-ledger';
import { fundActivity, isHighLevelCoverage } from '@claimwire/uds-records';
import type { Period } from './claim-period';
import { balanceLabels, CLAIM_HEADERS, writeTables, type ReportTable } from './tables';
import { reportedReserves } from './verify';

/** The C file that the books are tied to. */
interface Filed extends Period {
  name: string;
  trailer: bigint;
  valuesAtCap?: string;
  ownOrder?: boolean;
  /** On the receiver's side: who sent it, and its batch. */
  fund?: string;
  batchId?: number;
}

// prettier-ignore
const TIE_LABELS = {
  lossPaid: 'Loss paid in the period', expensePaid: 'Expense paid in the period', recovered: 'Recoveries in the period',
  returnPremiumPaid: 'Return premium paid in the period', snapshots: 'Reserve snapshots',
  informational: 'Deductibles, offsets and amounts at or over the cap', held: 'Records still held',
};
type Tie = Record<keyof typeof TIE_LABELS, bigint>;

async function findFiled(book: Book, estate: Estate, end: IsoDate, fund?: string): Promise<Filed> {
  if (estate.role === 'fund') {
    const file = periodsIn(await issuedFiles(book)).find((each) => each.through === end);
    if (file)
      return {
        name: file.name,
        from: file.from,
        through: end,
        trailer: BigInt(file.total),
        valuesAtCap: file.valuesAtCap,
        ownOrder: file.ownOrder ?? file.movedIn,
      };
    throw new Refusal(`No C report ends on ${end}. "claimwire report list" shows those that were issued.`);
  }
  const [batch, rival] = (await batchLog(book)).filter(
    (each) =>
      each.type === 'C' && !each.replacedBy && each.throughDate === end && each.sender === (fund ?? each.sender),
  );
  if (!batch)
    throw new Refusal(
      `No C file${fund ? ` from ${fund}` : ''} ends on ${end}. "claimwire estate batches" shows those that came.`,
    );
  if (rival && !fund) throw new Refusal(`Several funds have a period that ends on ${end}. Name one with --fund.`);
  const trailer = BigInt(parseCents(batch.total as string) as number);
  return { name: batch.file, from: batch.fromDate, through: end, trailer, fund: batch.sender, batchId: batch.batchId };
}

/** What the books say that the C file holds. It is worked out from the journal, not read from the file. */
async function tieOf(book: Book, kept: KeptClaims, filed: Filed): Promise<Tie> {
  const tie = Object.fromEntries(Object.keys(TIE_LABELS).map((key) => [key, 0n])) as Tie;
  const { from, through: end, batchId } = filed;
  const add = (kind: string, cents: bigint): void => {
    const { column } = claimKinds[kind as ClaimKind];
    if (column) tie[column.endsWith('Recovered') ? 'recovered' : (column as keyof Tie)] += cents;
    else tie[kind.endsWith('reserve') ? 'snapshots' : 'informational'] += cents;
  };
  if (batchId) {
    const reversed = new Set<number | undefined>();
    for await (const page of book.journal.scan({ through: end, kinds: ['reversal'] }))
      for (const entry of page) reversed.add(detailOf(entry).reverses);
    for await (const page of book.journal.scan({ through: end, batchId }))
      for (const { id, kind, cents } of page) if (kind !== 'reversal' && !reversed.has(id)) add(kind, BigInt(cents));
    for await (const holds of book.holds.open({ batchId }))
      for (const hold of holds)
        tie.held += BigInt(fundActivity.fields.transactionAmount.value(UdsItem.from(hold).text) ?? 0);
    return tie;
  }
  for (const { kind, cents } of await book.journal.sums({ from, through: end }))
    if (kind !== 'reversal' && !isLevel(kind)) add(kind, cents);
  for await (const page of book.journal.scan({ from, through: end, kinds: ['reversal'] }))
    for (const entry of page) add(detailOf(entry).of ?? entry.kind, BigInt(entry.cents));
  tie.informational += BigInt(filed.valuesAtCap ?? 0);
  if (filed.ownOrder) {
    for (const [coverage, { lossReserve, expenseReserve }] of await kept.totals(end, 'coverage'))
      if (!isHighLevelCoverage(coverage)) tie.snapshots += lossReserve + expenseReserve;
  } else {
    for await (const page of claimsWithEntries(book, end))
      for (const [claim, entries] of page)
        tie.snapshots += BigInt(reportedReserves(formerFundStanding(entries, claim.closedAtFirst).parts));
  }
  return tie;
}

const STEPS = ['opening', 'movement', 'closing'] as const;

function steps<T extends number | bigint>(
  opening: Balance<T>,
  closing: Balance<T>,
): Record<(typeof STEPS)[number], Balance<T>> {
  const movement = Object.fromEntries(balanceNames.map((name) => [name, closing[name] - opening[name]])) as Balance<T>;
  return { opening, movement, closing };
}

export const reconciliation: Query = {
  kind: 'query',
  command: 'report reconciliation',
  summary: "Write a period's opening figures, movements and closing figures, tied to its C trailer, as CSV and Excel",
  role: 'viewer',
  writesFiles: true,
  parameters: [
    estateOption,
    through,
    { ...location, name: 'fund', description: 'the fund whose period it is, where there are several' },
  ],
  book: inEstate,
  async run({ book, args, output }) {
    const estate = await estateOf(book);
    const filed = await findFiled(book, estate, args.through as IsoDate, args.fund as string | undefined);
    const kept = await KeptClaims.of(book, filed.fund ?? estate.us);
    const eve = addDays(filed.from, -1);
    const totalsOn = async (day: IsoDate): Promise<Totals> => (await kept.totals(day)).get('') ?? noTotals();
    async function* rows(): AsyncIterable<Cell[][]> {
      for await (const page of kept.pages()) {
        const opening = await kept.onDay(page, eve);
        yield (await kept.onDay(page, filed.through)).flatMap((closing, at) => {
          const figures = steps(opening[at], closing);
          const money = balanceNames.flatMap((name) => STEPS.map((step) => ({ cents: figures[step][name] })));
          return closing.entered ? [[closing.claim, closing.policy, closing.insured, closing.status, ...money]] : [];
        });
      }
    }
    const name = [estate.naic, 'reconciliation', filed.fund ?? (kept.funds.length > 1 && estate.us), filed.through]
      .filter(Boolean)
      .join('-');
    return present(
      output,
      name,
      filed,
      steps(await totalsOn(eve), await totalsOn(filed.through)),
      await tieOf(book, kept, filed),
      rows,
    );
  },
};

async function present(
  output: OpenSink,
  fileName: string,
  filed: Filed,
  totals: Record<(typeof STEPS)[number], Balance<bigint>>,
  tie: Tie,
  rows: ReportTable['rows'],
): Promise<Outcome> {
  const parts = Object.entries(TIE_LABELS).map(([key, label]): [string, bigint] => [label, tie[key as keyof Tie]]);
  const books = parts.reduce((sum, [, cents]) => sum + cents, 0n);
  const difference = filed.trailer - books;
  const tieLines: [string, bigint][] = [
    ...parts,
    ['Total by the books', books],
    [`Trailer of ${filed.name}`, filed.trailer],
    ['Difference', difference],
  ];
  const summary = balanceNames.map((name): [string, bigint[]] => [
    balanceLabels[name],
    STEPS.map((step) => totals[step][name]),
  ]);
  const summaryHeaders = ['Figure', 'Opening', 'Movement', 'Closing'];
  const remarks = await writeTables(output, fileName, [
    {
      name: 'Summary',
      headers: summaryHeaders,
      rows: summary.map(([label, amounts]) => [label, ...amounts.map((cents) => ({ cents }))]),
    },
    { name: 'Trailer', headers: ['Item', 'Amount'], rows: tieLines.map(([label, cents]) => [label, { cents }]) },
    {
      name: 'Claims',
      headers: [
        ...CLAIM_HEADERS,
        'Status',
        ...balanceNames.flatMap((name) => STEPS.map((step) => `${balanceLabels[name]}, ${step}`)),
      ],
      rows,
    },
  ]);
  const cause = filed.fund ? ' Its rejected records are not in the books.' : '';
  const text = [
    `Reconciliation of ${filed.from} to ${filed.through}`,
    textTable(
      summaryHeaders,
      summary.map(([label, amounts]) => [label, ...amounts.map(displayCents)]),
    ),
    textTable(
      ['Tie to the C file', 'Amount'],
      tieLines.map(([label, cents]) => [label, displayCents(cents)]),
    ),
    difference === 0n
      ? 'The books tie to the trailer.'
      : `The books and the trailer differ by ${displayCents(difference)}.${cause}`,
  ];
  const figures = Object.fromEntries(STEPS.map((step) => [step, formatBalance(totals[step])]));
  const data = {
    from: filed.from,
    through: filed.through,
    file: filed.name,
    ...figures,
    trailer: formatCents(filed.trailer),
    difference: formatCents(difference),
  };
  return { data, text: [...text, ...remarks].join('\n\n') };
}
