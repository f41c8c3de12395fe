import { describeProblem, type Field, type FieldProblem } from '@claimwire/fixed-width';
import { coverageTable, isWellFormedWcio, locationTable, stateTable, transactionTable } from '../codes/tables';
import type { RecordType } from '../layouts';
import { error, fixed, warning } from './declare';
import type { Inspection, UdsRule } from './inspection';

const resend = 'Correct the field, and send the record again.';
const loadTable =
  'Correct the code. If it has been added to the standard, load the newer table with `claimwire reference load`.';
const inC = { refuses: 'C' } as const;

export const fieldRules = {
  claimMissing: error(
    'uds.claim.missing',
    '6.6, Q.10; 13.6, Q.29',
    'A record of a loss has its claim number.',
    'Ask the sender for the claim number. In a C file, the whole batch must be sent again.',
    { ...fixed, ...inC },
  ),
  keyMissing: error(
    'uds.key.missing',
    'chapter 2; 13.6, Q.29',
    'A record has the keys, amount and date without which it cannot be stored.',
    'Fill the field, and send the record again. In a C file, the whole batch must be sent again.',
    { ...fixed, ...inC },
  ),
  required: error(
    'uds.field.required',
    'chapter 2; 13.6, Q.29',
    'A required field is filled, as is a conditional one whose condition is met.',
    'Fill the field, and send the record again. In a C file, the whole batch must be sent again.',
    inC,
  ),
  defaulted: warning(
    'uds.field.blank',
    '6.6, Q.11',
    'A field whose value is not known holds its default, and is not left blank.',
    'Ask the sender for the value, or for the default that the message names.',
  ),
  policyBlank: warning(
    'uds.policy.blank',
    '6.5.6; 6.6, Q.10',
    'A record has a policy number, or UDSUNKNOWN.',
    'Ask the receiver for the policy number.',
  ),
  unexpected: warning(
    'uds.field.unexpected',
    'appendix, extended descriptions',
    'A field that does not apply to a transaction is blank.',
    'Check that the transaction code is the one that was meant.',
  ),
  keyInvalid: error(
    'uds.key.invalid',
    'appendix, layouts',
    "A record's claimant number, note numbers and own date are well formed.",
    resend,
    fixed,
  ),
  amountInvalid: error(
    'uds.amount.invalid',
    'appendix, layouts',
    'An amount is digits of cents, filled with zeros, with any sign at its end.',
    resend,
    fixed,
  ),
  dateInvalid: error(
    'uds.date.invalid',
    '6.6, Q.12',
    'A date is a day of the calendar, as YYYYMMDD.',
    'Correct the date. If a required one is not known, give 19010101; leave an optional one blank.',
  ),
  numberInvalid: error(
    'uds.number.invalid',
    '6.1',
    'A numeric field holds only digits, filled with zeros on the left.',
    resend,
  ),
  coverage: error('uds.coverage.unknown', '6.6, Q.6', 'A coverage code is in the table of chapter 15.', loadTable),
  state: error('uds.state.unknown', 'chapter 16', 'A state is a postal code, or FC for a foreign address.', resend),
  location: error('uds.location.unknown', 'chapter 16', 'A location code is in the table of chapter 16.', loadTable),
  transaction: error(
    'uds.transaction.unknown',
    'chapter 14; 13.6, Q.31',
    "A transaction code is one that chapter 14 gives to the record's type.",
    'Use a code of the manual. In a C file, the whole batch must be sent again.',
    { ...fixed, ...inC },
  ),
  wcio: error(
    'uds.wcio.unknown',
    'chapter 16',
    'A WCIO code is in its table or is two digits, and is left-justified.',
    loadTable,
  ),
  wcioUnlisted: warning(
    'uds.wcio.unlisted',
    'chapter 16',
    "A well-formed WCIO code is in Claimwire's table. WCIO adds codes from time to time.",
    loadTable,
  ),
  code: error(
    'uds.code.unknown',
    'chapter 16',
    'An indicator, or a recovery, expense or cancellation code, is one of those listed for it.',
    resend,
  ),
};

const KEYS = new Set([
  'naic',
  'claimantNumber',
  'coverageCode',
  'transactionCode',
  'transactionDate',
  'checkDate',
  'entryDate',
  'noteId',
  'noteLine',
]);
const isAmount = (field: Field): boolean => /Amount$|Premium$/.test(field.key);

const tableRules = new Map<unknown, UdsRule>([
  [coverageTable, fieldRules.coverage],
  [stateTable, fieldRules.state],
  [locationTable, fieldRules.location],
  [transactionTable, fieldRules.transaction],
]);

/** The rule that a blank breaks, in a field that the record must have. */
function missingRule(type: RecordType, field: Field): UdsRule {
  if (field.key === 'claimNumber') return fieldRules.claimMissing;
  if (KEYS.has(field.key) || isAmount(field)) return fieldRules.keyMissing;
  if (type === 'C' || field.default.trim() === '') return fieldRules.required;
  if (field.kind.shape === 'date') return fieldRules.dateInvalid;
  return field.key === 'policyNumber' ? fieldRules.policyBlank : fieldRules.defaulted;
}

function ruleOf(type: RecordType, field: Field, problem: FieldProblem): UdsRule {
  if (problem === 'missing') return missingRule(type, field);
  if (problem === 'unknown-code')
    return tableRules.get(field.codes) ?? (field.key.startsWith('wcio') ? fieldRules.wcio : fieldRules.code);
  if (isAmount(field)) return fieldRules.amountInvalid;
  if (KEYS.has(field.key)) return fieldRules.keyInvalid;
  return field.kind.shape === 'date' ? fieldRules.dateInvalid : fieldRules.numberInvalid;
}

function describe(type: RecordType, field: Field, problem: FieldProblem): string {
  const fallback = field.default.trim();
  if (problem === 'missing' && fallback !== '')
    return `${field.name} is required, and is blank. Its default is ${fallback}.`;
  if (problem === 'unknown-code' && field.codes === transactionTable)
    return `${field.name} is not a code for ${type} records.`;
  if (problem === 'unknown-code' && field.codes === coverageTable) return `${field.name} is not a UDS coverage code.`;
  if (problem === 'unknown-code' && field.codes === stateTable)
    return `${field.name} is not a state's postal code, or FC.`;
  return describeProblem(field, problem);
}

/** Raises a rule for each field that failed its own edit. */
export function fieldFaultEdit(type: RecordType): (record: Inspection) => void {
  const known = new Map<Field, Partial<Record<FieldProblem, [UdsRule, string]>>>();
  return (record) => {
    for (let index = 0; index < record.faults; index++) {
      const [field, problem] = [record.fieldEdits.fields[index], record.fieldEdits.problems[index]];
      if (problem === 'unknown-code' && isWellFormedWcio(field, record.text(field))) {
        record.fail(fieldRules.wcioUnlisted, field, `${field.name} is not in Claimwire's table, and is kept as it is.`);
        continue;
      }
      let outcomes = known.get(field);
      if (!outcomes) known.set(field, (outcomes = {}));
      const [rule, message] = (outcomes[problem] ??= [ruleOf(type, field, problem), describe(type, field, problem)]);
      record.fail(rule, field, message);
    }
  };
}

/** A conditionally required field: `when` completes "is required ...". */
export function need(record: Inspection, field: Field, when: string): void {
  if (record.isBlank(field))
    record.fail(missingRule(record.type, field), field, () => `${field.name} is required ${when}, and is blank.`);
}

/** A field that doesn't apply: `when` completes "should be blank ...". */
export function shun(record: Inspection, field: Field, when: string): void {
  if (!record.isBlank(field)) record.fail(fieldRules.unexpected, field, () => `${field.name} should be blank ${when}.`);
}
