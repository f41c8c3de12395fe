import type { Identity } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action } from '../parts/action';
import { Figures, Page } from '../parts/page';
import { announce } from '../parts/toast';
import { cache, call, SESSION_KEY } from '../server/client';
import { useIdentity } from '../server/hooks';
import { capital, reachOf } from '../wording';
import { newPasswordFields, withPasswordConfirmed } from './sign-in';

export function Account(): ReactNode {
  const identity = useIdentity();
  const changePassword = (
    <Action
      label="Change password"
      about="This signs you out everywhere else."
      fields={[
        {
          name: 'current',
          label: 'Current password',
          type: 'password',
          required: true,
          autoComplete: 'current-password',
          wide: true,
        },
        ...newPasswordFields,
      ]}
      submit={(values) => call<Identity>('POST', '/session/password', withPasswordConfirmed(values))}
      onDone={(renewed) => {
        cache.setQueryData(SESSION_KEY, renewed);
        announce('Your password is changed.');
      }}
    />
  );
  return (
    <Page title="Your account" lead="An administrator can change your role and your estates." actions={changePassword}>
      <Figures
        figures={[
          ['User name', identity.name],
          ['Role', capital(identity.role)],
          ['Access to', reachOf(identity)],
        ]}
      />
    </Page>
  );
}
