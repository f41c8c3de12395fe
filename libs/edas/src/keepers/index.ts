import type { Form, Subject } from '../forms';
import { fundKeeper, lgmIndemnityKeeper, lrpIndemnityKeeper } from './approvals';
import { entityDetailKeeper, entityKeeper, sbiKeeper } from './entities';
import type { Keeper } from './keeper';
import { disbursementKeeper, paymentKeeper } from './payments';
import { adjusterDetailKeeper, adjusterKeeper, agentDetailKeeper, agentKeeper, reviewerKeeper } from './people';
import { cropKeeper, policyKeeper } from './policies';
import { lgmPremiumKeeper, lrpPremiumKeeper } from './premiums';
import { producerKeeper } from './producers';

const keepers: Record<Exclude<Subject, 'unknown'>, Keeper> = {
  agent: agentKeeper,
  'agent-detail': agentDetailKeeper,
  adjuster: adjusterKeeper,
  'adjuster-detail': adjusterDetailKeeper,
  reviewer: reviewerKeeper,
  entity: entityKeeper,
  'entity-detail': entityDetailKeeper,
  sbi: sbiKeeper,
  producer: producerKeeper,
  policy: policyKeeper,
  'crop-policy': cropKeeper,
  'lrp-premium': lrpPremiumKeeper,
  'lgm-premium': lgmPremiumKeeper,
  fund: fundKeeper,
  'lrp-indemnity': lrpIndemnityKeeper,
  'lgm-indemnity': lgmIndemnityKeeper,
  payment: paymentKeeper,
  disbursement: disbursementKeeper,
};

export function keeperOf({ subject }: Form): Keeper {
  if (subject === 'unknown') throw new Error('An unknown section is rejected before it is judged.');
  return keepers[subject];
}
