import type { Receipt } from '@claimwire/api';
import { call } from './client';

export type ActivityRow = Record<string, string | undefined>;

/** Not `randomUUID`, which a browser offers only over https or on loopback. */
export const newRowId = (): string => `console-${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;

/** Throws what would reject the row. */
export async function sendRow(row: ActivityRow, dryRun: boolean): Promise<Receipt> {
  const receipt = await call<Receipt>('POST', '/activity', { rows: [row], dryRun });
  const errors = receipt.batches.flatMap(({ findings }) => findings).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(`Nothing was recorded. ${errors.map(({ message }) => message).join(' ')}`);
  return receipt;
}
