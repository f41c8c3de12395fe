import type { IsoDate } from '@claimwire/calendar';
import { displayCents } from '@claimwire/money';
import { countOf, textTable, type Outcome, type Query, type Reference } from '@claimwire/standard';
import { asOf, estateOption, fundOption, inEstates } from '@claimwire/uds-claims';
import {
  addTotals,
  adjustmentNames,
  amountNames,
  balanceNames,
  formatBalance,
  KeptClaims,
  lineOf,
  mapBalance,
  noTotals,
  type Balance,
  type Totals,
} from '@claimwire/uds-ledger';
import { coverageTable } from '@claimwire/uds-records';
import { adjustmentLabels, balanceLabels, formatAdjustments } from './tables';

const CLAIMS_SHOWN = 50;
const GROUPINGS = ['fund', 'line', 'coverage', 'month', 'estate'] as const;

type By = (typeof GROUPINGS)[number];

const moneyCells = (balance: Balance<number | bigint>): string[] => Object.values(mapBalance(balance, displayCents));

const MONEY_HEADERS = balanceNames.map((name) => balanceLabels[name]);

/** The totals of one estate or of several, by group. */
class Summary {
  readonly total = noTotals();
  readonly counts = { open: 0, closed: 0, atCap: 0 };
  private readonly groups = new Map<string, Totals>();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly day: IsoDate | undefined,
    private readonly by: By | undefined,
  ) {}

  async add(claims: KeptClaims, onlyFund?: string): Promise<void> {
    const { by } = this;
    const { naic, name, role } = claims.estate;
    const own = noTotals();
    const note = (key: string, totals: Totals): unknown =>
      this.groups.set(key, addTotals(this.groups.get(key) ?? noTotals(), totals));
    for (const [key, totals] of await claims.totals(
      this.day,
      by === 'line' ? 'coverage' : by === 'estate' ? undefined : by,
    )) {
      addTotals(own, totals);
      if (by && by !== 'estate' && amountNames.some((each) => totals[each] !== 0n))
        note(by === 'line' ? lineOf(key) : key, totals);
    }
    if (by === 'estate') note(naic, own);
    if (by === 'estate') this.names.set(naic, name);
    for (const { estate } of by === 'fund' && role === 'fund' ? claims.funds : [])
      if (estate.us === (onlyFund ?? estate.us)) note(estate.us, noTotals());
    addTotals(this.total, own);
    const counts = await claims.counts(own);
    for (const count of ['open', 'closed', 'atCap'] as const) this.counts[count] += counts[count];
  }

  /** `listed` are rows to show if there are no groups. */
  async outcome(title: string, reference: Reference, listed: string[][] = []): Promise<Outcome> {
    const { by, day, total } = this;
    const { open, closed, atCap } = this.counts;
    if (by === 'line' || by === 'coverage')
      for (const { code, name } of await reference.rows(coverageTable)) this.names.set(code, name);
    const groups = [...this.groups].sort(([a], [b]) => (a < b ? -1 : 1));
    const rows = by ? groups.map(([key, totals]) => [key, this.names.get(key) ?? '', ...moneyCells(totals)]) : listed;
    const headers = by ? [by[0].toUpperCase() + by.slice(1), this.names.size > 0 ? 'Name' : ''] : ['Claim', 'Status'];
    const adjustments = adjustmentNames
      .filter((name) => total[name] !== 0n)
      .map((name) => `${adjustmentLabels[name]} ${displayCents(total[name])}`);
    const text = [
      `${title}${day ? `, as of ${day}` : ''}: ${countOf(open, 'claim')} open, ${closed} closed${atCap > 0 && !day ? `, ${atCap} at the cap` : ''}.`,
      textTable([...headers, ...MONEY_HEADERS], [...rows, ['Total', '', ...moneyCells(total)]]),
      ...(by === 'month' ? ['Each month has what it changed, so a reserve may be negative.'] : []),
      ...(adjustments.length > 0 ? [`Reported, and not paid: ${adjustments.join('; ')}.`] : []),
    ];
    const running = noTotals();
    const described = groups.map(([key, totals]) => ({
      key,
      name: this.names.get(key),
      ...formatBalance(totals),
      ...formatAdjustments(totals),
      closing: by === 'month' ? formatBalance(addTotals(running, totals)) : undefined,
    }));
    const data = {
      totals: formatBalance(total),
      adjustments: formatAdjustments(total),
      open,
      closed,
      atCap: day ? undefined : atCap,
      groups: by && described,
    };
    return { data, text: text.join('\n') };
  }
}

export const balances: Query = {
  kind: 'query',
  command: 'balances',
  summary: 'Show the reserves, payments and recoveries of an estate, or of all estates',
  role: 'viewer',
  parameters: [
    { ...estateOption, required: false },
    asOf,
    { name: 'totalsOnly', type: 'flag', description: 'leave out the list of claims' },
    { name: 'by', type: 'text', choices: GROUPINGS, description: 'also give the totals of each group' },
    { ...fundOption, description: 'only this fund' },
  ],
  book: inEstates,

  async run({ book, args, reference }) {
    const [day, fund] = [args.asOf as IsoDate | undefined, args.fund as string | undefined];
    const [kept, summary] = [await KeptClaims.of(book, fund), new Summary(day, args.by as By | undefined)];
    await summary.add(kept, fund);
    const claims: Record<string, unknown>[] = [];
    const rows: string[][] = [];
    for await (const page of args.totalsOnly ? [] : kept.pages()) {
      for (const row of await kept.onDay(page, day)) {
        const { type, policy, insured, status } = row;
        if (status === 'merged') continue;
        const names = {
          claim: type === 'premium' ? null : row.claim,
          policy,
          reference: row.reference || undefined,
          type,
          insured,
          fund: row.fund,
        };
        claims.push({
          ...names,
          status,
          ...formatBalance(row),
          ...formatAdjustments(row),
          atCap: day ? undefined : row.atCap,
        });
        const label = names.claim ?? `policy ${names.reference ?? policy}`;
        if (rows.length < CLAIMS_SHOWN)
          rows.push([
            kept.funds.length > 1 ? `${row.fund} ${label}` : label,
            row.atCap && !day ? 'at the cap' : status,
            ...moneyCells(row),
          ]);
      }
    }
    const { name, naic } = kept.estate;
    const { data, text } = await summary.outcome(`${name} (${naic})${fund ? `, fund ${fund}` : ''}`, reference, rows);
    const unlisted = args.by ? 0 : claims.length - rows.length;
    const more = `\nThe total includes ${countOf(unlisted, 'more claim')}. --json and "claimwire report loss-run" list them all.`;
    return { data: { ...data, claims }, text: text + (unlisted > 0 ? more : '') };
  },

  async runAcross(books, { args, reference }) {
    const summary = new Summary(args.asOf as IsoDate | undefined, (args.by as By | undefined) ?? 'estate');
    let estates = 0;
    for (const book of books) {
      const kept = await KeptClaims.find(book, args.fund as string | undefined);
      if (kept) await summary.add(kept, args.fund as string | undefined);
      if (kept) estates++;
    }
    const { data, text } = await summary.outcome(countOf(estates, 'estate'), reference);
    return { data: { ...data, claims: [] }, text };
  },
};
