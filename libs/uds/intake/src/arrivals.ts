import type { NewRecord } from '@claimwire/standard';
import { sortable } from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';

/** Tells the next C report that a batch has brought claims, so that it needn't look through all the others. */
export function arrivalRecord(judging: Judging, sourceBatchId = judging.batchId): NewRecord {
  return {
    kind: 'arrival',
    owner: '',
    key: `${sortable(judging.batchId)} ${sourceBatchId}`,
    line: 0,
    data: String(sourceBatchId),
  };
}
