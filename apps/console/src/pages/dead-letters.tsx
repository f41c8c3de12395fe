import type { DeadLetter } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action, Button } from '../parts/action';
import { Card, Page } from '../parts/page';
import { Empty, Loaded } from '../parts/states';
import { LongTable } from '../parts/table';
import { announce } from '../parts/toast';
import { call } from '../server/client';
import { useRead } from '../server/hooks';
import { capital, moment } from '../wording';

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

export function DeadLetters(): ReactNode {
  return (
    <Page
      title="Dead letters"
      lead="Work that failed on our side, not the sender's. Have IT put the cause right, then replay it."
    >
      <Card>
        <Loaded query={useRead<{ deadLetters: DeadLetter[] }>('/dead-letters', {}, { live: true })}>
          {({ deadLetters }) => (
            <LongTable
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
