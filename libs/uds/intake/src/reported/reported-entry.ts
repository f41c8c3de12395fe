import type { Posting } from '@claimwire/journal';
import { kindOfCode } from '@claimwire/uds-activity';
import { locationIn, senderIn, type UdsItem } from '@claimwire/uds-claims';
import { isRecovery, reportedPart, type ClaimDetail, type ClaimKind } from '@claimwire/uds-ledger';
import { fundActivity, isTransfer } from '@claimwire/uds-records';

const c = fundActivity.fields;

/** What the discontinued codes come to. The others told of reserves or claimants, which snapshots now do. */
const OLD_KINDS: Readonly<Record<string, ClaimKind>> = {
  '040': 'close',
  340: 'payment',
  350: 'payment',
  360: 'payment',
  510: 'recovery',
  520: 'recovery',
};
export const kindOfReportedCode = (code: string): ClaimKind => kindOfCode.get(code) ?? OLD_KINDS[code] ?? 'memo';

const KEPT_FIELDS = ['checkNumber', 'payeeName1', 'payeeName2', 'expenseCode', 'transactionComment'] as const;

/** A C record as an entry of the receiver's journal. */
export function postingOf(item: UdsItem, account: string, part: string): Posting {
  const { text, line } = item;
  const code = c.transactionCode.raw(text);
  const kind = kindOfReportedCode(code);
  const fundClaim =
    c.fundClaimNumber.raw(text) === c.claimNumber.raw(text) ? undefined : c.fundClaimNumber.value(text) || undefined;
  let detail = JSON.stringify({ code, fundClaim } satisfies ClaimDetail);
  if (code !== '130' && code !== '230') {
    const kept = [...KEPT_FIELDS, ...(isRecovery(kind) ? (['recoveryCode'] as const) : [])].map((key) => [
      key,
      c[key].value(text),
    ]);
    const to = isTransfer(code) ? locationIn(text) : undefined;
    const fields = Object.fromEntries(kept.filter(([, value]) => value !== ''));
    detail = JSON.stringify({ code, to, fields, fundClaim } satisfies ClaimDetail);
  }
  const [date, cents] = [c.transactionDate.value(text) as string, c.transactionAmount.value(text) ?? 0];
  const batchId = item.hold?.batchId;
  return { account, part: reportedPart(part, senderIn(item.origin)), kind, date, cents, line, batchId, detail };
}
