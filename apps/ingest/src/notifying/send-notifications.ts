import { sendNotice, sentenceOf, storedTargets, type Message, type StoredTarget } from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import { NEXT_TRY } from '../rounds';

const MESSAGES_IN_A_TURN = 20;
/** A message is claimed for this long, which is longer than any try. If its process dies, another then sends it. */
const CLAIM = '2 minutes';
/** By then it is no longer news. */
const GIVE_UP_AFTER = '3 days';

/** Sends what is due to each target, side by side, so that a dead one does not keep back the others. */
export async function sendNotifications(installation: Installation, signal: AbortSignal): Promise<void> {
  const targets = (await storedTargets(installation.database)).filter(({ settings }) => !settings.paused);
  await Promise.all(
    targets.map(async (target) => {
      for (let sent = 0; sent < MESSAGES_IN_A_TURN && !signal.aborted; sent++)
        if (!(await sendNext(installation, target))) return;
    }),
  );
}

async function sendNext({ database, settings, log }: Installation, target: StoredTarget): Promise<boolean> {
  const [message] = await database.query<Message>(
    `update notifications set next_try_at = now() + interval '${CLAIM}' where id = (
       select id from notifications where target_id = $1 and next_try_at <= now()
       order by queued_at limit 1 for update skip locked)
     returning id, queued_at as "queuedAt", notice`,
    [target.id],
  );
  if (!message) return false;
  const error = await sendNotice(settings, target, message).then(() => undefined, sentenceOf);
  await database.query(
    `update notifications set tries = tries + 1, tried_at = now(), error = $2::text,
       sent_at = case when $2 is null then now() end,
       next_try_at = case when $2 is not null and queued_at > now() - interval '${GIVE_UP_AFTER}' then ${NEXT_TRY} end
     where id = $1`,
    [message.id, error],
  );
  const { type, data } = message.notice;
  const about = { service: 'ingest', target: target.name, type, batchId: data.batchId };
  if (error) log.warn({ ...about, error }, 'A notification failed.');
  else log.info(about, 'Notification sent.');
  return !error;
}
