import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { readMapping, Schema, type Binding, type BoundRow, type ColumnSpec, type Table } from '@claimwire/tables';
import { codesInForce, layoutOf, recordTypes, totalledFields, type RecordType } from '@claimwire/uds-records';
import { BATCH_COLUMNS } from '../export/uds-table';
import type { BatchOptions, ConvertOptions, Workbench } from '../options';
import { stem, type Outcome } from '../outcome';
import { AS_WRITTEN, parseAsWritten, UNREADABLE } from '../record-cells';
import { conversion } from '../rules';
import { planBatch, recordTypeOf, type BatchPlan } from './batch-plan';
import { CellReader } from './cell-reader';
import { bind, columnsOf, openKnownRows, rowsOf } from './columns';
import { RejectedRows, RowFindings } from './rejected-rows';
import { batchNumbers, UdsBatches } from './uds-batches';
import { UdsRowMaker } from './uds-row';

const OWN_COLUMNS: ColumnSpec[] = [
  ...Object.values(BATCH_COLUMNS).map((key) => ({ key, kind: key.endsWith('Date') ? 'date' : 'code' }) as const),
  { key: AS_WRITTEN, kind: 'verbatim' },
];
const TYPE_ALONE = new Schema([{ key: 'recordType', kind: 'code' }]);

const schemaOf = (types: readonly RecordType[]): Schema =>
  new Schema([...columnsOf(types.flatMap((type) => layoutOf(type).list)), ...OWN_COLUMNS]);

/** Makes UDS batches of a table: the file's own, or `given`, which is a UDS file seen as a table. */
export async function tableToUds(
  source: Source,
  options: ConvertOptions,
  bench: Workbench,
  given?: Table,
): Promise<Outcome> {
  const everyName = schemaOf(recordTypes);
  const mapping = await readMapping(options.mapping, everyName);
  const table =
    given ??
    (await openKnownRows(
      source,
      options.type ? schemaOf([recordTypeOf(options.type)]) : everyName,
      mapping,
      options.sheet,
    ));
  const typeInTable = async (): Promise<string> => {
    const typed = bind(table, TYPE_ALONE, mapping, bench.today);
    return typed.valueOf(await firstRow(typed, source), 'recordType').slice(-1);
  };
  const type = recordTypeOf(options.type ?? (await typeInTable()));
  const { list: fields } = layoutOf(type);
  const columns = bind(table, schemaOf([type]), mapping, bench.today);
  const first = await firstRow(columns, source);
  const reader = new CellReader(bench.today, columns);
  const plan = planBatch({ ...batchOfRow(columns, first), ...withoutUndefined(options), type }, bench.today);
  refuseMissingFields(columns, plan, source);

  const findings = new RowFindings();
  const style = { keepText: options.keepText ?? false, mayCut: (key: string) => columns.rulesOf(key)?.cut ?? false };
  const maker = new UdsRowMaker(type, reader, style, findings);
  const rejects = new RejectedRows(`${stem(source.name)}.${type}.rejected.csv`, table.headers, bench.output);
  const parts = { plan, maker, findings, rejects, codes: await codesInForce(bench.reference, type) };
  const compensationFunds = options.compensationFunds?.map((fund) => fund.trim().toUpperCase()) ?? [];
  const batches = new UdsBatches({ ...parts, compensationFunds, nextNumber: batchNumbers(plan.batchNumber) }, bench);

  for await (const rows of rowsOf(columns, findings)) {
    for (const row of rows) {
      const cellOf = (key: string): string => columns.valueOf(row, key);
      if (reader.exact && !row.problem && fields.every(({ key }, at) => at < 2 || cellOf(key) === '')) continue;
      batches.total++;
      findings.begin(row.line);
      const asWritten = parseAsWritten(cellOf(AS_WRITTEN));
      const problem = row.problem ?? (asWritten ? undefined : `The ${AS_WRITTEN} cell was changed. Empty it.`);
      if (problem) findings.add(conversion.row, { line: row.line, message: problem });
      else checkBatchColumns(columns, row, first, options, findings);
      if (problem || !batches.add(maker.read(cellOf), asWritten))
        rejects.add(reader.withPlainDates(row.cells, fields), findings);
    }
    await batches.flush();
  }
  return batches.close(batches.total === 0 && plan.recipient !== '');
}

async function firstRow(columns: Binding, source: Source): Promise<BoundRow> {
  let faulty: BoundRow | undefined;
  for await (const rows of columns.pages()) {
    const sound = rows.find((row) => !row.problem);
    if (sound) return sound;
    faulty ??= rows[0];
  }
  if (faulty) return faulty;
  throw new Refusal(`${source.name} has a header and no rows.`);
}

const withoutUndefined = (options: BatchOptions): BatchOptions =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

function batchOfRow(columns: Binding, row: BoundRow): BatchOptions {
  const said = Object.entries(BATCH_COLUMNS).map(([option, column]) => {
    const cell = columns.valueOf(row, column);
    // A date that its column leaves in doubt must not be read again by itself.
    return [
      option,
      cell !== '' && column.endsWith('Date') ? (columns.datesOf(column).read(cell).value ?? UNREADABLE) : cell,
    ];
  });
  return {
    ...Object.fromEntries(said),
    estate: columns.valueOf(row, 'naic'),
    replacement: /^\s*[yt]/i.test(columns.valueOf(row, BATCH_COLUMNS.replacement)),
  };
}

/** A row that someone added may leave them empty. */
function checkBatchColumns(
  columns: Binding,
  row: BoundRow,
  first: BoundRow,
  options: BatchOptions,
  findings: RowFindings,
): void {
  for (const [option, column] of Object.entries(BATCH_COLUMNS)) {
    const cell = columns.valueOf(row, column).trim();
    if (
      cell === '' ||
      options[option as keyof BatchOptions] !== undefined ||
      cell === columns.valueOf(first, column).trim()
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

function refuseMissingFields(columns: Binding, { type, recipient }: BatchPlan, source: Source): void {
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
