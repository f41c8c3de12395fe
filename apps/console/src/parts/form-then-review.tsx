import { useState, type ReactNode } from 'react';
import { newRowId } from '../server/activity';
import { Form, type Field, type Values } from './form';

export interface Review {
  /** What is about to be done. */
  shown: ReactNode;
  /** The words of the button that does it. */
  verb: string;
  post(): Promise<void>;
}

interface Steps {
  fields(typed: Values): (Field | false)[];
  review(values: Values, id: string): Promise<Review>;
  close(): void;
}

/** The form stays mounted behind the review, so that going back finds it as it was typed. */
export function FormThenReview({ fields, review, close }: Steps): ReactNode {
  // One id for as long as the dialog is open, so that sending again after a lost answer can't post twice.
  const [[id], [typed, setTyped], [reviewed, setReviewed]] = [
    useState(newRowId),
    useState<Values>({}),
    useState<Review>(),
  ];
  return (
    <>
      <div hidden={reviewed !== undefined}>
        <Form
          fields={fields(typed)}
          verb="Review"
          submit={(values) => review(values, id)}
          onEdit={setTyped}
          onDone={setReviewed}
        >
          <button type="button" onClick={close}>
            Cancel
          </button>
        </Form>
      </div>
      {reviewed && (
        <div className="stack" tabIndex={-1} ref={focus}>
          {reviewed.shown}
          <Form fields={[]} verb={reviewed.verb} submit={reviewed.post} onDone={close}>
            <button type="button" onClick={() => setReviewed(undefined)}>
              Back
            </button>
          </Form>
        </div>
      )}
    </>
  );
}

const focus = (element: HTMLElement | null): void => element?.focus();
