import type { Receipt } from '@claimwire/api';
import type { ReactNode } from 'react';
import { readAmount } from '../amounts';
import { namedCoverage } from '../codes';
import { Dialog } from '../parts/dialog';
import type { Scope } from '../parts/estates';
import type { Field, Values } from '../parts/form';
import { FormThenReview, type Review } from '../parts/form-then-review';
import { Figures } from '../parts/page';
import { Notice } from '../parts/states';
import { announce } from '../parts/toast';
import { sendRow } from '../server/activity';
import { call, withQuery } from '../server/client';
import { useIdentity, useMay } from '../server/hooks';
import type { Balance, Claim, Outcome } from '../server/outcomes';
import { capital, checkNumber, dollars, labelOf, money, withoutCommands } from '../wording';
import { lossActions, premiumActions } from './activity-fields';

export type NamedClaim = Scope & { claim: string };

type Entry = Claim['ledger'][number];
type Change = Record<'before' | 'after', Balance & { status: string }>;

interface Props {
  named: NamedClaim;
  claim: Claim;
}

const whatIf = (named: NamedClaim, asked: Values): Promise<Change> =>
  call('GET', withQuery('/claim/what-if', { ...named, ...asked }));

function BeforeAndAfter({ change: { before, after } }: { change: Change }): ReactNode {
  const names = (Object.keys(before) as (keyof Change['before'])[]).filter(
    (name) => before[name] !== '0.00' || after[name] !== '0.00',
  );
  return (
    <table className="change">
      <thead>
        <tr>
          <td />
          <th scope="col" className="number">
            Before
          </th>
          <th scope="col" className="number">
            After
          </th>
        </tr>
      </thead>
      <tbody>
        {names.map((name) => (
          <tr key={name} className={before[name] === after[name] ? undefined : 'changed'}>
            <th scope="row">{labelOf(name)}</th>
            <td className="number">{capital(money(before[name]))}</td>
            <td className="number">{capital(money(after[name]))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Those that have a value. */
const Facts = ({ facts }: { facts: Values }): ReactNode => (
  <Figures figures={Object.entries(facts).filter(([, value]) => value)} />
);

export const entryName = ({ kind, voids }: Entry): string => (voids ? 'Void' : labelOf(kind));

function announcePosted({ batches: [verdict] }: Receipt): void {
  if (!verdict) announce('It was taken in, and waits behind earlier work. Do not enter it again.', 'info');
  else if (verdict.status === 'held') announce('It is held, and is not in the ledger yet.', 'info');
  else announce('It is in the ledger.');
}

interface RowProps extends Props {
  label: string;
  /** The words that it offers. The first is the default. */
  actions: string[];
  /** The payment that it voids or reissues. */
  payment?: Entry;
  primary?: boolean;
}

function RowAction({ named, claim, label, actions, payment, primary }: RowProps): ReactNode {
  const { today } = useIdentity();
  const [fieldsOf, subject] = claim.claim === null ? [premiumActions, 'policy'] : [lossActions, 'claim'];
  const parts = claim.parts.map(
    ({ claimant, coverage, name }) => [`${claimant} ${coverage}`, `${name}, ${namedCoverage(coverage)}`] as const,
  );
  const fields = ({ action = actions[0] }: Values): (Field | false)[] => [
    actions.length > 1 && {
      name: 'action',
      label: 'Kind',
      required: true,
      initial: actions[0],
      choices: actions.map((word) => [word, labelOf(word)]),
    },
    { name: 'date', label: 'Date', type: 'date', required: true, initial: today },
    !payment &&
      fieldsOf[action].length > 0 && {
        name: 'part',
        label: 'Claimant and coverage',
        required: true,
        wide: true,
        choices: parts,
        initial: parts.length === 1 ? parts[0][0] : undefined,
      },
    ...fieldsOf[action].filter(({ name }) => !payment || name === 'new_check'),
    { name: 'comment', label: 'Comment', wide: true, hint: 'The first 60 characters go to the receiver.' },
  ];
  const review = async ({ part, action = actions[0], ...values }: Values, id: string): Promise<Review> => {
    const [claimant, coverage] = payment ? [payment.claimant, payment.coverage] : (part?.split(' ') ?? []);
    const what = {
      action,
      claimant,
      coverage,
      date: values.date,
      amount: payment?.amount ?? readAmount(values.amount ?? ''),
    };
    const row = {
      ...values,
      ...what,
      id,
      estate: named.estate,
      fund: named.fund,
      [subject]: named.claim,
      check: payment?.check ?? values.check,
    };
    const trial = (await sendRow(row, true)).batches.at(0);
    if (!trial)
      throw new Error('Earlier work is still being posted, so this could not be tried. Try again in a moment.');
    const said = trial.findings.map(({ message }) => message).join(' ');
    const change = action === 'reissue' ? undefined : await whatIf(named, { ...what, id: payment?.id });
    const remarks =
      trial.status === 'held' ? `It will be held, and the figures will change only if it is released. ${said}` : said;
    const facts = {
      Entry: labelOf(action),
      Amount: what.amount && dollars(what.amount),
      Payee: payment?.payee ?? values.payee,
      Check: row.check && checkNumber(row.check),
      'New check': values.new_check,
      Date: values.date,
    };
    return {
      shown: (
        <>
          <Facts facts={facts} />
          {change ? <BeforeAndAfter change={change} /> : <p>No figure changes.</p>}
          {remarks && <Notice tone="warn">{withoutCommands(remarks)}</Notice>}
        </>
      ),
      verb: 'Post it',
      post: () => sendRow(row, false).then(announcePosted),
    };
  };
  const title = payment
    ? `${label} check ${checkNumber(payment.check)}, for ${money(payment.amount)}`
    : `${label}: ${subject} ${named.claim}`;
  return (
    <Dialog label={label} title={title} primary={primary}>
      {(close) => <FormThenReview fields={fields} review={review} close={close} />}
    </Dialog>
  );
}

export function ClaimActions(props: Props): ReactNode {
  if (!useMay()('submitter')) return null;
  if (props.claim.claim === null)
    return <RowAction {...props} primary label="Pay" actions={['return-premium', 'premium-expense']} />;
  const open = props.claim.status === 'open';
  return (
    <>
      <RowAction {...props} label={open ? 'Close' : 'Reopen'} actions={[open ? 'close' : 'reopen']} />
      {open && <RowAction {...props} label="Reserve" actions={['reserve', 'expense-reserve']} />}
      <RowAction {...props} primary label="Pay" actions={['payment', 'dcc-expense', 'ao-expense']} />
    </>
  );
}

export function EntryActions({ entry, ...props }: Props & { entry: Entry }): ReactNode {
  const [may, { estate, fund }, { id }] = [useMay(), props.named, entry];
  const facts = {
    Amount: entry.amount === '0.00' ? undefined : dollars(entry.amount),
    Payee: entry.payee,
    Check: checkNumber(entry.check),
    Date: entry.date,
  };
  const undo = async ({ reason }: Values): Promise<Review> => ({
    shown: <BeforeAndAfter change={await whatIf(props.named, { action: 'undo', id })} />,
    verb: 'Undo it',
    post: async () => {
      const { message, unfinished } = await call<Outcome>('POST', '/undo', { estate, fund, id, reason });
      announce(message ?? 'It was taken in, and waits behind earlier work.', unfinished ? 'warn' : 'good');
    },
  });
  return (
    <>
      {entry.voidable && may('submitter') && (
        <>
          <RowAction {...props} label="Void" actions={['void']} payment={entry} />
          <RowAction {...props} label="Reissue" actions={['reissue']} payment={entry} />
        </>
      )}
      {entry.undoable && may('operator') && (
        <Dialog label="Undo" title={`Undo the ${entryName(entry).toLowerCase()} of ${entry.date}`}>
          {(close) => (
            <div className="stack">
              <Facts facts={facts} />
              <p className="muted">
                Undo is for an entry that should never have been posted
                {entry.voidable && ', and Void for a check that was really written and then cancelled'}.
              </p>
              <FormThenReview
                fields={() => [{ name: 'reason', label: 'Reason', required: true, wide: true }]}
                review={undo}
                close={close}
              />
            </div>
          )}
        </Dialog>
      )}
    </>
  );
}
