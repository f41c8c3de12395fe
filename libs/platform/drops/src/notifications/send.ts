import { Refusal } from '@claimwire/findings';
import type { Settings } from '@claimwire/settings';
import { createHmac } from 'node:crypto';
import { revealSecret } from '../secrets';
import type { Notice, StoredTarget } from './notices';
import { smtpPort, type TargetSettings } from './target-settings';

export interface Message {
  /** The same on every try, so that a receiver can tell a repeat. */
  id: string;
  queuedAt: Date;
  notice: Notice;
}

const TIMEOUT_MS = 10_000;
const SHORTEST_SIGNING_KEY = 16;

/** One try. A failure is a Refusal that says why, and never quotes what the other side answered. */
export async function sendNotice(settings: Settings, target: StoredTarget, message: Message): Promise<void> {
  const { secret, password } = target.secrets;
  if (target.settings.kind === 'email') return email(target.settings, await revealSecret(settings, password), message);
  return post(target.settings.url as string, (await revealSecret(settings, secret)) as string, message);
}

export function signingKey(secret: string): Buffer {
  const key = secret.startsWith('whsec_') ? Buffer.from(secret.slice('whsec_'.length), 'base64') : Buffer.from(secret);
  if (key.length >= SHORTEST_SIGNING_KEY) return key;
  throw new Refusal(`A webhook's secret must have at least ${SHORTEST_SIGNING_KEY} bytes.`);
}

const consoleUrl = (): string | undefined => process.env.CLAIMWIRE_PUBLIC_URL?.trim() || undefined;

async function post(url: string, secret: string, { id, queuedAt, notice }: Message): Promise<void> {
  const { type, summary, text, data } = notice;
  const body = JSON.stringify({ type, timestamp: queuedAt.toISOString(), summary, text, data });
  const seconds = String(Math.floor(Date.now() / 1000));
  const signature = createHmac('sha256', signingKey(secret)).update(`${id}.${seconds}.${body}`).digest('base64');
  const { host } = new URL(url);
  const response = await fetch(url, {
    method: 'POST',
    body,
    headers: {
      'content-type': 'application/json',
      'user-agent': 'Claimwire',
      'webhook-id': id,
      'webhook-timestamp': seconds,
      'webhook-signature': `v1,${signature}`,
    },
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: Error & { cause?: NodeJS.ErrnoException }) => {
    const cause = error.name === 'TimeoutError' ? 'no answer in time' : (error.cause?.code ?? error.cause?.message);
    throw new Refusal(`${host} can't be reached (${cause ?? 'no cause is known'}).`);
  });
  await response.body?.cancel().catch(() => undefined);
  if (!response.ok) throw new Refusal(`${host} answered with the status ${response.status}, where 2xx is needed.`);
}

async function email(target: TargetSettings, pass: string | undefined, { id, notice }: Message): Promise<void> {
  const { createTransport } = await import('nodemailer');
  const { security, username, to } = target;
  const [host, from] = [target.host as string, target.from as string];
  const transport = createTransport({
    host,
    port: smtpPort(target),
    secure: security === 'tls',
    requireTLS: security === 'starttls',
    ignoreTLS: security === 'none',
    auth: username ? { user: username, pass } : undefined,
    dnsTimeout: TIMEOUT_MS,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
  try {
    await transport.sendMail({
      from: { name: 'Claimwire', address: from },
      to,
      subject: notice.summary,
      text: `${[notice.summary, notice.text, consoleUrl()].filter(Boolean).join('\n\n')}\n`,
      messageId: `<${id}@${from.split('@')[1]}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
  } catch (error) {
    throw new Refusal(smtpFailure(`${host}, port ${smtpPort(target)},`, error as SmtpError));
  } finally {
    transport.close();
  }
}

type SmtpError = NodeJS.ErrnoException & { responseCode?: number };

function smtpFailure(server: string, { code, responseCode, message }: SmtpError): string {
  if (code === 'EAUTH') return `${server} did not accept the user name and password.`;
  if (code === 'ETLS' || /certificate|ssl|tls/i.test(message))
    return `${server} gave no encrypted connection that can be trusted. Check the security setting and its certificate.`;
  if (responseCode) return `${server} refused the message with the code ${responseCode}. Check the addresses.`;
  return `${server} can't be reached (${/\bE[A-Z]{4,}\b/.exec(message)?.[0] ?? code}).`;
}
