import type { Standard } from '@claimwire/standard';
import {
  ACTIVITY,
  activityRules,
  checkActivity,
  checkActivityMapping,
  judgeActivity,
  recogniseActivity,
} from '@claimwire/uds-activity';
import {
  addEstate,
  answerUds,
  changeEstate,
  checkImageZip,
  claimInstructions,
  holdOperations,
  IMAGE_ZIP,
  judgeImageZip,
  judgeUds,
  listBatches,
  listEstates,
  mergeInstructions,
  recogniseImageZip,
  setSeverity,
  statefulUdsRules,
  undo,
} from '@claimwire/uds-intake';
import { estateBookkeeping } from '@claimwire/uds-ledger';
import { moveIn } from '@claimwire/uds-moving-in';
import { checkUds, recogniseUds, udsExcerpt, udsRules, udsTables } from '@claimwire/uds-records';
import {
  arrivals,
  balances,
  claimQueries,
  claimSearch,
  codingSheet,
  exceptions,
  heldDetails,
  lossRun,
  paymentOperations,
  previewC,
  reconciliation,
  reportC,
  reportRefunds,
  reportsDue,
  reportsIssued,
  reportsToReceiver,
  verifyEstate,
  whatIf,
} from '@claimwire/uds-reports';
import { forEachFund, forOneFund } from './choose-fund';

export const uds: Standard = {
  name: 'uds',
  title: 'NAIC UDS',
  rules: [...udsRules, ...statefulUdsRules],
  tables: udsTables,
  bookkeeping: estateBookkeeping,
  operations: [
    ...[addEstate, forOneFund(changeEstate), setSeverity, forEachFund(listEstates), forEachFund(listBatches), moveIn],
    ...[forOneFund(reportC), forOneFund(previewC), forEachFund(reportsDue), forEachFund(reportsIssued), lossRun],
    ...[forOneFund(reconciliation), exceptions, ...reportsToReceiver.map(forOneFund), balances, claimSearch, undo],
    ...[...claimQueries, ...claimInstructions, ...mergeInstructions, codingSheet, ...holdOperations].map(forOneFund),
    ...[reportRefunds, ...paymentOperations].map(forOneFund),
    ...[arrivals, heldDetails, forOneFund(whatIf)],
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
  checkMapping: checkActivityMapping,
  check: checkActivity,
  judge: judgeActivity,
};
