import { displayCents, formatCents } from '@claimwire/money';
import { textTable, type Book, type Hold, type Query } from '@claimwire/standard';
import { ActivityItem } from '@claimwire/uds-activity';
import {
  estateOption,
  fundsOf,
  groupBy,
  inEstates,
  isPolicyAccount,
  nameIn,
  numberIn,
  prefixOf,
  UdsItem,
} from '@claimwire/uds-claims';
import { coveragesTable, payeeIn } from '@claimwire/uds-ledger';

const MOST_RECORDS = 1000;

interface Detail extends Record<'action' | 'claim' | 'policy' | 'claimant' | 'coverage' | 'payee' | 'check', string> {
  cents?: number;
  /** Of a row of activity, which gives a claimant's number and no name. */
  account?: string;
}

function detailOf(hold: Hold): Detail {
  if (UdsItem.isHeldIn(hold)) {
    const item = UdsItem.from(hold);
    const amount = item.get('checkAmount') || item.get('transactionAmount');
    return {
      action: item.type === 'C' ? item.get('transactionCode') : `${item.type} record`,
      claim: item.get('claimNumber'),
      policy: item.get('policyNumber'),
      claimant: nameIn(item.text, 'claimant') || item.get('claimantNumber'),
      coverage: item.get('coverageCode'),
      payee: nameIn(item.text, 'payee'),
      check: item.get('checkNumber'),
      cents: amount === '' ? undefined : Number(amount),
    };
  }
  const { name, kind, claimant = '', coverage = '', fields, cents } = new ActivityItem(hold.line, hold.data).row;
  const [claim, policy] = isPolicyAccount(name) ? ['', numberIn(name)] : [numberIn(name), ''];
  const check = fields?.checkNumber ?? '';
  return { account: name, action: kind, claim, policy, claimant, coverage, payee: payeeIn(fields), check, cents };
}

/** What a held record was about, which can still be told once it is settled. */
export function heldEntry(
  hold: Hold,
): Pick<Detail, 'claim' | 'policy' | 'payee' | 'check'> & { amount: string | null } {
  const { claim, policy, payee, check, cents } = detailOf(hold);
  return { claim, policy, payee, check, amount: cents === undefined ? null : formatCents(cents) };
}

async function withNames<Row extends Detail>(book: Book, rows: Row[]): Promise<Row[]> {
  const accounts = rows.flatMap(({ account }) => (account ? [prefixOf(book) + account] : []));
  if (accounts.length === 0) return rows;
  const parts = groupBy(
    await book.kept.find(coveragesTable, { where: { account: { in: accounts } } }),
    ({ account }) => account,
  );
  return rows.map((row) => {
    const meant = parts
      .get(prefixOf(book) + row.account)
      ?.filter(({ claimant }) => claimant === (row.claimant || claimant));
    const names = [...new Set(meant?.map(({ name }) => name))];
    return { ...row, account: undefined, claimant: (names.length === 1 && names[0]) || row.claimant };
  });
}

export const heldDetails: Query = {
  kind: 'query',
  command: 'held details',
  summary: `Show the claim, claimant, payee and amount of held records, the oldest ${MOST_RECORDS} of each fund`,
  role: 'viewer',
  parameters: [
    { ...estateOption, required: false },
    { name: 'batch', type: 'integer', description: "only this batch's records" },
    { name: 'after', type: 'integer', description: 'only records with a higher id' },
  ],
  book: inEstates,
  whenNone: { data: { records: [] }, text: 'No record is held.' },
  async run({ book, args }) {
    const found: (Detail & { id: number; estate: string; fund: string })[] = [];
    const batchId = args.batch === undefined ? undefined : Math.min(Number(args.batch), 2 ** 31 - 1);
    for (const { estate, book: own } of await fundsOf(book)) {
      const most = found.length + MOST_RECORDS;
      for await (const holds of own.holds.open({ batchId })) {
        const wanted = holds.filter(({ id }) => id > Number(args.after ?? 0)).slice(0, most - found.length);
        const rows = wanted.map((hold) => ({ id: hold.id, estate: estate.naic, fund: estate.us, ...detailOf(hold) }));
        found.push(...(await withNames(own, rows)));
        if (found.length === most) break;
      }
    }
    const rows = found.map(({ id, estate, claim, policy, claimant, action, payee, cents }) => [
      ...[String(id), estate, claim || policy, claimant, action, payee],
      cents === undefined ? '' : displayCents(cents),
    ]);
    const records = found.map(({ cents, ...rest }) => ({
      ...rest,
      amount: cents === undefined ? null : formatCents(cents),
    }));
    const headings = ['Id', 'Estate', 'Claim', 'Claimant', 'Action', 'Payee', 'Amount'];
    return {
      data: { records },
      text: rows.length > 0 ? textTable(headings, rows) : args.estate ? 'No record is held.' : '',
    };
  },
};
