import { entity, entityDetail, producer, sbi } from './entities';
import { form, type Form, type Subject } from './form';
import { flatLgmIndemnity, lgmIndemnity, lrpIndemnity } from './indemnities';
import { adjuster, adjusterDetail, agent, agentDetail, reviewer } from './people';
import { cropPolicy, disbursement, entityPolicy, payment, policy } from './policies';
import { flatFund, flatLrpPremium, fund, lgmPremium, lrpPremium } from './premiums';

export * from './field';
export * from './form';
export { CROP_TAGS } from './premiums';

export const LRP = '81';
export const LGM = '82';

/** The practice of every LRP crop policy. */
export const NO_PRACTICE = '997';

export const topForms: readonly Form[] = [agent, adjuster, reviewer, entity, policy];
export const flatForms: readonly Form[] = [producer, flatLrpPremium, flatFund, flatLgmIndemnity];

/** The sections that each may hold. */
export const childForms: Partial<Record<Subject, readonly Form[]>> = {
  agent: [agentDetail],
  adjuster: [adjusterDetail],
  entity: [entityDetail, sbi, entityPolicy],
  policy: [cropPolicy, payment, disbursement],
  'crop-policy': [lrpPremium, lgmPremium],
  'lrp-premium': [fund, lrpIndemnity],
  'lgm-premium': [fund, lgmIndemnity],
};

export const forms: readonly Form[] = [...new Set([...topForms, ...Object.values(childForms).flat(), ...flatForms])];

/** Stands in the response for an element that is no section of ours. */
export const unknownForm = form({ subject: 'unknown', name: 'UNKNOWN_SECTION', exhibit: 'Claimwire' }, [
  [0, 'TRANSACTION_FLAG', '-', 'NA', 'OUT', 'REQ', 'X(01)'],
]);

export const isPremium = ({ subject }: Form): boolean => subject === 'lrp-premium' || subject === 'lgm-premium';

const byId = new Map([...forms, unknownForm].map((each) => [each.id, each]));

/** A subject is the id of its nested form. */
export function formOf(id: string): Form {
  const found = byId.get(id) ?? byId.get(`flat-${id}`);
  if (!found) throw new Error(`There is no eDAS form ${id}.`);
  return found;
}
