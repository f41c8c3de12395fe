import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import { displayCents } from '@claimwire/money';
import { textTable, type Arguments, type Query } from '@claimwire/standard';
import { claimNamed, claimOption, estateOf, estateOption, inEstate, partOf, type Claim } from '@claimwire/uds-claims';
import { balanceNames, detailOf, formatBalance, isPayment, standingOf, type ClaimKind } from '@claimwire/uds-ledger';
import { balanceLabels } from './tables';

const WITH_AMOUNT = [
  'payment',
  'dcc-expense',
  'ao-expense',
  'return-premium',
  'premium-expense',
  'reserve',
  'expense-reserve',
];
const ACTIONS = [...WITH_AMOUNT, 'close', 'reopen', 'void', 'undo'];

function entriesAfter(claim: Claim, entries: readonly Entry[], args: Arguments, date: IsoDate): Entry[] {
  const action = args.action as string;
  const added = { account: claim.account, date, id: Number.MAX_SAFE_INTEGER, batchId: 0, line: 0, detail: '' };
  if (action === 'void' || action === 'undo') {
    const named = entries.findLast((entry) => args.id !== undefined && detailOf(entry).id === args.id);
    if (!named) throw new Refusal('--id must be the id of an entry on this claim.');
    // A reissue is two entries, and the id of its void starts with the row's.
    if (action === 'undo') return entries.filter((entry) => detailOf(entry).id?.split('\n')[0] !== args.id);
    if (!isPayment(named.kind as ClaimKind) || named.cents <= 0) throw new Refusal('Only a payment can be voided.');
    const { kind, part, cents } = named;
    const day = date > named.date ? date : named.date;
    return [...entries, { ...added, kind, part, date: day, cents: -cents, detail: JSON.stringify({ voids: args.id }) }];
  }
  if (!WITH_AMOUNT.includes(action)) return [...entries, { ...added, kind: action, part: '', cents: 0 }];
  if (args.amount === undefined || !args.claimant || !args.coverage)
    throw new Refusal(`For ${action}, give --amount, --claimant and --coverage.`);
  const part = partOf(String(args.claimant).padStart(5, '0'), args.coverage as string);
  return [...entries, { ...added, kind: action, part, cents: Number(String(args.amount).replace('.', '')) }];
}

export const whatIf: Query = {
  kind: 'query',
  command: 'claim what-if',
  summary: "Show a claim's figures before and after one more entry. It keeps nothing, and runs no edit",
  role: 'viewer',
  parameters: [
    estateOption,
    claimOption,
    { name: 'action', type: 'text', required: true, choices: ACTIONS, description: 'what would be done' },
    { name: 'date', type: 'date', description: 'its day (default: today)' },
    {
      name: 'amount',
      type: 'text',
      form: [/^\d{1,9}\.\d\d$/, 'an amount such as 1250.00'],
      description: 'of a payment or a reserve',
    },
    {
      name: 'claimant',
      type: 'text',
      form: [/^\d{1,5}$/, "a claimant's number"],
      description: 'for a payment or a reserve',
    },
    { name: 'coverage', type: 'text', form: [/^\d{6}$/, 'a coverage code'], description: 'for a payment or a reserve' },
    { name: 'id', type: 'text', description: 'the id of the row to void or undo' },
  ],
  book: inEstate,
  async run({ book, args, today }) {
    const estate = await estateOf(book, 'fund');
    const claim = await claimNamed(book, estate, args.claim as string);
    const entries = await book.journal.find([claim.account]);
    const changed = entriesAfter(claim, entries, args, (args.date as IsoDate | undefined) ?? today);
    const [before, after] = [entries, changed.sort((a, b) => a.date.localeCompare(b.date))].map((each) =>
      standingOf(estate, claim, each),
    );
    const rows = balanceNames.map((name) => [
      balanceLabels[name],
      displayCents(before.balance[name]),
      displayCents(after.balance[name]),
    ]);
    return {
      data: {
        before: { status: before.status, ...formatBalance(before.balance) },
        after: { status: after.status, ...formatBalance(after.balance) },
      },
      text: textTable(['', 'Before', 'After'], [['Status', before.status, after.status], ...rows]),
    };
  },
};
