import { fromIso, toIso } from '../forms';
import { ineligibleTable, ssaTable } from '../tables';
import type { Draft } from './draft';
import { editAddress, editCounty, editState, editStreetAddress, editZipExtension } from './places';

const [SSN, BIA_NUMBER] = ['1', '5'];

export const numbersIn = (list: string, width: number): string[] =>
  (list.match(/\d+/g) ?? []).map((each) => each.padStart(width, '0'));

function editStanding(draft: Draft, tag: string, isSsn = true): void {
  const { data, today } = draft.around;
  const number = draft.values[tag];
  if (isSsn && draft.consults(ssaTable, 'ssa') && data.rows(ssaTable, number).length === 0)
    draft.fault('ssa', tag, `${tag} is not in the SSA file.`);
  if (draft.consults(ineligibleTable, 'ineligible') && data.isIneligible(number, today))
    draft.fault('ineligible', tag, `${tag} is on the ineligible list.`);
}

export const editWorker =
  (tag: string) =>
  (draft: Draft): void => {
    if (draft.presents(tag)) editStanding(draft, tag);
  };

function editActivity(draft: Draft): void {
  const { ACTIVE_FLAG, INACTIVE_DT } = draft.values;
  const { today } = draft.around;
  if (ACTIVE_FLAG === 'N') draft.require('INACTIVE_DT', 'when ACTIVE_FLAG is N');
  if (!draft.introduces('INACTIVE_DT') || !draft.keys.REINSURANCE_YEAR) return;
  const last = `${draft.keys.REINSURANCE_YEAR}-06-30`;
  if (toIso(INACTIVE_DT) < today || toIso(INACTIVE_DT) > last) {
    draft.fault('inactiveDate', 'INACTIVE_DT', `INACTIVE_DT must be from ${fromIso(today)} to ${fromIso(last)}.`);
  }
}

function editPlans(draft: Draft, tag: string): void {
  const known = draft.touches(tag) && draft.limit('unknownPlan', ['agent.plans'], draft.keys.REINSURANCE_YEAR);
  if (!known) return;
  const plans = numbersIn(known, 2);
  const stranger = numbersIn(draft.values[tag], 2).find((plan) => !plans.includes(plan));
  if (stranger) draft.fault('unknownPlan', tag, `Plan ${stranger} is not one of eDAS's: ${plans.join(', ')}.`);
}

export function editAgentDetail(draft: Draft): void {
  const { DIRECTORY_STATE: state, DIRECTORY_COUNTY: counties = '' } = draft.values;
  if (state && editState(draft, 'DIRECTORY_STATE', state)) {
    for (const county of numbersIn(counties, 3)) editCounty(draft, 'DIRECTORY_COUNTY', state, county);
  }
  editPlans(draft, 'INS_PLAN_LIST');
  editPlans(draft, 'INS_PLAN_LIST_WEB');
  editActivity(draft);
  editStreetAddress(draft, 'AGENT_ADDRESS');
  editAddress(draft);
}

export function editAdjusterDetail(draft: Draft): void {
  if (draft.values.ADJUSTER_ID_CODE && draft.values.ADJUSTER_ID_CODE === draft.keys.ADJUSTER_SSN) {
    draft.fault('identifierTaken', 'ADJUSTER_ID_CODE', "ADJUSTER_ID_CODE may not be the adjuster's SSN.");
  }
  editActivity(draft);
  editStreetAddress(draft, 'ADJUSTER_ADDRESS');
  editAddress(draft);
  editZipExtension(draft);
}

function editIdNumber(draft: Draft): void {
  const { ID_TYPE: type, ID_NUMBER: number } = draft.values;
  if (!type || !number) return;
  const wrong = (expected: string): void =>
    draft.fault('idNumber', 'ID_NUMBER', `With ID_TYPE ${type}, ID_NUMBER must be ${expected}.`);
  if (type !== BIA_NUMBER && !/^(?!0{9})\d{9}$/.test(number)) return wrong('nine digits, not all zero');
  if (type === BIA_NUMBER && !/^[A-Z0-9]+$/.test(number)) return wrong('capital letters and digits');
  if (
    type === BIA_NUMBER &&
    draft.proposal.form.flat &&
    !draft.around.data.places.hasCounty(number.slice(0, 2), number.slice(2, 5))
  ) {
    return wrong('a FIPS state and county, then four digits');
  }
  if (draft.presents('ID_NUMBER')) editStanding(draft, 'ID_NUMBER', type === SSN);
}

function editNames(draft: Draft): void {
  const { ID_TYPE: idType, ENTITY_TYPE: type } = draft.values;
  if (!idType || !type) return;
  const allowed = draft.around.data.combinations.filter((row) => row['Entity Type'] === type && row.Names !== 'NONE');
  const names = allowed.find((row) => row['ID Type'] === idType)?.Names;
  if (!names) {
    const idTypes = allowed.map((row) => row['ID Type']).join(' or ');
    return draft.fault(
      'combination',
      'ID_TYPE',
      idTypes ? `Entity type ${type} takes ID_TYPE ${idTypes}.` : `Entity type ${type} is withdrawn.`,
    );
  }
  if (names === 'BUS') draft.require('BUSINESS_NAME', `for entity type ${type}`);
  for (const tag of ['LAST_NAME', 'FIRST_NAME']) {
    if (names === 'F/L') draft.require(tag, `for entity type ${type}`);
    else if (names === 'FLB' && !draft.has('BUSINESS_NAME')) draft.require(tag, 'when there is no BUSINESS_NAME');
    else if (names === 'BUS' && draft.values[tag])
      draft.fault('combination', tag, `Entity type ${type} has a BUSINESS_NAME, and no ${tag}.`);
  }
}

/** Who an entity, SBI or producer is. */
export function editIdentity(draft: Draft): void {
  editIdNumber(draft);
  editNames(draft);
  if (draft.has('COMP_CERT_CODE')) draft.require('COMP_CERT_SIGN_DT', 'with a COMP_CERT_CODE');
}
