import type { IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import type { Cents } from '@claimwire/money';
import type { Book } from '@claimwire/standard';
import { groupBy, numberIn } from '@claimwire/uds-claims';
import { inOwnOrder, isPayment, momentOf, payeeIn, type ClaimKind, type FieldValues } from '@claimwire/uds-ledger';
import { isExcessRecovery } from '@claimwire/uds-records';

/** Money that the fund paid out, or that a payee gave back, as it happened and whenever it was booked. */
export interface PaymentLine {
  /** The claim's number, or the policy's. */
  claim: string;
  part: string;
  /** A recovery's kind, if it is the receiver's share of one. */
  kind: ClaimKind;
  date: IsoDate;
  cents: Cents;
  /** Without the zeros that a C record puts before it. */
  check: string;
  payee: string;
  fields: FieldValues;
  batchId?: number;
  /** Tells which of two entries came first. */
  entered: number;
  voided?: Pick<PaymentLine, 'date' | 'batchId' | 'entered'>;
}

/** One account's lines. What was reversed is gone, and a recode changes only a line's coverage. */
function linesIn(entries: readonly Entry[]): PaymentLine[] {
  const lines: PaymentLine[] = [];
  const byId = new Map<string | undefined, PaymentLine>();
  for (const each of inOwnOrder(entries)) {
    const { account, part, cents, batchId } = each.entry;
    const { id, voids, moved, fields = {} } = each.detail;
    const [kind, date] = [each.entry.kind as ClaimKind, momentOf(each).day];
    if (each.detail.opening) continue;
    if (!isPayment(kind) && !(cents > 0 && isExcessRecovery(fields.recoveryCode ?? ''))) continue;
    const entered = each.detail.arrival ?? (each.entry.id as number);
    const earlier = byId.get(voids ?? id);
    if (voids !== undefined) {
      if (earlier) earlier.voided = { date, batchId, entered };
    } else if (moved) {
      if (earlier && moved === 'in') earlier.part = part;
    } else {
      const check = (fields.checkNumber ?? '').replace(/^0+(?=\d+$)/, '');
      const line = {
        claim: numberIn(account),
        part,
        kind,
        date,
        cents,
        check,
        payee: payeeIn(fields).replace(/\s+/g, ' '),
        fields,
        batchId,
        entered,
      };
      lines.push(line);
      byId.set(id, line);
    }
  }
  return lines;
}

/** The lines dated in a period. Nothing is booked before its own date, so earlier entries need not be read. */
export async function paymentLines(
  book: Book,
  from?: IsoDate,
  through: IsoDate = '9999-12-31',
): Promise<PaymentLine[]> {
  const lines: PaymentLine[] = [];
  for await (const page of book.journal.scan({ from })) {
    for (const entries of groupBy(page, ({ account }) => account).values())
      for (const line of linesIn(entries)) if (line.date >= (from ?? '') && line.date <= through) lines.push(line);
  }
  return lines.sort((a, b) => a.date.localeCompare(b.date));
}

export const totalOf = (lines: readonly { cents: Cents | bigint }[]): bigint =>
  lines.reduce((sum, { cents }) => sum + BigInt(cents), 0n);
