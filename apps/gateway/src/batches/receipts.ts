import type { Download, Receipt } from '@claimwire/api';
import { Refusal } from '@claimwire/findings';
import { verdictsOf, waitForAnswer, type Installation } from '@claimwire/installation';
import {
  answerOf,
  findSubmission,
  submissionOf,
  type ArchivedFile,
  type Queryable,
  type Submission,
} from '@claimwire/postgres';
import { findOperation } from '@claimwire/standard';
import type { Call } from '../http/call';
import { Problem } from '../http/problem';
import { API_ROOT } from '../http/route';
import { IS_VISIBLE, readerOf } from './batch-list';

export const urlOf = (submissionId: number): string => `${API_ROOT}/submissions/${submissionId}`;

export const outputsOf = (submissionId: number, files: readonly ArchivedFile[] = []): Download[] =>
  files.map(({ name, size, sha256 }) => ({
    name,
    size,
    sha256,
    url: `${urlOf(submissionId)}/outputs/${encodeURIComponent(name)}`,
  }));

/** A file and its answers speak of all its books, so they are only for a caller who may see every batch of it. */
export async function seesAllOf(database: Queryable, call: Call, submission: Submission): Promise<boolean> {
  if (!call.books) return true;
  const [{ visible }] = await database.query<{ visible: boolean | null }>(
    `select bool_and(${IS_VISIBLE}) as visible from batches b join submissions s on s.id = b.submission_id where s.id = $3`,
    [...readerOf(call), submission.id],
  );
  return visible ?? submission.origin === call.caller.actor;
}

export async function visibleSubmission(
  { database, standards }: Installation,
  call: Call,
  id: number,
): Promise<Submission> {
  const submission = await findSubmission(database, id);
  if (!submission) throw new Problem(404, `There is no submission ${id}.`);
  if (!(await seesAllOf(database, call, submission)))
    throw new Problem(403, `Submission ${id} concerns an estate or provider to which you have no access.`);
  // An instruction's outcome may be a secret of its role, as an authorization number is.
  const { request } = submission;
  if (request?.kind === 'instruction') call.requireRole(findOperation(standards, request.command, request.args).role);
  return submission;
}

/** Waits for the answers for so many seconds at most. If a dead letter is in the way, it says so and stops waiting. */
export async function awaitAnswers(
  installation: Installation,
  call: Call,
  ids: readonly number[],
  seconds: number,
): Promise<string | undefined> {
  if (seconds === 0) return undefined;
  const patience = call.patience(seconds);
  try {
    for (const id of ids) await waitForAnswer(installation, id, patience);
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return 'A service failed on this or on earlier work. Nothing is lost: it goes on when an operator replays the dead letter.';
  }
}

/** How these submissions stand, after a wait. The status is 202 until all are answered. */
export async function receiptFor(
  installation: Installation,
  call: Call,
  ids: readonly number[],
  seconds: number,
): Promise<Receipt> {
  const { database } = installation;
  const receipt: Receipt = {
    submissions: [],
    batches: [],
    blocked: await awaitAnswers(installation, call, ids, seconds),
  };
  for (const id of ids) {
    const [{ name, request }, answer] = [await submissionOf(database, id), await answerOf(database, id)];
    const outputs = outputsOf(id, answer?.outputs);
    receipt.submissions.push({ id, file: name, answered: answer !== undefined, url: urlOf(id), outputs });
    if (!answer) call.reply.status(202);
    else if (request)
      receipt.outcome = answer.outcome
        ? { ...answer.outcome.data, message: answer.outcome.text }
        : { refused: answer.refusal };
    else
      receipt.batches.push(
        ...(await verdictsOf(
          database,
          id,
          outputs.map(({ url }) => url),
        )),
      );
  }
  return receipt;
}
