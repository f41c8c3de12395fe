import type { Source } from '@claimwire/bytes';
import { dasLayouts, otherRecord, RECORD_LENGTH, SENDER_LENGTH } from '@claimwire/das';
import { Refusal } from '@claimwire/findings';
import { describeProblem, FieldEdits } from '@claimwire/fixed-width';
import { readMapping, Schema, type BoundRow } from '@claimwire/tables';
import { dasLayoutOf, RECORD_LENGTH_COLUMN } from '../export/das-table';
import type { ConvertOptions, Workbench } from '../options';
import { stem, type Outcome } from '../outcome';
import { AS_WRITTEN, hasColumn, parseAsWritten } from '../record-cells';
import { conversion } from '../rules';
import { CellReader, fieldText } from './cell-reader';
import { bind, columnsOf, openKnownRows, rowsOf } from './columns';
import { RejectedRows, RowFindings } from './rejected-rows';

/** Makes a DAS file of a table. Each field is checked for its form; `check` has the edits that depend on the year. */
export async function tableToDas(source: Source, options: ConvertOptions, bench: Workbench): Promise<Outcome> {
  const layouts = [...dasLayouts.values(), otherRecord];
  const fields = layouts.flatMap((layout) => layout.list.filter(hasColumn));
  const schema = new Schema([
    ...columnsOf(fields),
    { key: RECORD_LENGTH_COLUMN, kind: 'code' },
    { key: AS_WRITTEN, kind: 'verbatim' },
  ]);
  const mapping = await readMapping(options.mapping, schema);
  const table = await openKnownRows(source, schema, mapping, options.sheet);
  const columns = bind(table, schema, mapping, bench.today);
  if (!columns.gives('recordType') && !options.type)
    throw new Refusal('Give the record type with --type, such as 12, or in a column named recordType.');
  const reader = new CellReader(bench.today, columns);
  const edits = new Map(layouts.map((layout) => [layout.name, new FieldEdits(layout)]));
  const findings = new RowFindings();
  const rejects = new RejectedRows(`${stem(source.name)}.rejected.csv`, table.headers, bench.output);
  const keys = [...new Set(fields.map(({ key }) => key))].filter((key) => columns.placeOf(key) !== undefined);

  function lineOf(row: BoundRow): string {
    const { line, problem } = row;
    const cellOf = (key: string): string =>
      columns.valueOf(row, key) || (key === 'recordType' ? (options.type ?? '') : '');
    const layout = dasLayoutOf(cellOf('recordType').trim().padStart(2, '0'));
    const asWritten = parseAsWritten(cellOf(AS_WRITTEN));
    const stray = keys.find((key) => !(key in layout.fields) && cellOf(key).trim() !== '');
    if (problem || !asWritten || stray) {
      const message =
        problem ?? (stray ? `A record of this type has no ${stray}.` : `The ${AS_WRITTEN} cell was changed. Empty it.`);
      findings.add(conversion.row, { line, message });
      return '';
    }
    const text = layout.list
      .map((field) => fieldText(field, reader.read(field, cellOf(field.key), findings), asWritten[field.key], findings))
      .join('');
    const checks = edits.get(layout.name) as FieldEdits;
    for (let fault = 0, faults = checks.run(Buffer.from(text, 'latin1'), 0); fault < faults; fault++) {
      const field = checks.fields[fault];
      findings.add(conversion.record, {
        line,
        field: field.name,
        message: describeProblem(field, checks.problems[fault]),
      });
    }
    const whole = Number(cellOf(RECORD_LENGTH_COLUMN)) === RECORD_LENGTH || text.slice(SENDER_LENGTH).trim() !== '';
    return `${whole ? text : text.slice(0, SENDER_LENGTH)}\r\n`;
  }

  const sink = await bench.output(`${stem(source.name)}.txt`);
  let total = 0;
  for await (const rows of rowsOf(columns, findings)) {
    let text = '';
    for (const row of rows) {
      findings.begin(row.line);
      const line = lineOf(row);
      if (findings.reasons.length === 0) text += line;
      else rejects.add(reader.withPlainDates(row.cells, fields), findings);
    }
    total += rows.length;
    await sink.write(Buffer.from(text, 'latin1'));
    await rejects.flush();
  }
  if (total === 0) throw new Refusal(`${source.name} has a header and no rows.`);
  const written = total > rejects.count ? [(await sink.close()).name] : [];
  return {
    standard: 'das',
    type: 'crop',
    total,
    rejected: rejects.count,
    findings,
    outputs: [...written, ...(await rejects.close())],
  };
}
