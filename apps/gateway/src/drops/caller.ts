import type { Caller } from '@claimwire/drops';
import type { Call } from '../http/call';

/** Whoever sets up a drop or a target chooses a host for the server to connect to, which is no matter of one estate. */
export const choosesHosts = { role: 'administrator', unlimited: true } as const;

export const callerOf = ({ caller: { actor, address }, books }: Call): Caller => ({ actor, address, books });
