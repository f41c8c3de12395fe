import type { IsoDate } from '@claimwire/calendar';
import { displayCents } from '@claimwire/money';
import { countOf, readingAhead, type Query } from '@claimwire/standard';
import type { Cell } from '@claimwire/tables';
import { asOf, estateOption, fundOption, inEstate } from '@claimwire/uds-claims';
import {
  balanceNames,
  formatBalance,
  KeptClaims,
  noTotals,
  type Balance,
  type ClaimOnDay,
  type ClaimRow,
  type CoverageRow,
} from '@claimwire/uds-ledger';
import { balanceCells, balanceLabels, CLAIM_HEADERS, writeTables } from './tables';

const MONEY_HEADERS = [...balanceNames.map((name) => balanceLabels[name]), 'Net incurred'];
const HEADERS = [
  ...CLAIM_HEADERS,
  'Date of loss',
  'Status',
  'Fund',
  'Claimant',
  'Claimant name',
  'Coverage',
  ...MONEY_HEADERS,
];
const COLUMNS = ['account', 'fund', 'claim', 'policy', 'insured', 'dateOfLoss', 'status', 'lastEntry'] as const;

/** For cents, or for totals of them. */
function incurred<T extends number | bigint>(balance: Balance<T>): T {
  const { lossReserve, expenseReserve, lossPaid, expensePaid, recovered, returnPremiumPaid } = balance as Balance;
  return (lossReserve + expenseReserve + lossPaid + expensePaid + returnPremiumPaid - recovered) as T;
}

/** The parts that have figures, and with zeros those that have a record and none yet. */
function shownParts(parts: readonly CoverageRow[], fund?: string): readonly CoverageRow[] {
  if (parts.every(({ active }) => active)) return parts;
  return parts.flatMap((part, at) => {
    if (part.active) return [part];
    const isCovered = parts.some(
      (other, place) =>
        other.claimant === part.claimant && other.coverage === part.coverage && (other.active || place < at),
    );
    return part.sentTo === (fund ?? part.sentTo) && part.sentTo && !isCovered ? [{ ...part, fund: part.sentTo }] : [];
  });
}

export const lossRun: Query = {
  kind: 'query',
  command: 'report loss-run',
  summary: "Write every claimant's coverage with its reserves and payments, as CSV and Excel",
  role: 'viewer',
  writesFiles: true,
  parameters: [estateOption, asOf, { ...fundOption, description: 'only this fund' }],
  book: inEstate,
  async run({ book, args, today, output }) {
    const [day, fund] = [(args.asOf as IsoDate | undefined) ?? today, args.fund as string | undefined];
    const kept = await KeptClaims.of(book, fund);
    const total = (await kept.totals(day)).get('') ?? noTotals();
    let count = 0;
    async function* pages(): AsyncIterable<Cell[][]> {
      count = 0;
      const onDay = (page: ClaimRow[]): Promise<ClaimOnDay[]> => kept.onDay(page, day, { withParts: true });
      for await (const claims of readingAhead(kept.pages([...COLUMNS]), onDay)) {
        const rows: Cell[][] = [];
        for (const { claim, policy, insured, dateOfLoss, status, parts } of claims)
          for (const part of status === 'merged' ? [] : shownParts(parts, fund))
            rows.push([
              claim,
              policy,
              insured,
              dateOfLoss && { date: dateOfLoss },
              status,
              part.fund,
              part.claimant,
              part.name,
              part.coverage,
              ...balanceCells(part),
              { cents: incurred(part) },
            ]);
        count += rows.length;
        yield rows;
      }
    }
    const remarks = await writeTables(output, [kept.estate.naic, 'loss-run', fund, day].filter(Boolean).join('-'), [
      { name: 'Loss run', headers: HEADERS, rows: pages, atMost: await kept.mostParts(day) },
      { name: 'Totals', headers: MONEY_HEADERS, rows: [[...balanceCells(total), { cents: incurred(total) }]] },
    ]);
    const text = `Loss run as of ${day}: ${countOf(count, 'row')}, with ${displayCents(incurred(total))} incurred, net.`;
    return { data: { asOf: day, rows: count, totals: formatBalance(total) }, text: [text, ...remarks].join('\n') };
  },
};
