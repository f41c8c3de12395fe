import { holderOf } from '../state/insured';
import { HEAD, recordKinds } from '../state/record-kinds';
import { ineligibleTable } from '../tables';
import type { Act } from './handler';

/** A policy's producer and SBIs, and a premium's agent, against the ineligible list. */
export function editEligibility(act: Act, policy: string, agentSsn?: string): void {
  const judging = act.around;
  if (!act.consults(ineligibleTable, 'ineligible')) return;
  const barred = (number: string | undefined): boolean =>
    Boolean(number) && judging.data.isIneligible(number as string, judging.today);
  const people = [...judging.accepted.owned(recordKinds.entity, holderOf(judging, policy).ENTITY_KEY_ID)];
  const who = people
    .filter(([, person]) => barred(person.ID_NUMBER))
    .map(([key]): string => (key === HEAD ? 'the producer' : 'an SBI'));
  if (barred(agentSsn)) who.push('the agent');
  if (who.length > 0) act.fault('ineligible', undefined, `The ineligible list has ${[...new Set(who)].join(' and ')}.`);
}
