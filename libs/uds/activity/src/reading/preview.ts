import { Findings, Refusal, type Finding } from '@claimwire/findings';
import { formatCents } from '@claimwire/money';
import { estateBook, type Book, type FileContext } from '@claimwire/standard';
import { groupBy, isPolicyAccount, numberIn } from '@claimwire/uds-claims';
import { isPayment, isRecovery, type ClaimKind } from '@claimwire/uds-ledger';
import type { ActivityRow } from '../item';
import { columnMissing } from '../rules/row-rules';
import type { Cells } from './cells';
import { NOTICE_RULES, readBoundRow, unusedColumns } from './check';
import { activitySchema, columnName } from './columns';
import { likelyDuplicates, type Duplicate } from './likely-duplicates';
import { naicIn, openActivity } from './open-activity';

export const MAX_PREVIEW_ROWS = 10_000;

export interface PreviewRow {
  line: number;
  /** As they came, one for each of the file's columns. */
  cells: string[];
  /** By field. One that is empty, or could not be read, is absent. */
  read: Record<string, string>;
  rejected: boolean;
  findings: Finding[];
  duplicate?: Duplicate;
}

export interface ActivityPreview {
  columns: { header: string; fields: string[] }[];
  decimalComma: boolean;
  headerLine: number;
  /** The file's own totals and counts of rows. */
  totalRows: Pick<PreviewRow, 'line' | 'cells'>[];
  /** About the file as a whole. An error among them would refuse it. */
  findings: Finding[];
  rows: PreviewRow[];
  totals: { rows: number; rejected: number; duplicates: number; payments: string; recoveries: string };
}

interface Read {
  naic: string;
  shown: PreviewRow;
  /** Absent if it is rejected. */
  row?: ActivityRow;
}

/** Each row of a file beside how it is read, by the edits of `check`. `bookOf` gives a book if the caller may see it. */
export async function previewActivity(
  context: FileContext,
  bookOf: (name: string) => Promise<Book | undefined>,
): Promise<ActivityPreview> {
  const cells = await openActivity(context);
  const { binding, problems, own } = cells.columns;
  const notices = unusedColumns(cells.columns);
  const books = new Map<string, Book | undefined>([['', undefined]]);
  const all: Read[] = [];
  const totalRows: ActivityPreview['totalRows'] = [];
  const pages = binding.pages(
    (notice) => notices.push(notice),
    (total) => totalRows.push({ line: total.line, cells: total.cells }),
  );
  for await (const page of pages) {
    if (all.length + page.length > MAX_PREVIEW_ROWS)
      throw new Refusal(`A preview takes ${MAX_PREVIEW_ROWS} rows at most. Send a larger file as a dry run.`);
    for (const bound of page) {
      const naic = naicIn(bound.values[own.estate] ?? '');
      if (!books.has(naic)) books.set(naic, await bookOf(estateBook(naic)));
      cells.findings = new Findings(books.get(naic)?.severities);
      const row = readBoundRow(cells, bound, naic !== '', context.today);
      const [read, rejected] = [bound.problem ? {} : readingOf(cells, naic, row), !row || cells.rejected];
      const shown = {
        line: bound.line,
        cells: bound.cells,
        read,
        rejected,
        findings: cells.findings.summary().findings,
      };
      all.push({ naic, shown, row: rejected ? undefined : row });
    }
  }
  const sound = all.flatMap(({ naic, shown, row }) => (row ? [{ naic, shown, row, line: shown.line }] : []));
  for (const [naic, rows] of groupBy(sound, (each) => each.naic)) {
    const duplicates = await likelyDuplicates(rows, books.get(naic));
    for (const { line, shown } of rows) shown.duplicate = duplicates.get(line);
  }

  const findings = new Findings();
  for (const message of problems) findings.add(columnMissing, { line: binding.table.headerLine, message });
  for (const { kind, ...seen } of notices) findings.add(NOTICE_RULES[kind], seen);
  const sum = (counts: (kind: ClaimKind) => boolean): bigint =>
    sound.reduce((total, { row }) => total + BigInt(counts(row.kind) && !row.newCheck ? (row.cents ?? 0) : 0), 0n);
  const keys = [...activitySchema.columns.keys()];
  return {
    columns: binding.table.headers.map((header, at) => ({
      header,
      fields: keys.filter((key) => binding.placeOf(key) === at).map(columnName),
    })),
    decimalComma: binding.table.decimalComma,
    headerLine: binding.table.headerLine,
    totalRows,
    findings: findings.summary().findings,
    rows: all.map(({ shown }) => shown),
    totals: {
      rows: all.length,
      rejected: all.length - sound.length,
      duplicates: sound.filter(({ shown }) => shown.duplicate).length,
      payments: formatCents(sum(isPayment)),
      recoveries: formatCents(-sum(isRecovery)),
    },
  };
}

/** Without its action a row is not read further, so its cells are shown as the mapping left them. */
function readingOf(cells: Cells, estate: string, row?: ActivityRow): Record<string, string> {
  const {
    payeeName1 = '',
    payeeName2 = '',
    ...fields
  } = { ...row?.claimFields, ...row?.claimantFields, ...row?.fields };
  const values = row
    ? {
        ...{ id: row.id, estate, policy: row.policy, claimant: row.claimant, coverage: row.coverage },
        [isPolicyAccount(row.name) ? 'policy' : 'claim']:
          cells.raw(isPolicyAccount(row.name) ? 'policy' : 'claim') && numberIn(row.name),
        ...{
          action: cells.raw('action'),
          date: row.date,
          amount: row.cents === undefined ? '' : formatCents(row.cents),
        },
        ...{ payee: payeeName1, payeeName2, to: row.to, newClaimant: row.toClaimant, newCheck: row.newCheck },
        ...fields,
      }
    : { id: cells.raw('id'), estate, claim: cells.raw('claim'), policy: cells.raw('policy') };
  return Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => (value ? [[columnName(key), value]] : [])),
  );
}
