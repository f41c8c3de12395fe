import type { Identity } from '@claimwire/api';
import {
  keepPreviousData,
  useMutation,
  useQuery,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { createContext, useContext, useRef } from 'react';
import { cache, call, refresh, withQuery, type Parameters } from './client';

export type Role = Identity['role'];

const ROLES: Role[] = ['viewer', 'submitter', 'operator', 'administrator'];
const LIVE_MS = 3000;

interface ReadOptions {
  /** Ask again every few seconds while the page is in view. It is left off for whatever reads a whole book. */
  live?: boolean;
  enabled?: boolean;
}

export function useRead<Data>(
  path: string,
  parameters?: Parameters,
  { live, enabled }: ReadOptions = {},
): UseQueryResult<Data> {
  const address = withQuery(path, parameters);
  const opened = useRef('');
  return useQuery({
    queryKey: [address],
    queryFn: () => {
      if (opened.current === address) return refresh<Data>(address);
      opened.current = address;
      return call<Data>('GET', address);
    },
    refetchInterval: live && LIVE_MS,
    enabled,
    // A list that pages stays on the screen until its next answer, so that its pager and headings keep the focus.
    placeholderData: parameters && 'after' in parameters ? keepPreviousData : undefined,
  });
}

/** Something that changes the server. Whatever is on the screen is then read again. */
export function useChange<Given, Result>(
  change: (given: Given) => Promise<Result>,
): UseMutationResult<Result, Error, Given> {
  return useMutation({ mutationFn: change, onSuccess: () => void cache.invalidateQueries() });
}

export const IdentityContext = createContext<Identity | null>(null);

export const useIdentity = (): Identity => useContext(IdentityContext) as Identity;

/** Only for hiding what would be refused. The gateway decides. */
export function useMay(): (least: Role, unlimited?: boolean) => boolean {
  const { role, limitedTo } = useIdentity();
  return (least, unlimited) => ROLES.indexOf(role) >= ROLES.indexOf(least) && !(unlimited && limitedTo);
}
