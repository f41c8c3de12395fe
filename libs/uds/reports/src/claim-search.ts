import { isIsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { displayCents } from '@claimwire/money';
import {
  countOf,
  textTable,
  type Arguments,
  type KeptValue,
  type Outcome,
  type Query,
  type Selection,
} from '@claimwire/standard';
import { estateOption, fundOption, inEstates } from '@claimwire/uds-claims';
import {
  addTotals,
  amountNames,
  balanceNames,
  checkWord,
  claimsTable,
  formatBalance,
  KeptClaims,
  noTotals,
  type ClaimRow,
  type ClaimStatus,
} from '@claimwire/uds-ledger';
import { adjustmentLabels, balanceLabels, formatAdjustments } from './tables';

const DEFAULT_LIMIT = 50;
const MAX_LIMIT = 1000;
const SORTS = [...amountNames, 'claim', 'policy', 'insured', 'dateOfLoss', 'lastEntry', 'status', 'fund'] as const;

type Sort = (typeof SORTS)[number];

/** Where a page ended: the order that it was in, and its last row's place in that. */
type Cursor = [order: string, value: KeptValue | null, estate: string, account: string];

/** Above every account. */
const LAST = '\u{10ffff}';

function readCursor(given: string, order: string): Cursor {
  try {
    const cursor = JSON.parse(Buffer.from(given, 'base64url').toString()) as Cursor;
    const [, value, estate, account] = cursor;
    const type = claimsTable.columns[order.split(' ')[0] as Sort];
    const fits =
      type === 'money'
        ? Number.isSafeInteger(value)
        : type === 'date'
          ? value === null || isIsoDate(value as string)
          : typeof value === 'string';
    if (
      cursor[0] === order &&
      fits &&
      typeof estate === 'string' &&
      typeof account === 'string' &&
      !`${value}${account}`.includes('\0')
    )
      return cursor;
  } catch {
    // It is refused below.
  }
  throw new Refusal('--after must be the "next" of an earlier answer that had the same --sort and --order.');
}

function filterOf(args: Arguments): Selection<ClaimRow> {
  const words = String(args.text ?? '')
    .toUpperCase()
    .split(/[\s,]+/)
    .map((word) => word.replace(/^#/, ''))
    .filter(Boolean);
  return {
    where: {
      status: (args.status as ClaimStatus | undefined) ?? { not: 'merged' },
      type: args.type as ClaimRow['type'] | undefined,
      atCap: args.atCap as true | undefined,
    },
    containing: words.map((word) => [
      ['words', word],
      ['checks', checkWord(word)],
      ...(String(args.text).includes('#') ? [['checks', checkWord(`#${word}`)] as ['checks', string]] : []),
    ]),
  };
}

const compare = (a: KeptValue = '', b: KeptValue = ''): number =>
  typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(b as string)) : Number(a) - Number(b);

async function search(estates: readonly KeptClaims[], args: Arguments): Promise<Outcome> {
  const limit = Number(args.limit ?? DEFAULT_LIMIT);
  if (limit < 1 || limit > MAX_LIMIT) throw new Refusal(`--limit must be from 1 to ${MAX_LIMIT}.`);
  const by = args.sort as Sort | undefined;
  const descending =
    by !== undefined && (args.order ? args.order === 'descending' : claimsTable.columns[by] === 'money');
  const order = `${by ?? 'account'} ${descending}`;
  const cursor = args.after ? readCursor(args.after as string, order) : undefined;
  const found: (ClaimRow & { estate: string })[] = [];
  const [totals, filter] = [noTotals(), filterOf(args)];
  let matching = 0;
  for (const claims of estates) {
    const [{ kept }, estate] = [claims, claims.estate.naic];
    const account = cursor && (estate < cursor[2] ? LAST : estate > cursor[2] ? '' : cursor[3]);
    const after = cursor && { value: cursor[1] ?? undefined, account: account as string };
    const page: Selection<ClaimRow> = by
      ? { order: { by, descending, after } }
      : { where: { ...filter.where, account: { after: account } } };
    for (const row of await kept.find(claimsTable, claims.narrowed({ ...filter, ...page, limit: limit + 1 })))
      found.push({ ...row, estate });
    for (const sums of args.totals ? await kept.sums(claimsTable, [], claims.narrowed(filter)) : []) {
      addTotals(totals, { ...noTotals(), ...sums });
      matching += sums.rows;
    }
  }
  if (by) found.sort((a, b) => compare(a[by], b[by]) * (descending ? -1 : 1));
  const [shown, more] = [found.slice(0, limit), found.length > limit];
  const last = shown[shown.length - 1];
  const next = more
    ? Buffer.from(
        JSON.stringify([order, last[by ?? 'account'] ?? null, last.estate, last.account] satisfies Cursor),
      ).toString('base64url')
    : null;
  const sums = args.totals ? { matching, totals: formatBalance(totals), adjustments: formatAdjustments(totals) } : {};
  const text = [
    shown.length > 0
      ? tableOf(shown, args.estate === undefined || estates[0].funds.length > 1, by)
      : 'No claim matches.',
    ...(args.totals
      ? [
          `${countOf(matching, 'claim')} in all: ${balanceNames.map((name) => `${balanceLabels[name]} ${displayCents(totals[name])}`).join('; ')}.`,
        ]
      : []),
    ...(more ? [`There are more. Narrow the search with --text, or go on with --after ${next}`] : []),
  ];
  return { data: { claims: shown.map(describe), more, next, ...sums }, text: text.join('\n') };
}

function describe(row: ClaimRow & { estate: string }): Record<string, unknown> {
  const { estate, fund, type, longClaim, fundClaim, policy, insured, status, atCap } = row;
  return {
    ...{
      estate,
      fund,
      claim: type === 'premium' ? null : row.claim,
      longClaim,
      fundClaim,
      policy,
      reference: row.reference || undefined,
      type,
    },
    ...{
      insured,
      dateOfLoss: row.dateOfLoss ?? '',
      claimants: row.claimants.split('\n').filter(Boolean),
      status,
      atCap,
      lastEntry: row.lastEntry ?? null,
    },
    ...formatBalance(row),
    ...formatAdjustments(row),
  };
}

function tableOf(rows: readonly (ClaimRow & { estate: string })[], withEstate: boolean, by?: Sort): string {
  const figure = amountNames.find((name) => name === by);
  return textTable(
    [
      ...(withEstate ? ['Estate', 'Fund'] : []),
      'Claim',
      'Policy',
      'Insured',
      'Claimants',
      'Status',
      ...(figure ? [{ ...balanceLabels, ...adjustmentLabels }[figure]] : []),
    ],
    rows.map((row) => [
      ...(withEstate ? [row.estate, row.fund] : []),
      ...[
        row.claim,
        row.reference || row.policy,
        row.insured,
        row.claimants.replaceAll('\n', '; '),
        row.atCap ? 'at the cap' : row.status,
      ],
      ...(figure ? [displayCents(row[figure])] : []),
    ]),
  );
}

export const claimSearch: Query = {
  kind: 'query',
  command: 'claim search',
  summary: 'Find claims and policies by a number, a name, a check or a payee, in one estate or in all',
  role: 'viewer',
  parameters: [
    { ...estateOption, required: false },
    {
      name: 'text',
      type: 'text',
      description: 'part of a number or a name, or a whole check number (default: list the first)',
    },
    { name: 'status', type: 'text', choices: ['open', 'closed'], description: 'only these claims' },
    { name: 'type', type: 'text', choices: ['loss', 'premium'], description: 'only these claims' },
    { name: 'atCap', type: 'flag', description: 'only claims that are at the cap' },
    { ...fundOption, description: "only this fund's claims" },
    { name: 'sort', type: 'text', choices: SORTS, description: 'what to sort by; figures go largest first' },
    { name: 'order', type: 'text', choices: ['ascending', 'descending'], description: 'which way to sort' },
    { name: 'limit', type: 'integer', description: `how many to give (default ${DEFAULT_LIMIT})` },
    { name: 'after', type: 'text', description: 'go on from an earlier answer, by its "next"' },
    { name: 'totals', type: 'flag', description: 'also count and sum all that match' },
  ],
  book: inEstates,
  run: async ({ book, args }) => search([await KeptClaims.of(book, args.fund as string | undefined)], args),
  async runAcross(books, { args }) {
    const estates: KeptClaims[] = [];
    for (const book of books)
      estates.push(...[(await KeptClaims.find(book, args.fund as string | undefined)) ?? []].flat());
    return search(estates, args);
  },
};
