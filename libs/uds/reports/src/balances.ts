import type { IsoDate } from '@claimwire/calendar';
import { displayCents } from '@claimwire/money';
import { countOf, textTable, type Query } from '@claimwire/standard';
import { nameIn, referenceOf, estateOf, asOf, estateOption, inEstate } from '@claimwire/uds-claims';
import {
  balanceNames,
  BalanceTotal,
  formatBalance,
  isListed,
  mapBalance,
  claimsWithEntries,
  standingOf,
} from '@claimwire/uds-ledger';
import { balanceLabels } from './tables';

const CLAIMS_SHOWN = 50;

export const balances: Query = {
  kind: 'query',
  command: 'balances',
  summary: "Show an estate's reserves, payments and recoveries",
  role: 'viewer',
  parameters: [estateOption, asOf, { name: 'totalsOnly', type: 'flag', description: 'leave out the list of claims' }],
  book: inEstate,
  async run({ book, args }) {
    const estate = await estateOf(book);
    const total = new BalanceTotal();
    const claims: Record<string, unknown>[] = [];
    const rows: string[][] = [];
    const counts = { open: 0, closed: 0 };
    for await (const page of claimsWithEntries(book, args.asOf as IsoDate | undefined)) {
      for (const [claim, entries] of page) {
        if (!isListed(claim, entries)) continue;
        const { status, balance } = standingOf(estate, claim, entries);
        total.add(balance);
        counts[status]++;
        if (args.totalsOnly) continue;
        const names = {
          claim: claim.premium ? null : claim.number,
          policy: claim.policy,
          reference: referenceOf(claim),
          type: claim.premium ? 'premium' : 'loss',
        };
        claims.push({ ...names, insured: nameIn(claim.lead, 'insured'), status, ...formatBalance(balance) });
        const label = claim.premium ? `policy ${referenceOf(claim) ?? claim.policy}` : claim.number;
        if (rows.length < CLAIMS_SHOWN) rows.push([label, status, ...Object.values(mapBalance(balance, displayCents))]);
      }
    }
    const unlisted = counts.open + counts.closed - rows.length;
    const text = [
      `${estate.name} (${estate.naic})${args.asOf ? `, as of ${args.asOf}` : ''}: ${countOf(counts.open, 'claim')} open, ${counts.closed} closed.`,
      textTable(
        ['Claim', 'Status', ...balanceNames.map((name) => balanceLabels[name])],
        [...rows, ['Total', '', ...Object.values(mapBalance(total.value, displayCents))]],
      ),
      ...(unlisted > 0 && !args.totalsOnly
        ? [
            `The total includes ${countOf(unlisted, 'more claim')}. --json and "claimwire report loss-run" list them all.`,
          ]
        : []),
    ];
    return { data: { totals: formatBalance(total.value), ...counts, claims }, text: text.join('\n') };
  },
};
