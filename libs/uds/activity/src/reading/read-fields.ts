import { isPayment, isRecovery, type ClaimKind, type FieldValues } from '@claimwire/uds-ledger';
import { isExcessRecovery, isWorkersCompensation } from '@claimwire/uds-records';
import type { ActivityRow } from '../item';
import { amountSign, recoveryTypeMissing, valueInvalid, valueUnused } from '../rules/row-rules';
import { excessRecoveryCodes, type Action } from './actions';
import type { Cells } from './cells';

const NAME_WIDTH = 30;
const COMMENT_WIDTH = 60;
const UNKNOWN_RECOVERY = '8';

const PAIRS = [
  ['insuredName1', 'insuredName2'],
  ['claimantName1', 'claimantName2'],
  ['claimantAddress1', 'claimantAddress2'],
  ['claimantState', 'claimantZip'],
];

const movesMoney = (kind: ClaimKind): boolean => isPayment(kind) || isRecovery(kind);
const isLossOrExpense = (kind: ClaimKind): boolean =>
  kind === 'payment' || kind === 'dcc-expense' || kind === 'ao-expense';

/** Which actions each field of a transaction goes with. A recode passes its service dates to the payments that it moves. */
const ALLOWED: Readonly<Record<string, (kind: ClaimKind) => boolean>> = {
  checkNumber: movesMoney,
  payeeIndicator: movesMoney,
  payeeId: movesMoney,
  payeeName2: movesMoney,
  expenseCode: (kind) => kind === 'dcc-expense' || kind === 'dcc-recovery',
  serviceFromDate: (kind) => isLossOrExpense(kind) || kind === 'recode',
  serviceThroughDate: (kind) => isLossOrExpense(kind) || kind === 'recode',
  policyDeductibleIndicator: (kind) => kind === 'payment',
};

/** The service date that a workers' compensation loss payment lacks. */
export function missingServiceDate(kind: string, coverage: string, fields: FieldValues = {}): string | undefined {
  if (kind !== 'payment' || !isWorkersCompensation(coverage)) return undefined;
  return ['serviceFromDate', 'serviceThroughDate'].find((key) => !fields[key]);
}

/** Reads the C fields that a row gives, and makes sure of those that its C record will need. */
export function readFields(cells: Cells, row: ActivityRow, action: Action): void {
  const given = new Set<string>();
  const groups: Partial<Record<string, Record<string, string>>> = {};
  for (const { at, field, reach } of cells.columns.fields) {
    const cell = cells.at(at);
    if (cell === '') continue;
    if (ALLOWED[field.key]?.(row.kind) === false && !action.voids) {
      cells.fail(valueUnused, field.key, 'does not go with this action, and is left out.');
      continue;
    }
    given.add(field.key);
    const value = cells.field(field, cell);
    // On anything but a recovery, the recovery code tells what the claim may yet bring.
    const group = field.key === 'recoveryCode' && !isRecovery(row.kind) ? 'claimFields' : reach;
    if (value !== undefined) (groups[group] ??= {})[field.key] = value;
  }
  const fields = groups.fields ?? {};
  if (movesMoney(row.kind)) readMoneyFields(cells, row, fields, given);
  else if (cells.raw('payee') !== '')
    cells.fail(valueUnused, 'payee', 'does not go with this action, and is left out.');
  if (isRecovery(row.kind)) settleRecoveryCode(cells, row, action, fields, given);
  if (isExcessRecovery(groups.claimFields?.recoveryCode ?? ''))
    cells.fail(valueInvalid, 'recoveryCode', 'may be R to Z only on a recovery.');
  if ((row.kind === 'premium-close' || row.kind === 'premium-no-coverage') && !given.has('transactionComment')) {
    cells.missing('transactionComment', 'to say why nothing is paid');
  }
  addComment(cells, action, fields);
  if (Object.keys(fields).length > 0) row.fields = fields;
  row.claimFields = withoutLeftovers(groups.claimFields);
  row.claimantFields = withoutLeftovers(groups.claimantFields);
}

/** A new name, street or state must not be joined to the second half of the old one. */
function withoutLeftovers(fields?: Record<string, string>): FieldValues | undefined {
  for (const [first, second] of fields ? PAIRS : []) if (fields?.[first]) fields[second] ??= '';
  return fields;
}

function readMoneyFields(
  cells: Cells,
  row: ActivityRow,
  fields: Record<string, string>,
  given: ReadonlySet<string>,
): void {
  // A long name runs on from the first field into the second (13.5.26).
  const payee = cells.text('payee', cells.raw('payee'), given.has('payeeName2') ? NAME_WIDTH : 2 * NAME_WIDTH, true);
  if (payee) fields.payeeName1 = payee.slice(0, NAME_WIDTH);
  if (payee && payee.length > NAME_WIDTH) fields.payeeName2 = payee.slice(NAME_WIDTH);
  if (!given.has('checkNumber'))
    cells.missing('checkNumber', 'when money moves: the check number, or the trace number of an electronic payment');
  if (row.newCheck && row.newCheck === fields.checkNumber)
    cells.fail(valueInvalid, 'newCheck', 'is the number of the check that it replaces.', cells.raw('newCheck'));
  if (given.has('payeeIndicator') && !given.has('payeeId')) cells.missing('payeeId', 'with a payee indicator');
  if (fields.serviceThroughDate < fields.serviceFromDate)
    cells.fail(valueInvalid, 'serviceThroughDate', 'is before the start of the service.');
  // A void takes the rest from the payment that it cancels.
  if (row.voids) return;
  if (cells.raw('payee') === '')
    cells.missing('payee', isRecovery(row.kind) ? 'on a recovery: who paid it' : 'on a payment');
  if (row.kind === 'dcc-expense' && !given.has('expenseCode')) cells.missing('expenseCode', 'on a DCC expense');
  const lacking = missingServiceDate(row.kind, row.coverage ?? '', fields);
  if (lacking && !given.has(lacking)) cells.missing(lacking, "on a workers' compensation loss payment");
}

function settleRecoveryCode(
  cells: Cells,
  row: ActivityRow,
  action: Action,
  fields: Record<string, string>,
  given: ReadonlySet<string>,
): void {
  if (!given.has('recoveryCode') || fields.recoveryCode === '0') {
    cells.fail(
      recoveryTypeMissing,
      'recoveryCode',
      'does not say what kind of recovery this is, so it is reported as 8, unknown.',
    );
    fields.recoveryCode = UNKNOWN_RECOVERY;
  }
  if (action.excess) fields.recoveryCode = excessRecoveryCodes[fields.recoveryCode] ?? fields.recoveryCode;
  const corrects = action.code && (row.cents ?? 0) > 0 && !isExcessRecovery(fields.recoveryCode ?? '');
  if (corrects && !given.has('transactionComment')) {
    cells.fail(
      amountSign,
      cells.amountKey,
      `is positive, and a ${action.code} is negative unless a comment says which recovery it corrects.`,
      cells.raw(cells.amountKey),
    );
  }
}

/** The manual wants the word VOID or STOP PAYMENT in the comment, and some reason on any other reversal. */
function addComment(cells: Cells, { comment: word, voids }: Action, fields: Record<string, string>): void {
  const own = fields.transactionComment;
  if (!word || (own && (!voids || own.includes(word)))) return;
  fields.transactionComment = cells.text(
    'transactionComment',
    own ? `${word} ${own}` : word,
    COMMENT_WIDTH,
    true,
  ) as string;
}
