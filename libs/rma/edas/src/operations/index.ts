import { bookOfArguments, bookParameters, yearParameter } from '@claimwire/rma-providers';
import type { Operation, Parameter } from '@claimwire/standard';

const inBook = { book: bookOfArguments, parameters: bookParameters };
const policy: Parameter = {
  name: 'policy',
  description: 'the state code and policy number, such as 31-0001234',
  type: 'text',
};

// Each is loaded when it is run, so that importing the standard costs next to nothing.
export const edasOperations: readonly Operation[] = [
  {
    ...inBook,
    kind: 'query',
    command: 'policy search',
    summary: "Finds livestock policies by number or by the producer's name.",
    role: 'viewer',
    parameters: [
      ...bookParameters,
      { name: 'text', description: 'part of a policy number or a name', type: 'text' },
      { name: 'limit', description: 'the most policies to list; 50 if not given', type: 'integer' },
    ],
    run: async (context) => (await import('./policies')).searchPolicies(context),
  },
  {
    ...inBook,
    kind: 'query',
    command: 'policy show',
    summary: "A livestock policy's sections, their earlier versions and its ledger entries.",
    role: 'viewer',
    parameters: [...bookParameters, { ...policy, required: true }],
    run: async (context) => (await import('./policies')).showPolicy(context),
  },
  {
    kind: 'query',
    command: 'capacity',
    summary: "A fiscal year's livestock underwriting capacity, across all providers.",
    role: 'viewer',
    parameters: [
      { ...yearParameter, name: 'fiscalYear', description: 'the fiscal year; this one if not given', required: false },
    ],
    // It reads no provider's book, and is for those who may see them all.
    book: () => 'provider:all',
    run: async (context) => (await import('./capacity')).showCapacity(context),
  },
  {
    ...inBook,
    kind: 'instruction',
    command: 'authorization issue',
    summary: 'Issues an eDAS authorization number, for a level 3 change, a deletion or a change of key.',
    role: 'administrator',
    parameters: [
      ...bookParameters,
      { name: 'reason', description: 'why it is issued', type: 'text', required: true },
      policy,
      { name: 'key', description: 'the tag of the key that is to change', type: 'text', upperCase: true },
      { name: 'from', description: "the key's old value", type: 'text', upperCase: true },
      { name: 'to', description: "the key's new value", type: 'text', upperCase: true },
      {
        name: 'level',
        description: "the change flag that it goes with; 3, or the key's own level, if not given",
        type: 'text',
        choices: ['2', '3'],
      },
    ],
    run: async (context) => (await import('./authorization')).issueAuthorization(context),
  },
  {
    ...inBook,
    kind: 'query',
    command: 'authorization list',
    summary: "The authorization numbers issued for a provider's year, and which have been used.",
    role: 'administrator',
    run: async (context) => (await import('./authorization')).listAuthorizations(context),
  },
  {
    ...inBook,
    kind: 'instruction',
    command: 'transfer receive',
    summary: "Takes in what other providers have handed over, without waiting for this provider's next eDAS file.",
    role: 'operator',
    run: async (context) => (await import('./transfers')).receiveTransfers(context),
  },
];
