import type { DeadLetter, Verification } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action, Button } from '../parts/action';
import { Card, Page } from '../parts/page';
import { Empty, Loaded, Notice } from '../parts/states';
import { Table } from '../parts/table';
import { announce } from '../parts/toast';
import { call } from '../server/client';
import { useRead } from '../server/hooks';
import { capital, countOf, moment } from '../wording';

const remedies = ({ id, file, service }: DeadLetter): ReactNode => (
  <>
    <Button
      label="Replay"
      run={() =>
        call('POST', `/dead-letters/${id}/replay`).then(
          () => 'It is being tried again. If it fails again, it will be back here.',
        )
      }
    />
    {service !== 'ledger' && (
      <Action
        label="Withdraw"
        title={`Withdraw ${file ?? 'this work'}`}
        about="It is rejected in your name, so that its book can go on."
        fields={[{ name: 'reason', label: 'Reason', required: true, wide: true }]}
        submit={(values) => call('POST', `/dead-letters/${id}/withdraw`, values)}
        onDone={() => announce('It is withdrawn, and its book goes on.')}
      />
    )}
  </>
);

function verdictOn({ sound, books, entries, files, problems }: Verification): ReactNode {
  const checked = [countOf(books, 'book'), countOf(entries, 'entry', 'entries'), countOf(files, 'archived file')].join(
    ', ',
  );
  if (sound) return <Notice tone="good">All is sound: {checked}.</Notice>;
  return (
    <>
      <Notice tone="bad">
        {countOf(problems.length, 'problem')} in {checked}. Give this list to IT before you issue a report.
      </Notice>
      <p className="lines">{problems.join('\n')}</p>
    </>
  );
}

const upkeep = (
  <>
    <Action
      label="Resume"
      title="Resume unfinished files"
      about="Use it if files wait with no dead letter to explain it. It does no harm to work that is under way."
      submit={() => call<{ submissions: number[] }>('POST', '/resume')}
      onDone={({ submissions }) => announce(`${countOf(submissions.length, 'file')} set going again.`)}
    />
    <Action
      label="Verify the books"
      about="It recomputes every book and reads the whole archive, which can take minutes. Nothing is changed."
      submit={() => call<Verification>('POST', '/verify')}
      onDone={verdictOn}
    />
  </>
);

export function DeadLetters(): ReactNode {
  return (
    <Page
      title="Dead letters"
      actions={upkeep}
      lead="Work that failed on our side, not the sender's. Have IT put the cause right, then replay it."
    >
      <Card>
        <Loaded query={useRead<{ deadLetters: DeadLetter[] }>('/dead-letters', {}, { live: true })}>
          {({ deadLetters }) => (
            <Table
              rows={deadLetters}
              keyOf={({ id }) => id}
              empty={
                <Empty title="Nothing has failed.">Work that fails every try waits here, and is never lost.</Empty>
              }
              columns={[
                ['File', ({ file }) => file, 'tight'],
                ['Service', ({ service }) => capital(service), 'tight'],
                ['Failed', ({ failedAt }) => moment(failedAt), 'tight'],
                ['Error', ({ error }) => error],
                ['Remedy', remedies, 'buttons'],
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
