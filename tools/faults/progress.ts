import { KeepsKilling } from '@claimwire/events';
import { firstInLine, unfinishedWork } from '@claimwire/installation';
import { setTimeout as sleep } from 'node:timers/promises';
import { STEP } from './books';
import { PATIENCE_MS, persistently, type Rig } from './rig';
import { LARGE_BYTES } from './workload';

const POLL_MS = 200;

interface Progress {
  unanswered: number;
  /** One of the unanswered is a large file. */
  large: boolean;
  /** How many steps the stages have finished. */
  done: number;
  inOutbox: boolean;
  hasDeadLetters: boolean;
}

const UNANSWERED = 'submissions s where not exists (select from answers where submission_id = s.id)';

export async function progressOf(rig: Rig): Promise<Progress> {
  const done = ['batches', 'judgements', 'postings', 'answers'].map((table) => `(select count(*) from ${table})`);
  const [progress] = await rig.sql<Progress>(
    `select count(*) as unanswered, coalesce(max(size), 0) >= ${LARGE_BYTES} as large, ${done.join(' + ')} as done,
            exists (select from outbox) as "inOutbox", exists (select from dead_letters where replayed_at is null) as "hasDeadLetters"
     from ${UNANSWERED}`,
  );
  return progress;
}

/** Waits until no more than `most` submissions lack an answer. False if the work stands still instead. */
export async function settle(rig: Rig, most: number): Promise<boolean> {
  for (let before = -1, deadline = Infinity; Date.now() < deadline; await sleep(POLL_MS)) {
    const { unanswered, done, inOutbox, hasDeadLetters } = await progressOf(rig);
    if (hasDeadLetters && (await replayKilled(rig))) continue;
    if (unanswered <= most) return true;
    // Embedded, an event stays in the outbox until it is handled, so nothing more can happen.
    if (rig.mode !== 'cluster' && !inOutbox) return false;
    if (done !== before) [before, deadline] = [done, Date.now() + PATIENCE_MS];
  }
  return false;
}

/** Three of our kills may strike the same event, which Claimwire can't tell from a file that kills it. */
async function replayKilled({ installation: { deadLetters } }: Rig): Promise<boolean> {
  const { message } = new KeepsKilling();
  const killed = (await persistently(() => deadLetters.list())).filter(({ error }) => error.includes(message));
  for (const { id } of killed) await deadLetters.replay(id).catch(() => undefined);
  return killed.length > 0;
}

/** Names what has no answer, and the steps that hold up all the rest. */
export async function describeStuck(rig: Rig): Promise<string[]> {
  const rows = await rig.sql<{ id: number; step: string }>(`select id, ${STEP} as step from ${UNANSWERED} order by id`);
  if (rows.length === 0) return [];
  const tries = await rig.sql<{ work: string }>('select work from unfinished_tries');
  const waiting = await rig.sql<{ id: number }>(`select (event->>'submissionId')::int as id from outbox`);
  const steps = firstInLine(await persistently(() => unfinishedWork(rig.installation.database)));
  return [
    `No answer to ${rows.map(({ step }) => step).join(', ')}.`,
    ...steps.map(({ type, submissionId, book }) => {
      const begun = tries.filter(({ work }) => work.split(' ')[2] === String(submissionId)).map(({ work }) => work);
      const state = [
        waiting.some(({ id }) => id === submissionId) ? 'It has an event in the outbox' : 'It has none in the outbox',
        begun.length > 0 ? `these tries never ended: ${begun.join('; ')}` : 'no handler is at it',
      ];
      const step = rows.find(({ id }) => id === submissionId)?.step;
      return `Submission ${submissionId} (${step}, ${book ?? 'no book yet'}) is stuck at the event ${type}. ${state.join(', and ')}.`;
    }),
  ];
}
