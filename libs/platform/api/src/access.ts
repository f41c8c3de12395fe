import { roles } from '@claimwire/standard';
import { z } from 'zod';
import { instant, next, paging, text } from './fields';

const grant = {
  role: z.enum(roles),
  limitedTo: z
    .array(text)
    .max(1000)
    .nullable()
    .describe('Such as `estate:21040` and `provider:XX`. Null means everywhere.'),
};

export const credentials = z.strictObject({ name: text, password: text });
export const invitationToken = z.strictObject({ token: text });
export const acceptance = z.strictObject({
  token: text,
  password: text,
  name: text.optional().describe('For the set-up link only.'),
});
export const invitation = z.object({ name: z.string().nullable().describe('Null for the set-up link.') });
export const passwordChange = z.strictObject({ current: text, password: text });

export const signInWays = z.object({ provider: z.boolean(), password: z.boolean() });
export type SignInWays = z.infer<typeof signInWays>;
export const providerVisit = z.object({ url: z.string().describe('Where to send the browser.') });
export const providerAnswer = z.strictObject({
  query: z.string().max(20_000).describe('The query with which the provider sent the browser back to /sign-in.'),
});

export const identity = z.object({
  kind: z.enum(['user', 'key']),
  name: z.string(),
  ...grant,
  csrfToken: z.string().optional().describe('With a cookie, send it as `X-CSRF-Token` on every request but a GET.'),
  today: z.iso.date(),
});
export type Identity = z.infer<typeof identity>;

export const byName = z.strictObject({ name: text });
export const newUser = z.strictObject({ name: text, ...grant });
export const userChange = z
  .strictObject({ ...grant, disabled: z.boolean() })
  .partial()
  .extend({ name: text });
export const user = z.object({
  id: z.number(),
  name: z.string(),
  ...grant,
  disabled: z.boolean(),
  hasPassword: z.boolean(),
  signedInAt: instant.nullable(),
});
export type User = z.infer<typeof user>;
export const userList = z.object({ users: z.array(user) });
export const invitedUser = z.object({
  user,
  link: z.string().describe('Where the user chooses a password. It works once.'),
});
export type InvitedUser = z.infer<typeof invitedUser>;

export const newKey = z.strictObject({
  name: text,
  ...grant,
  days: z.number().int().min(1).max(3650).optional().describe('How long it lasts.'),
});
export const apiKey = z.object({
  id: z.number(),
  name: z.string(),
  ...grant,
  createdAt: instant,
  expiresAt: instant.nullable(),
  usedAt: instant.nullable(),
  revokedAt: instant.nullable(),
});
export type ApiKey = z.infer<typeof apiKey>;
export const keyList = z.object({ keys: z.array(apiKey) });
export const issuedKey = z.object({ key: apiKey, secret: z.string().describe('It is shown only this once.') });

export const auditFilter = z.strictObject({
  search: text.optional().describe('Text in the actor, action or book.'),
  ...paging,
});
const auditEntry = z.object({
  id: z.number(),
  at: instant,
  actor: z.string(),
  address: z.string().nullable(),
  action: z.string(),
  book: z.string().nullable(),
  detail: z.record(z.string(), z.unknown()),
});
export const auditPage = z.object({ entries: z.array(auditEntry), next });
export type AuditPage = z.infer<typeof auditPage>;
