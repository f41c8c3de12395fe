import { numbersIn } from '../edits/people';
import type { Values } from '../forms';
import type { Desk } from '../state/desk';
import { identifiersOf, indexIdentifiers, personWith, takenIdentifier } from '../state/identifiers';
import { detailKey, HEAD, identifierName, recordsOf, shelves, type Shelf } from '../state/shelves';
import { handOverPerson } from '../state/transfers';
import { changes, put, type Act, type Keeper } from './keeper';

/** Changes a person's folder, and keeps the index of identifiers in step. */
function change(act: Act, shelf: Shelf, ssn: string, write: () => void): void {
  const { cabinet } = act.around;
  const before = identifiersOf(cabinet.folder(shelf, ssn));
  write();
  const after = identifiersOf(cabinet.folder(shelf, ssn));
  const taken = takenIdentifier(cabinet, ssn, after);
  if (taken) act.fault('identifierTaken', taken, `This ${taken} belongs to another SSN.`);
  indexIdentifiers(cabinet, ssn, before, after);
}

function personKeeper(shelf: Shelf, tag: string): Keeper {
  return {
    address: (keys) => ({ shelf, owner: keys[tag], key: HEAD }),
    save(act, values) {
      change(act, shelf, act.keys[tag], () => put(act, this.address(act.keys), values));
    },
    remove: (act) => change(act, shelf, act.keys[tag], () => act.around.cabinet.empty(shelf, act.keys[tag])),
    rekey({ around: { cabinet }, keys }, from) {
      indexIdentifiers(cabinet, keys[tag], [], identifiersOf(cabinet.folder(shelf, from[tag])));
      cabinet.move(shelf, from[tag], keys[tag]);
      cabinet.replaceInPolicies(tag, from[tag], keys[tag]);
    },
    handOver: (desk, keys, provider) => handOverPerson(desk, shelf, keys[tag], provider),
  };
}

function detailKeeper(shelf: Shelf, tag: string): Keeper {
  return {
    address: (keys) => ({ shelf, owner: keys[tag], key: detailKey(keys) }),
    list: ({ cabinet }, parent) => recordsOf(cabinet.folder(shelf, parent[tag]), 'detail').map(([, values]) => values),
    save(act, values) {
      change(act, shelf, act.keys[tag], () => put(act, this.address(act.keys), values));
    },
    remove(act) {
      change(act, shelf, act.keys[tag], () => put(act, this.address(act.keys), undefined));
    },
  };
}

export const agentKeeper = personKeeper(shelves.agent, 'AGENT_SSN');
export const agentDetailKeeper = detailKeeper(shelves.agent, 'AGENT_SSN');
export const adjusterKeeper = personKeeper(shelves.adjuster, 'ADJUSTER_SSN');
export const adjusterDetailKeeper = detailKeeper(shelves.adjuster, 'ADJUSTER_SSN');
export const reviewerKeeper = personKeeper(shelves.reviewer, 'REVIEWER_SSN');

export interface Agent {
  ssn: string;
  /** Those that the section names: one by its number, or all that have the ID code. */
  details: Values[];
}

function withCode({ cabinet }: Desk, shelf: Shelf, tag: string, code: string): Agent | undefined {
  const ssn = personWith(cabinet, identifierName(tag, code));
  return ssn === undefined
    ? undefined
    : { ssn, details: [...cabinet.folder(shelf, ssn).values()].filter((each) => each[tag] === code) };
}

/** The flat exhibits name an agent by SSN and detail number, and the nested ones by ID code. */
export function findAgent(desk: Desk, values: Values): Agent | undefined {
  if (!values.AGENT_SSN) return withCode(desk, shelves.agent, 'AGENT_ID_CODE', values.AGENT_ID_CODE);
  const detail = desk.cabinet.get(shelves.agent, values.AGENT_SSN, detailKey(values));
  return detail && { ssn: values.AGENT_SSN, details: [detail] };
}

export const AGENT_TAGS = ['AGENT_SSN', 'DETAIL_NUM', 'AGENT_ID_CODE'];

/** Edits the agent whom a section names, if that is news. */
export function editAgent(act: Act, values: Values, before?: Values): void {
  if (!changes(values, before, AGENT_TAGS)) return;
  const { INSURANCE_PLAN_CD: plan, LOCATION_STATE: state } = act.keys;
  const tag = values.AGENT_SSN ? 'AGENT_SSN' : 'AGENT_ID_CODE';
  const agent = findAgent(act.around, values);
  if (!agent) {
    const named = values.AGENT_SSN ? `this SSN and detail number ${values.DETAIL_NUM}` : 'this ID code';
    return act.fault('agentUnknown', tag, `No agent with ${named} has been accepted for ${act.around.year}.`);
  }
  const active = agent.details.filter((detail) => detail.ACTIVE_FLAG === 'Y');
  if (active.length === 0) return act.fault('agentInactive', tag, 'The agent is not active.');
  if (!active.some((detail) => numbersIn(detail.INS_PLAN_LIST, 2).includes(plan))) {
    return act.fault('agentPlan', tag, `Plan ${plan} is not in the agent's INS_PLAN_LIST.`);
  }
  const serves = [...act.around.cabinet.folder(shelves.agent, agent.ssn).values()].some(
    (detail) => detail.DIRECTORY_STATE === state,
  );
  if (!serves) act.fault('agentState', tag, `The agent has no detail for state ${state}.`);
}

export function editReviewer(act: Act, values: Values, before?: Values): void {
  if (
    values.REVIEWER_SSN &&
    changes(values, before, ['REVIEWER_SSN']) &&
    !act.around.cabinet.get(shelves.reviewer, values.REVIEWER_SSN)
  ) {
    act.fault('reviewer', 'REVIEWER_SSN', `No reviewer with this SSN has been accepted for ${act.around.year}.`);
  }
}

export function editAdjuster(act: Act, values: Values, before?: Values): void {
  const tag = 'ADJUSTER_ID_CODE';
  if (!values[tag] || !changes(values, before, [tag])) return;
  if (!withCode(act.around, shelves.adjuster, tag, values[tag])?.details.some((detail) => detail.ACTIVE_FLAG === 'Y')) {
    act.fault('adjuster', tag, `No active adjuster with this ID code has been accepted for ${act.around.year}.`);
  }
}
