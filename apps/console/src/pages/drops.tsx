import type { Drop, HostKeyList } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action } from '../parts/action';
import { nameSetting, pausedSetting, stateOf, Upkeep } from '../parts/connections';
import type { Values } from '../parts/form';
import { Card, Page } from '../parts/page';
import { additionOf, type Setting } from '../parts/settings';
import { Empty, Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { announce } from '../parts/toast';
import { call } from '../server/client';
import { useMay, useRead } from '../server/hooks';
import { count, moment, reachOf } from '../wording';

const PLACE: Record<Drop['kind'], Setting[]> = {
  folder: [
    { name: 'path', label: 'Folder', hint: "Within the server's folder for drops. By default, the drop's name." },
  ],
  sftp: [
    { name: 'host', label: 'Host', required: true },
    { name: 'port', label: 'Port', as: 'number', hint: 'Usually 22.' },
    { name: 'username', label: 'User name', required: true },
    { name: 'password', label: 'Password', as: 'secret', type: 'password', autoComplete: 'new-password' },
    { name: 'privateKey', label: 'Private key', as: 'secret', type: 'lines', hint: 'In place of a password.' },
    { name: 'passphrase', label: "The key's passphrase", as: 'secret', type: 'password', autoComplete: 'new-password' },
    { name: 'path', label: 'Folder', hint: 'By default, the home folder.' },
    {
      name: 'hostKey',
      label: 'Host key',
      wide: true,
      hint: "The server's SHA256 fingerprint, as its owner gives it. Leave it empty to see what the server shows.",
    },
  ],
};

const PARTIES: Setting[] = [
  {
    name: 'limitedTo',
    label: 'Estates and providers',
    as: 'limits',
    required: true,
    hint: 'Whose files may come here, such as 21040, AB.',
  },
  { name: 'recipients', label: 'Recipients', as: 'list', hint: 'Whose reports go here, such as CA01, or * for any.' },
];
const manual: Setting = { name: 'manual', label: 'Deliver a report only when an operator says so', type: 'flag' };

const FOLDERS: Setting[] = [
  { name: 'incoming', label: 'Incoming folder', hint: 'Empty: this drop only delivers.' },
  { name: 'answers', label: 'Answers folder' },
  { name: 'rejects', label: 'Rejects folder' },
  { name: 'outgoing', label: 'Outgoing folder' },
  { name: 'taken', label: 'Taken folder', hint: 'Empty: a file is deleted once it is archived.' },
];

const TIMING: Setting[] = [
  { name: 'pollSeconds', label: 'Seconds between sweeps', as: 'number', required: true },
  { name: 'settleSeconds', label: 'Seconds that a file must stand still', as: 'number', required: true },
  { name: 'marker', label: 'Marker', hint: 'Such as .done: a file waits for its marker.' },
  { name: 'year', label: 'Reinsurance year', as: 'number', hint: 'For DAS files.' },
];

const leave: Setting = { name: 'leave', label: 'Leave a file where it is once it is archived', type: 'flag' };
const preset: Setting = {
  name: 'preset',
  label: 'Folder names',
  hint: 'Empty: incoming, answers, rejects and outgoing.',
  choices: [
    ['suds-fund', 'SUDS, for a fund'],
    ['suds-receiver', 'SUDS, for a receiver'],
  ],
};

const settingsOf = ({ builtIn, kind }: Drop): Setting[] =>
  builtIn ? TIMING : [...PLACE[kind], ...PARTIES, ...FOLDERS, ...TIMING, leave, manual, pausedSetting];

function AddDrop({ kind, label }: { kind: Drop['kind']; label: string }): ReactNode {
  const settings = [nameSetting, ...(kind === 'sftp' ? [preset] : []), ...PLACE[kind], ...PARTIES, manual];
  const submit = async (values: Values): Promise<Drop> => {
    const given = additionOf(settings, values);
    if (kind === 'folder' || given.hostKey) return call('POST', '/drops', { kind, ...given });
    // The key is shown, and never filled in: a person must vouch for it.
    const { keys } = await call<HostKeyList>('POST', '/host-keys', { host: given.host, port: given.port });
    const shown = keys.map(({ type, fingerprint }) => `${fingerprint} (${type})`).join(' and ');
    throw new Error(`The server shows ${shown}. Confirm one with its owner, then paste it under Host key.`);
  };
  return (
    <Action
      label={label}
      primary={kind === 'sftp'}
      fields={settings}
      submit={submit}
      onDone={({ name }) => announce(`${name} is added. Test it to be sure that it works.`)}
    />
  );
}

const upkeepOf = (drop: Drop): ReactNode => (
  <Upkeep
    path="/drops"
    connection={drop}
    settings={settingsOf(drop)}
    test={{
      about: 'It connects, lists the incoming folder and tries writing to the others. Nothing is taken.',
      fields: [{ name: 'makeFolders', label: 'Make the folders that are missing', type: 'flag' }],
    }}
    removal={
      drop.builtIn ? undefined : 'It is no longer watched, and what it has yet to deliver is cancelled. Its files stay.'
    }
  />
);

export function Drops(): ReactNode {
  const mayChange = useMay()('administrator', true);
  const actions = mayChange && (
    <>
      <AddDrop kind="folder" label="Add a folder" />
      <AddDrop kind="sftp" label="Add an SFTP server" />
    </>
  );
  return (
    <Page
      title="Drops"
      lead="Where files are collected, and where answers and reports are delivered."
      actions={actions}
    >
      <Card>
        <Loaded query={useRead<{ drops: Drop[] }>('/drops', {}, { live: true })}>
          {({ drops }) => (
            <Table
              rows={drops}
              keyOf={({ name }) => name}
              empty={
                <Empty title="Your estates have no drop.">An administrator can add an SFTP server or a folder.</Empty>
              }
              columns={[
                [
                  'Drop',
                  ({ name, address }) => (
                    <>
                      <strong>{name}</strong>
                      <small className="path">{address}</small>
                    </>
                  ),
                ],
                [
                  'For',
                  (drop) => (
                    <>
                      {reachOf(drop)}
                      {drop.recipients.length > 0 && (
                        <small>Delivers to {drop.recipients.join(', ').replace('*', 'anyone')}</small>
                      )}
                    </>
                  ),
                  'tight',
                ],
                ['State', stateOf],
                ['Last sweep', ({ lastSweepAt }) => moment(lastSweepAt), 'tight'],
                ['Taken', ({ takenFiles }) => count(takenFiles), 'number'],
                mayChange && ['Change', upkeepOf, 'buttons'],
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
