import type { ActivityPreview } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action } from '../../parts/action';
import { withoutCommands } from '../../wording';
import { choicesFor, fieldName } from './meanings';
import type { Change, Mended } from './mended-copy';
import type { Mapping } from './work';

type Row = ActivityPreview['rows'][number];

export const isFaulty = ({ findings }: Row, { header, fields }: ActivityPreview['columns'][number]): boolean =>
  findings.some(({ field = '', severity }) => severity !== 'warning' && (field === header || fields.includes(field)));

/** A column that a mend added has its field's own name. */
export const headingOf = ({ header, fields }: ActivityPreview['columns'][number]): string =>
  fields.includes(header) ? fieldName(header) : header;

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
  onDone(change: Change): void;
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
        ...lacking.map((name) => ({
          name,
          label: fieldName(name),
          choices: choicesFor(name, mapping),
          hint: 'The file has no column for it.',
        })),
        ...columns.map(({ header, fields }, at) => ({
          name: `cell${at}`,
          label: headingOf({ header, fields }) || `Column ${at + 1}`,
          choices: choicesFor(fields[0], mapping, row.cells[at]),
          initial: row.cells[at],
          hint: fields.includes(header) ? undefined : fields.map(fieldName).join(', ') || 'Left out',
          focused: at === firstFaulty,
        })),
        { name: 'omit', label: 'Leave this row out', type: 'flag' },
      ]}
      submit={async (values): Promise<Change> =>
        values.omit
          ? 'leave out'
          : {
              cells: columns.map((_, at) => values[`cell${at}`] ?? ''),
              added: lacking.flatMap((name): Mended['added'] => (values[name] ? [[name, values[name]]] : [])),
            }
      }
      onDone={onDone}
    />
  );
}
