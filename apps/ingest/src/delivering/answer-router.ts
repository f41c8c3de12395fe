import { amongDrops, storedTargets } from '@claimwire/drops';
import { verdictsOf, type Installation } from '@claimwire/installation';
import { answerOf, judgementsOf, submissionOf } from '@claimwire/postgres';
import { noticeVerdicts } from '../notifying/verdict-notices';
import { queueAnswer } from './queue-answer';

const ANSWERS_IN_A_TURN = 500;
/** An answer is seen only once it commits, which may be after a later one. So each look overlaps the one before. */
const OVERLAP_MS = 60_000;
/** And now and then it goes back to the first answer, so that none depends on the clock. */
const FULL_LOOK_MS = 600_000;

interface Unrouted {
  submissionId: number;
  judgementId: number;
  answeredAt: Date;
}

/** Gives each answer, exactly once, its deliveries and its notifications. */
export class AnswerRouter {
  private since = new Date(0);
  private nextFullLook = 0;

  constructor(
    private readonly installation: Installation,
    private readonly signal: AbortSignal,
  ) {}

  async route(): Promise<void> {
    const { database } = this.installation;
    if (performance.now() >= this.nextFullLook) {
      this.since = new Date(0);
      this.nextFullLook = performance.now() + FULL_LOOK_MS;
    }
    const [{ now }] = await database.query<{ now: Date }>('select now()');
    const answers = await database.query<Unrouted>(
      `select submission_id as "submissionId", last_judgement_id as "judgementId", answered_at as "answeredAt" from answers a
       where answered_at > $1 and not exists (
         select from routed_answers r where (r.submission_id, r.last_judgement_id) = (a.submission_id, a.last_judgement_id))
       order by answered_at limit ${ANSWERS_IN_A_TURN}`,
      [this.since],
    );
    const failures: unknown[] = [];
    for (const answer of answers) {
      if (this.signal.aborted) return;
      await this.routeOne(answer).catch((error: unknown) => failures.push(error));
    }
    if (failures.length > 0) throw failures[0];
    if (answers.length < ANSWERS_IN_A_TURN) this.since = new Date(now.getTime() - OVERLAP_MS);
  }

  private routeOne({ submissionId, judgementId, answeredAt }: Unrouted): Promise<void> {
    return amongDrops(this.installation, async (session, drops) => {
      const ours = await session.query(
        'insert into routed_answers values ($1, $2) on conflict do nothing returning 1',
        [submissionId, judgementId],
      );
      if (ours.length === 0) return;
      const answer = await answerOf(session, submissionId);
      const verdicts = await verdictsOf(session, submissionId);
      // Asked last, so that what was read above is known to be of this answer. One that is outdated has a successor.
      const inForce = [...(await judgementsOf(session, submissionId)).values()].map(({ id }) => id);
      if (!answer || inForce.length !== verdicts.length || Math.max(...inForce) !== judgementId) return;
      const submission = await submissionOf(session, submissionId);
      if (submission.options.dryRun) return;
      const answered = { submission, verdicts, outputs: answer.outputs, answeredAt };
      await queueAnswer(this.installation, session, drops, answered);
      await noticeVerdicts(session, await storedTargets(session), answered);
    });
  }
}
