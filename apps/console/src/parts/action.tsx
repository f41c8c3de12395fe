import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useChange } from '../server/hooks';
import { Form, type FormProps } from './form';
import { announce } from './toast';

export interface ActionProps<Result> extends Pick<FormProps<Result>, 'submit' | 'onEdit'> {
  label: string;
  title?: string;
  /** What it will do, said before it is done. */
  about?: ReactNode;
  fields?: FormProps<Result>['fields'];
  verb?: string;
  primary?: boolean;
  /** What it gives stays in the dialog until that is closed. */
  onDone(result: Result): ReactNode | void;
}

/** A button that asks in a dialog before it changes anything. */
export function Action<Result>(props: ActionProps<Result>): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" className={props.primary ? 'primary' : undefined} onClick={() => setOpen(true)}>
        {props.label}
      </button>
      {open && createPortal(<ActionDialog {...props} onClose={() => setOpen(false)} />, document.body)}
    </>
  );
}

function ActionDialog<Result>(props: ActionProps<Result> & { onClose(): void }): ReactNode {
  const { label, title = label, verb = label, about, fields = [], submit, onEdit, onDone, onClose } = props;
  const [dialog, id] = [useRef<HTMLDialogElement>(null), useId()];
  const [aftermath, setAftermath] = useState<ReactNode>();
  useEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  const finish = (result: Result): void => {
    const shown = onDone(result);
    if (shown) setAftermath(shown);
    else close();
  };
  return (
    <dialog ref={dialog} onClose={onClose} aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {aftermath ? (
        <div className="stack">
          {aftermath}
          <div className="actions">
            <button onClick={close}>Done</button>
          </div>
        </div>
      ) : (
        <>
          {about && <p className="muted">{about}</p>}
          <Form fields={fields} verb={verb} submit={submit} onEdit={onEdit} onDone={finish}>
            <button type="button" onClick={close}>
              Cancel
            </button>
          </Form>
        </>
      )}
    </dialog>
  );
}

/** A button for what is safe to do without asking. `run` gives the sentence that reports it. */
export function Button({ label, run }: { label: string; run(): Promise<string> }): ReactNode {
  const change = useChange(() => run().then(announce, (error: Error) => announce(error.message, 'bad')));
  return (
    <button type="button" aria-disabled={change.isPending} onClick={() => change.isPending || change.mutate(undefined)}>
      {label}
    </button>
  );
}
