import type { Target } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action } from '../parts/action';
import { nameSetting, pausedSetting, stateOf, Upkeep } from '../parts/connections';
import { Card, Page } from '../parts/page';
import { additionOf, type Setting } from '../parts/settings';
import { Empty, Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { announce } from '../parts/toast';
import { call } from '../server/client';
import { useRead } from '../server/hooks';
import { moment, reachOf } from '../wording';

const EVENTS = 'batch.rejected, batch.held, delivery.failed, drop.failed, report.due';

const SHARED: Setting[] = [
  { name: 'limitedTo', label: 'Estates and providers', as: 'limits', hint: 'Such as 21040, AB. Empty means all.' },
  {
    name: 'events',
    label: 'Events',
    as: 'list',
    required: true,
    wide: true,
    initial: EVENTS,
    hint: `Any of ${EVENTS}.`,
  },
];

const SETTINGS: Record<Target['kind'], Setting[]> = {
  email: [
    { name: 'to', label: 'To', as: 'list', required: true, hint: 'Addresses, parted by commas.' },
    { name: 'from', label: 'From', required: true },
    { name: 'host', label: 'SMTP server', required: true },
    {
      name: 'security',
      label: 'Encryption',
      required: true,
      initial: 'starttls',
      choices: [
        ['starttls', 'STARTTLS'],
        ['tls', 'TLS'],
        ['none', 'None'],
      ],
    },
    { name: 'port', label: 'Port', as: 'number', hint: 'Empty: the usual one.' },
    { name: 'username', label: 'User name' },
    { name: 'password', label: 'Password', as: 'secret', type: 'password', autoComplete: 'new-password' },
    ...SHARED,
  ],
  webhook: [
    { name: 'url', label: 'Address', required: true },
    {
      name: 'secret',
      label: 'Signing secret',
      as: 'secret',
      type: 'password',
      required: true,
      autoComplete: 'new-password',
      hint: 'A long random text that the receiver knows too.',
    },
    ...SHARED,
  ],
};

function AddTarget({ kind, label }: { kind: Target['kind']; label: string }): ReactNode {
  const settings = [nameSetting, ...SETTINGS[kind]];
  return (
    <Action
      label={label}
      primary={kind === 'email'}
      fields={settings}
      submit={(values) => call<Target>('POST', '/targets', { kind, ...additionOf(settings, values) })}
      onDone={({ name }) => announce(`${name} is added. Test it to be sure that it works.`)}
    />
  );
}

const upkeepOf = (target: Target): ReactNode => (
  <Upkeep
    path="/targets"
    connection={target}
    settings={[...SETTINGS[target.kind], pausedSetting]}
    test={{ about: 'It sends a test message now.' }}
    removal="It is told nothing more."
  />
);

export function Notifications(): ReactNode {
  const actions = (
    <>
      <AddTarget kind="webhook" label="Add a webhook" />
      <AddTarget kind="email" label="Add email" />
    </>
  );
  return (
    <Page
      title="Notifications"
      lead="Who is told when something needs a person. Messages hold no personal data."
      actions={actions}
    >
      <Card>
        <Loaded query={useRead<{ targets: Target[] }>('/targets', {}, { live: true })}>
          {({ targets }) => (
            <Table
              rows={targets}
              keyOf={({ name }) => name}
              empty={
                <Empty title="Nobody is told yet.">
                  Add email or a webhook to hear of rejected batches, failed deliveries and reports coming due.
                </Empty>
              }
              columns={[
                [
                  'Target',
                  ({ name, address }) => (
                    <>
                      <strong>{name}</strong>
                      <small className="path">{address}</small>
                    </>
                  ),
                ],
                [
                  'For',
                  (target) => (
                    <>
                      {reachOf(target)}
                      <small>{target.events.join(', ')}</small>
                    </>
                  ),
                ],
                ['State', stateOf],
                ['Last sent', ({ lastSentAt }) => moment(lastSentAt), 'tight'],
                ['Change', upkeepOf, 'buttons'],
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
