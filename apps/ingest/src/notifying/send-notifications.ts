import { PartlySent, sendNotice, sentenceOf, storedTargets, type Message, type StoredTarget } from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import { NEXT_TRY, type Rounds } from '../rounds';

const MESSAGES_IN_A_TURN = 20;
/** A message is claimed for this long, again and again while it is being sent. If its process dies, another sends it. */
const CLAIMED = `now() + interval '2 minutes'`;
const RENEW_MS = 30_000;
/** By then it is no longer news. */
const GIVE_UP_AFTER = '3 days';

/** Starts sending what is due to each target that is not busy, so that a slow or dead one keeps back no other. */
export async function sendNotifications(installation: Installation, rounds: Rounds): Promise<void> {
  for (const target of await storedTargets(installation.database)) {
    if (target.settings.paused) continue;
    rounds.unlessBusy(`notify ${target.name}`, async () => {
      for (let sent = 0; sent < MESSAGES_IN_A_TURN && !rounds.signal.aborted; sent++)
        if (!(await sendNext(installation, target))) return;
    });
  }
}

async function sendNext({ database, settings, log }: Installation, target: StoredTarget): Promise<boolean> {
  const [message] = await database.query<Message>(
    `update notifications set next_try_at = ${CLAIMED} where id = (
       select id from notifications where target_id = $1 and next_try_at <= now()
       order by queued_at limit 1 for update skip locked)
     returning id, queued_at as "queuedAt", notice, sent_to as "sentTo"`,
    [target.id],
  );
  if (!message) return false;
  const renew = `update notifications set next_try_at = ${CLAIMED} where id = $1 and next_try_at is not null`;
  const renewal = setInterval(() => void database.query(renew, [message.id]).catch(() => undefined), RENEW_MS);
  const failure = await sendNotice(settings, target, message).catch((error: unknown) => error);
  clearInterval(renewal);
  const error = failure === undefined ? undefined : sentenceOf(failure);
  await database.query(
    `update notifications set tries = tries + 1, tried_at = now(), error = $2::text, sent_to = sent_to || $3::text[],
       sent_at = case when $2 is null then now() end,
       next_try_at = case when $2 is not null and queued_at > now() - interval '${GIVE_UP_AFTER}' then ${NEXT_TRY} end
     where id = $1`,
    [message.id, error, failure instanceof PartlySent ? failure.sentTo : []],
  );
  const { type, data } = message.notice;
  const about = { service: 'ingest', target: target.name, type, batchId: data.batchId };
  if (error) log.warn({ ...about, error }, 'A notification failed.');
  else log.info(about, 'Notification sent.');
  return !error;
}
