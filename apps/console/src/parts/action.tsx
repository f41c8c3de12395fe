import { useState, type ReactNode } from 'react';
import { useChange } from '../server/hooks';
import { Dialog } from './dialog';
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
  return (
    <Dialog label={props.label} title={props.title ?? props.label} primary={props.primary}>
      {(close) => <Asking {...props} close={close} />}
    </Dialog>
  );
}

function Asking<Result>(props: ActionProps<Result> & { close(): void }): ReactNode {
  const { label, verb = label, about, fields = [], submit, onEdit, onDone, close } = props;
  const [aftermath, setAftermath] = useState<ReactNode>();
  const finish = (result: Result): void => {
    const shown = onDone(result);
    if (shown) setAftermath(shown);
    else close();
  };
  if (aftermath)
    return (
      <div className="stack">
        {aftermath}
        <div className="actions">
          <button onClick={close}>Done</button>
        </div>
      </div>
    );
  return (
    <>
      {about && <p className="muted">{about}</p>}
      <Form fields={fields} verb={verb} submit={submit} onEdit={onEdit} onDone={finish}>
        <button type="button" onClick={close}>
          Cancel
        </button>
      </Form>
    </>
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
