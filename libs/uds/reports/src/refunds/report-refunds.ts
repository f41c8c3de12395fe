import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import { displayCents, formatCents, type Cents } from '@claimwire/money';
import { countOf, type Book, type Query } from '@claimwire/standard';
import type { Cell } from '@claimwire/tables';
import { loadHeld } from '@claimwire/uds-activity';
import {
  claimantIn,
  claimsIn,
  estateOf,
  estateOption,
  findTypedClaims,
  groupBy,
  inEstate,
  isPolicyAccount,
  numberIn,
  policyAccount,
  UdsItem,
  wholeBookOf,
  type Estate,
} from '@claimwire/uds-claims';
import { premiumCapOf, premiumDeductibleOf, type ClaimKind } from '@claimwire/uds-ledger';
import { writeTables } from '../tables';
import { refundsOn, type Refund } from './proposal';

const SHEET_HEADERS = [
  ...['id', 'estate', 'policy', 'claimant', 'coverage', 'action', 'date', 'amount', 'check'],
  ...['payee', 'payee_name_2', 'comment'],
];
const FIGURES = ['certified', 'settled', 'deductible', 'refund', 'excess'] as const;
const WORKING_HEADERS = [
  ...['Policy', 'Claimant', 'Payee'],
  ...['Certified', 'Settled before', 'Deductible', 'Refund', 'Above the cap', 'Note'],
];

interface PolicyRefund extends Refund {
  policy: string;
  entries: readonly Entry[];
}

export const reportRefunds: Query = {
  kind: 'query',
  command: 'report refunds',
  summary: 'Propose each refund of unearned premium after its deductible and cap, as a sheet to review and submit',
  role: 'viewer',
  writesFiles: true,
  parameters: [
    estateOption,
    { name: 'date', type: 'date', description: 'the date of the payments (default: today)' },
    { name: 'firstCheck', type: 'integer', description: 'number the checks from this one' },
    { name: 'capFirst', type: 'flag', description: 'apply the cap first, and take the deductible from what it leaves' },
  ],
  book: inEstate,
  async run({ book, args, today, output }) {
    const estate = await estateOf(book, 'fund');
    const date = (args.date as IsoDate | undefined) ?? today;
    if (date < estate.liquidated) throw new Refusal(`--date is before the liquidation, ${estate.liquidated}.`);
    const lines = await everyRefund(book, estate, args.capFirst === true);
    const [proposed, leftOut] = [lines.filter((line) => !line.leftOut), lines.filter((line) => line.leftOut)];
    let check = args.firstCheck as number | undefined;
    const nextCheck = (): string => (check === undefined ? '' : String(check++));
    const rows = proposed.flatMap((line) => activityRows(estate, line, date, nextCheck));
    const name = `${estate.naic}-${estate.us}-refunds-${date}`;
    const hasSeveral = wholeBookOf(book) !== book;
    const sheet = hasSeveral
      ? { name: 'Refunds', headers: [...SHEET_HEADERS, 'fund'], rows: rows.map((row) => [...row, estate.us]) }
      : { name: 'Refunds', headers: SHEET_HEADERS, rows };
    const workings = { name: 'Workings', headers: WORKING_HEADERS, rows: lines.map(workingRow) };
    const remarks = [
      ...(rows.length > 0 ? await writeTables(output, name, [sheet]) : []),
      ...(lines.length > 0 ? await writeTables(output, `${name}-workings`, [workings]) : []),
    ];
    const total = (figure: (typeof FIGURES)[number]): bigint =>
      proposed.reduce((sum, line) => sum + BigInt(line[figure]), 0n);
    const checks = proposed.filter(({ refund }) => refund > 0).length;
    const text = [
      `Proposed: ${countOf(checks, 'refund')} for ${displayCents(total('refund'))}, after ${displayCents(total('deductible'))} ` +
        `of deductibles and ${displayCents(total('excess'))} above the cap. ${limitsText(estate)}`,
      ...[...groupBy(leftOut, (line) => line.leftOut as string)].map(
        ([why, group]) => `Left out, ${countOf(group.length, 'claimant')}: ${why}`,
      ),
      ...(rows.length > 0
        ? [
            `Nothing is posted yet. Review ${name}.csv, ${check === undefined ? 'fill in its check numbers, ' : ''}and submit it.`,
          ]
        : []),
      ...new Set(remarks),
    ];
    const totals = Object.fromEntries(FIGURES.map((figure) => [figure, formatCents(total(figure))]));
    return {
      data: { date, refunds: proposed.map(described), leftOut: leftOut.map(described), totals },
      text: text.join('\n'),
    };
  },
};

async function everyRefund(book: Book, estate: Estate, capFirst: boolean): Promise<PolicyRefund[]> {
  const held = await heldPolicies(book, estate);
  const lines: PolicyRefund[] = [];
  for await (const page of book.records.scan('claim', { ownerPrefix: policyAccount('') })) {
    const claims = claimsIn(page).filter(({ mergedAway }) => !mergedAway);
    const journal = groupBy(await book.journal.find(claims.map(({ account }) => account)), ({ account }) => account);
    for (const claim of claims) {
      const entries = journal.get(claim.account) ?? [];
      for (const refund of refundsOn(claim, entries, { estate, capFirst, held: held.has(claim.account) }))
        lines.push({ ...refund, policy: numberIn(claim.account), entries });
    }
  }
  return lines;
}

/** A held payment may yet be released, and a held B record may change what is due. */
async function heldPolicies(book: Book, estate: Estate): Promise<Set<string>> {
  const names = (await loadHeld(book)).rows.map(({ row }) => row.name).filter(isPolicyAccount);
  for await (const holds of book.holds.open()) {
    for (const item of holds.filter(UdsItem.isHeldIn).map((hold) => UdsItem.from(hold)))
      if (item.type === 'B') names.push(policyAccount(item.get('policyNumber')));
  }
  return new Set([...(await findTypedClaims(book.records, estate, names)).values()].map(({ account }) => account));
}

function activityRows(estate: Estate, line: PolicyRefund, date: IsoDate, nextCheck: () => string): Cell[][] {
  const { policy, claimant, coverage, entries } = line;
  const row = (action: ClaimKind, cents: Cents, ...rest: string[]): Cell[] => {
    // Two proposals of one refund have the same id, so that only one of them can be posted.
    const earlier = entries.filter(({ kind, part }) => kind === action && claimantIn(part) === claimant).length;
    const id = [estate.us, policy, claimant, action, earlier + 1].join('/');
    const [check = '', name1 = '', name2 = '', comment = ''] = rest;
    return [id, estate.naic, policy, claimant, coverage, action, { date }, { cents }, check, name1, name2, comment];
  };
  return [
    ...(line.deductible > 0 ? [row('premium-deductible', line.deductible)] : []),
    ...(line.refund > 0 ? [row('return-premium', line.refund, nextCheck(), ...line.payee)] : []),
    ...(line.excess > 0 ? [row('premium-excess', line.excess)] : []),
    ...(line.closes ? [row('premium-close', 0, '', '', '', 'NOT ABOVE THE STATUTORY DEDUCTIBLE')] : []),
  ];
}

const payeeOf = ({ payee }: Refund): string => payee.join(' ').trim();

const workingRow = (line: PolicyRefund): Cell[] => [
  ...[line.policy, line.claimant, payeeOf(line)],
  ...FIGURES.map((figure) => ({ cents: line[figure] })),
  line.leftOut ? `Left out. ${line.leftOut}` : line.note,
];

const described = (line: PolicyRefund): object => ({
  policy: line.policy,
  claimant: line.claimant,
  payee: payeeOf(line),
  ...Object.fromEntries(FIGURES.map((figure) => [figure, formatCents(line[figure])])),
  note: line.leftOut ?? line.note,
});

function limitsText(estate: Estate): string {
  const [cap, deductible] = [premiumCapOf(estate), premiumDeductibleOf(estate)];
  return [
    deductible ? `The deductible is ${displayCents(deductible.cents)} a ${deductible.per}.` : 'No deductible is set.',
    cap === undefined ? 'No cap is set.' : `The cap is ${displayCents(cap)} a policy.`,
  ].join(' ');
}
