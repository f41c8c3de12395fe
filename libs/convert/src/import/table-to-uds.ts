import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { normaliseHeader, type Table, type TableRow } from '@claimwire/tables';
import { codesInForce, layoutOf, recordTypes, totalledFields, type RecordType } from '@claimwire/uds-records';
import { BATCH_COLUMNS } from '../export/uds-table';
import type { BatchOptions, ConvertOptions, Workbench } from '../options';
import { stem, type Outcome } from '../outcome';
import { AS_WRITTEN, parseAsWritten } from '../record-cells';
import { conversion } from '../rules';
import { planBatch, recordTypeOf, type BatchPlan } from './batch-plan';
import { CellReader } from './cell-reader';
import { Columns, openKnownRows } from './columns';
import { keysByName, readMapping } from './mapping';
import { RejectedRows, RowFindings } from './rejected-rows';
import { batchNumbers, UdsBatches } from './uds-batches';
import { UdsRowMaker } from './uds-row';

const OWN_COLUMNS = [...Object.values(BATCH_COLUMNS), AS_WRITTEN];

function knownNames(types: readonly RecordType[]): Map<string, string> {
  const own = OWN_COLUMNS.map((column) => [normaliseHeader(column), column] as const);
  return new Map([...keysByName(types.flatMap((type) => layoutOf(type).list)), ...own]);
}

/** Makes UDS batches of a table: the file's own, or `given`, which is a UDS file seen as a table. */
export async function tableToUds(
  source: Source,
  options: ConvertOptions,
  bench: Workbench,
  given?: Table,
): Promise<Outcome> {
  const everyName = knownNames(recordTypes);
  const mapping = await readMapping(options.mapping, everyName);
  const table =
    given ??
    (await openKnownRows(
      source,
      options.type ? knownNames([recordTypeOf(options.type)]) : everyName,
      mapping,
      options.sheet,
    ));
  const first = await firstRow(table, source);
  const type = recordTypeOf(
    options.type ??
      new Columns(table, mapping, new Map([['recordtype', 'recordType']])).cell(first.cells, 'recordType').slice(-1),
  );
  const { list: fields } = layoutOf(type);
  const columns = new Columns(table, mapping, knownNames([type]));
  const reader = await CellReader.of(table, columns, fields, bench.today);
  const plan = planBatch(
    { ...batchOfRow(columns, first), ...withoutUndefined(options), type },
    bench.today,
    reader.dates,
  );
  refuseMissingFields(columns, plan, source);

  const findings = new RowFindings();
  columns.warnOfUnused(findings);
  const style = { keepText: options.keepText ?? false, mayCut: (key: string) => columns.rulesOf(key)?.cut ?? false };
  const maker = new UdsRowMaker(type, reader, style, findings);
  const rejects = new RejectedRows(`${stem(source.name)}.${type}.rejected.csv`, table.headers, bench.output);
  const parts = { plan, maker, findings, rejects, codes: await codesInForce(bench.reference, type) };
  const compensationFunds = options.compensationFunds?.map((fund) => fund.trim().toUpperCase()) ?? [];
  const batches = new UdsBatches({ ...parts, compensationFunds, nextNumber: batchNumbers(plan.batchNumber) }, bench);

  for await (const rows of table.pages()) {
    for (const row of rows) {
      const cellOf = (key: string): string => columns.cell(row.cells, key);
      if (reader.exact && !row.problem && fields.every(({ key }, at) => at < 2 || cellOf(key) === '')) continue;
      batches.total++;
      findings.begin(row.line);
      const asWritten = parseAsWritten(cellOf(AS_WRITTEN));
      const problem = row.problem ?? (asWritten ? undefined : `The ${AS_WRITTEN} cell was changed. Empty it.`);
      if (problem) findings.add(conversion.row, { line: row.line, message: problem });
      else checkBatchColumns(columns, row, first, options, findings);
      if (problem || !batches.add(maker.read(cellOf), asWritten))
        rejects.add(reader.withPlainDates(row.cells, columns, fields), findings);
    }
    await batches.flush();
  }
  return batches.close(batches.total === 0 && plan.recipient !== '');
}

async function firstRow(table: Table, source: Source): Promise<TableRow> {
  let faulty: TableRow | undefined;
  for await (const rows of table.pages()) {
    const sound = rows.find((row) => !row.problem);
    if (sound) return sound;
    faulty ??= rows[0];
  }
  if (faulty) return faulty;
  throw new Refusal(`${source.name} has a header and no rows.`);
}

const withoutUndefined = (options: BatchOptions): BatchOptions =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

function batchOfRow(columns: Columns, { cells }: TableRow): BatchOptions {
  const said = Object.entries(BATCH_COLUMNS).map(([option, column]) => [option, columns.cell(cells, column)]);
  return {
    ...Object.fromEntries(said),
    estate: columns.cell(cells, 'naic'),
    replacement: /^\s*[yt]/i.test(columns.cell(cells, BATCH_COLUMNS.replacement)),
  };
}

/** A row that someone added may leave them empty. */
function checkBatchColumns(
  columns: Columns,
  row: TableRow,
  first: TableRow,
  options: BatchOptions,
  findings: RowFindings,
): void {
  for (const [option, column] of Object.entries(BATCH_COLUMNS)) {
    const cell = columns.cell(row.cells, column).trim();
    if (
      cell === '' ||
      options[option as keyof BatchOptions] !== undefined ||
      cell === columns.cell(first.cells, column).trim()
    )
      continue;
    findings.add(conversion.otherBatch, {
      line: row.line,
      field: column,
      message: `${column} is not the same as at line ${first.line}.`,
    });
  }
}

/** The fields that nothing but the table or its mapping can fill. */
export function fieldsToGive(type: RecordType): string[] {
  const filled = ['naic', 'locationState', 'locationCode', 'finalAuditIndicator', 'noteId', 'noteLine', 'fileType'];
  const also = { F: ['entryText'], G: ['claimNumber', totalledFields.G?.key] }[type as string] ?? [];
  return layoutOf(type)
    .list.filter(
      ({ key, required, default: fallback }) =>
        also.includes(key) || (required && fallback.trim() === '' && !filled.includes(key)),
    )
    .map(({ key }) => key);
}

function refuseMissingFields(columns: Columns, { type, recipient }: BatchPlan, source: Source): void {
  const missing = fieldsToGive(type).filter((key) => !columns.gives(key));
  if (missing.length > 0) {
    throw new Refusal(
      `${type} records need ${missing.join(', ')}, which no column of ${source.name} gives. Name a column or a value for each in a mapping: --draft-mapping starts one.`,
    );
  }
  if (recipient === '' && !columns.gives('locationState') && !columns.gives('insuredState')) {
    throw new Refusal(
      'Give --recipient, such as NY10; or map a column to locationState, to make one batch for each fund.',
    );
  }
}
