import { useId, type ReactNode } from 'react';
import { useChange } from '../server/hooks';
import type { Choice } from './filters';
import { Failure } from './states';

export interface Field {
  name: string;
  label: string;
  type?: 'text' | 'password' | 'date' | 'flag' | 'lines' | 'file';
  required?: boolean;
  hint?: string;
  choices?: readonly Choice[];
  initial?: string;
  autoComplete?: string;
  wide?: boolean;
}

/** What was filled in. An empty field is left out, and a ticked flag is `true` as text. */
export type Values = Record<string, string | undefined>;

export interface FormProps<Result> {
  fields: readonly (Field | false)[];
  /** The button's words. */
  verb: string;
  submit(values: Values, form: FormData): Promise<Result>;
  onDone?(result: Result): void;
  onEdit?(values: Values): void;
  /** More buttons. */
  children?: ReactNode;
}

const valuesOf = (form: FormData): Values =>
  Object.fromEntries(
    [...form].filter((entry): entry is [string, string] => typeof entry[1] === 'string' && entry[1] !== ''),
  );

export function Form<Result>({ fields, verb, submit, onDone, onEdit, children }: FormProps<Result>): ReactNode {
  const change = useChange(async (form: FormData) => {
    const result = await submit(valuesOf(form), form);
    onDone?.(result);
  });
  return (
    <form
      onChange={({ currentTarget }) => onEdit?.(valuesOf(new FormData(currentTarget)))}
      onSubmit={(event) => {
        event.preventDefault();
        if (!change.isPending) change.mutate(new FormData(event.currentTarget));
      }}
    >
      <div className="fields">{fields.map((field) => field && <FormField key={field.name} field={field} />)}</div>
      <footer className="stack">
        <Failure error={change.error} />
        <div className="actions">
          <button className="primary" aria-disabled={change.isPending}>
            {change.isPending ? 'Working…' : verb}
          </button>
          {children}
        </div>
      </footer>
    </form>
  );
}

function FormField({ field }: { field: Field }): ReactNode {
  const id = useId();
  return (
    <div className={`field ${field.type ?? ''} ${field.wide ? 'wide' : ''}`}>
      <label htmlFor={id}>{field.label}</label>
      <Control field={field} id={id} />
      {field.hint && <small id={`${id}-hint`}>{field.hint}</small>}
    </div>
  );
}

function Control({
  field: { name, type, required, hint, choices, initial, autoComplete = 'off' },
  id,
}: {
  field: Field;
  id: string;
}): ReactNode {
  const shared = { id, name, required, 'aria-describedby': hint && `${id}-hint` };
  if (type === 'flag') return <input {...shared} type="checkbox" value="true" defaultChecked={initial === 'true'} />;
  if (type === 'lines') return <textarea {...shared} rows={3} defaultValue={initial} spellCheck={false} />;
  if (!choices) return <input {...shared} type={type} defaultValue={initial} autoComplete={autoComplete} />;
  return (
    <select {...shared} defaultValue={initial}>
      {!(required && initial) && <option value="" />}
      {choices.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}
