import { Refusal } from '@claimwire/findings';
import { locks, repositoryOf, type Database, type Queryable } from '@claimwire/postgres';
import { audit } from './audit';
import { invitationEntity } from './entities';
import type { Actor } from './grant';
import { newToken, tokenHash } from './secrets';
import { addUser, hasAdministrator, setPassword, type User } from './users';

export const LINK_HOURS = 72;

/** The token comes after the `#`, which a browser sends to no server or proxy. */
export const welcomePath = (token: string): string => `/welcome#${token}`;

async function newInvitation(database: Queryable, userId: number | null): Promise<string> {
  const token = newToken();
  const invitations = await repositoryOf(database, invitationEntity);
  await invitations
    .createQueryBuilder()
    .delete()
    .where('user_id = :userId or expires_at < now()', { userId })
    .execute();
  await invitations.insert({
    tokenHash: tokenHash(token),
    userId,
    expiresAt: () => `now() + interval '${LINK_HOURS} hours'`,
  });
  return token;
}

/** A token that makes the first administrator. Undefined once there is one. */
export async function setUpToken(database: Queryable): Promise<string | undefined> {
  return (await hasAdministrator(database)) ? undefined : newInvitation(database, null);
}

/** A token with which a user chooses a password, once. It replaces any earlier one. */
export async function invite(database: Queryable, by: Actor, user: User): Promise<string> {
  if (user.disabled) throw new Refusal(`${user.name} is disabled. Enable the user first.`);
  await audit(database, by, 'user link', { user: user.name });
  return newInvitation(database, user.id);
}

/** Whom a token is for: null if it is a set-up token. */
export async function invitedUser(database: Queryable, token: string): Promise<Pick<User, 'id' | 'name'> | null> {
  const [found] = await database.query<{ id: number | null; name: string }>(
    'select u.id, u.name from invitations i left join users u on u.id = i.user_id where token_hash = $1 and expires_at > now()',
    [tokenHash(token)],
  );
  if (!found || (found.id === null && (await hasAdministrator(database))))
    throw new Refusal('This link has been used or has run out. Sign in, or ask an administrator for a new link.');
  return found.id === null ? null : { id: found.id, name: found.name };
}

/** Uses a token up, and gives the name of the user who now has the password. */
export function acceptInvitation(
  database: Database,
  given: { token: string; name?: string; password: string },
  address: string,
): Promise<string> {
  return database.transaction(async (session) => {
    await session.lock(locks.users);
    let user = await invitedUser(session, given.token);
    if (!user) {
      user = await addUser(
        session,
        { actor: 'set-up link', address },
        { name: given.name ?? '', role: 'administrator', limitedTo: null },
      );
      await session.query('delete from invitations where user_id is null');
    }
    await setPassword(session, { actor: `user ${user.name}`, address }, user, given.password);
    return user.name;
  });
}
