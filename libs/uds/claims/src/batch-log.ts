import type { Book, NewRecord } from '@claimwire/standard';
import type { UdsHeader } from '@claimwire/uds-records';
import { sortable } from './sortable';

/** A UDS batch that was kept. */
export interface LoggedBatch extends UdsHeader {
  batchId: number;
  file: string;
  received: string;
  records: number;
  /** The trailer's total as people read it, where the type has one. */
  total?: string;
  /** It is a sheet of opening balances, which has no batch number. */
  opening?: boolean;
  replacedBy?: number;
}

export function logRecord(batch: LoggedBatch): NewRecord {
  return {
    kind: 'batch',
    owner: batch.sender + batch.recipient,
    key: sortable(batch.batchId),
    line: 1,
    data: JSON.stringify(batch),
  };
}

/** In order of arrival, from one sender or from all. */
export async function batchLog(book: Book, sender?: string): Promise<LoggedBatch[]> {
  const log: LoggedBatch[] = [];
  for await (const page of book.records.scan('batch', { ownerPrefix: sender })) {
    for (const { data } of page) log.push(JSON.parse(data) as LoggedBatch);
  }
  return log.sort((a, b) => a.batchId - b.batchId);
}
