import type { ReactNode } from 'react';
import { namedCoverage } from '../codes';
import { Dialog } from '../parts/dialog';
import type { Scope } from '../parts/estates';
import type { Field, Values } from '../parts/form';
import { FormThenReview, type Review } from '../parts/form-then-review';
import { Notice } from '../parts/states';
import { announce } from '../parts/toast';
import { call, withQuery } from '../server/client';
import { useMay } from '../server/hooks';
import type { Claim, Outcome } from '../server/outcomes';
import { capital, checkNumber, countOf, dollars } from '../wording';
import { mismatchesOf, numberOf, summaryOf, type SelectedRow } from './held-selection';

const FIELDS: Field[] = [
  { name: 'claim', label: 'Claim', required: true, hint: 'The one that they are really on.' },
  { name: 'reason', label: 'Reason', required: true, wide: true },
];

const nameOf = ({ claim, policy }: Claim): string => (claim === null ? `policy ${policy}` : `claim ${claim}`);

export function PointAtClaim({ scope, rows }: { scope: Scope; rows: SelectedRow[] }): ReactNode {
  if (!useMay()('operator')) return null;
  const review = async ({ claim, reason }: Values): Promise<Review> => {
    const target = await call<Claim>('GET', withQuery('/claim/show', { ...scope, claim }));
    const post = async (): Promise<void> => {
      const record = rows.map(({ id }) => id).join();
      const { message, unfinished } = await call<Outcome>('POST', '/held/release', { ...scope, record, claim, reason });
      if (message === undefined)
        announce(`It was taken in for ${nameOf(target)}, and waits behind earlier work.`, 'info');
      else
        announce(
          `Pointed at ${nameOf(target)}, ${target.insured}. ${message.split('\n')[0]}`,
          unfinished ? 'warn' : 'good',
        );
    };
    return { shown: <Comparison rows={rows} target={target} />, verb: `Post to ${nameOf(target)}`, post };
  };
  return (
    <Dialog label="Point at a claim" title={`Post ${countOf(rows.length, 'held row')} to the right claim`}>
      {(close) => (
        <>
          <p className="muted">
            {summaryOf(rows)}{' '}
            {rows[0].code.startsWith('uds')
              ? "The fund's later records with this number go to the same claim."
              : 'Only these rows go there. Correct the number in your claim system too.'}
          </p>
          <FormThenReview fields={() => FIELDS} review={review} close={close} />
        </>
      )}
    </Dialog>
  );
}

function Comparison({ rows, target }: { rows: SelectedRow[]; target: Claim }): ReactNode {
  return (
    <>
      <div className="comparison">
        <section>
          <h3>Held as {numberOf(rows[0]) || 'an unknown claim'}</h3>
          {rows.map(({ id, amount, payee, check, claimant, coverage }) => (
            <p key={id}>
              {[amount && dollars(amount), payee, check && `check ${checkNumber(check)}`].filter(Boolean).join(' · ')}
              <small>
                {[claimant && `Claimant ${claimant}`, coverage && namedCoverage(coverage)].filter(Boolean).join(' · ')}
              </small>
            </p>
          ))}
        </section>
        <section>
          <h3>{capital(nameOf(target))}</h3>
          <p>
            Insured: {target.insured}
            <small>
              {[
                capital(target.status),
                `policy ${target.policy}`,
                target.claim !== null && `loss on ${target.dateOfLoss}`,
              ]
                .filter(Boolean)
                .join(' · ')}
            </small>
          </p>
          {target.parts.map(({ claimant, name, coverage }, at) => (
            <p key={at}>
              Claimant {claimant}: {name}
              <small>{namedCoverage(coverage)}</small>
            </p>
          ))}
        </section>
      </div>
      {mismatchesOf(rows, target).map((mismatch) => (
        <Notice key={mismatch} tone="warn">
          {mismatch} Make sure that it is the right one.
        </Notice>
      ))}
    </>
  );
}
