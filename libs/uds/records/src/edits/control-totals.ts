import { signedCentsAt, type Field } from '@claimwire/fixed-width';
import { CentsTotal, displayCents } from '@claimwire/money';
import { countOf } from '@claimwire/standard';
import { totalledFields, trailerLayout, type RecordType } from '../layouts';
import { error, warning, wholeBatch } from './declare';
import type { Inspection } from './inspection';

const sendAgain = 'Ask the sender for the whole file again.';

export const totalRules = {
  count: error(
    'uds.trailer.count',
    'chapter 5',
    "The trailer's count is the number of records, without header and trailer.",
    sendAgain,
    wholeBatch,
  ),
  total: error(
    'uds.trailer.total',
    'chapter 5; 13.6, Q.33',
    "The trailer's total is the net sum of the records' amounts.",
    sendAgain,
    wholeBatch,
  ),
  unproven: warning(
    'uds.trailer.unproven',
    'Claimwire',
    "Every amount can be read, so that the trailer's total can be proved.",
    'Check that the rejected records account for the difference.',
  ),
};

const { recordCount, totalAmount } = trailerLayout.fields;

/** Sums a file's amounts, those of rejected records too, and holds them against its trailer. */
export class ControlTotals {
  readonly net = new CentsTotal();
  private readonly unsigned = new CentsTotal();
  private unreadable = 0;
  private readonly amount?: Field;

  constructor(type: RecordType) {
    this.amount = totalledFields[type];
  }

  add({ bytes, at }: Inspection, sound: boolean): void {
    const { amount } = this;
    if (!amount) return;
    if (!amount.kind.isValid?.(bytes, at + amount.start, amount.length)) {
      if (!sound || amount.required || !amount.isBlank(bytes, at)) this.unreadable++;
      return;
    }
    const cents = signedCentsAt(bytes, at + amount.start, amount.length);
    this.net.add(cents);
    this.unsigned.add(Math.abs(cents));
  }

  prove(record: Inspection, trailer: Buffer, line: number, records: number): void {
    const fail = (rule: typeof totalRules.count, field: Field, message: string): void =>
      record.failFile(rule, trailerLayout.observe(field, trailer, 0, line, message));
    const [count, given] = [recordCount.value(trailer), totalAmount.value(trailer)];
    if (count !== undefined && count !== records) {
      const cause = count === records + 2 ? ' It seems to count the header and trailer too.' : '';
      fail(
        totalRules.count,
        recordCount,
        `The trailer counts ${countOf(count, 'record')}, and the file has ${records}.${cause}`,
      );
    }
    if (given === undefined || BigInt(given) === this.net.value) return;
    const message = `The trailer's total is ${displayCents(given)}, and the records add up to ${displayCents(this.net.value)}.`;
    if (!this.amount)
      fail(totalRules.total, totalAmount, `The trailer's total must be zero in a file of type ${record.type}.`);
    else if (BigInt(given) === this.unsigned.value) {
      fail(
        totalRules.total,
        totalAmount,
        `${message} The sender added the amounts without their signs: the total must be a net sum.`,
      );
    } else if (this.unreadable === 0) fail(totalRules.total, totalAmount, message);
    else {
      const cause = `${countOf(this.unreadable, 'amount')} could not be read`;
      record.batch.findings.skip(totalRules.total, `${cause}.`);
      fail(totalRules.unproven, totalAmount, `${message} But ${cause}, which may be the difference.`);
    }
  }
}
