import type { OpenSink } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import { CentsTotal, displayCents, formatCents, parseCents } from '@claimwire/money';
import { textTable, type Book, type Outcome, type Query } from '@claimwire/standard';
import type { Cell } from '@claimwire/tables';
import {
  estateOf,
  estateOption,
  inEstate,
  location,
  through,
  batchLog,
  UdsItem,
  type Claim,
  type Estate,
} from '@claimwire/uds-claims';
import {
  balanceNames,
  BalanceTotal,
  claimKinds,
  detailOf,
  formatBalance,
  formerFundStanding,
  FundFold,
  fundIn,
  standingEntries,
  issuedFiles,
  periodsIn,
  claimsWithEntries,
  standingOf,
  type Balance,
  type ClaimKind,
} from '@claimwire/uds-ledger';
import { fundActivity } from '@claimwire/uds-records';
import type { Period } from './claim-period';
import { balanceLabels, CLAIM_HEADERS, claimCells, writeTables } from './tables';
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
type Tie = Record<keyof typeof TIE_LABELS, CentsTotal>;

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
        ownOrder: file.ownOrder,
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

/** Adds what the books say that this claim put in the C file. It is worked out from the journal, not read from the file. */
function addToTie(tie: Tie, estate: Estate, filed: Filed, claim: Claim, entries: Entry[]): void {
  const fund = estate.role === 'fund';
  const filedEntries = fund
    ? entries.filter(({ date }) => date >= filed.from)
    : standingEntries(entries).filter(({ batchId }) => batchId === filed.batchId);
  for (const entry of filedEntries) {
    const [kind, cents] = [(entry.kind === 'reversal' && detailOf(entry).of) || entry.kind, entry.cents];
    const { column } = claimKinds[kind as ClaimKind];
    if (column) tie[column.endsWith('Recovered') ? 'recovered' : (column as keyof Tie)].add(cents);
    else if (kind.endsWith('reserve')) tie.snapshots.add(fund ? 0 : cents);
    else if (!fund || kind !== 'at-cap-amount') tie.informational.add(cents);
  }
  if (!fund) return;
  const { parts } = filed.ownOrder
    ? new FundFold(claim.closedAtFirst).applyAll(entries).position
    : formerFundStanding(entries, claim.closedAtFirst);
  tie.snapshots.add(reportedReserves(parts));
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
    { ...location, name: 'fund', description: "on the receiver's side, the fund whose period it is" },
  ],
  book: inEstate,
  async run({ book, args, output }) {
    const estate = await estateOf(book);
    const filed = await findFiled(book, estate, args.through as IsoDate, args.fund as string | undefined);
    const tie = Object.fromEntries(Object.keys(TIE_LABELS).map((key) => [key, new CentsTotal()])) as Tie;
    tie.informational.add(Number(filed.valuesAtCap ?? 0));
    const totals = { opening: new BalanceTotal(), closing: new BalanceTotal() };
    const rows: Cell[][] = [];
    for await (const page of claimsWithEntries(book, filed.through)) {
      for (const [claim, all] of page) {
        const entries = filed.fund ? all.filter(({ part }) => fundIn(part) === filed.fund) : all;
        if (entries.length === 0) continue;
        const [opening, closing] = [entries.filter(({ date }) => date < filed.from), entries].map((some) =>
          standingOf(estate, claim, some),
        );
        totals.opening.add(opening.balance);
        totals.closing.add(closing.balance);
        addToTie(tie, estate, filed, claim, entries);
        const figures = steps(opening.balance, closing.balance);
        rows.push([
          ...claimCells(claim),
          closing.status,
          ...balanceNames.flatMap((name) => STEPS.map((step) => ({ cents: figures[step][name] }))),
        ]);
      }
    }
    for await (const holds of filed.batchId ? book.holds.open({ batchId: filed.batchId }) : []) {
      for (const hold of holds) tie.held.add(fundActivity.fields.transactionAmount.value(UdsItem.from(hold).text) ?? 0);
    }
    return present(output, estate, filed, steps(totals.opening.value, totals.closing.value), tie, rows);
  },
};

async function present(
  output: OpenSink,
  estate: Estate,
  filed: Filed,
  totals: Record<(typeof STEPS)[number], Balance<bigint>>,
  tie: Tie,
  rows: Cell[][],
): Promise<Outcome> {
  const parts = Object.entries(TIE_LABELS).map(([key, label]): [string, bigint] => [
    label,
    tie[key as keyof Tie].value,
  ]);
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
  const remarks = await writeTables(
    output,
    [estate.naic, 'reconciliation', filed.fund, filed.through].filter(Boolean).join('-'),
    [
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
    ],
  );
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
