import { Refusal } from '@claimwire/findings';
import { formatCents } from '@claimwire/money';
import type { Arguments, Parameter } from '@claimwire/standard';
import type { Check } from './check-register';

/** How a bank wants its positive-pay file. A book stores it as JSON. */
export interface BankLayout {
  columns: string;
  account?: string;
  dateFormat: string;
  issueMark: string;
  voidMark: string;
  payeeWidth?: number;
  header?: string;
}

const DEFAULTS: BankLayout = {
  columns: 'account,check,date,amount,mark,payee',
  dateFormat: 'MM/DD/YYYY',
  issueMark: 'I',
  voidMark: 'V',
};

const CELLS = new Map<string, (check: Check, layout: BankLayout) => string>([
  ['account', (_, { account = '' }) => account],
  ['check', ({ check }) => check],
  ['date', ({ date }, { dateFormat }) => formatted(date, dateFormat)],
  ['amount', ({ cents }) => formatCents(cents)],
  ['cents', ({ cents }) => String(cents)],
  ['mark', ({ voided }, { issueMark, voidMark }) => (voided ? voidMark : issueMark)],
  ['payee', ({ payee }, { payeeWidth }) => payee.slice(0, payeeWidth).trimEnd()],
  ['blank', () => ''],
]);

const DATE_FORMAT = /^(?:MM([/.-]?)DD\1(?:YY){1,2}|DD([/.-]?)MM\2(?:YY){1,2}|(?:YY){1,2}([/.-]?)MM\3DD)$/;

const formatted = (date: string, format: string): string =>
  format
    .replace('YYYY', date.slice(0, 4))
    .replace('YY', date.slice(2, 4))
    .replace('MM', date.slice(5, 7))
    .replace('DD', date.slice(8));

export const layoutParameters: Parameter[] = [
  {
    name: 'columns',
    type: 'text',
    description: `in order, from ${[...CELLS.keys()].join(', ')} and =TEXT (default: ${DEFAULTS.columns})`,
  },
  { name: 'account', type: 'text', description: 'the number of the bank account' },
  {
    name: 'dateFormat',
    type: 'text',
    upperCase: true,
    form: [DATE_FORMAT, 'a form such as MMDDYY, MM/DD/YYYY or YYYY-MM-DD'],
    description: `how a date is written (default: ${DEFAULTS.dateFormat})`,
  },
  {
    name: 'issueMark',
    type: 'text',
    description: `the mark of a check that is issued (default: ${DEFAULTS.issueMark})`,
  },
  { name: 'voidMark', type: 'text', description: `the mark of a check that is void (default: ${DEFAULTS.voidMark})` },
  { name: 'payeeWidth', type: 'integer', description: "the most characters of a payee's name" },
  { name: 'header', type: 'text', description: 'a first row: a name for each column, with commas between' },
];

const listIn = (text: string): string[] => text.split(',').map((each) => each.trim());

export const columnsOf = ({ columns }: BankLayout): string[] =>
  listIn(columns).map((column) => (column.startsWith('=') ? column : column.toLowerCase()));

/** A layout with the arguments' changes, checked. */
export function layoutFrom(args: Arguments, saved: BankLayout = DEFAULTS): BankLayout {
  const given = layoutParameters.flatMap(({ name }) => (args[name] === undefined ? [] : [[name, args[name]]]));
  const layout: BankLayout = { ...saved, ...Object.fromEntries(given) };
  const columns = columnsOf(layout);
  const stranger = columns.find((column) => !CELLS.has(column) && !column.startsWith('='));
  if (stranger !== undefined)
    throw new Refusal(`--columns has "${stranger}", and may have only ${[...CELLS.keys()].join(', ')} and =TEXT.`);
  if (!columns.includes('check') || !(columns.includes('amount') || columns.includes('cents')))
    throw new Refusal('--columns must have check, and amount or cents.');
  if (columns.includes('account') && !layout.account)
    throw new Refusal('The columns have the account, so give its number with --account.');
  if (layout.issueMark === layout.voidMark) throw new Refusal('--issue-mark and --void-mark must differ.');
  if (layout.payeeWidth === 0) throw new Refusal('--payee-width must be at least 1.');
  if (layout.header && listIn(layout.header).length !== columns.length)
    throw new Refusal(`--header must name each of the ${columns.length} columns.`);
  return layout;
}

export function bankRows(checks: readonly Check[], layout: BankLayout): string[][] {
  const columns = columnsOf(layout);
  const rows = checks.map((check) => columns.map((column) => CELLS.get(column)?.(check, layout) ?? column.slice(1)));
  return layout.header ? [listIn(layout.header), ...rows] : rows;
}
