import type { Standard } from '@claimwire/standard';
import { ACTIVITY, activityRules, checkActivity, recogniseActivity, judgeActivity } from '@claimwire/uds-activity';
import {
  estateOperations,
  holdOperations,
  claimInstructions,
  mergeInstructions,
  statefulUdsRules,
  checkImageZip,
  IMAGE_ZIP,
  judgeImageZip,
  recogniseImageZip,
  judgeUds,
  answerUds,
} from '@claimwire/uds-intake';
import { checkUds, recogniseUds, udsExcerpt, udsRules, udsTables } from '@claimwire/uds-records';
import {
  claimQueries,
  codingSheet,
  balances,
  previewC,
  reportC,
  reportsDue,
  reportsIssued,
  exceptions,
  lossRun,
  reconciliation,
  reportsToReceiver,
  verifyEstate,
} from '@claimwire/uds-reports';

export const uds: Standard = {
  name: 'uds',
  title: 'NAIC UDS',
  rules: [...udsRules, ...statefulUdsRules],
  tables: udsTables,
  operations: [
    ...estateOperations,
    ...[reportC, previewC, reportsDue, reportsIssued, lossRun, reconciliation, exceptions, ...reportsToReceiver],
    ...[balances, ...claimQueries, ...claimInstructions, ...mergeInstructions, codingSheet, ...holdOperations],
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
