import type { Receipt } from '@claimwire/api';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { namedCoverage } from '../codes';
import { keyOfEstate, WithEstate, type Scope } from '../parts/estates';
import { Select, useFilter, type Choice } from '../parts/filters';
import { Form, type Values } from '../parts/form';
import { Page } from '../parts/page';
import { Notice } from '../parts/states';
import { newRowId, sendRow } from '../server/activity';
import { ApiError } from '../server/client';
import { useIdentity, useRead } from '../server/hooks';
import type { Claim } from '../server/outcomes';
import { withoutCommands } from '../wording';
import { actionChoices, lossActions, premiumActions } from './activity-fields';
import { claimAddress } from './claims';

type Subject = 'claim' | 'policy';

const SUBJECTS: Choice[] = [
  ['claim', 'A loss claim'],
  ['policy', 'Unearned premium'],
];

export function Activity(): ReactNode {
  const [subject, setSubject] = useState<Subject>(useFilter('policy')[0] ? 'policy' : 'claim');
  return (
    <Page
      title="Record activity"
      lead={
        <>
          One reserve, payment, recovery or change of status. For many, <Link href="/import">import a file</Link>.
        </>
      }
    >
      <WithEstate fundsOnly>
        {(estate) => (
          <>
            <div className="filters">
              <Select
                label="On"
                value={subject}
                onChange={(chosen) => setSubject(chosen as Subject)}
                choices={SUBJECTS}
              />
            </div>
            <Entry key={keyOfEstate(estate) + subject} estate={estate.scope} subject={subject} />
          </>
        )}
      </WithEstate>
    </Page>
  );
}

function Entry({ estate, subject }: { estate: Scope; subject: Subject }): ReactNode {
  const actions = subject === 'claim' ? lossActions : premiumActions;
  // The id lasts until the row is kept, so that sending it again after a lost answer can't post it twice.
  const [id, setId] = useState(newRowId);
  const [typed, setTyped] = useState<Values>({
    [subject]: useFilter(subject)[0],
    action: Object.keys(actions)[0],
    date: useIdentity().today,
  });
  const [last, setLast] = useState<{ receipt: Receipt; number?: string }>();
  const number = typed[subject];
  const { data: claim, error } = useRead<Claim>(
    '/claim/show',
    { ...estate, claim: number },
    { enabled: Boolean(number) },
  );
  const isUnknown = error instanceof ApiError && error.status === 422;
  const parts = claim?.parts.map(({ claimant, coverage, name }): Choice => [
    `${claimant} ${coverage}`,
    `${claimant} ${name}, ${namedCoverage(coverage)}`,
  ]);

  const submit = async ({ part, ...values }: Values): Promise<Receipt> => {
    const [claimant, coverage] = part?.split(' ') ?? [];
    const row = { id, ...estate, claimant, coverage, ...values };
    // A trial comes first, so that a slip leaves no rejected batch.
    await sendRow(row, true);
    return sendRow(row, false);
  };
  const finish = (receipt: Receipt): void => {
    setLast({ receipt, number });
    setId(newRowId());
  };
  return (
    <>
      {last && <Recorded estate={estate} {...last} />}
      <div className="card padded">
        <Form
          key={id}
          verb="Record it"
          submit={submit}
          onDone={finish}
          onEdit={(values) => {
            setTyped(values);
            setLast(undefined);
          }}
          fields={[
            {
              name: subject,
              label: subject === 'claim' ? 'Claim number' : 'Policy number',
              required: true,
              initial: number,
              hint: claim
                ? `${claim.insured}, ${claim.status}.`
                : isUnknown
                  ? `No ${subject} has this number, so the row would be held.`
                  : undefined,
            },
            { name: 'action', label: 'Action', required: true, choices: actionChoices(actions), initial: typed.action },
            { name: 'date', label: 'Date', type: 'date', required: true, initial: typed.date },
            {
              name: 'part',
              label: 'Claimant and coverage',
              choices: parts ?? [],
              hint: 'Needed where the claim has a choice.',
            },
            ...actions[typed.action as string],
            { name: 'comment', label: 'Comment', wide: true, hint: 'The first 60 characters go to the receiver.' },
          ]}
        />
      </div>
    </>
  );
}

function Recorded({ estate, number, receipt }: { estate: Scope; number?: string; receipt: Receipt }): ReactNode {
  const verdict = receipt.batches.at(0);
  if (!verdict)
    return <Notice tone="info">It was taken in, and waits behind earlier work. Do not enter it again.</Notice>;
  const held = verdict.status === 'held';
  const link = held ? (
    <Link href={`/held?batch=${verdict.id}`}>See what is held</Link>
  ) : (
    <Link href={claimAddress(estate, number)}>See the claim</Link>
  );
  return (
    <Notice tone={held ? 'info' : verdict.findings.length > 0 ? 'warn' : 'good'} action={link}>
      <strong>{held ? 'It is held, and is not in the ledger yet.' : 'It is in the ledger.'}</strong>{' '}
      {withoutCommands(verdict.findings.map(({ message }) => message).join(' '))}
    </Notice>
  );
}
