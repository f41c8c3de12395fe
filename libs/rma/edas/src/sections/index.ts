import type { Form, Subject } from '../forms';
import { fundHandler, lgmIndemnityHandler, lrpIndemnityHandler } from './approvals';
import { entityDetailHandler, entityHandler, sbiHandler } from './entities';
import type { SectionHandler } from './handler';
import { disbursementHandler, paymentHandler } from './payments';
import { adjusterDetailHandler, adjusterHandler, agentDetailHandler, agentHandler, reviewerHandler } from './people';
import { cropHandler, policyHandler } from './policies';
import { lgmPremiumHandler, lrpPremiumHandler } from './premiums';
import { producerHandler } from './producers';

const handlers: Record<Exclude<Subject, 'unknown'>, SectionHandler> = {
  agent: agentHandler,
  'agent-detail': agentDetailHandler,
  adjuster: adjusterHandler,
  'adjuster-detail': adjusterDetailHandler,
  reviewer: reviewerHandler,
  entity: entityHandler,
  'entity-detail': entityDetailHandler,
  sbi: sbiHandler,
  producer: producerHandler,
  policy: policyHandler,
  'crop-policy': cropHandler,
  'lrp-premium': lrpPremiumHandler,
  'lgm-premium': lgmPremiumHandler,
  fund: fundHandler,
  'lrp-indemnity': lrpIndemnityHandler,
  'lgm-indemnity': lgmIndemnityHandler,
  payment: paymentHandler,
  disbursement: disbursementHandler,
};

export function handlerOf({ subject }: Form): SectionHandler {
  if (subject === 'unknown') throw new Error('An unknown section is rejected before it is judged.');
  return handlers[subject];
}
