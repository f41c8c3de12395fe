import {
  addKey,
  addUser,
  auditTrail,
  changeUser,
  invite,
  listKeys,
  listUsers,
  revokeKey,
  userNamed,
  welcomePath,
  type ApiKey,
  type AuditEntry,
  type User,
} from '@claimwire/access';
import {
  apiKey,
  auditFilter,
  auditPage,
  byId,
  byName,
  invitedUser,
  issuedKey,
  keyList,
  newKey,
  newUser,
  user,
  userChange,
  userList,
} from '@claimwire/api';
import { Installation } from '@claimwire/installation';
import { formatCents } from '@claimwire/money';
import type { Standard } from '@claimwire/standard';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { pageOf } from '../http/paging';
import { Route } from '../http/route';

/** Whoever can make a user can make one with any access, so an administrator of a few estates can't. */
const inCharge = { role: 'administrator', unlimited: true } as const;

@Controller()
export class UsersController {
  constructor(private readonly installation: Installation) {}

  @Route('GET /users', { summary: 'List the users.', ...inCharge, returns: userList })
  async users(): Promise<{ users: User[] }> {
    return { users: await listUsers(this.installation.database) };
  }

  @Route('POST /users', {
    summary: 'Add a user, and get the link at which they choose a password.',
    ...inCharge,
    input: newUser,
    returns: invitedUser,
  })
  addUser({ caller, input, origin }: Call<typeof newUser>): Promise<{ user: User; link: string }> {
    return this.installation.database.transaction(async (session) => {
      const user = await addUser(session, caller, input);
      return { user, link: origin + welcomePath(await invite(session, caller, user)) };
    });
  }

  @Route('PATCH /users/:name', {
    summary: "Change a user's role or limits, or disable them.",
    ...inCharge,
    input: userChange,
    returns: user,
  })
  changeUser({ caller, input }: Call<typeof userChange>): Promise<User> {
    return changeUser(this.installation.database, caller, input.name, input);
  }

  @Route('POST /users/:name/link', {
    summary: 'Get a link at which a user chooses a new password.',
    ...inCharge,
    input: byName,
    returns: invitedUser,
  })
  link({ caller, input, origin }: Call<typeof byName>): Promise<{ user: User; link: string }> {
    return this.installation.database.transaction(async (session) => {
      const user = await userNamed(session, input.name);
      return { user, link: origin + welcomePath(await invite(session, caller, user)) };
    });
  }

  @Route('GET /keys', { summary: 'List the API keys, without their secrets.', ...inCharge, returns: keyList })
  async keys(): Promise<{ keys: ApiKey[] }> {
    return { keys: await listKeys(this.installation.database) };
  }

  @Route('POST /keys', { summary: 'Make an API key.', ...inCharge, input: newKey, returns: issuedKey })
  addKey({ caller, input }: Call<typeof newKey>): Promise<{ key: ApiKey; secret: string }> {
    return addKey(this.installation.database, caller, input);
  }

  @Route('DELETE /keys/:id', { summary: 'Revoke an API key.', ...inCharge, input: byId, returns: apiKey })
  revokeKey({ caller, input }: Call<typeof byId>): Promise<ApiKey> {
    return revokeKey(this.installation.database, caller, input.id);
  }

  @Route('GET /audit', {
    summary: 'Read the audit log, newest first.',
    role: 'administrator',
    input: auditFilter,
    returns: auditPage,
  })
  async audit({ books, input }: Call<typeof auditFilter>): Promise<{ entries: AuditEntry[]; next: number | null }> {
    const [entries, next] = pageOf(
      await auditTrail(this.installation.database, { ...input, books, limit: input.limit + 1 }),
      input.limit,
    );
    return { entries: entries.map((entry) => withAmounts(entry, this.installation.standards)), next };
  }
}

/** A request's money is stored as cents, and is given as everywhere else in the API. */
function withAmounts(entry: AuditEntry, standards: readonly Standard[]): AuditEntry {
  const forms = standards.flatMap(({ operations }) => operations).filter(({ command }) => command === entry.action);
  const detail = { ...entry.detail };
  for (const { name, type } of forms.flatMap(({ parameters }) => parameters))
    if (type === 'money' && typeof detail[name] === 'number') detail[name] = formatCents(detail[name]);
  return { ...entry, detail };
}
