import type { Standard } from '@claimwire/standard';
import { answer } from './answer';
import { bookOfBusinessReport } from './book-of-business-report';
import { check } from './check';
import { ruleOf } from './edits/edit';
import { formRules } from './edits/form-rules';
import { recordTypes } from './edits/record-types';
import { judge } from './judge';
import { statefulRules } from './judging/rules';
import { excerpt, recognise } from './record-form';
import { dasTables } from './tables';

/** One rule may be an edit of several fields and record types. */
const everyUse = [
  ...Object.values(formRules),
  ...recordTypes.flatMap(({ edits }) => edits),
  ...[...statefulRules.values()].flat(),
];

export const das: Standard = {
  name: 'das',
  title: 'RMA DAS crop records',
  rules: [...new Map(everyUse.map((rule) => [rule.code, ruleOf(rule)])).values()],
  tables: dasTables,
  operations: [bookOfBusinessReport],
  recognise,
  check,
  judge,
  answer,
  excerpt,
};
