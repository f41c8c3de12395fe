import { Refusal } from '@claimwire/findings';
import type { Settings } from '@claimwire/settings';
import { createHmac } from 'node:crypto';
import type { StoredTarget } from '../entities';
import { revealSecret } from '../secrets';
import { email } from './email';
import type { Message } from './notices';
import { postTo } from './post';

const SHORTEST_SIGNING_KEY = 16;

/** One try. A failure is a Refusal that says why, and never quotes what the other side answered. */
export async function sendNotice(settings: Settings, target: StoredTarget, message: Message): Promise<void> {
  if (target.settings.kind === 'email') return email(settings, target, message);
  return post(target.settings.url as string, (await revealSecret(settings, target.secrets.secret)) as string, message);
}

export function signingKey(secret: string): Buffer {
  const key = secret.startsWith('whsec_') ? Buffer.from(secret.slice('whsec_'.length), 'base64') : Buffer.from(secret);
  if (key.length >= SHORTEST_SIGNING_KEY) return key;
  throw new Refusal(`A webhook's secret must have at least ${SHORTEST_SIGNING_KEY} bytes.`);
}

async function post(url: string, secret: string, { id, queuedAt, notice }: Message): Promise<void> {
  const { type, summary, data } = notice;
  // A chat channel shows only the text.
  const text = `${summary}.\n${notice.text}`;
  const body = JSON.stringify({ type, timestamp: queuedAt.toISOString(), summary, text, data });
  const seconds = String(Math.floor(Date.now() / 1000));
  const signature = createHmac('sha256', signingKey(secret)).update(`${id}.${seconds}.${body}`).digest('base64');
  const response = await postTo(url, body, {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': seconds,
    'webhook-signature': `v1,${signature}`,
  });
  await response.body?.cancel().catch(() => undefined);
  if (!response.ok)
    throw new Refusal(`${new URL(url).host} answered with the status ${response.status}, where 2xx is needed.`);
}
