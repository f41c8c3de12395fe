import { useId, useRef, useState, type MouseEvent, type ReactNode } from 'react';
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
  /** It has the focus when its dialog opens. */
  focused?: boolean;
  /** What is wrong with a value. It is said on leaving the field, and the form is not sent. */
  fault?(value: string): string | undefined;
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

/** The next step's button may have come to lie under the pointer. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}

export function Form<Result>({ fields, verb, submit, onDone, onEdit, children }: FormProps<Result>): ReactNode {
  const change = useChange(async (form: FormData) => {
    const result = await submit(valuesOf(form), form);
    onDone?.(result);
  });
  // The second click of a double click comes before the form is drawn again.
  const sending = useRef(false);
  return (
    <form
      onChange={({ currentTarget }) => onEdit?.(valuesOf(new FormData(currentTarget)))}
      onSubmit={(event) => {
        event.preventDefault();
        if (sending.current) return;
        sending.current = true;
        change.mutate(new FormData(event.currentTarget), { onSettled: () => (sending.current = false) });
      }}
    >
      <div className="fields">{fields.map((field) => field && <FormField key={field.name} field={field} />)}</div>
      <footer className="stack">
        <Failure error={change.error} />
        <div className="actions">
          <button className="primary" aria-disabled={change.isPending} onClick={ignoreSecondClick}>
            {change.isPending ? 'Working…' : verb}
          </button>
          {children}
        </div>
      </footer>
    </form>
  );
}

function FormField({ field }: { field: Field }): ReactNode {
  const [id, [fault, setFault]] = [useId(), useState('')];
  const check = (target: EventTarget, said: boolean): void => {
    if (!field.fault || !(target instanceof HTMLInputElement)) return;
    target.setCustomValidity((target.value && field.fault(target.value)) || '');
    if (said) setFault(target.validity.customError ? target.validationMessage : '');
  };
  return (
    <div
      className={`field ${field.type ?? ''} ${field.wide ? 'wide' : ''}`}
      onChange={({ target }) => check(target, fault !== '')}
      onBlur={({ target }) => check(target, true)}
    >
      <label htmlFor={id}>{field.label}</label>
      <Control field={field} id={id} />
      {fault && (
        <small className="fault" role="alert">
          {fault}
        </small>
      )}
      {field.hint && (
        <small id={`${id}-hint`} hidden={fault !== ''}>
          {field.hint}
        </small>
      )}
    </div>
  );
}

function Control({
  field: { name, type, required, hint, choices, initial, focused, autoComplete = 'off' },
  id,
}: {
  field: Field;
  id: string;
}): ReactNode {
  const shared = { id, name, required, autoFocus: focused, 'aria-describedby': hint && `${id}-hint` };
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
