import type { StoredRecord } from '@claimwire/standard';
import { partIn, valueIn } from './claim';
import { ORIGIN_LENGTH } from './uds-item';

const PAYMENT_KEYS = ['transactionCode', 'checkDate', 'checkAmount'];

/** A claim's G records as lines. One that another file repeats counts once, but equal lines of one file are so many payments. */
export function pastPaymentsIn(records: readonly StoredRecord[]): string[] {
  const inBatch = new Map<string, number>();
  const kept = new Map<string, string>();
  for (const { data, batchId } of records) {
    const line = data.slice(ORIGIN_LENGTH);
    const check = valueIn(line, 'checkNumber').replace(/^[ 0]+/, '');
    const payment = [partIn(line), check, ...PAYMENT_KEYS.map((key) => valueIn(line, key))].join('|');
    const count = (inBatch.get(`${batchId} ${payment}`) ?? 0) + 1;
    inBatch.set(`${batchId} ${payment}`, count);
    if (!kept.has(`${count} ${payment}`)) kept.set(`${count} ${payment}`, line);
  }
  return [...kept.values()];
}
