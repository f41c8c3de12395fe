import { Refusal } from '@claimwire/findings';
import type { Settings } from '@claimwire/settings';
import type { StoredTarget } from '../entities';
import { revealSecret } from '../secrets';
import type { Message } from './notices';
import { postTo } from './post';
import { smtpPort } from './target-settings';

const CONNECT_MS = 10_000;
const GREETING_MS = 60_000;
/** RFC 5321, 4.5.3.2.6: a server that is slow to answer has the message already, so giving up sooner sends it twice. */
const ANSWER_MS = 600_000;
const MICROSOFT_SCOPE = 'https://outlook.office365.com/.default';

type SmtpError = NodeJS.ErrnoException & { responseCode?: number; recipient?: string; rejectedErrors?: SmtpError[] };

/** The server took the message for some recipients, who must not get it again, and refused the others. */
export class PartlySent extends Refusal {
  constructor(
    message: string,
    readonly sentTo: readonly string[],
  ) {
    super(message);
  }
}

const consoleUrl = (): string | undefined => process.env.CLAIMWIRE_PUBLIC_URL?.trim() || undefined;

export async function email(settings: Settings, target: StoredTarget, message: Message): Promise<void> {
  const { createTransport } = await import('nodemailer');
  const { id, notice, sentTo = [] } = message;
  const { security, username: user, tokenUrl } = target.settings;
  const [host, from, port] = [
    target.settings.host as string,
    target.settings.from as string,
    smtpPort(target.settings),
  ];
  const to = target.settings.to.filter((address) => !sentTo.includes(address));
  if (to.length === 0) return;
  const server = `${host}, port ${port},`;
  const transport = createTransport({
    host,
    port,
    secure: security === 'tls',
    requireTLS: security === 'starttls',
    ignoreTLS: security === 'none',
    auth: !user
      ? undefined
      : tokenUrl
        ? { type: 'OAuth2', user, accessToken: await accessToken(settings, target) }
        : { user, pass: await revealSecret(settings, target.secrets.password) },
    dnsTimeout: CONNECT_MS,
    connectionTimeout: CONNECT_MS,
    greetingTimeout: GREETING_MS,
    socketTimeout: ANSWER_MS,
  });
  const sent = await transport
    .sendMail({
      from: { name: 'Claimwire', address: from },
      to: target.settings.to,
      envelope: { from, to },
      subject: notice.summary,
      text: `${[notice.summary, notice.text, consoleUrl()].filter(Boolean).join('\n\n')}\n`,
      messageId: `<${id}@${from.split('@')[1]}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    })
    .catch((error: SmtpError) => {
      throw new Refusal(smtpFailure(server, error, tokenUrl ? 'the OAuth2 token' : 'the user name and password'));
    })
    .finally(() => transport.close());
  const refused = (sent as Pick<SmtpError, 'rejectedErrors'>).rejectedErrors ?? [];
  if (refused.length === 0) return;
  const taken = to.filter(
    (address) => !refused.some(({ recipient }) => recipient?.toLowerCase() === address.toLowerCase()),
  );
  throw new PartlySent(`${refusalOf(server, refused)} It took the message for the others.`, taken);
}

/** By client credentials, as Microsoft 365 has it, or with a refresh token, as Google has. */
async function accessToken(settings: Settings, { settings: target, secrets }: StoredTarget): Promise<string> {
  const url = target.tokenUrl as string;
  const refreshToken = await revealSecret(settings, secrets.refreshToken);
  const scope = target.scope ?? (refreshToken ? undefined : MICROSOFT_SCOPE);
  const form = new URLSearchParams({
    client_id: target.clientId as string,
    client_secret: (await revealSecret(settings, secrets.clientSecret)) as string,
    ...(refreshToken
      ? { grant_type: 'refresh_token', refresh_token: refreshToken }
      : { grant_type: 'client_credentials' }),
    ...(scope && { scope }),
  });
  const response = await postTo(url, form, { accept: 'application/json' });
  const answer = (await response.json().catch(() => null)) as { access_token?: unknown; error?: unknown } | null;
  if (response.ok && typeof answer?.access_token === 'string') return answer.access_token;
  const cause =
    typeof answer?.error === 'string' && /^[a-z_]{1,40}$/.test(answer.error)
      ? answer.error
      : `status ${response.status}`;
  throw new Refusal(`${new URL(url).host} gave no OAuth2 token (${cause}). Check the client's id, secret and scope.`);
}

const refusalOf = (server: string, refused: readonly SmtpError[]): string =>
  `${server} refused ${refused.map(({ recipient, responseCode }) => `${recipient} with the code ${responseCode}`).join(' and ')}. Check the addresses.`;

function smtpFailure(
  server: string,
  { code, responseCode, message, rejectedErrors }: SmtpError,
  proof: string,
): string {
  if (code === 'EAUTH') return `${server} did not accept ${proof}.`;
  if (rejectedErrors?.length) return refusalOf(server, rejectedErrors);
  if (code === 'ETLS' || /certificate|ssl|tls/i.test(message))
    return `${server} gave no encrypted connection that can be trusted. Check the security setting and its certificate.`;
  if (responseCode) return `${server} refused the message with the code ${responseCode}. Check the addresses.`;
  return `${server} can't be reached (${/\bE[A-Z]{4,}\b/.exec(message)?.[0] ?? code}).`;
}
