import type { Identity } from '@claimwire/api';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { SignIn, Welcome } from './pages/sign-in';
import { Loaded } from './parts/states';
import { call, SESSION_KEY, type ApiError } from './server/client';
import { IdentityContext } from './server/hooks';
import { Shell } from './shell';

const readSession = (): Promise<Identity | null> =>
  call<Identity>('GET', '/session').catch((error: ApiError) => (error.status === 401 ? null : Promise.reject(error)));

export function App(): ReactNode {
  const [path] = useLocation();
  const session = useQuery({ queryKey: SESSION_KEY, queryFn: readSession });
  if (path === '/welcome') return <Welcome />;
  if (session.data === undefined) {
    return (
      <main className="porch">
        <Loaded query={session}>{() => null}</Loaded>
      </main>
    );
  }
  if (session.data === null) return <SignIn />;
  return (
    <IdentityContext value={session.data}>
      <Shell />
    </IdentityContext>
  );
}
