import type { Drop, Trial } from '@claimwire/api';
import type { ReactNode } from 'react';
import { call } from '../server/client';
import { capital } from '../wording';
import { Action } from './action';
import type { Field } from './form';
import { changeOf, filledIn, type Setting } from './settings';
import { Badge, Notice, type Tone } from './states';
import { announce } from './toast';

type Connection = Pick<Drop, 'name' | 'state' | 'status'>;

const TONES: Record<Drop['state'], Tone> = { working: 'good', failing: 'bad', paused: 'plain', unwatched: 'warn' };

export const nameSetting: Setting = {
  name: 'name',
  label: 'Name',
  required: true,
  hint: 'Lower-case letters, digits and hyphens.',
};
export const pausedSetting: Setting = { name: 'paused', label: 'Paused', type: 'flag' };

export const stateOf = ({ state, status }: Connection): ReactNode => (
  <>
    <Badge tone={TONES[state]}>{capital(state)}</Badge>
    <small>
      {state === 'unwatched'
        ? 'It has not been swept lately. If this lasts, ask IT whether ingest is running.'
        : status}
    </small>
  </>
);

interface Props {
  /** Where the API lists them. */
  path: string;
  connection: Connection;
  settings: Setting[];
  test: { about: string; fields?: Field[] };
  /** What removing it does. Absent if it can't be removed. */
  removal?: string;
}

/** Test, change and remove, for a drop or a notification target. */
export function Upkeep({ path, connection, settings, test, removal }: Props): ReactNode {
  const { name } = connection;
  const address = `${path}/${name}`;
  return (
    <>
      <Action
        label="Test"
        title={`Test ${name}`}
        {...test}
        submit={(values) => call<Trial>('POST', `${address}/test`, changeOf(test.fields ?? [], values))}
        onDone={({ steps }) =>
          steps.map(({ ok, text }) => (
            <Notice key={text} tone={ok ? 'good' : 'bad'}>
              {text}
            </Notice>
          ))
        }
      />
      <Action
        label="Change"
        title={`Change ${name}`}
        verb="Save"
        fields={filledIn(settings, connection)}
        submit={(values) => call('PATCH', address, changeOf(settings, values))}
        onDone={() => announce(`${name} is changed.`)}
      />
      {removal && (
        <Action
          label="Remove"
          title={`Remove ${name}`}
          about={removal}
          submit={() => call('DELETE', address)}
          onDone={() => announce(`${name} is removed.`)}
        />
      )}
    </>
  );
}
