import { Refusal } from '@claimwire/findings';
import { repositoryOf, type Queryable } from '@claimwire/postgres';
import { createHmac, timingSafeEqual } from 'node:crypto';
import { audit } from './audit';
import { sessionEntity, userEntity } from './entities';
import type { Actor, Principal } from './grant';
import { isPassword, newToken, tokenHash } from './secrets';
import { forgetTries, userName } from './users';

export const SESSION_HOURS = 12;
export const PASSWORD_TRIES = 10;
export const LOCK_OUT_MINUTES = 15;

export class LockedOut extends Refusal {}

/** Tries are counted before the check, so parallel guesses get no more, and for unknown names too, so a lock tells nothing. */
async function countTry(database: Queryable, name: string): Promise<void> {
  await database.query('delete from password_tries where expires_at < now()');
  const [{ tries }] = await database.query<{ tries: number }>(
    `insert into password_tries values ($1, 1, now() + interval '${LOCK_OUT_MINUTES} minutes')
     on conflict (name_hash) do update set tries = password_tries.tries + 1 returning tries`,
    [tokenHash(name)],
  );
  if (tries > PASSWORD_TRIES)
    throw new LockedOut(
      `There were too many wrong passwords for this name. Wait ${LOCK_OUT_MINUTES} minutes, or ask an administrator for a new link.`,
    );
}

/** Whether this is the password of a user who may sign in. */
export async function checkPassword(
  database: Queryable,
  given: string,
  password: string,
  address?: string,
): Promise<boolean> {
  const name = userName(given);
  await countTry(database, name);
  const user = await (await repositoryOf(database, userEntity)).findOneBy({ name, disabled: false });
  const right = await isPassword(password, user?.passwordHash);
  if (right) await forgetTries(database, name);
  // An unknown name is not recorded: it may be a password that was typed in the wrong box.
  else await audit(database, { actor: user ? `user ${name}` : 'unknown', address }, 'wrong password');
  return right;
}

/** Signs in a user whose password was checked, and gives the session's token. */
export async function beginSession(database: Queryable, name: string, address?: string): Promise<string> {
  const token = newToken();
  const [users, sessions] = [await repositoryOf(database, userEntity), await repositoryOf(database, sessionEntity)];
  const { id: userId } = await users.findOneByOrFail({ name: userName(name) });
  await sessions.createQueryBuilder().delete().where('expires_at < now()').execute();
  await sessions.insert({
    tokenHash: tokenHash(token),
    userId,
    expiresAt: () => `now() + interval '${SESSION_HOURS} hours'`,
  });
  await users.update(userId, { signedInAt: () => 'now()' });
  await audit(database, { actor: `user ${userName(name)}`, address }, 'sign in');
  return token;
}

export async function endSession(database: Queryable, by: Actor, token: string): Promise<void> {
  await (await repositoryOf(database, sessionEntity)).delete({ tokenHash: tokenHash(token) });
  await audit(database, by, 'sign out');
}

/** It is read at every request, so a change to a user holds at once, on every gateway. */
export async function userOfSession(database: Queryable, token: string): Promise<Principal | undefined> {
  const [user] = await database.query<Principal>(
    `select 'user' as kind, u.id, u.name, 'user ' || u.name as actor, u.role, u.limited_to as "limitedTo"
     from sessions s join users u on u.id = s.user_id where s.token_hash = $1 and s.expires_at > now() and not u.disabled`,
    [tokenHash(token)],
  );
  return user;
}

/** What a page must send beside the cookie. Another site can make a browser send the cookie, but can't learn this. */
export const csrfTokenOf = (sessionToken: string): string =>
  createHmac('sha256', sessionToken).update('csrf').digest('base64url');

export const isCsrfToken = (given: string, sessionToken: string): boolean =>
  timingSafeEqual(Buffer.from(tokenHash(given)), Buffer.from(tokenHash(csrfTokenOf(sessionToken))));
