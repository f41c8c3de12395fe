import type { ReactNode } from 'react';
import { csvOf } from '../../csv';
import { Action } from '../../parts/action';
import { Select, type Choice } from '../../parts/filters';
import { Card } from '../../parts/page';
import { announce } from '../../parts/toast';
import { upload } from '../../server/client';
import { useMay } from '../../server/hooks';
import { fieldName, MEANINGS } from './meanings';
import type { Mapping } from './work';

const HEADINGS = ['field', 'column', 'when', 'value', 'cut', 'note'] as const;

export function mappingFile(mapping: Mapping): File {
  const rows = mapping.filter(({ column, value }) => column || value);
  return new File([csvOf([HEADINGS, ...rows.map((row) => HEADINGS.map((heading) => row[heading]))])], 'mapping.csv');
}

/** A column that no field takes is left out by name, so that it is not read by its heading after all. */
function completed(mapping: Mapping, headers: readonly string[]): Mapping {
  const rows = mapping.filter(({ field }) => field);
  const unused = headers.filter((header) => header && !rows.some(({ column }) => column === header));
  return [...rows, ...unused.map((column) => ({ field: '', column, when: '', value: '', cut: '', note: 'Left out' }))];
}

interface Props {
  headers: string[];
  mapping: Mapping;
  setMapping(mapping: Mapping): void;
  /** Of the saved mapping that it started from. */
  name: string;
  onSaved(name: string): void;
  onDone(mapping: Mapping): void;
}

export function Matching({ headers, mapping, setMapping, name, onSaved, onDone }: Props): ReactNode {
  const may = useMay();
  const fields = [...new Set(mapping.map(({ field }) => field))].filter(Boolean);
  const fieldOf = (header: string): string =>
    mapping.find(({ field, column }) => field && column === header)?.field ?? '';
  const match = (header: string, field: string): void =>
    setMapping(
      mapping.map((row) => {
        if (field && row.field === field && !row.when) return { ...row, column: header, value: '' };
        return row.column === header ? { ...row, column: '' } : row;
      }),
    );
  const words = mapping.filter(({ when }) => when);
  const translate = (word: Mapping[number], value: string): void =>
    setMapping(mapping.map((row) => (row === word ? { ...row, value } : row)));
  const estate = mapping.find(({ field, column, when }) => field === 'estate' && !column && !when)?.value;
  return (
    <>
      <Card title="Its columns">
        <div className="padded matches">
          {headers.filter(Boolean).map((header, at) => (
            <Select
              key={at}
              label={header}
              value={fieldOf(header)}
              onChange={(field) => match(header, field)}
              choices={[['', 'Leave it out'], ...fields.map((field): Choice => [field, fieldName(field)])]}
            />
          ))}
        </div>
        {estate && <p className="footnote">Every row goes to estate {estate}.</p>}
      </Card>
      <Card
        title="Its words"
        actions={
          <Action
            label="Add a word"
            about="A word of your own in one of the columns, and what it stands for."
            fields={[
              {
                name: 'field',
                label: 'Field',
                required: true,
                choices: fields
                  .filter((field) => mapping.some((row) => row.field === field && row.column))
                  .map((field) => [field, fieldName(field)]),
              },
              { name: 'when', label: 'Your word', required: true },
            ]}
            submit={async ({ field = '', when = '' }) =>
              setMapping([...mapping, { field, when, column: '', value: '', cut: '', note: '' }])
            }
            onDone={() => undefined}
          />
        }
      >
        <div className="padded matches">
          {words.length === 0 && <p className="muted">No word needs translating.</p>}
          {words.map((word, at) => {
            const [label, choices] = [`${fieldName(word.field)} “${word.when}”`, MEANINGS[word.field]];
            return choices && (!word.value || choices.some(([value]) => value === word.value)) ? (
              <Select
                key={at}
                label={label}
                value={word.value}
                onChange={(value) => translate(word, value)}
                choices={[['', 'Choose what it means'], ...choices]}
              />
            ) : (
              <label key={at} className="filter">
                <span>{label}</span>
                <input value={word.value} onChange={({ target }) => translate(word, target.value)} />
              </label>
            );
          })}
        </div>
        <p className="footnote">Give a word that stands on both debits and credits a code, such as 310.</p>
      </Card>
      <div className="actions">
        <button className="primary" onClick={() => onDone(completed(mapping, headers))}>
          Read the rows
        </button>
        {may('operator', true) && (
          <Action
            label="Save the mapping"
            about="It takes the place of any that has the name."
            fields={[{ name: 'name', label: 'Name', required: true, initial: name }]}
            submit={(values) =>
              upload(
                `/mappings/${encodeURIComponent(values.name ?? '')}`,
                mappingFile(completed(mapping, headers)),
                undefined,
                'PUT',
              ).then(() => onSaved(values.name ?? ''))
            }
            onDone={() => announce('The mapping is saved. It will be offered for the next file.')}
          />
        )}
      </div>
    </>
  );
}
