import { balanceNames } from '@claimwire/uds-ledger/terms';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { moneyColumn } from '../../parts/columns';
import type { ScopedEstate } from '../../parts/estates';
import { DropZone } from '../../parts/files';
import { Form, type Values } from '../../parts/form';
import { Card } from '../../parts/page';
import { Notice } from '../../parts/states';
import { Table } from '../../parts/table';
import { upload, withQuery } from '../../server/client';
import type { Balance, Outcome } from '../../server/outcomes';
import { capital, countOf, labelOf, withoutCommands } from '../../wording';

type OpeningClaim = Balance & { claim: string | null; policy: string; status: string };

interface Opening extends Outcome {
  through: string;
  claims: OpeningClaim[];
  remarks: string[];
}

export function MoveIn({ estate: { scope, role } }: { estate: ScopedEstate }): ReactNode {
  const [files, setFiles] = useState<File[]>([]);
  const [tried, setTried] = useState<{ values: Values; opening: Opening }>();
  const [done, setDone] = useState<Outcome>();
  const send = async (values: Values, dryRun?: true): Promise<Opening> => {
    const form = new FormData();
    for (const file of files) form.append('file', file);
    const opening = (await (
      await upload(withQuery('/estate/move-in', { ...scope, ...values, dryRun }), form)
    ).json()) as Opening;
    if (dryRun && !opening.claims) throw new Error('Earlier work is still being posted. Try again in a moment.');
    return opening;
  };
  if (done)
    return (
      <Notice
        tone={done.message ? 'good' : 'info'}
        action={<Link href={withQuery('/', scope)}>Go on with the month</Link>}
      >
        {done.message?.split('\n')[0] ?? 'It was taken in, and waits behind earlier work. Do not send it again.'}
      </Notice>
    );
  const words =
    role === 'fund'
      ? 'Every C file since the liquidation, or one sheet of opening balances'
      : "One fund's sheet of opening balances";
  if (files.length === 0) return <DropZone words={words} onFiles={setFiles} />;
  const isSheet = role === 'receiver' || /\.(csv|xlsx)$/i.test(files[0].name);
  const restart = (): void => {
    setFiles([]);
    setTried(undefined);
  };
  return (
    <>
      <Notice tone="plain" action={<button onClick={restart}>Choose other files</button>}>
        <strong>{files.length === 1 ? files[0].name : countOf(files.length, 'file')}</strong>
      </Notice>
      <div className="card padded">
        <Form
          verb="Show the opening figures"
          submit={async (values) => ({ values, opening: await send(values, true) })}
          onEdit={() => setTried(undefined)}
          onDone={setTried}
          fields={[
            isSheet && {
              name: 'through',
              label: 'Reported through',
              type: 'date',
              required: true,
              hint: 'The day that the balances are as of.',
            },
            role === 'receiver'
              ? { name: 'fund', label: 'Fund', required: true, hint: 'Whose balances they are, such as NY10.' }
              : {
                  name: 'nextBatch',
                  label: 'Next batch number',
                  required: isSheet,
                  hint: isSheet
                    ? 'Of your next file to the receiver.'
                    : 'Only if F, I or M files have used numbers since.',
                },
          ]}
        />
      </div>
      {tried && (
        <>
          {tried.opening.remarks.map((remark) => (
            <Notice key={remark} tone="warn">
              {withoutCommands(remark)}
            </Notice>
          ))}
          <Card title={`Opening figures, as reported through ${tried.opening.through}`}>
            <Table
              rows={tried.opening.claims}
              columns={[
                ['Claim', ({ claim, policy }) => claim ?? `Policy ${policy}`],
                ['Status', ({ status }) => capital(status)],
                ...balanceNames.map((name) => moneyColumn<OpeningClaim>(labelOf(name), (claim) => claim[name])),
              ]}
            />
          </Card>
          <p className="muted">Compare them with your old system's. Moving in is done once for each fund.</p>
          <Form fields={[]} verb="Move in" submit={() => send(tried.values)} onDone={setDone} />
        </>
      )}
    </>
  );
}
