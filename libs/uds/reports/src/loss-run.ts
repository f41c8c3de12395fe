import type { IsoDate } from '@claimwire/calendar';
import { displayCents } from '@claimwire/money';
import { countOf, type Query } from '@claimwire/standard';
import type { Cell } from '@claimwire/tables';
import {
  claimantIn,
  coverageIn,
  partOf,
  locationIn,
  nameIn,
  valueIn,
  estateOf,
  asOf,
  estateOption,
  inEstate,
  type Claim,
} from '@claimwire/uds-claims';
import {
  balanceNames,
  balanceOf,
  BalanceTotal,
  formatBalance,
  isListed,
  noFigures,
  claimsWithEntries,
  standingOf,
  type Balance,
  type PartStanding,
} from '@claimwire/uds-ledger';
import { balanceCells, balanceLabels, CLAIM_HEADERS, claimCells, writeTables } from './tables';

const HEADERS = [
  ...[...CLAIM_HEADERS, 'Date of loss', 'Status', 'Fund', 'Claimant', 'Claimant name', 'Coverage'],
  ...[...balanceNames.map((name) => balanceLabels[name]), 'Net incurred'],
];

function incurred({
  lossReserve,
  expenseReserve,
  lossPaid,
  expensePaid,
  recovered,
  returnPremiumPaid,
}: Balance<number | bigint>): bigint {
  return [lossReserve, expenseReserve, lossPaid, expensePaid, returnPremiumPaid, -recovered].reduce<bigint>(
    (sum, each) => sum + BigInt(each),
    0n,
  );
}

/** The parts that have figures, and with zeros those that have none yet. */
export function everyPart(claim: Claim, parts: readonly PartStanding[]): PartStanding[] {
  const idle = [...claim.parts].filter(
    ([part]) => !parts.some(({ claimant, coverage }) => partOf(claimant, coverage) === part),
  );
  const zeros = idle.map(([part, { data }]) => ({
    claimant: claimantIn(part),
    coverage: coverageIn(part),
    fund: locationIn(data),
    figures: noFigures(),
  }));
  return [...parts, ...zeros].sort((a, b) => (a.claimant + a.coverage).localeCompare(b.claimant + b.coverage));
}

export const lossRun: Query = {
  kind: 'query',
  command: 'report loss-run',
  summary: "Write every claimant's coverage with its reserves and payments, as CSV and Excel",
  role: 'viewer',
  writesFiles: true,
  parameters: [estateOption, asOf],
  book: inEstate,
  async run({ book, args, today, output }) {
    const estate = await estateOf(book);
    const day = (args.asOf as IsoDate | undefined) ?? today;
    const total = new BalanceTotal();
    const rows: Cell[][] = [];
    for await (const page of claimsWithEntries(book, day)) {
      for (const [claim, entries] of page) {
        if (!isListed(claim, entries)) continue;
        const { status, parts, balance } = standingOf(estate, claim, entries);
        const lossDate = valueIn(claim.lead, 'dateOfLoss');
        total.add(balance);
        for (const { claimant, coverage, fund = estate.us, figures } of everyPart(claim, parts)) {
          const name = nameIn(claim.recordFor(partOf(claimant, coverage)) ?? claim.lead, 'claimant');
          const money = [...balanceCells(balanceOf(figures)), { cents: incurred(balanceOf(figures)) }];
          rows.push([
            ...claimCells(claim),
            lossDate && { date: lossDate },
            status,
            fund,
            claimant,
            name,
            coverage,
            ...money,
          ]);
        }
      }
    }
    const totals = {
      name: 'Totals',
      headers: HEADERS.slice(-7),
      rows: [[...balanceCells(total.value), { cents: incurred(total.value) }]],
    };
    const remarks = await writeTables(output, `${estate.naic}-loss-run-${day}`, [
      { name: 'Loss run', headers: HEADERS, rows },
      totals,
    ]);
    const text = `Loss run as of ${day}: ${countOf(rows.length, 'row')}, with ${displayCents(incurred(total.value))} incurred, net.`;
    return {
      data: { asOf: day, rows: rows.length, totals: formatBalance(total.value) },
      text: [text, ...remarks].join('\n'),
    };
  },
};
