import type { ApiKey, InvitedUser, User } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action } from '../parts/action';
import type { Field, Values } from '../parts/form';
import { Card, Page } from '../parts/page';
import { limitsOf, limitsText } from '../parts/settings';
import { Badge, Empty, Loaded } from '../parts/states';
import type { Column } from '../parts/columns';
import { Table } from '../parts/table';
import { announce } from '../parts/toast';
import { call } from '../server/client';
import { useRead } from '../server/hooks';
import { capital, moment, reachOf } from '../wording';

type Grant = Pick<User, 'role' | 'limitedTo'>;

const ROLES = [
  ['viewer', 'Viewer: reads, with personal numbers masked'],
  ['submitter', 'Submitter: also sends and downloads files'],
  ['operator', 'Operator: also decides on holds and issues reports'],
  ['administrator', 'Administrator: also changes settings'],
] as const;

const GRANT_COLUMNS: Column<Grant>[] = [
  ['Role', ({ role }) => capital(role)],
  ['Access to', reachOf],
];

const grantFields = (grant?: Grant): Field[] => [
  { name: 'role', label: 'Role', required: true, choices: ROLES, initial: grant?.role ?? 'viewer', wide: true },
  {
    name: 'limitedTo',
    label: 'Only these estates and providers',
    hint: 'Such as 21040, AB. Leave it empty for access to everything.',
    initial: limitsText(grant?.limitedTo),
    wide: true,
  },
];

const grantOf = ({ role, limitedTo }: Values): object => ({ role, limitedTo: limitedTo ? limitsOf(limitedTo) : null });

const secret = (words: string, value: string): ReactNode => (
  <label className="field">
    {words}
    <input className="secret" readOnly autoFocus value={value} onFocus={({ target }) => target.select()} />
  </label>
);

const invitation = ({ user, link }: InvitedUser): ReactNode =>
  secret(`Give ${user.name} this link, to choose a password. It works once, within three days.`, link);

export function Users(): ReactNode {
  return (
    <Page title="Users and keys" lead="People sign in with a password that they choose. Programs use a key.">
      <People />
      <Keys />
    </Page>
  );
}

function People(): ReactNode {
  const add = (
    <Action
      primary
      label="Add a user"
      fields={[
        { name: 'name', label: 'User name', required: true, hint: 'One word, or an email address.', wide: true },
        ...grantFields(),
      ]}
      submit={(values) => call<InvitedUser>('POST', '/users', { name: values.name, ...grantOf(values) })}
      onDone={invitation}
    />
  );
  const state = ({ disabled, hasPassword }: User): ReactNode =>
    disabled ? (
      <Badge tone="plain">Disabled</Badge>
    ) : hasPassword ? (
      <Badge tone="good">Active</Badge>
    ) : (
      <Badge tone="info">Invited</Badge>
    );
  return (
    <Card title="Users" actions={add}>
      <Loaded query={useRead<{ users: User[] }>('/users')}>
        {({ users }) => (
          <Table
            rows={users}
            keyOf={({ id }) => id}
            columns={[
              ['Name', ({ name }) => name],
              ...GRANT_COLUMNS,
              ['State', state],
              ['Last sign-in', ({ signedInAt }) => moment(signedInAt), 'tight'],
              ['Change', userActions, 'buttons'],
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function userActions(user: User): ReactNode {
  const path = `/users/${encodeURIComponent(user.name)}`;
  return (
    <>
      <Action
        label="Change"
        title={`Change ${user.name}`}
        verb="Save"
        fields={[
          ...grantFields(user),
          {
            name: 'disabled',
            label: 'Disabled',
            type: 'flag',
            hint: 'Signs them out now, and keeps them out.',
            initial: String(user.disabled),
          },
        ]}
        submit={(values) => call('PATCH', path, { ...grantOf(values), disabled: values.disabled === 'true' })}
        onDone={() => announce(`The change to ${user.name} holds from now.`)}
      />
      {!user.disabled && (
        <Action
          label="New link"
          title={`A new password link for ${user.name}`}
          about="Their present password works until they use the link."
          verb="Make the link"
          submit={() => call<InvitedUser>('POST', `${path}/link`)}
          onDone={invitation}
        />
      )}
    </>
  );
}

function Keys(): ReactNode {
  const add = (
    <Action
      label="Make a key"
      fields={[
        { name: 'name', label: 'What will use it', required: true },
        { name: 'days', label: 'Days that it lasts', hint: 'Leave empty to keep it until it is revoked.' },
        ...grantFields(),
      ]}
      submit={(values) =>
        call<{ secret: string }>('POST', '/keys', {
          name: values.name,
          days: values.days && (Number(values.days) || values.days),
          ...grantOf(values),
        })
      }
      onDone={(made) => secret('Copy the key now. It is not shown again.', made.secret)}
    />
  );
  const revoke = ({ id, name, revokedAt }: ApiKey): ReactNode =>
    revokedAt ? (
      <Badge tone="plain">Revoked</Badge>
    ) : (
      <Action
        label="Revoke"
        title={`Revoke ${name}`}
        about="Whatever uses it is refused from now on."
        submit={() => call('DELETE', `/keys/${id}`)}
        onDone={() => announce(`The key ${name} is revoked.`)}
      />
    );
  return (
    <Card title="API keys" actions={add}>
      <Loaded query={useRead<{ keys: ApiKey[] }>('/keys')}>
        {({ keys }) => (
          <Table
            rows={keys}
            keyOf={({ id }) => id}
            empty={<Empty title="There are no keys.">Make one for each program that calls the API.</Empty>}
            columns={[
              ['Name', ({ name }) => name],
              ...GRANT_COLUMNS,
              ['Last used', ({ usedAt }) => moment(usedAt), 'tight'],
              ['Runs out', ({ expiresAt }) => moment(expiresAt), 'tight'],
              ['Revoke', revoke, 'buttons'],
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
