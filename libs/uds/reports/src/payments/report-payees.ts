import { maskNumber, Refusal } from '@claimwire/findings';
import { displayCents, formatCents } from '@claimwire/money';
import { countOf, textTable, type Query } from '@claimwire/standard';
import type { Cell } from '@claimwire/tables';
import { claimantIn, coverageIn, estateOf, estateOption, groupBy, inEstate } from '@claimwire/uds-claims';
import { isPayment } from '@claimwire/uds-ledger';
import { writeTables, type ReportTable } from '../tables';
import { paymentLines, totalOf, type PaymentLine } from './payment-lines';

/** The parts of a payee's total, each with its heading and the lines that it counts. */
const FIGURES: Record<string, [heading: string, counts: (line: PaymentLine) => boolean]> = {
  paid: ['Paid', () => true],
  loss: ['Loss', ({ kind }) => kind === 'payment'],
  dccExpense: ['DCC expense', ({ kind }) => kind === 'dcc-expense'],
  aoExpense: ['AO expense', ({ kind }) => kind === 'ao-expense'],
  returnPremium: ['Return premium', ({ kind }) => kind === 'return-premium'],
  premiumExpense: ['Premium expense', ({ kind }) => kind === 'premium-expense'],
  withoutTaxNumber: ['Paid without a tax number', (line) => taxNumberOf(line) === ''],
};

interface Payee {
  name: string;
  otherNames: string[];
  taxNumber: string;
  /** F for a federal number, S for a social security number. */
  indicator: string;
  lines: PaymentLine[];
}

const taxNumberOf = ({ fields: { payeeId = '' } }: PaymentLine): string => (/^0*$/.test(payeeId) ? '' : payeeId);
const nameKey = ({ payee }: PaymentLine): string =>
  payee
    .toUpperCase()
    .replace(/[.,\s]+/g, ' ')
    .trim();

/** A payee is a tax number. A payment without one goes by its name, and joins a tax number only if that name has no other. */
function payeesOf(lines: readonly PaymentLine[]): Payee[] {
  const numbersOf = new Map(
    [...groupBy(lines, nameKey)].map(([name, named]) => [name, [...new Set(named.map(taxNumberOf))].filter(Boolean)]),
  );
  const keyOf = (line: PaymentLine): string => {
    const numbers = numbersOf.get(nameKey(line)) as string[];
    return taxNumberOf(line) || (numbers.length === 1 ? numbers[0] : `name ${nameKey(line)}`);
  };
  return [...groupBy(lines, keyOf).values()]
    .map((own): Payee => {
      const [name, ...otherNames] = new Set(own.map(({ payee }) => payee).reverse());
      const indicator = own.findLast(({ fields }) => fields.payeeIndicator)?.fields.payeeIndicator ?? '';
      return { name, otherNames, taxNumber: own.map(taxNumberOf).find(Boolean) ?? '', indicator, lines: own };
    })
    .sort((a, b) => (a.name + a.taxNumber < b.name + b.taxNumber ? -1 : 1));
}

const figuresOf = ({ lines }: Payee): [name: string, cents: bigint][] =>
  Object.entries(FIGURES).map(([name, [, counts]]) => [name, totalOf(lines.filter(counts))]);

function tablesOf(payees: readonly Payee[]): ReportTable[] {
  const totals = payees.map((payee): Cell[] => [
    ...[payee.name, payee.taxNumber, payee.indicator],
    ...figuresOf(payee).map(([, cents]) => ({ cents })),
    ...[payee.lines.length, payee.otherNames.join('; ')],
  ]);
  const payments = payees.flatMap(({ taxNumber, lines }) =>
    lines.map(({ payee, date, check, claim, part, kind, fields, cents }): Cell[] => [
      ...[payee, taxNumber, { date }, check, claim, claimantIn(part), coverageIn(part)],
      ...[kind, fields.expenseCode, { cents }],
    ]),
  );
  const headings = Object.values(FIGURES).map(([heading]) => heading);
  const ofPayment = ['Date', 'Check', 'Claim or policy', 'Claimant', 'Coverage', 'Action', 'Expense code', 'Amount'];
  return [
    {
      name: 'Payees',
      headers: ['Payee', 'Tax number', 'Indicator', ...headings, 'Payments', 'Other names'],
      rows: totals,
    },
    { name: 'Payments', headers: ['Payee', 'Tax number', ...ofPayment], rows: payments },
  ];
}

export const reportPayees: Query = {
  kind: 'query',
  command: 'report payees',
  summary: 'Total what each payee was paid in a year, net of voids, as the basis for Forms 1099',
  role: 'viewer',
  writesFiles: true,
  filesOnRequest: true,
  parameters: [
    estateOption,
    { name: 'year', type: 'integer', required: true, description: 'the calendar year of the payments' },
    { name: 'taxNumbers', type: 'flag', unmasks: true, description: 'show tax numbers in full, as the files do' },
  ],
  book: inEstate,
  async run({ book, args, output }) {
    const estate = await estateOf(book, 'fund');
    const year = args.year as number;
    if (year < 1900 || year > 9999) throw new Refusal(`--year must be a year of four digits, not ${year}.`);
    const lines = (await paymentLines(book, `${year}-01-01`, `${year}-12-31`)).filter(
      ({ kind, voided }) => isPayment(kind) && !voided,
    );
    const payees = payeesOf(lines.filter(({ payee }) => payee !== ''));
    const [paid, unnamed] = [totalOf(lines), totalOf(lines.filter(({ payee }) => payee === ''))];
    const remarks = await writeTables(output, `${estate.naic}-${estate.us}-payees-${year}`, tablesOf(payees));
    const shown = ({ taxNumber }: Payee): string => (args.taxNumbers || !taxNumber ? taxNumber : maskNumber(taxNumber));
    const rows = payees.map((payee) => [payee.name, shown(payee), displayCents(totalOf(payee.lines))]);
    const text = [
      ...(rows.length > 0 ? [textTable(['Payee', 'Tax number', 'Paid'], rows)] : []),
      `In ${year}, ${displayCents(paid - unnamed)} was paid to ${countOf(payees.length, 'payee')}, net.`,
      ...(unnamed === 0n ? [] : [`Another ${displayCents(unnamed)} names no payee, as an opening balance does.`]),
      ...remarks,
    ];
    const listed = payees.map((payee) => ({
      payee: payee.name,
      taxNumber: shown(payee) || null,
      indicator: payee.indicator || null,
      ...Object.fromEntries(figuresOf(payee).map(([name, cents]) => [name, formatCents(cents)])),
      payments: payee.lines.length,
      otherNames: payee.otherNames,
    }));
    return {
      data: { year, payees: listed, paid: formatCents(paid), withoutPayee: formatCents(unnamed) },
      text: text.join('\n'),
    };
  },
};
