import type { IsoDate } from '@claimwire/calendar';
import { displayCents, formatCents } from '@claimwire/money';
import { countOf, textTable, type Kept, type Query } from '@claimwire/standard';
import { Amounts, heading, isCoded, jsonName } from './amounts';
import { endorsementsTable, policiesTable, policyMovementsTable, policySums } from './kept/tables';
import { bookOfArguments, bookParameters } from './provider-book';

const POLICIES_SHOWN = 50;

/** The policies that have entries up to a day, in order. */
async function policiesOn(kept: Kept, day: IsoDate | undefined): Promise<[string, Amounts][]> {
  const policies = new Map<string, Amounts>();
  const add = (account: string, kind: string, part: string, cents: number): void => {
    if (!policies.has(account)) policies.set(account, new Amounts());
    policies.get(account)?.add({ kind, part, cents });
  };
  if (day) {
    for await (const page of kept.scan(policyMovementsTable, { where: { date: { through: day } } }))
      for (const { account, kind, code, cents } of page) add(account, kind, code, cents);
  } else {
    for await (const page of kept.scan(policiesTable))
      for (const row of page.filter(({ lastEntry }) => lastEntry))
        for (const [kind, column] of Object.entries(policySums)) add(row.account, kind, '', row[column]);
  }
  return [...policies];
}

/** The livestock endorsements as they stand now, summed. */
async function byPlan(kept: Kept): Promise<Record<string, string | number>[]> {
  return (await kept.sums(endorsementsTable, ['plan'])).map(({ plan, rows, premium, subsidy, indemnity }) => ({
    plan,
    endorsements: rows,
    premium: formatCents(premium),
    subsidy: formatCents(subsidy),
    indemnity: formatCents(indemnity),
  }));
}

export const providerBalances: Query = {
  kind: 'query',
  command: 'balances',
  summary: "A provider's premiums, subsidies, payments, indemnities and disbursements for a reinsurance year.",
  role: 'viewer',
  parameters: [
    ...bookParameters,
    { name: 'asOf', description: 'the last day to count', type: 'date' },
    { name: 'totalsOnly', description: 'leave out the list of policies', type: 'flag' },
  ],
  book: bookOfArguments,
  async run({ args, book }) {
    const asOf = args.asOf as IsoDate | undefined;
    const totals = new Amounts();
    const sums = await book.kept.sums(policyMovementsTable, ['kind', 'code'], { where: { date: { through: asOf } } });
    for (const { kind, code, cents } of sums) totals.add({ kind, part: code, cents });
    const policies = args.totalsOnly ? [] : await policiesOn(book.kept, asOf);
    const columns = totals.columns();
    const json = (amounts: Amounts): Record<string, string> =>
      Object.fromEntries(columns.map((column) => [jsonName(column), formatCents(amounts.of(column))]));
    const row = ([name, amounts]: [string, Amounts]): string[] => [
      name,
      ...columns.map((column) => displayCents(amounts.of(column))),
    ];
    const byCode = sums.filter(({ kind }) => isCoded(kind));

    const text = [
      `Provider ${args.provider}, reinsurance year ${args.year}${asOf ? `, as of ${asOf}` : ''}${args.totalsOnly ? '' : `: ${countOf(policies.length, 'policy', 'policies')} with entries`}`,
      textTable(
        ['Policy', ...columns.map(heading)],
        [...policies.slice(0, POLICIES_SHOWN).map(row), row(['Total', totals])],
      ),
    ];
    if (policies.length > POLICIES_SHOWN)
      text.push(`The first ${POLICIES_SHOWN} are shown. --json and "report statement" give all.`);
    if (byCode.length > 0) {
      text.push(
        textTable(
          ['By code', 'Amount'],
          byCode.map(({ kind, code, cents }) => [`${heading(kind)} ${code}`, displayCents(cents)]),
        ),
      );
    }
    return {
      text: text.join('\n\n'),
      data: {
        provider: args.provider,
        year: Number(args.year),
        asOf: asOf ?? null,
        totals: json(totals),
        byPlan: asOf ? undefined : await byPlan(book.kept),
        byCode: byCode.map(({ kind, code, cents }) => ({ kind, code, amount: formatCents(cents) })),
        policies: policies.map(([policy, amounts]) => ({ policy, ...json(amounts) })),
      },
    };
  },
};
