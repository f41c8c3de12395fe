import type { ActivityPreview } from '@claimwire/api';
import type { ReactNode } from 'react';
import { csvOf } from '../../csv';
import { Action } from '../../parts/action';
import { withoutCommands } from '../../wording';
import { fieldName, type Mapping } from './matching';

type Row = ActivityPreview['rows'][number];

/** A row as it should be, with values for any columns that the file lacks. */
export interface Mended {
  cells: string[];
  added: [field: string, value: string][];
}

export const isFaulty = ({ findings }: Row, { header, fields }: ActivityPreview['columns'][number]): boolean =>
  findings.some(({ field = '', severity }) => severity !== 'warning' && (field === header || fields.includes(field)));

/** The whole file, with one row mended or left out. A new column has its field's name, by which it is read unasked. */
export function mendedText({ columns, rows, decimalComma }: ActivityPreview, row: Row, mended?: Mended): string {
  const added = mended?.added ?? [];
  const lines = rows.flatMap((each) => {
    if (each === row) return mended ? [[...mended.cells, ...added.map(([, value]) => value)]] : [];
    // A row of the wrong length keeps its fault.
    return [[...each.cells, ...added.map(() => '')]];
  });
  const headers = [...columns.map(({ header }) => header), ...added.map(([field]) => field)];
  return csvOf([headers, ...lines], decimalComma ? ';' : ',');
}

/** The fields that a row's findings ask for, and that neither the file nor its mapping gives. */
function lackingFields({ findings }: Row, columns: ActivityPreview['columns'], mapping: Mapping): string[] {
  const asked = findings.flatMap(({ field = '' }) => {
    if (field === 'claimant' || field === 'coverage') return ['claimant', 'coverage'];
    return field.startsWith('service_') ? ['service_from', 'service_through'] : [field];
  });
  return [...new Set(asked)].filter(
    (name) =>
      mapping.some(({ field }) => field === name) &&
      !mapping.some(({ field, when, value }) => field === name && !when && value) &&
      !columns.some(({ header, fields }) => fields.includes(name) || header.toLowerCase() === name),
  );
}

interface Props {
  row: Row;
  columns: ActivityPreview['columns'];
  mapping: Mapping;
  /** With nothing, the row is to be left out. */
  onDone(mended?: Mended): void;
}

export function Mend({ row, columns, mapping, onDone }: Props): ReactNode {
  const lacking = lackingFields(row, columns, mapping);
  const firstFaulty = columns.findIndex((column) => isFaulty(row, column));
  return (
    <Action
      label="Mend"
      title={`Mend line ${row.line}`}
      verb="Read it again"
      about={withoutCommands(row.findings.map(({ message }) => message).join(' '))}
      fields={[
        ...lacking.map((name) => ({ name, label: fieldName(name), hint: 'The file has no column for it.' })),
        ...columns.map(({ header, fields }, at) => ({
          name: `cell${at}`,
          label: header || `Column ${at + 1}`,
          initial: row.cells[at],
          hint: fields.map(fieldName).join(', ') || 'Left out',
          focused: at === firstFaulty,
        })),
        { name: 'omit', label: 'Leave this row out', type: 'flag' },
      ]}
      submit={async (values): Promise<Mended | undefined> =>
        values.omit
          ? undefined
          : {
              cells: columns.map((_, at) => values[`cell${at}`] ?? ''),
              added: lacking.flatMap((name): Mended['added'] => (values[name] ? [[name, values[name]]] : [])),
            }
      }
      onDone={onDone}
    />
  );
}
