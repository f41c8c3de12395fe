import { providersTable, reinsuranceYearOf, stateOfUnplacedZip } from '@claimwire/rma-providers';
import { tableKey } from '@claimwire/standard';
import { zipExtensionsTable } from '../tables';
import type { Draft } from './draft';

export const ABROAD = 'ZZ';
export const FIRST_YEAR = 2003;
const POST_OFFICE_BOX = /\b(p\.? ?o\.? ?(box|drawer|b\b)|post office)|^box +\d/i;

/** Agents and applications are sent before their year begins, and claims long after it ends. */
export const lastOpenYear = (today: string): number => reinsuranceYearOf(today) + 1;

export function editProvider(draft: Draft, companyTag: string): void {
  const provider = draft.keys.INSURANCE_PROVIDER;
  const { byTag } = draft.proposal.form;
  const [namesProvider, namesCompany] = [
    byTag.get('INSURANCE_PROVIDER')?.inherited === undefined && byTag.has('INSURANCE_PROVIDER'),
    draft.touches(companyTag),
  ];
  const companies = draft.around.data.providers?.get(provider);
  if (provider && namesProvider && draft.consults(providersTable, 'provider') && !companies) {
    draft.fault('provider', 'INSURANCE_PROVIDER', `Provider ${provider} is not in the providers table.`);
  }
  if (
    namesCompany &&
    draft.consults(providersTable, 'company') &&
    companies &&
    !companies.has(draft.values[companyTag])
  ) {
    draft.fault('company', companyTag, `Company ${draft.values[companyTag]} is not one of provider ${provider}'s.`);
  }
}

export function editCounty(draft: Draft, tag: string, state: string, county: string): boolean {
  const known = draft.around.data.places.hasCounty(state, county);
  if (!known) draft.fault('county', tag, `State ${state} has no county ${county}.`);
  return known;
}

export function editState(draft: Draft, tag: string, state: string): boolean {
  const known = draft.around.data.places.hasState(state);
  if (!known) draft.fault('state', tag, `${state} is not a FIPS state code.`);
  return known;
}

/** The state and county in which the livestock are. */
export function editLocation(draft: Draft): void {
  const { LOCATION_STATE: state } = draft.keys;
  if (!state) return;
  if (draft.proposal.form.keys.some(({ tag }) => tag === 'LOCATION_STATE')) editState(draft, 'LOCATION_STATE', state);
  if (draft.touches('LOCATION_COUNTY') && draft.around.data.places.hasState(state)) {
    editCounty(draft, 'LOCATION_COUNTY', state, draft.values.LOCATION_COUNTY);
  }
}

function editZipCode(draft: Draft, state: string, county: string | undefined): void {
  const { ZIP_CODE: zip, ADDRESS_STATE: abbreviation } = draft.values;
  if (!/^\d{5}$/.test(zip)) return draft.fault('zip', 'ZIP_CODE', 'ZIP_CODE must be five digits.');
  const { counties, areas } = draft.around.data.zipCodes();
  const inState = counties.get(zip)?.filter((each) => each.startsWith(state));
  if (inState ? inState.length === 0 : stateOfUnplacedZip(zip) !== abbreviation) {
    return draft.fault('zip', 'ZIP_CODE', `${zip} is not a ZIP code in ${abbreviation}.`);
  }
  if (!inState || !county || inState.includes(state + county) || inState.includes(state)) return;
  const listed = `ZIP code ${zip} is listed in county ${inState.map((each) => each.slice(2)).join(' and ')}`;
  if (areas.has(zip.slice(0, 3) + state + county))
    draft.fault('zipNeighbour', 'ADDRESS_COUNTY', `${listed}. County ${county} is near it, and is accepted.`);
  else draft.fault('zipCounty', 'ADDRESS_COUNTY', `${listed}, not ${county}.`);
}

export function editAddress(draft: Draft): void {
  const { ADDRESS_STATE: abbreviation, ADDRESS_COUNTY: county, ZIP_CODE: zip } = draft.values;
  if (!abbreviation || !['ADDRESS_STATE', 'ADDRESS_COUNTY', 'ZIP_CODE'].some((tag) => draft.touches(tag))) return;
  if (abbreviation === ABROAD && draft.proposal.form.subject !== 'adjuster-detail') return;
  const state = draft.around.data.places.stateCodeOf(abbreviation);
  if (!state)
    return draft.fault('state', 'ADDRESS_STATE', "ADDRESS_STATE must be a state's two capital letters, such as NE.");
  const countyKnown = Boolean(county) && editCounty(draft, 'ADDRESS_COUNTY', state, county);
  if (zip) editZipCode(draft, state, countyKnown ? county : undefined);
}

export function editStreetAddress(draft: Draft, tag: string): void {
  if (POST_OFFICE_BOX.test(draft.values[tag] ?? ''))
    draft.fault('postOffice', tag, `${tag} must be a street address, not a post office box.`);
}

export function editZipExtension(draft: Draft): void {
  const { ZIP_CODE: zip, ZIP_EXTENSION: extension } = draft.values;
  if (!zip || !extension || !draft.consults(zipExtensionsTable, 'zipExtension')) return;
  if (draft.around.data.rows(zipExtensionsTable, tableKey(zip, extension)).length === 0) {
    draft.fault('zipExtension', 'ZIP_EXTENSION', `${extension} is not an extension of this ZIP code.`);
  }
}
