import type { OpenSink } from '@claimwire/bytes';
import type { SkippedEdit } from '@claimwire/findings';
import { formatCents } from '@claimwire/money';
import { scaled } from '@claimwire/rma-rating';
import { countOf, textTable } from '@claimwire/standard';
import { writeCsv, writeXlsx, type Cell } from '@claimwire/tables';
import { shown, type RatedEndorsement } from './endorsement';

const AMOUNTS = [
  ['insuredValue', 'Insured value'],
  ['totalPremium', 'Total premium'],
  ['subsidy', 'Subsidy'],
  ['producerPremium', 'Producer premium'],
  ['indemnity', 'Indemnity'],
] as const;
const ENDORSEMENTS_SHOWN = 50;

export type Totals = Record<(typeof AMOUNTS)[number][0], string>;

export function totalsOf(endorsements: readonly RatedEndorsement[]): Totals {
  const accepted = endorsements.filter(({ status }) => status === 'accepted');
  const sumOf = (name: keyof Totals): bigint =>
    accepted.reduce((sum, each) => sum + BigInt(scaled(each[name] ?? '0', 2)), 0n);
  return Object.fromEntries(AMOUNTS.map(([name]) => [name, formatCents(sumOf(name))])) as Totals;
}

interface Rating {
  file: string;
  endorsements: readonly RatedEndorsement[];
  totals: Totals;
  skipped: readonly SkippedEdit[];
  ignoredColumns: readonly string[];
}

function workingOf({ id, line, onSale, effectiveDate, endDate, arithmetic, findings }: RatedEndorsement): string {
  const period = endDate ? `, ${effectiveDate} to ${endDate}${onSale ? '' : ', not on sale today'}` : '';
  const notes = findings.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
  return [`${id} (line ${line})${period}`, ...arithmetic, ...notes].join('\n  ');
}

export function ratingText({ file, endorsements, totals, skipped, ignoredColumns }: Rating): string {
  const rejected = endorsements.filter(({ status }) => status === 'rejected');
  const first = [...rejected, ...endorsements.filter(({ status }) => status === 'accepted')]
    .slice(0, ENDORSEMENTS_SHOWN)
    .sort((a, b) => a.line - b.line);
  const amounts = (of: Record<keyof Totals, string | null>): string[] =>
    AMOUNTS.map(([name]) => (of[name] ? shown(of[name]) : ''));
  const rows = [
    ...first.map((each) => [each.id, each.status, ...amounts(each)]),
    ['Total', 'accepted', ...amounts(totals)],
  ];
  return [
    `${file}: ${countOf(endorsements.length, 'endorsement')}, ${rejected.length} rejected. Each step is rounded to the dollar.`,
    textTable(['Id', 'Status', ...AMOUNTS.map(([, heading]) => heading)], rows),
    ...first.map(workingOf),
    ...(first.length < endorsements.length
      ? [`${first.length} are shown, the rejected before others. --json and --out give all.`]
      : []),
    ...(ignoredColumns.length > 0 ? [`These columns were not read: ${ignoredColumns.join(', ')}.`] : []),
    ...skipped.map(({ code, reason }) => `Not checked (${code}): ${reason}`),
  ].join('\n\n');
}

const HEADERS = [
  'Id',
  'Line',
  'Status',
  'Effective date',
  'End date',
  'Coverage level',
  'Rate',
  'Subsidy rate',
  'Actual ending value',
  ...AMOUNTS.map(([, heading]) => heading),
  'Findings',
  'Arithmetic',
];

const cellsOf = (each: RatedEndorsement): Cell[] => [
  each.id,
  each.line,
  each.status,
  ...[each.effectiveDate, each.endDate].map((date) => date && { date }),
  each.coverageLevel,
  each.rate,
  each.subsidyRate,
  each.actualEndingValue,
  ...AMOUNTS.map(([name]) => each[name] && { cents: scaled(each[name], 2) }),
  each.findings.map(({ message }) => message).join(' '),
  each.arithmetic.join('; '),
];

export async function writeRating(
  output: OpenSink,
  fileName: string,
  endorsements: readonly RatedEndorsement[],
): Promise<void> {
  const [name, rows] = [`${fileName.replace(/\.\w+$/, '')}.rated`, endorsements.map(cellsOf)];
  await writeCsv(await output(`${name}.csv`), HEADERS, rows);
  await writeXlsx(await output(`${name}.xlsx`), [{ name: 'Endorsements', headers: HEADERS, rows }]);
}
