import type { Source } from '@claimwire/bytes';
import { dasForm, dasLayouts, otherRecord, RECORD_LENGTH, SENDER_LENGTH } from '@claimwire/das';
import type { Findings } from '@claimwire/findings';
import {
  Departure,
  describeProblem,
  readRecords,
  type AnyLayout,
  type Field,
  type RecordPage,
} from '@claimwire/fixed-width';
import type { TableRow } from '@claimwire/tables';
import { AS_WRITTEN, cellsOf, hasColumn, UNREADABLE } from '../record-cells';
import { conversion } from '../rules';
import { recordTable, type RecordTable } from './record-table';

export const RECORD_LENGTH_COLUMN = 'recordLength';

export const dasLayoutOf = (type: string): AnyLayout => dasLayouts.get(type) ?? otherRecord;
const layoutAt = ({ bytes, starts }: RecordPage, index: number): AnyLayout =>
  dasLayoutOf(bytes.toString('latin1', starts[index], starts[index] + 2));

/** One table for all record types, in the file's order, with the columns of those types that the file has. */
export async function dasTable(
  source: Source,
  findings: Findings,
): Promise<{ table: RecordTable; total: number; faulty: number }> {
  const present = new Set<AnyLayout>();
  let [total, faulty] = [0, 0];
  for await (const page of readRecords(source, {
    ...dasForm,
    onDeparture: ({ kind, line, message }) => {
      if (!kind.includes('line-end')) findings.add(conversion.form, { line, message });
    },
  })) {
    for (let index = 0; index < page.count; index++, total++) {
      present.add(layoutAt(page, index));
      if (!isSound(page, index, findings)) faulty++;
    }
  }
  const all = [...dasLayouts.values(), otherRecord]
    .filter((layout) => present.has(layout))
    .flatMap((layout) => layout.list.filter(hasColumn));
  const keys = [...new Set(all.map((field) => field.key))];
  const sameKind = (field: Field): boolean =>
    all.every((other) => other.key !== field.key || other.kind.expects(1) === field.kind.expects(1));

  async function* pages(): AsyncIterable<TableRow[]> {
    for await (const page of readRecords(source, dasForm)) {
      yield Array.from({ length: page.count }, (_, index) => {
        const byKey = cellsOf(layoutAt(page, index), page.bytes, page.starts[index]);
        const cells = keys.map((key) => byKey.get(key) ?? '');
        if (page.departures[index] & Departure.long) cells[0] = UNREADABLE + cells[0];
        const length = page.lengths[index] >= RECORD_LENGTH ? RECORD_LENGTH : SENDER_LENGTH;
        return { line: page.lines[index], cells: [...cells, String(length), byKey.get(AS_WRITTEN) ?? ''] };
      });
    }
  }
  const fields = new Map(all.filter(sameKind).map((field) => [field.key, field]));
  return { table: recordTable([...keys, RECORD_LENGTH_COLUMN, AS_WRITTEN], fields, pages), total, faulty };
}

function isSound(page: RecordPage, index: number, findings: Findings): boolean {
  const [layout, line, departures] = [layoutAt(page, index), page.lines[index], page.departures[index]];
  const faults = layout
    .malformed(page.bytes, page.starts[index])
    .map((field) => ({ field: field.name, message: describeProblem(field, 'malformed') }));
  const whole = [
    departures & Departure.long &&
      `The record has ${page.lengths[index]} characters, and only the first ${RECORD_LENGTH} are in the table.`,
    departures & Departure.ambiguous && 'The record has UTF-8 accents that leave its positions in doubt.',
    departures & Departure.replaced && 'A character that Windows-1252 lacks was replaced.',
  ].flatMap((message) => (message ? [{ message }] : []));
  for (const fault of [...whole, ...faults]) findings.add(conversion.record, { line, ...fault });
  return whole.length + faults.length === 0;
}
