import type { IsoDate } from '@claimwire/calendar';
import { displayCents, formatCents } from '@claimwire/money';
import { countOf, textTable, type Query } from '@claimwire/standard';
import { Amounts, byAccount, heading, jsonName } from './amounts';
import { bookOfArguments, bookParameters } from './provider-book';

const POLICIES_SHOWN = 50;

/** The kinds whose `part` is a payment type or a loss code, by which accountants reconcile them. */
const isCoded = (kind: string): boolean => kind.endsWith('payment') || kind === 'disbursement';

export const providerBalances: Query = {
  kind: 'query',
  command: 'balances',
  summary: "A provider's premiums, subsidies, payments, indemnities and disbursements for a reinsurance year.",
  role: 'viewer',
  parameters: [...bookParameters, { name: 'asOf', description: 'the last day to count', type: 'date' }],
  book: bookOfArguments,
  async run({ args, book }) {
    const asOf = args.asOf as IsoDate | undefined;
    const totals = new Amounts();
    const coded = new Map<string, { kind: string; code: string; cents: bigint }>();
    const policies: [string, Amounts][] = [];
    for await (const page of book.journal.scan({ through: asOf })) {
      for (const policy of byAccount(page)) policies.push(policy);
      for (const entry of page) {
        totals.add(entry);
        if (!isCoded(entry.kind)) continue;
        const key = `${entry.kind} ${entry.part}`;
        coded.set(key, {
          kind: entry.kind,
          code: entry.part,
          cents: (coded.get(key)?.cents ?? 0n) + BigInt(entry.cents),
        });
      }
    }
    const columns = totals.columns();
    const json = (amounts: Amounts): Record<string, string> =>
      Object.fromEntries(columns.map((column) => [jsonName(column), formatCents(amounts.of(column))]));
    const row = ([name, amounts]: [string, Amounts]): string[] => [
      name,
      ...columns.map((column) => displayCents(amounts.of(column))),
    ];
    const byCode = [...coded].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, sum]) => sum);

    const text = [
      `Provider ${args.provider}, reinsurance year ${args.year}${asOf ? `, as of ${asOf}` : ''}: ${countOf(policies.length, 'policy', 'policies')} with entries`,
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
        byCode: byCode.map(({ kind, code, cents }) => ({ kind, code, amount: formatCents(cents) })),
        policies: policies.map(([policy, amounts]) => ({ policy, ...json(amounts) })),
      },
    };
  },
};
