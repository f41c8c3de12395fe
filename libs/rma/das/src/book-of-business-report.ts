import { Refusal } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import { CentsTotal, displayCents, formatCents, type Cents } from '@claimwire/money';
import { PROVIDER_CODE, notLoaded } from '@claimwire/rma-providers';
import { countOf, providerBook, textTable, type Outcome, type Query, type QueryContext } from '@claimwire/standard';
import { EXCEL_MAX_ROWS, writeCsv, writeXlsx, type Cell } from '@claimwire/tables';
import { differenceRules } from './judging/rules';
import { Kept, partsOfAccount, Posted } from './keys';
import { bookOfBusiness, PaymentType, type PolicySummary } from './layouts';
import { differencesOf, fetchPremiumsAndClaims, PAID_ITEM } from './reconciliation';
import { viewOf } from './record-view';
import { claimsTable, premiumsTable } from './tables';

const HEADERS = ['State', 'Company', 'Policy Number', 'Crop Year', 'Item', 'Type 70', 'Ledger or Table', 'Difference'];
const LISTED_IN_JSON = 1000;
const LISTED_IN_TEXT = 20;

interface Row {
  account: string;
  item: string;
  /** Absent for a policy that has payments and no type 70 record. */
  reported?: Cents;
  expected: Cents;
}

class Tally {
  policies = 0;
  differences = 0;
  readonly reportedPaid = new CentsTotal();
  readonly ledgerPaid = new CentsTotal();
  readonly first: Row[] = [];
}

export const bookOfBusinessReport: Query = {
  kind: 'query',
  command: 'report book-of-business',
  summary: "List where a provider's type 70 records differ from the ledger",
  role: 'viewer',
  writesFiles: true,
  parameters: [
    {
      name: 'provider',
      description: "the provider's code",
      type: 'text',
      required: true,
      upperCase: true,
      form: [PROVIDER_CODE, 'two letters or digits'],
    },
    { name: 'year', description: 'the reinsurance year', type: 'integer', required: true },
  ],
  book: ({ provider, year }) => providerBook(String(provider), Number(year)),
  async run(context) {
    const { args, book, output } = context;
    if (!(await book.records.has(Kept.summary))) {
      throw new Refusal(
        `No type 70 record has been accepted from provider ${args.provider} for reinsurance year ${args.year}.`,
      );
    }
    const name = `book-of-business-${args.provider}-${args.year}`;
    const tally = new Tally();
    await writeCsv(await output(`${name}.csv`), HEADERS, cellRows(context, tally));
    if (tally.differences < EXCEL_MAX_ROWS) {
      await writeXlsx(await output(`${name}.xlsx`), [
        { name: 'Differences', headers: HEADERS, rows: cellRows(context, new Tally()) },
      ]);
    }
    return outcomeOf(context, tally);
  },
};

function paidByAccount(entries: readonly Entry[]): Map<string, Cents> {
  const paid = new Map<string, Cents>();
  for (const { account, kind, part, cents } of entries) {
    if (kind === Posted.payment && part === PaymentType.byInsured) paid.set(account, (paid.get(account) ?? 0) + cents);
  }
  return paid;
}

async function* differences({ book, reference }: QueryContext, tally: Tally): AsyncIterable<Row> {
  for await (const page of book.records.scan(Kept.summary)) {
    const paid = paidByAccount(await book.journal.find(page.map(({ owner }) => owner)));
    const summaries = page.map(({ data }) => viewOf<PolicySummary>(bookOfBusiness, data));
    const tables = await fetchPremiumsAndClaims(reference, summaries);
    for (const [at, { owner: account }] of page.entries()) {
      tally.policies++;
      tally.reportedPaid.add(summaries[at].paidAmount);
      for (const difference of differencesOf(summaries[at], paid.get(account) ?? 0, tables))
        yield { account, ...difference };
    }
  }
  for await (const entries of book.journal.scan()) {
    const paid = paidByAccount(entries);
    const summarised = new Set((await book.records.find(Kept.summary, [...paid.keys()])).map(({ owner }) => owner));
    for (const [account, expected] of paid) {
      tally.ledgerPaid.add(expected);
      if (expected !== 0 && !summarised.has(account))
        yield { account, item: `${PAID_ITEM} (no type 70 record)`, expected };
    }
  }
}

const amountsOf = ({ reported, expected }: Row): (Cents | undefined)[] => [
  reported,
  expected,
  (reported ?? 0) - expected,
];

async function* cellRows(context: QueryContext, tally: Tally): AsyncIterable<Cell[]> {
  for await (const row of differences(context, tally)) {
    if (tally.differences++ < LISTED_IN_JSON) tally.first.push(row);
    yield [
      ...partsOfAccount(row.account),
      row.item,
      ...amountsOf(row).map((cents) => (cents === undefined ? '' : { cents })),
    ];
  }
}

async function outcomeOf({ args, reference }: QueryContext, tally: Tally): Promise<Outcome> {
  const skipped = [];
  for (const [{ code }, table] of [
    [differenceRules.premium, premiumsTable],
    [differenceRules.claim, claimsTable],
  ] as const) {
    if (!(await reference.has(table))) skipped.push({ code, reason: notLoaded(table) });
  }
  const [reportedPaid, ledgerPaid] = [tally.reportedPaid.value, tally.ledgerPaid.value];
  const listed = tally.first.map((row) => {
    const [state, company, policyNumber, cropYear] = partsOfAccount(row.account);
    const [reported, expected, difference] = amountsOf(row).map((cents) =>
      cents === undefined ? null : formatCents(cents),
    );
    return { state, company, policyNumber, cropYear, item: row.item, reported, expected, difference };
  });
  const shown = tally.first
    .slice(0, LISTED_IN_TEXT)
    .map((row) => [
      ...partsOfAccount(row.account),
      row.item,
      ...amountsOf(row).map((cents) => (cents === undefined ? '' : displayCents(cents))),
    ]);
  const text = [
    `Provider ${args.provider}, ${args.year}: ${countOf(tally.policies, 'type 70 record')}, ${countOf(tally.differences, 'difference')}.`,
    `Paid by insureds: ${displayCents(reportedPaid)} in type 70, ${displayCents(ledgerPaid)} in the ledger.`,
    ...(shown.length > 0 ? ['', textTable(HEADERS, shown), ''] : []),
    ...(tally.differences > shown.length ? [`These are the first ${shown.length}. The CSV file has them all.`] : []),
    ...(tally.differences >= EXCEL_MAX_ROWS ? ['They are too many for Excel, so there is no workbook.'] : []),
    ...skipped.map(({ code, reason }) => `Skipped ${code}: ${reason}`),
  ];
  const totals = { reportedPaid: formatCents(reportedPaid), ledgerPaid: formatCents(ledgerPaid) };
  return {
    data: {
      provider: args.provider,
      year: args.year,
      policies: tally.policies,
      totals,
      differenceCount: tally.differences,
      differences: listed,
      skipped,
    },
    text: text.join('\n').trimEnd(),
  };
}
