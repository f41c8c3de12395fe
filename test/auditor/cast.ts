// The few losses and policyholders that every history draws on. They are few, so that steps collide.
import { UNKNOWN, type ClaimRecord } from './ledger/books';

const house = { policy: 'HO-1', lossDate: '2017-09-04', insured: 'ARDEN' };
// Eleven days after the liquidation.
const car = { policy: 'PA-3', lossDate: '2018-01-12', insured: 'DUNN' };
const settled = { policy: 'HO-4', lossDate: '2016-03-15', insured: 'FROST' };

export const OPEN_CLAIMS: ClaimRecord[] = [
  { claim: '100', ...house, claimant: 1, name: 'ARDEN', coverage: '635005' },
  { claim: '100', ...house, claimant: 1, name: 'ARDEN', coverage: '635010' },
  { claim: '100', ...house, claimant: 2, name: 'BELMONT', coverage: '635015' },
  // Another claim on the same policy and day.
  { claim: '200', ...house, claimant: 1, name: 'CRUZ', coverage: '635015' },
  { claim: '300', ...car, claimant: 1, name: 'DUNN', coverage: '785005' },
  { claim: '300', ...car, claimant: 2, name: 'ELLIS', coverage: '785005' },
];

export const CLOSED_CLAIMS: ClaimRecord[] = [
  { claim: '400', ...settled, claimant: 1, name: 'FROST', coverage: '635005' },
  { claim: '400', ...settled, claimant: 2, name: 'GRAY', coverage: '635015' },
];

export const POLICIES: ClaimRecord[] = [
  { policy: 'HO-7', insured: 'HALE', claimant: 1, name: 'HALE', coverage: '635000' },
  { policy: 'HO-7', insured: 'HALE', claimant: 2, name: 'IVES', coverage: '635000' },
  { policy: UNKNOWN, insured: 'JORY', claimant: 1, name: 'JORY', coverage: '635000' },
  { policy: UNKNOWN, insured: 'KEMP', claimant: 1, name: 'KEMP', coverage: '635000' },
];

/** A loss that the receiver never sends. */
export const STRANGER = { policy: 'HO-9', lossDate: '2017-02-11', insured: 'LOWE' };

export const AMOUNTS = [5000, 10_000, 20_000, 20_000, 33_333, 40_000, 50_000, 100_000];

export const coveragesLike = (coverage: string) => ['005', '010', '015'].map((end) => coverage.slice(0, 3) + end);
