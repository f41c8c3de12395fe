import type { Field } from '@claimwire/fixed-width';
import { providersTable } from '@claimwire/rma-providers';
import type { Policy } from '../keys';
import { isGiven } from '../layouts';
import { cropsTable } from '../tables';
import type { Edit } from './edit';

/** The edits that several record types share. Each takes the type's own field. */
const shared = (name: string): { severity: 'error'; source: string } => ({
  severity: 'error',
  source: `RMA Appendix III, record layouts, ${name}`,
});

export const knownProvider = (field: Field): Edit<Pick<Policy, 'provider'>> => ({
  ...shared('Approved Insurance Provider'),
  code: 'das.provider.unknown',
  summary: 'The provider is in the table of providers.',
  advice: 'Correct the code, or add the provider to the table providers.',
  field,
  needs: { table: providersTable, keys: ({ provider }) => [provider] },
  fails: (_record, _context, rows) => rows.length === 0,
  message: ({ provider }) => `Provider ${provider} is not in the table providers.`,
});

export const knownCompany = (field: Field): Edit<Policy> => ({
  ...shared('Company'),
  code: 'das.company.unknown',
  summary: "The company is one of the provider's policy-issuing companies.",
  advice: 'Correct the code, or add the company to the table providers.',
  field,
  needs: { table: providersTable, keys: ({ provider }) => [provider] },
  fails: ({ company }, _, rows) => rows.length > 0 && !rows.some((row) => row.Company === company),
  message: ({ provider, company }) => `Company ${company} does not issue policies for provider ${provider}.`,
});

export const knownState = <R>(field: Field, stateOf: (record: R) => string): Edit<R> => ({
  ...shared('Location State and Rate State'),
  code: 'das.state.unknown',
  summary: 'A state is a FIPS state code.',
  advice: 'Use the two-digit FIPS code, such as 19 for Iowa.',
  field,
  fails: (record, { places }) => !places.hasState(stateOf(record)),
  message: (record) => `${stateOf(record)} is not a FIPS state code.`,
});

export const knownCounty = <R>(field: Field, placeOf: (record: R) => [state: string, county: string]): Edit<R> => ({
  ...shared('Location County and Rate County'),
  code: 'das.county.unknown',
  summary: 'A county is a FIPS county of its state.',
  advice: 'Use the three-digit FIPS code, or add a new county to the table fips-counties.',
  field,
  applies: (record, { places }) => places.hasState(placeOf(record)[0]),
  fails: (record, { places }) => !places.hasCounty(...placeOf(record)),
  message: (record) => `State ${placeOf(record)[0]} has no FIPS county ${placeOf(record)[1]}.`,
});

export const policyNumberGiven = (field: Field): Edit<Pick<Policy, 'policyNumber'>> => ({
  ...shared('Policy Number'),
  code: 'das.policy.zero',
  summary: 'A policy number is greater than zero.',
  advice: "Give the policy's number.",
  field,
  fails: ({ policyNumber }) => !isGiven(policyNumber),
  message: () => 'The policy number must be greater than zero.',
});

export const recordNumberGiven = (field: Field): Edit<{ recordNumber: string }> => ({
  ...shared('Record Number'),
  code: 'das.record.number',
  summary: 'A record number is greater than zero.',
  advice: "Number a policy's records from 001.",
  field,
  fails: ({ recordNumber }) => !isGiven(recordNumber),
  message: () => 'The record number must be greater than zero.',
});

export const cropYearNear = (field: Field): Edit<Pick<Policy, 'cropYear'>> => ({
  ...shared('Crop Year'),
  code: 'das.crop-year.range',
  summary: 'The crop year is the reinsurance year, or the year before or after it.',
  advice: 'Correct the crop year, or give the reinsurance year of the file with --year.',
  field,
  fails: ({ cropYear }, { year }) => Math.abs(Number(cropYear) - year) > 1,
  message: ({ cropYear }, { year }) =>
    `Crop year ${cropYear} is not within a year of reinsurance year ${year}. For a file of another year, give --year.`,
});

export const cropYearOfCrop = (field: Field): Edit<{ cropYear: string; cropCode: string }> => ({
  ...shared('Crop Year'),
  code: 'das.crop-year.crop',
  summary: 'The crop year differs from the reinsurance year only for a crop to which that applies.',
  advice: "Correct the crop year, or the crop's offsets in the table das-crops.",
  field,
  applies: ({ cropYear }, { year }) => Math.abs(Number(cropYear) - year) === 1,
  needs: { table: cropsTable, keys: ({ cropCode }) => [cropCode] },
  fails: ({ cropYear }, { year }, [crop]) =>
    !crop?.['Crop Year Offsets'].split(' ').includes(String(Number(cropYear) - year)),
  message: ({ cropCode, cropYear }, { year }) =>
    `Crop ${cropCode} is not reported under crop year ${cropYear} in reinsurance year ${year}.`,
});

export const leftToUs = <R>(field: Field, valueOf: (record: R) => string): Edit<R> => ({
  ...shared('fields for internal use'),
  code: 'das.field.reserved',
  severity: 'warning',
  summary: 'A field that is reserved, or is for internal use, holds only zeros or spaces.',
  advice: 'Leave the field empty. What it held had no effect.',
  field,
  fails: (record) => isGiven(valueOf(record)),
  message: () => `${field.name} is reserved, and what it holds was ignored.`,
});

export const cropOffered = {
  ...shared('Crop Code and Insurance Plan Code'),
  code: 'das.offer.crop',
  summary: 'The actuarial data (ADM 2) offers the crop, under its plan, where the policy is.',
  advice: "Correct the codes, or load this reinsurance year's A00030 file.",
};
