import type { Source } from '@claimwire/bytes';
import type { Reference } from '@claimwire/standard';
import { amongCodes, draftFor, type Draft, type DraftField } from '@claimwire/tables';
import { codesInForce, coverageTable, expenseTable } from '@claimwire/uds-records';
import { readAction } from './actions';
import { activitySchema, columnName } from './columns';

/** What funds' systems call a column, once a header has lost its spaces and punctuation, and a note on it. */
// prettier-ignore
const USUAL: Readonly<Record<string, [names: RegExp, note?: string]>> = {
  id:                 [/^(trans(action)?|tran|trx|txn|entry|line|record)(id|no|num|nbr|number|key|ref)$|^seq(no)?$/, 'Needs a column that is different on every row'],
  estate:             [/^(naic|company|estate)(no|num|nbr|number|code)$/, 'Needs a column or a value: the NAIC number'],
  claim:              [/^(claim|clm)(no|num|nbr|id)?$/, 'Needs a column, unless every row is unearned premium'],
  policy:             [/^pol(icy)?(no|num|nbr|id)?$/],
  claimant:           [/^(claimant|clmt)(no|num|nbr|seq)?$/, "The claimant's number, not the name"],
  coverage:           [/^cov(erage)?(code|cd|type)?$/],
  action:             [/^(payment|pay|transaction|trans|tran|trx|txn|activity|entry)?(type|code|cd)$|^activity$/, 'Needs a column or a value'],
  date:               [/^(trans|tran|trx|txn|entry|post|posted|posting|process|processed|paid|payment|check|issue)(date|dt)$|^date(paid|posted)$|^posted$/, 'Needs a column'],
  amount:             [/^(trans|tran|trx|txn|check|paid|payment)?(amt|amount)$/, 'Positive with an action word. Map a signed column as debit.'],
  debit:              [/^(dr|debits?)(amt)?$/, 'Money paid out'],
  credit:             [/^(cr|credits?)(amt)?$/, 'Money that comes back'],
  payee:              [/^(paidto|payto|vendor(name)?)$/],
  checkNumber:        [/^(check|chk|ck|cheque|draft)(no|num|nbr|number)?$/],
  payeeId:            [/^(payee|vendor)?(tin|fein|taxid)$/],
  transactionComment: [/^(memo|comments|description|remarks?)$/],
  expenseCode:        [/^exp(ense)?(code|cd|type)$/],
  serviceFromDate:    [/^(svc|service|period)(from|start)(date)?$/],
  serviceThroughDate: [/^(svc|service|period)(thru|to|end)(date)?$/],
};
const NEEDED = ['id', 'estate', 'claim', 'action', 'date'];

export const activityDraftName = ({ name }: Source): string => `${name.replace(/\.\w+$/, '')}.mapping.csv`;

export async function draftActivityMapping(source: Source, reference: Reference): Promise<Draft> {
  const { of } = await codesInForce(reference, 'C');
  const advice = 'Put the UDS code in the value column.';
  const codes: Record<string, DraftField['codes']> = {
    action: {
      knows: (cell) => readAction(cell) !== undefined,
      advice: 'Put the action or its UDS code in the value column.',
    },
    coverage: { knows: amongCodes(of(coverageTable) ?? []), advice },
    expenseCode: { knows: amongCodes(of(expenseTable) ?? []), advice },
  };
  const fields = [...activitySchema.columns.keys()].map((key): DraftField => {
    const [usualNames, note = ''] = USUAL[key] ?? [];
    return { key, name: columnName(key), note, needed: NEEDED.includes(key), usualNames, codes: codes[key] };
  });
  const draft = await draftFor(source, activitySchema, fields);
  const hasPolicy = draft.rows.some(({ field, column }) => field === 'policy' && column !== '');
  return { ...draft, unfilled: draft.unfilled.filter((field) => field !== 'claim' || !hasPolicy) };
}
