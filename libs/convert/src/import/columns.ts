import type { Source } from '@claimwire/bytes';
import { Refusal, type Findings } from '@claimwire/findings';
import type { Field } from '@claimwire/fixed-width';
import {
  Binding,
  openMapped,
  type BoundRow,
  type ColumnSpec,
  type Mapping,
  type Notice,
  type Schema,
  type Table,
} from '@claimwire/tables';
import { columnKindOf } from '@claimwire/uds-records';
import { AS_WRITTEN } from '../record-cells';
import { conversion } from '../rules';
import { REASON_COLUMNS } from './rejected-rows';

/** A field goes by its key, and by the standard's name for it. */
export const columnsOf = (fields: readonly Field[]): ColumnSpec[] =>
  fields.map((field) => ({ key: field.key, names: [field.name], kind: columnKindOf(field) }));

/** Opens a table whose header has the most columns that the mapping or the layouts know. */
export async function openKnownRows(source: Source, schema: Schema, mapping: Mapping, sheet?: string): Promise<Table> {
  const table = await openMapped(source, schema, mapping, { sheet });
  if (table) return table;
  throw new Refusal(
    `No column of ${source.name} is named as a field, or in a mapping. Draft a mapping with --draft-mapping, and give it with --mapping.`,
  );
}

export function bind(table: Table, schema: Schema, mapping: Mapping, today: string): Binding {
  const exact = new Binding(table, schema, { mapping }).gives(AS_WRITTEN);
  const binding = new Binding(table, schema, { mapping, today, exact });
  if (binding.problems.length > 0) throw new Refusal(binding.problems.join(' '));
  return binding;
}

const NOTICE_RULES = {
  'cells-unread': conversion.unusedColumn,
  'sheet-unread': conversion.unreadSheet,
  assumed: conversion.assumed,
  'totals-unchecked': conversion.assumed,
};

/** The rows to convert. What is left out or assumed is a warning, and totals that don't tie stop the conversion. */
export function rowsOf(binding: Binding, findings: Findings): AsyncIterable<BoundRow[]> {
  for (const header of binding.unused.filter((each) => !REASON_COLUMNS.includes(each))) {
    const message = `The column "${header}" is no field of this record, and was left out.`;
    findings.add(conversion.unusedColumn, { line: binding.table.headerLine || undefined, message });
  }
  return binding.pages(({ kind, ...seen }: Notice) => {
    if (kind === 'totals-differ')
      throw new Refusal(`Nothing was converted. Line ${seen.line}: ${seen.message}`, seen.line);
    findings.add(NOTICE_RULES[kind], seen);
  });
}
