import type { Identity, SignInWays } from '@claimwire/api';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import mark from '../mark.svg';
import { Form, type Field, type Values } from '../parts/form';
import { Failure } from '../parts/states';
import { call, setIdentity } from '../server/client';

export const newPasswordFields: Field[] = [
  {
    name: 'password',
    label: 'New password',
    type: 'password',
    required: true,
    autoComplete: 'new-password',
    hint: 'At least 12 characters. A few unrelated words make a good one.',
  },
  { name: 'again', label: 'The same again', type: 'password', required: true, autoComplete: 'new-password' },
];

export function withPasswordConfirmed({ again, ...values }: Values): Values {
  if (again !== values.password) throw new Error('The two passwords differ. Type them again.');
  return values;
}

const nameField: Field = { name: 'name', label: 'User name', required: true, autoComplete: 'username' };

function Porch({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <main className="porch">
      <div className="brand">
        <img src={mark} alt="" /> Claimwire
      </div>
      <div className="card padded stack">
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}

/** Sends the browser to the office's provider, and passes on the answer that it comes back with. */
function ProviderSignIn(): ReactNode {
  const [, navigate] = useLocation();
  const query = location.pathname === '/sign-in' ? location.search : '';
  const answer = useQuery({
    queryKey: ['session', 'provider', query],
    async queryFn() {
      const identity = await call<Identity>('POST', '/session/provider/answer', { query });
      navigate('/', { replace: true });
      setIdentity(identity);
      return identity;
    },
    enabled: query !== '',
    retry: false,
    staleTime: 'static',
  });
  return (
    <>
      <Failure error={answer.error} />
      <Form
        fields={[]}
        verb="Use your office account"
        submit={() => call<{ url: string }>('POST', '/session/provider')}
        onDone={({ url }) => location.assign(url)}
      />
    </>
  );
}

export function SignIn(): ReactNode {
  const { data: ways } = useQuery({
    queryKey: ['session', 'ways'],
    queryFn: () => call<SignInWays>('GET', '/session/ways'),
  });
  return (
    <Porch title="Sign in">
      {ways?.provider && <ProviderSignIn />}
      {ways?.password !== false && (
        <>
          <Form
            fields={[
              nameField,
              {
                name: 'password',
                label: 'Password',
                type: 'password',
                required: true,
                autoComplete: 'current-password',
              },
            ]}
            verb="Sign in"
            submit={(values) => call<Identity>('POST', '/session', values)}
            onDone={setIdentity}
          />
          <small>
            No password, or forgotten it? An administrator can give you a link. On a new installation, the server prints
            one when it starts.
          </small>
        </>
      )}
    </Porch>
  );
}

/** Where a one-time link leads. */
export function Welcome(): ReactNode {
  const [, navigate] = useLocation();
  const token = location.hash.slice(1);
  const { data, error } = useQuery({
    queryKey: ['session', 'invitation', token],
    queryFn: () => call<{ name: string | null }>('POST', '/invitation', { token }),
    staleTime: 'static',
  });
  const enter = (identity: Identity): void => {
    setIdentity(identity);
    navigate('/', { replace: true });
  };
  return (
    <Porch title={data?.name === null ? 'Set up Claimwire' : 'Choose a password'}>
      <Failure error={error} />
      {error && <Link href="/">Go to sign-in</Link>}
      {data && (
        <>
          <p className="muted">
            {data.name
              ? `Your user name is ${data.name}.`
              : 'Make the first administrator. You can add the others once you are in.'}
          </p>
          <Form
            fields={[!data.name && nameField, ...newPasswordFields]}
            verb="Save and sign in"
            submit={(values) =>
              call<Identity>('POST', '/invitation/accept', { ...withPasswordConfirmed(values), token })
            }
            onDone={enter}
          />
        </>
      )}
    </Porch>
  );
}
