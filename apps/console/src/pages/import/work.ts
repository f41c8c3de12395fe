import type { MappingDraft } from '@claimwire/api';
import { useSyncExternalStore } from 'react';
import type { MendedCopy } from './mended-copy';

export type Mapping = MappingDraft['rows'];

/** A file on its way in. */
export interface Work {
  file: File;
  draft: MappingDraft;
  mapping: Mapping;
  matched: boolean;
  copy?: MendedCopy;
  /** Differs for each file, and after each mend. */
  version: number;
}

/** It outlasts the page, so that a claim can be looked up. It has personal data, so the browser's storage never gets it. */
const unposted = new Map<string, Work>();
const listeners = new Set<() => void>();

const warn = (event: Event): void => event.preventDefault();

function keep(owner: string, work?: Work): void {
  if (work) unposted.set(owner, work);
  else unposted.delete(owner);
  if (unposted.size > 0) addEventListener('beforeunload', warn);
  else removeEventListener('beforeunload', warn);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useWork = (owner: string): [Work | undefined, (work?: Work) => void] => [
  useSyncExternalStore(subscribe, () => unposted.get(owner)),
  (work) => keep(owner, work),
];

export function forgetImports(): void {
  for (const owner of unposted.keys()) keep(owner);
}
