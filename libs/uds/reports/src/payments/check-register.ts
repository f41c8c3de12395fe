import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { displayCents, formatCents } from '@claimwire/money';
import { countOf, textTable, type Parameter, type Query, type QueryContext } from '@claimwire/standard';
import type { Cell } from '@claimwire/tables';
import { estateOf, estateOption, groupBy, inEstate } from '@claimwire/uds-claims';
import { writeTables } from '../tables';
import { paymentLines, totalOf, type PaymentLine } from './payment-lines';

/** One check, with all the claims that it pays. */
export interface Check {
  check: string;
  date: IsoDate;
  payee: string;
  cents: bigint;
  /** Set once every line of it is void. */
  voided?: IsoDate;
  claims: string[];
  /** Why the books may not say what the paper does. */
  doubt?: string;
}

export const checkSelection: Parameter[] = [
  { name: 'from', type: 'date', description: 'only checks issued or voided on this day or later' },
  { name: 'through', type: 'date', description: 'and up to this day' },
  { name: 'batch', type: 'integer', description: 'only checks that this activity batch issued or voided' },
];

/** A reference such as ACH names no one payment. */
export const isCheckNumber = (check: string): boolean => /^[1-9]\d*$/.test(check);

const keyOf = ({ check, date, payee }: PaymentLine): string =>
  isCheckNumber(check) ? check : `${check} ${date} ${payee}`;

/** A void may only correct the books, and the same amount is then entered again under the same number. */
function withoutCorrected(lines: readonly PaymentLine[]): PaymentLine[] {
  const kept: PaymentLine[] = [];
  for (const line of lines) {
    const corrected = kept.findIndex((earlier) => earlier.cents === line.cents && isEnteredAgain(earlier, line));
    if (corrected < 0) kept.push(line);
    else kept[corrected] = { ...line, date: kept[corrected].date };
  }
  return kept;
}

const isEnteredAgain = ({ voided }: PaymentLine, later: PaymentLine): boolean =>
  voided !== undefined && later.entered > voided.entered;

function checkOf(entered: readonly PaymentLine[], through: IsoDate): Check {
  const lines = withoutCorrected(entered.toSorted((a, b) => a.entered - b.entered));
  const live = lines.filter(({ voided }) => !voided || voided.date > through);
  const counted = live.length > 0 ? live : lines;
  const { check, date, payee } = counted[0];
  const voided =
    live.length > 0
      ? undefined
      : lines
          .map((line) => line.voided?.date)
          .sort()
          .at(-1);
  const differ = counted.some((line) => line.date !== date || line.payee !== payee);
  const doubt = differ
    ? 'Its lines differ in their date or payee.'
    : counted.length < lines.length
      ? 'Only some of its lines are void.'
      : undefined;
  const claims = [...new Set(counted.map(({ claim }) => claim))];
  return { check, date, payee, cents: totalOf(counted), voided, claims, doubt };
}

/** The checks that `checkSelection` picks, as they stood on its last day, and a name for the selection. */
export async function selectedChecks({ book, args, today }: QueryContext): Promise<{ checks: Check[]; name: string }> {
  const { from = '', through = '9999-12-31', batch } = args as { from?: IsoDate; through?: IsoDate; batch?: number };
  if (from > through) throw new Refusal('--from is after --through.');
  const isPicked = (event?: { date: IsoDate; batchId?: number }): boolean =>
    event !== undefined && event.date >= from && event.date <= through && (batch ?? event.batchId) === event.batchId;
  const paid = (await paymentLines(book, undefined, through)).filter(({ cents, check }) => cents > 0 && check !== '');
  const checks = [...groupBy(paid, keyOf).values()]
    .filter((lines) => lines.some((line) => isPicked(line) || isPicked(line.voided)))
    .map((lines) => checkOf(lines, through))
    .sort((a, b) => a.check.length - b.check.length || a.check.localeCompare(b.check));
  return { checks, name: batch === undefined ? String(args.through ?? today) : `batch-${batch}` };
}

export function checkTotals(checks: readonly Check[]): { data: object; text: string } {
  const [issued, voided] = [checks.filter((each) => !each.voided), checks.filter((each) => each.voided)];
  const sum = (some: Check[]): object => ({ checks: some.length, amount: formatCents(totalOf(some)) });
  return {
    data: { issued: sum(issued), void: sum(voided) },
    text: `${countOf(issued.length, 'check')} issued for ${displayCents(totalOf(issued))}, and ${voided.length} void for ${displayCents(totalOf(voided))}.`,
  };
}

const HEADERS = ['Check', 'Date', 'Payee', 'Amount', 'Void on', 'Claims', 'Note'];

export const reportChecks: Query = {
  kind: 'query',
  command: 'report checks',
  summary: 'List the checks that were issued or voided, one line for each',
  role: 'viewer',
  writesFiles: true,
  filesOnRequest: true,
  parameters: [estateOption, ...checkSelection],
  book: inEstate,
  async run(context) {
    const { naic, us } = await estateOf(context.book, 'fund');
    const { checks, name } = await selectedChecks(context);
    const rows = checks.map(({ check, date, payee, cents, voided, claims, doubt }): Cell[] => [
      ...[check, { date }, payee, { cents }],
      ...[voided && { date: voided }, claims.join(' '), doubt],
    ]);
    const remarks = await writeTables(context.output, `${naic}-${us}-checks-${name}`, [
      { name: 'Checks', headers: HEADERS, rows },
    ]);
    const lines = checks.map(({ check, date, payee, cents, voided = '', claims, doubt = '' }) => [
      ...[check, date, payee, displayCents(cents)],
      ...[voided, claims.length > 1 ? `${claims[0]} and ${claims.length - 1} more` : claims[0], doubt],
    ]);
    const totals = checkTotals(checks);
    const listed = checks.map(({ cents, voided, doubt, ...check }) => ({
      ...check,
      amount: formatCents(cents),
      status: voided ? 'void' : 'issued',
      voided: voided ?? null,
      note: doubt,
    }));
    return {
      data: { checks: listed, totals: totals.data },
      text: [...(lines.length > 0 ? [textTable(HEADERS, lines)] : []), totals.text, ...remarks].join('\n'),
    };
  },
};
