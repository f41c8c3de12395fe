import type { Outbox } from '@claimwire/events';
import { Findings } from '@claimwire/findings';
import type { Batch, JudgedResult, Session } from '@claimwire/postgres';
import { rejectedByOperator, settleCheck, type CheckedBatch, type Status } from '@claimwire/standard';

/** What rules decided about a batch. */
export interface Ruling {
  status: Status;
  /** Its writes stand. Otherwise they are rolled back, and the same bytes would be judged again. */
  kept: boolean;
  waiting?: boolean;
  duplicateOf?: number;
  result: JudgedResult;
}

/** The ruling on a batch of which rules has nothing more to say. */
export function asChecked(checked: CheckedBatch): Ruling {
  const { status, records } = settleCheck(checked);
  const { figures, findings, findingCounts, skipped } = checked;
  return { status, kept: false, result: { records, figures, findings, findingCounts, skipped } };
}

export function withdrawn(checked: CheckedBatch, message: string): Ruling {
  const findings = new Findings({}, checked);
  findings.add(rejectedByOperator, { message });
  const ruling = asChecked({ ...checked, ...findings.summary(), refused: true });
  return { ...ruling, result: { ...ruling.result, refusal: message } };
}

export async function nextJudgementId(session: Session): Promise<number> {
  return (await session.query<{ id: number }>(`select nextval('judgement_ids') as id`))[0].id;
}

export async function recordRuling(
  session: Session,
  outbox: Outbox,
  batch: Batch,
  judgementId: number,
  ruling: Ruling,
): Promise<void> {
  await session.query(
    'insert into judgements (id, batch_id, status, kept, waiting, duplicate_of, result) values ($1, $2, $3, $4, $5, $6, $7)',
    [
      judgementId,
      batch.id,
      ruling.status,
      ruling.kept,
      ruling.waiting === true,
      ruling.duplicateOf,
      JSON.stringify(ruling.result),
    ],
  );
  const { submissionId, id: batchId, book } = batch;
  await outbox.publish(session, { type: 'batch.judged', submissionId, batchId, book, judgementId });
}
