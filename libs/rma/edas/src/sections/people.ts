import { numbersIn } from '../edits/people';
import { fromIso, toIso, type Values } from '../forms';
import { identifiersOf, indexIdentifiers, personWith, takenIdentifier } from '../state/identifiers';
import type { Judging } from '../state/judging';
import {
  detailKey,
  HEAD,
  identifierName,
  recordsOf,
  recordKinds,
  type OwnerRecords,
  type RecordKind,
} from '../state/record-kinds';
import { handOverPerson } from '../state/transfers';
import { put, type Act, type SectionHandler } from './handler';

/** Changes a person's records, and keeps the index of identifiers in step. */
function change(act: Act, recordKind: RecordKind, ssn: string, write: () => void): void {
  const { accepted } = act.around;
  const before = identifiersOf(accepted.owned(recordKind, ssn));
  write();
  const after = identifiersOf(accepted.owned(recordKind, ssn));
  const taken = takenIdentifier(accepted, ssn, after);
  if (taken) act.fault('identifierTaken', taken, `This ${taken} belongs to another SSN.`);
  indexIdentifiers(accepted, ssn, before, after);
}

const idCodeTag = (ssnTag: string): string => ssnTag.replace('_SSN', '_ID_CODE');

/** Deletes a person or one detail, unless a policy names what would go. */
function removeUnused(act: Act, recordKind: RecordKind, tag: string, remove: () => void): void {
  const [{ accepted }, ssn, codeTag] = [act.around, act.keys[tag], idCodeTag(tag)];
  const codes = (): string[] => [...accepted.owned(recordKind, ssn).values()].flatMap((each) => each[codeTag] ?? []);
  const before = codes();
  change(act, recordKind, ssn, remove);
  const [left, kept] = [accepted.owned(recordKind, ssn), codes()];
  const [user] = [
    ...accepted.inPolicies(tag, ssn).filter(({ values }) => left.size === 0 || !left.has(detailKey(values))),
    ...before.filter((code) => !kept.includes(code)).flatMap((code) => accepted.inPolicies(codeTag, code)),
  ];
  if (user)
    act.fault('inUse', undefined, `Policy ${user.policy} names this ${act.form.name}, so it can not be deleted.`);
}

function personHandler(recordKind: RecordKind, tag: string): SectionHandler {
  return {
    address: (keys) => ({ recordKind, owner: keys[tag], key: HEAD }),
    save(act, values) {
      change(act, recordKind, act.keys[tag], () => put(act, this.address(act.keys), values));
    },
    remove: (act) => removeUnused(act, recordKind, tag, () => act.around.accepted.empty(recordKind, act.keys[tag])),
    rekey({ around: { accepted }, keys }, from) {
      indexIdentifiers(accepted, keys[tag], [], identifiersOf(accepted.owned(recordKind, from[tag])));
      accepted.move(recordKind, from[tag], keys[tag]);
      accepted.replaceInPolicies(tag, from[tag], keys[tag]);
    },
    handOver: (judging, keys, provider) => handOverPerson(judging, recordKind, keys[tag], provider),
  };
}

function detailHandler(recordKind: RecordKind, tag: string): SectionHandler {
  return {
    address: (keys) => ({ recordKind, owner: keys[tag], key: detailKey(keys) }),
    list: ({ accepted }, parent) =>
      recordsOf(accepted.owned(recordKind, parent[tag]), 'detail').map(([, values]) => values),
    save(act, values, before) {
      change(act, recordKind, act.keys[tag], () => put(act, this.address(act.keys), values));
      const codeTag = idCodeTag(tag);
      // Policies follow a person to a new ID code.
      if (before && !act.failed && !withCode(act.around, recordKind, codeTag, before[codeTag]))
        act.around.accepted.replaceInPolicies(codeTag, before[codeTag], values[codeTag]);
    },
    remove(act) {
      removeUnused(act, recordKind, tag, () => put(act, this.address(act.keys), undefined));
      editLastDetail(act, act.around.accepted.owned(recordKind, act.keys[tag]));
    },
  };
}

/** For a detail that has just been removed from these records. */
export function editLastDetail(act: Act, owned: OwnerRecords): void {
  if (recordsOf(owned, 'detail').length === 0)
    act.fault(
      'noDetail',
      undefined,
      `The last ${act.form.name} can not be deleted. Send the one that replaces it first.`,
    );
}

export const agentHandler = personHandler(recordKinds.agent, 'AGENT_SSN');
export const agentDetailHandler = detailHandler(recordKinds.agent, 'AGENT_SSN');
export const adjusterHandler = personHandler(recordKinds.adjuster, 'ADJUSTER_SSN');
export const adjusterDetailHandler = detailHandler(recordKinds.adjuster, 'ADJUSTER_SSN');
export const reviewerHandler = personHandler(recordKinds.reviewer, 'REVIEWER_SSN');

export interface Agent {
  ssn: string;
  /** Those that the section names: one by its number, or all that have the ID code. */
  details: Values[];
}

function withCode({ accepted }: Judging, recordKind: RecordKind, tag: string, code: string): Agent | undefined {
  const ssn = personWith(accepted, identifierName(tag, code));
  return ssn === undefined
    ? undefined
    : { ssn, details: [...accepted.owned(recordKind, ssn).values()].filter((each) => each[tag] === code) };
}

/** The flat exhibits name an agent by SSN and detail number, and the nested ones by ID code. */
export function findAgent(judging: Judging, values: Values): Agent | undefined {
  if (!values.AGENT_SSN) return withCode(judging, recordKinds.agent, 'AGENT_ID_CODE', values.AGENT_ID_CODE);
  const detail = judging.accepted.get(recordKinds.agent, values.AGENT_SSN, detailKey(values));
  return detail && { ssn: values.AGENT_SSN, details: [detail] };
}

const isActive = ({ ACTIVE_FLAG, INACTIVE_DT }: Values, today: string): boolean =>
  ACTIVE_FLAG === 'Y' && !(INACTIVE_DT && toIso(INACTIVE_DT) <= today);

/** Edits the agent whom a section names. */
export function editAgent(act: Act, values: Values): void {
  if (act.unchanged) return;
  const { INSURANCE_PLAN_CD: plan, LOCATION_STATE: state } = act.keys;
  const tag = values.AGENT_SSN ? 'AGENT_SSN' : 'AGENT_ID_CODE';
  const agent = findAgent(act.around, values);
  if (!agent) {
    const named = values.AGENT_SSN ? `this SSN and detail number ${values.DETAIL_NUM}` : 'this ID code';
    return act.fault('agentUnknown', tag, `No agent with ${named} has been accepted for ${act.around.year}.`);
  }
  const active = agent.details.filter((detail) => isActive(detail, act.around.today));
  if (active.length === 0)
    return act.fault(
      'agentInactive',
      tag,
      `The agent is not active on ${fromIso(act.around.today)}, by its ACTIVE_FLAG or INACTIVE_DT.`,
    );
  if (!active.some((detail) => numbersIn(detail.INS_PLAN_LIST, 2).includes(plan))) {
    return act.fault('agentPlan', tag, `Plan ${plan} is not in the agent's INS_PLAN_LIST.`);
  }
  const serves = [...act.around.accepted.owned(recordKinds.agent, agent.ssn).values()].some(
    (detail) => detail.DIRECTORY_STATE === state,
  );
  if (!serves) act.fault('agentState', tag, `The agent has no detail for state ${state}.`);
}

export function editReviewer(act: Act, values: Values): void {
  if (values.REVIEWER_SSN && !act.unchanged && !act.around.accepted.get(recordKinds.reviewer, values.REVIEWER_SSN)) {
    act.fault('reviewer', 'REVIEWER_SSN', `No reviewer with this SSN has been accepted for ${act.around.year}.`);
  }
}

export function editAdjuster(act: Act, values: Values): void {
  const tag = 'ADJUSTER_ID_CODE';
  if (!values[tag] || act.unchanged) return;
  if (
    !withCode(act.around, recordKinds.adjuster, tag, values[tag])?.details.some((detail) =>
      isActive(detail, act.around.today),
    )
  ) {
    act.fault('adjuster', tag, `No active adjuster with this ID code has been accepted for ${act.around.year}.`);
  }
}
