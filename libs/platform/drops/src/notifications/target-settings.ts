import { readLimits } from '@claimwire/access';
import { z } from 'zod';
import { flag, hostName, limits, matching, oneLine, oneOf, portNumber, refuseAny, shortName } from '../input';
import { secretInput, type StoredSecrets } from '../secrets';

export const noticeTypes = [
  'batch.rejected',
  'batch.held',
  'delivery.failed',
  'drop.failed',
  'report.due',
  'backup.failed',
] as const;
export type NoticeType = (typeof noticeTypes)[number];

const targetKinds = ['email', 'webhook'] as const;
const PORTS = { starttls: 587, tls: 465, none: 25 };

const address = matching(/^[^\s@<>,;"]+@[\w.-]+$/, 'an email address, such as claims@example.org');

const settingsShape = z.strictObject({
  events: z.array(oneOf(noticeTypes), 'must be a list').min(1, 'must name at least one event').max(20),
  limitedTo: limits.nullable().describe('Whose events are told, such as estate:21040. Null means all.'),
  paused: flag,
  url: matching(/^https?:\/\/[^\s/@]+([/?]\S*)?$/, 'an http or https address, with no user name or password', 2000)
    .refine((url) => URL.canParse(url), 'must be a well-formed address')
    .nullable(),
  to: z.array(address, 'must be a list of email addresses').max(50),
  from: address.nullable(),
  host: hostName.nullable().describe('The SMTP server'),
  port: portNumber.nullable().describe('Null: 587, 465 or 25, as the security calls for'),
  security: oneOf(['starttls', 'tls', 'none']),
  username: oneLine.nullable(),
  tokenUrl: matching(
    /^(https:\/\/[^\s/@]+|http:\/\/(localhost|127(\.\d+){3})(:\d+)?)([/?]\S*)?$/,
    'an https address',
    2000,
  )
    .refine((url) => URL.canParse(url), 'must be a well-formed address')
    .nullable()
    .describe('Where an OAuth2 token for the SMTP server is got'),
  clientId: oneLine.nullable(),
  scope: oneLine.nullable().describe("Null: Microsoft 365's, or with a refresh token, none"),
});

export type TargetSettings = z.infer<typeof settingsShape> & { kind: (typeof targetKinds)[number] };
/** `secret` signs a webhook. The others sign in to the SMTP server. */
export type TargetSecrets = StoredSecrets<'password' | 'secret' | 'clientSecret' | 'refreshToken'>;

/** What `changeTarget` takes. What is left out stays as it is. */
export const targetChange = settingsShape
  .extend({ password: secretInput, secret: secretInput, clientSecret: secretInput, refreshToken: secretInput })
  .partial();
/** What `addTarget` takes. A webhook needs `url` and `secret`; email needs `to`, `from` and `host`. */
export const newTarget = targetChange.extend({ name: shortName, kind: oneOf(targetKinds) });

export type TargetChange = z.input<typeof targetChange>;
export type NewTarget = z.input<typeof newTarget>;

export const targetDefaults = (kind: TargetSettings['kind']): TargetSettings => ({
  kind,
  events: [...noticeTypes],
  limitedTo: null,
  paused: false,
  url: null,
  to: [],
  from: null,
  host: null,
  port: null,
  security: 'starttls',
  username: null,
  tokenUrl: null,
  clientId: null,
  scope: null,
});

export const smtpPort = ({ port, security }: TargetSettings): number => port ?? PORTS[security];

export function checkTarget(target: TargetSettings, secrets: TargetSecrets): TargetSettings {
  const { url, to, from, host, username, tokenUrl, clientId, scope } = target;
  const { password, secret, clientSecret, refreshToken } = secrets;
  const oauth = Boolean(tokenUrl || clientId || scope || clientSecret || refreshToken);
  const email = target.kind === 'email';
  const onThisMachine = /^(localhost|127(\.\d+){3}|::1)$/.test(host ?? '');
  refuseAny([
    !email && !(url && secret) && 'A webhook needs an address, and a secret to sign with.',
    !email && (to.length > 0 || from || host || username || password || oauth) && 'A webhook has no email settings.',
    email && !(to.length > 0 && from && host) && 'Email needs a recipient, a sender and an SMTP server.',
    email && (url || secret) && 'Email has no webhook address or secret.',
    email && !oauth && !username !== !password && 'Give the SMTP user name and password together, or neither.',
    email &&
      oauth &&
      !(username && tokenUrl && clientId && clientSecret) &&
      "OAuth2 needs a user name, a token address, and the client's id and secret.",
    oauth && password && 'Sign in with a password or with OAuth2, not both.',
    (password || oauth) &&
      target.security === 'none' &&
      !onThisMachine &&
      'A password is not sent to another machine unencrypted. Choose starttls or tls.',
  ]);
  return { ...target, events: [...new Set(target.events)], limitedTo: readLimits(target.limitedTo) };
}
