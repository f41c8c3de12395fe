import type { Delivery, DeliveryPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action, Button } from '../parts/action';
import { Select, useFilter, type Choice } from '../parts/filters';
import { Card, Page } from '../parts/page';
import { Badge, Empty, Loaded, type Tone } from '../parts/states';
import { Pager, usePaging } from '../parts/pager';
import { Table } from '../parts/table';
import { announce } from '../parts/toast';
import { call } from '../server/client';
import { useMay, useRead } from '../server/hooks';
import { capital, moment } from '../wording';
import { BookFilter } from './batches';

const TONES: Record<Delivery['state'], Tone> = {
  waiting: 'info',
  failing: 'bad',
  delivered: 'good',
  cancelled: 'plain',
};
const STATES: Choice[] = [['', 'Any'], ...Object.keys(TONES).map((state): Choice => [state, capital(state)])];

export const deliveryStateOf = ({ state, status }: Delivery): ReactNode => (
  <>
    <Badge tone={TONES[state]}>{capital(state)}</Badge>
    <small>{status}</small>
  </>
);

function remedies({ id, name, state, drop }: Delivery): ReactNode {
  const post = (verb: string): Promise<Delivery> => call('POST', `/deliveries/${id}/${verb}`);
  if (state === 'delivered')
    return (
      <Action
        label="Send again"
        title={`Send ${name} again`}
        about={`It has arrived at ${drop} once already.`}
        submit={() => post('retry')}
        onDone={({ status }) => announce(status)}
      />
    );
  return (
    <>
      {state !== 'waiting' && <Button label="Retry" run={() => post('retry').then(() => 'It is being tried again.')} />}
      {state !== 'cancelled' && <Button label="Cancel" run={() => post('cancel').then(({ status }) => status)} />}
    </>
  );
}

export function Deliveries(): ReactNode {
  const [state, setState] = useFilter('state');
  const [book, setBook] = useFilter('book');
  const [paging, may] = [usePaging([state, book]), useMay()];
  return (
    <Page title="Deliveries" lead="Answers and reports on their way to drops. Each is tried until it arrives.">
      <div className="filters">
        <Select label="State" value={state} onChange={setState} choices={STATES} />
        <BookFilter value={book} onChange={setBook} />
      </div>
      <Card>
        <Loaded query={useRead<DeliveryPage>('/deliveries', { state, book, after: paging.after }, { live: true })}>
          {({ deliveries, next }) => (
            <>
              <Table
                partial={next !== null || paging.after !== undefined}
                rows={deliveries}
                keyOf={({ id }) => id}
                empty={
                  state || book ? (
                    <Empty title="No delivery matches." />
                  ) : (
                    <Empty title="Nothing has been sent to a drop.">
                      Once there is a drop, its answers and reports are listed here.
                    </Empty>
                  )
                }
                columns={[
                  [
                    'File',
                    ({ name, drop, folder }) => (
                      <>
                        {name}
                        <small>
                          {drop} · {folder}
                        </small>
                      </>
                    ),
                  ],
                  ['Queued', ({ queuedAt }) => moment(queuedAt), 'tight'],
                  ['State', deliveryStateOf],
                  may('operator') && ['Remedy', remedies, 'buttons'],
                ]}
              />
              <Pager paging={paging} next={next} />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
