import type { Standard } from '@claimwire/standard';
import { checkUds, recogniseUds, udsExcerpt, udsRules, udsTables } from '@claimwire/uds';
import { ACTIVITY, checkActivity, recogniseActivity } from './activity/check';
import { judgeActivity } from './activity/judge';
import { claimQueries } from './operations/claims';
import { codingSheet } from './operations/coding-sheet';
import { estateOperations } from './operations/estates';
import { holdOperations } from './operations/holds';
import { claimInstructions } from './operations/set-up';
import { balances } from './reports/balances';
import { previewC, reportC } from './reports/c-report';
import { reportsDue, reportsIssued } from './reports/calendar';
import { exceptions } from './reports/exceptions';
import { lossRun } from './reports/loss-run';
import { reconciliation } from './reports/reconciliation';
import { reportsToReceiver } from './reports/to-receiver';
import { activityRules, statefulUdsRules } from './rules';
import { checkImageZip, IMAGE_ZIP, judgeImageZip, recogniseImageZip } from './uds/image-zip';
import { judgeUds } from './uds/judge';
import { answerUds } from './uds/outgoing';
import { verifyEstate } from './verify';

export { actionWords } from './activity/actions';
export * from './activity/generate';

export const uds: Standard = {
  name: 'uds',
  title: 'NAIC UDS',
  rules: [...udsRules, ...statefulUdsRules],
  tables: udsTables,
  operations: [
    ...estateOperations,
    ...[reportC, previewC, reportsDue, reportsIssued, lossRun, reconciliation, exceptions, ...reportsToReceiver],
    ...[balances, ...claimQueries, ...claimInstructions, codingSheet, ...holdOperations],
  ],
  recognise: async (source) => (await recogniseImageZip(source)) ?? recogniseUds(source),
  check: async (context) => ((await recogniseImageZip(context.source)) ? checkImageZip(context) : checkUds(context)),
  judge: (context) => (context.batch.type === IMAGE_ZIP ? judgeImageZip(context) : judgeUds(context)),
  answer: answerUds,
  verify: verifyEstate,
  excerpt: udsExcerpt,
};

/** A fund's own record of what it did. It goes into the same books as UDS. */
export const activity: Standard = {
  name: ACTIVITY,
  title: 'Claim activity',
  rules: activityRules,
  tables: [],
  operations: [],
  recognise: recogniseActivity,
  check: checkActivity,
  judge: judgeActivity,
};
