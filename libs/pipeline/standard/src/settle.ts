import type { CheckedBatch } from './check-file';
import type { BatchCheck, Judgement } from './standard';
import { statusOf, type Status, type Tally, type Verdict } from './verdict';

export interface Settled {
  status: Status;
  records: Tally;
}

/** What a batch comes to after its stateless edits alone. */
export function settleCheck({ total, rejected, held, refused }: BatchCheck): Settled {
  const judgement = { accepted: total - rejected - held, rejected, held, kept: false };
  return settleJudgement(total, refused ? { ...judgement, whole: 'refused' } : judgement);
}

export function settleJudgement(total: number, { accepted, rejected, held, whole }: Judgement): Settled {
  if (whole === 'refused') return { status: 'rejected', records: { total, accepted: 0, rejected: total, held: 0 } };
  if (whole === 'waiting') return { status: 'held', records: { total, accepted: 0, rejected: 0, held: total } };
  if (accepted + rejected + held !== total || Math.min(accepted, rejected, held) < 0) {
    throw new Error(`${accepted} accepted, ${rejected} rejected and ${held} held do not add up to ${total} records.`);
  }
  const records = { total, accepted, rejected, held };
  return { status: statusOf(records), records };
}

/** The verdict on a batch that has been checked and not judged. */
export function verdictOf(file: string, standard: string | undefined, batch: CheckedBatch): Verdict {
  const { type, book, figures, findings, findingCounts, skipped } = batch;
  const named = { file, standard: standard ?? null, type, book };
  return { ...named, ...settleCheck(batch), figures, findings, findingCounts, skipped, outputs: [] };
}
