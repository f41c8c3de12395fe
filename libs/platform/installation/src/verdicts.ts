import { Refusal } from '@claimwire/findings';
import { answerOf, batchesOf, judgementsOf, submissionOf, type Answer, type Queryable } from '@claimwire/postgres';
import { countOf, statusOf, type Verdict } from '@claimwire/standard';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Installation } from './installation';

const FASTEST_POLL_MS = 5;
const SLOWEST_POLL_MS = 100;

interface SettledHolds {
  batchId: number;
  released: number;
  rejected: number;
}

/** The verdict on each judged batch of a submission, with held records counted as whatever has since become of them. */
export async function verdictsOf(
  database: Queryable,
  submissionId: number,
  outputs: string[] = [],
): Promise<Verdict[]> {
  const { name: file, standard } = await submissionOf(database, submissionId);
  const batches = await batchesOf(database, submissionId);
  const judgements = await judgementsOf(database, submissionId);
  const settled = await database.query<SettledHolds>(
    `select batch_id as "batchId", count(*) filter (where outcome = 'released') as released,
            count(*) filter (where outcome = 'rejected') as rejected
     from holds where batch_id = any($1::int[]) and outcome is not null group by 1`,
    [batches.map((batch) => batch.id)],
  );
  return batches.flatMap(({ id, book, checked: { type } }) => {
    const judgement = judgements.get(id);
    if (!judgement) return [];
    const { records, figures, findings, findingCounts, skipped } = judgement.result;
    const verdict = {
      id,
      file,
      standard,
      type,
      book,
      status: judgement.status,
      records,
      figures,
      findings,
      findingCounts,
      skipped,
      outputs,
    };
    const since = settled.find(({ batchId }) => batchId === id);
    return [since ? withSettledHolds(verdict, since) : verdict];
  });
}

function withSettledHolds(verdict: Verdict, { released, rejected }: SettledHolds): Verdict {
  const before = verdict.records;
  const records = {
    total: before.total,
    accepted: before.accepted + released,
    rejected: before.rejected + rejected,
    held: before.held - released - rejected,
  };
  const figure = {
    label: 'Held at first',
    value: `${countOf(released, 'record')} since released, ${rejected} rejected`,
  };
  return { ...verdict, records, status: statusOf(records), figures: [...verdict.figures, figure] };
}

/** Waits until a submission is answered. Undefined if the signal ends the wait first; the work goes on. */
export async function waitForAnswer(installation: Installation, submissionId: number): Promise<Answer>;
export async function waitForAnswer(
  installation: Installation,
  submissionId: number,
  signal: AbortSignal,
): Promise<Answer | undefined>;
export async function waitForAnswer(
  installation: Installation,
  submissionId: number,
  signal?: AbortSignal,
): Promise<Answer | undefined> {
  for (let polls = 1; !signal?.aborted; polls++) {
    const answer = await answerOf(installation.database, submissionId);
    if (answer) return answer;
    const letter = polls % 5 === 0 ? await installation.deadLetters.blocking(submissionId) : undefined;
    if (letter) {
      throw new Refusal(
        `The ${letter.service} service failed on ${letter.file}: ${letter.error.replace(/\.?$/, '.')} Nothing is lost, and the work waits. ` +
          `Once the cause is put right, run: claimwire dead-letters replay ${letter.id}`,
      );
    }
    await sleep(Math.min(SLOWEST_POLL_MS, FASTEST_POLL_MS + polls));
  }
  return undefined;
}
