import type { Cents } from '@claimwire/money';
import { claimKinds } from '@claimwire/uds-ledger';
import { amountSign, valueInvalid } from '../rules/row-rules';
import type { Action } from './actions';
import type { Cells } from './cells';

/** A row's amount as the column `amount` would have it: positive with a word, and signed with a code. */
export function readAmount(cells: Cells, action?: Action): Cents | undefined {
  const amount = cells.money('amount', cells.raw('amount'));
  const net = cells.columns.own.debit < 0 && cells.columns.own.credit < 0 ? undefined : debitLessCredit(cells, action);
  if (amount === undefined) return net && action?.sign ? underWord(cells, action, net) : net;
  if (net && Math.abs(net) !== Math.abs(amount))
    return cells.fail(valueInvalid, 'amount', 'differs from the debit or credit beside it.', cells.raw('amount'));
  if (net && action?.sign) return underWord(cells, action, net);
  // A fund's own export may sign a void either way, and neither can mean anything else.
  return net || (action?.voids && cells.columns.mapped ? Math.abs(amount) : amount);
}

/** A debit is money paid out and a credit is money that comes back, so this is signed as in a C record. */
function debitLessCredit(cells: Cells, action?: Action): Cents | undefined {
  const [debit, credit] = (['debit', 'credit'] as const).map((key) => cells.money(key, cells.raw(key)));
  if (debit && credit)
    return cells.fail(
      valueInvalid,
      'credit',
      'and the debit both have an amount. Give each its own row.',
      cells.raw('credit'),
    );
  if ((credit ?? 0) < 0 && !action?.voids)
    return cells.fail(
      amountSign,
      'credit',
      'is negative, which could mean a credit or its reversal. Write it as a positive debit or credit.',
      cells.raw('credit'),
    );
  return debit === undefined && credit === undefined ? undefined : (debit ?? 0) - Math.abs(credit ?? 0);
}

function underWord(cells: Cells, { kind, sign, reissues }: Action, net: Cents): Cents | undefined {
  if (Math.sign(net) === sign || reissues) return Math.abs(net);
  const [side, usual] = net < 0 ? ['credit', 'debit'] : ['debit', 'credit'];
  const { column, code } = claimKinds[kind];
  const advice = column ? ` If the word stands for both, translate it as the code ${code}, which takes either.` : '';
  const key = cells.amountKey;
  return cells.fail(
    amountSign,
    key,
    `is a ${side}, and ${cells.raw('action')} is a ${usual}.${advice}`,
    cells.raw(key),
  );
}
