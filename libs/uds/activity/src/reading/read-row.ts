import type { IsoDate } from '@claimwire/calendar';
import { claimAccount, policyAccount } from '@claimwire/uds-claims';
import { claimKinds, isPayment, isRecovery, isTransfer, type ClaimKind } from '@claimwire/uds-ledger';
import { fundActivity, isDiscontinued, isHighLevelCoverage } from '@claimwire/uds-records';
import type { ActivityRow } from '../item';
import {
  actionUnknown,
  amountSign,
  coverageHighLevel,
  dateInFuture,
  valueInvalid,
  valueUnused,
} from '../rules/row-rules';
import { readAction, type Action } from './actions';
import type { Cells } from './cells';
import { readAmount } from './read-amount';
import { readFields } from './read-fields';

const c = fundActivity.fields;
const MAX_ID_LENGTH = 100;

const ABOUT_CLAIM = new Set<ClaimKind>([
  'close',
  'close-bar-date',
  'reopen',
  'transfer',
  'transfer-net-worth',
  'no-coverage',
]);

/** These tell of a state, and carry no money. */
const WITHOUT_AMOUNT = new Set<ClaimKind>([...ABOUT_CLAIM, 'at-cap', 'premium-close', 'premium-no-coverage', 'recode']);

/** Whether an entry is about the whole claim, and so names no claimant or coverage. */
export const isAboutClaim = (kind: ClaimKind): boolean => ABOUT_CLAIM.has(kind);

/** Reads a row, raising every fault that needs no stored state. The result is of use only if `cells` has no rejection. */
export function readRow(cells: Cells, today: IsoDate): ActivityRow | undefined {
  const id =
    cells.raw('id') === ''
      ? cells.missing('id', 'on every row')
      : cells.identifier('id', cells.raw('id'), MAX_ID_LENGTH);
  const date = cells.raw('date') === '' ? cells.missing('date', 'on every row') : cells.date('date', cells.raw('date'));
  if (date && date > today) cells.fail(dateInFuture, 'date', `is after today, ${today}.`, date);
  const claim = cells.identifier('claim', cells.raw('claim'), c.longClaimNumber.length);
  const policy = cells.identifier('policy', cells.raw('policy'), c.policyNumber.length);
  const claimant = cells.code('claimant', cells.raw('claimant'), c.claimantNumber);
  const coverage = cells.code('coverage', cells.raw('coverage'), c.coverageCode);
  const named = readAction(cells.raw('action'));
  const amount = readAmount(cells, named);
  if (!named) return refuseAction(cells);
  const action: Action = named.kind === 'at-cap' && !named.code && amount ? { ...named, kind: 'at-cap-amount' } : named;

  const { kind } = action;
  // A void goes by what it names, because its own word doesn't say what kind of payment it cancels.
  const premium = action.voids ? cells.raw('claim') === '' && policy !== undefined : claimKinds[kind].premium === true;
  if (cells.raw(premium ? 'policy' : 'claim') === '')
    cells.missing(premium ? 'policy' : 'claim', premium ? 'for unearned premium' : 'for a loss claim');
  const whole = isAboutClaim(kind);
  if (claimant === '00000' && !whole) cells.fail(valueInvalid, 'claimant', 'may not be 0.', claimant);
  if (coverage && !premium && !whole && kind !== 'recode' && isHighLevelCoverage(coverage)) {
    cells.fail(coverageHighLevel, 'coverage', `${coverage} is a policy type, and not a specific coverage.`, coverage);
  }

  const row: ActivityRow = {
    id: id as string,
    name: premium ? policyAccount(policy as string) : claimAccount(claim as string),
    kind,
    date: date as IsoDate,
    cents: signedAmount(cells, action, amount),
    claimant: whole ? undefined : claimant,
    coverage: whole ? undefined : coverage,
    policy: premium ? undefined : policy,
    code: action.code,
    voids: voidsOf(cells, action, amount),
    time: cells.timeOfDay(),
    fund: fundOf(cells),
  };
  if (action.reissues) readNewCheck(cells, row);
  else readDestination(cells, row);
  readSplit(cells, row);
  readFields(cells, row, action);
  return row;
}

function refuseAction(cells: Cells): undefined {
  const cell = cells.raw('action');
  if (cell === '') return cells.missing('action', 'on every row');
  const problem = isDiscontinued(cell)
    ? "is a discontinued transaction code, which only a fund's older records may hold."
    : ['100', '800', '815', '835'].includes(cell)
      ? 'is a code of the receiver\'s A and B records. To open a claim that reached the fund first, use "claimwire claim setup".'
      : `is neither an activity word nor a transaction code of the C record${cells.columns.mapped ? ', and the mapping does not translate it' : ''}.`;
  return cells.fail(actionUnknown, 'action', problem, cell);
}

function fundOf(cells: Cells): string | undefined {
  const cell = cells.raw('fund');
  if (cell === '') return undefined;
  const fund = cell.replace(/[\s-]/g, '').toUpperCase();
  return /^[A-Z]{2}\d\d$/.test(fund)
    ? fund
    : cells.fail(valueInvalid, 'fund', 'must be a state and a location code, such as NY11.', cell);
}

function signedAmount(cells: Cells, { kind, sign, voids, code }: Action, amount?: number): number | undefined {
  const key = cells.amountKey;
  const cell = cells.raw(key);
  if (WITHOUT_AMOUNT.has(kind))
    return amount ? cells.fail(valueInvalid, key, 'must be empty or zero for this action.', cell) : 0;
  if (cell === '') return voids || kind.endsWith('deductible') ? undefined : cells.missing('amount', 'for this action');
  // Columns of debits and credits may have zeros for no amount.
  if (amount === undefined || (amount === 0 && voids && key !== 'amount')) return undefined;
  const movesMoney = isPayment(kind) || isRecovery(kind);
  if (amount === 0 && movesMoney) return cells.fail(valueInvalid, key, 'is zero, so no money moves.', cell);
  if (amount < 0 && sign)
    return cells.fail(
      amountSign,
      key,
      `must be positive with a word: the word gives the sign.${cells.columns.mapped ? ' Map a signed column as debit.' : ''}`,
      cell,
    );
  if (amount < 0 && !movesMoney && kind !== 'premium-deductible')
    return cells.fail(amountSign, key, `may not be negative for code ${code}.`, cell);
  return amount * (sign ?? 1);
}

/** A negative payment under its code is a void if it says so, or if it mirrors a payment and doesn't say otherwise. */
function voidsOf(cells: Cells, { voids, code, kind }: Action, amount = 0): ActivityRow['voids'] {
  if (voids) return 'must';
  if (!code || !isPayment(kind) || amount >= 0) return undefined;
  const comment = cells.at(cells.columns.fields.find(({ field }) => field.key === 'transactionComment')?.at ?? -1);
  if (/\b(void|stop\s*pay)/i.test(comment)) return 'must';
  return /reimburs|overpay|duplicate|refund/i.test(comment) ? undefined : 'may';
}

function readNewCheck(cells: Cells, row: ActivityRow): void {
  const key = cells.raw('newCheck') === '' && cells.raw('to') !== '' ? 'to' : 'newCheck';
  if (cells.raw(key) === '')
    return cells.missing(key, 'for a reissue: the number of the check that replaces the one in check');
  row.newCheck = cells.check(key, cells.raw(key));
}

function readDestination(cells: Cells, row: ActivityRow): void {
  if (cells.raw('newCheck') !== '')
    cells.fail(valueUnused, 'newCheck', 'is used only with a reissue.', cells.raw('newCheck'));
  const to = cells.raw('to');
  if (isTransfer(row.kind)) {
    const [state, location] = to
      ? [to.slice(0, 2), to.slice(2).trim()]
      : [cells.raw('toState'), cells.raw('toLocation')];
    if (state === '' || location === '')
      return cells.missing('to', 'for a transfer: the state and location that the file went to, such as FL11');
    row.to = `${cells.code('to', state, c.locationState)}${cells.code('to', location, c.locationCode)}`;
  } else if (row.kind === 'recode') {
    row.to = cells.code('to', to, c.coverageCode);
    row.toClaimant = cells.code('newClaimant', cells.raw('newClaimant'), c.claimantNumber);
    // With no other, the row's coverage is the one to move to, and the ledger finds the one to move from.
    if (to === '' && cells.raw('newClaimant') === '') [row.to, row.coverage] = [row.coverage, undefined];
    if (to + cells.raw('newClaimant') + cells.raw('coverage') === '')
      cells.missing('to', 'for a recode: the coverage to move to');
    if (row.to && isHighLevelCoverage(row.to))
      cells.fail(coverageHighLevel, 'to', `${row.to} is a policy type, and not a specific coverage.`, row.to);
  } else if (to !== '') {
    cells.fail(valueUnused, 'to', 'is used only with a transfer or a recode.', to);
  }
}

function readSplit(cells: Cells, row: ActivityRow): void {
  const cell = cells.raw('preLiquidation');
  if (cell === '') return;
  if (!isRecovery(row.kind) || (row.cents ?? 0) > 0)
    return cells.fail(valueUnused, 'preLiquidation', 'is used only with a recovery.', cell);
  row.paidBefore = cell.toLowerCase() === 'history' ? 'history' : cells.money('preLiquidation', cell);
  if (Number(row.paidBefore) < 0) cells.fail(amountSign, 'preLiquidation', 'may not be negative.', cell);
  if (cells.raw('receiverCheck') === '')
    cells.missing('receiverCheck', "to split a recovery: the check that pays the receiver's share");
  row.receiverCheck = cells.check('receiverCheck', cells.raw('receiverCheck'));
}
