import { isInsuredByType } from './crops';
import type { Designation, Supplement } from './layouts';

/** The kinds of record that DAS keeps in a provider's book. */
export const Kept = {
  designation: 'das-designation',
  payment: 'das-payment',
  supplement: 'das-supplement',
  summary: 'das-book-of-business',
  batchNumber: 'das-batch-number',
} as const;

export const Posted = {
  payment: 'crop-payment',
  liability: 'crop-liability',
  premium: 'crop-premium',
  indemnity: 'crop-indemnity',
} as const;

export interface Policy {
  provider: string;
  state: string;
  company: string;
  policyNumber: string;
  cropYear: string;
}

const ACCOUNT_START = 'crop';

/** A policy's account in the ledger, and the owner of its records: `crop-19-001-0000123-2010`. */
export const accountOf = ({ state, company, policyNumber, cropYear }: Policy): string =>
  `${ACCOUNT_START}-${state}-${company}-${policyNumber}-${cropYear}`;

/** State, company, policy number and crop year. */
export const partsOfAccount = (account: string): string[] => account.split('-').slice(1);

export const supplementKey = ({ cropCode, county, recordNumber }: Supplement): string =>
  `${cropCode}-${county}-${recordNumber}`;

export type Contract = Pick<
  Designation,
  'policyNumber' | 'cropYear' | 'state' | 'cropCode' | 'planCode' | 'county' | 'typeCode'
>;

/** It leaves out the state, because a nationwide primary county binds the policy in every state. */
export const contractOwner = ({ policyNumber, cropYear }: Contract): string => `${policyNumber}-${cropYear}`;

export const contractKey = ({ state, cropCode, planCode, county, typeCode }: Contract): string =>
  `${state}-${cropCode}-${planCode}-${county}${isInsuredByType(state, cropCode) ? `-${typeCode}` : ''}`;
