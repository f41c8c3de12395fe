import { Refusal } from '@claimwire/findings';
import { locks, type Database, type Queryable, type Session } from '@claimwire/postgres';
import { audit } from './audit';
import { readLimits, type Actor, type Grant } from './grant';
import { hashPassword, tokenHash } from './secrets';

export interface User extends Grant {
  id: number;
  name: string;
  disabled: boolean;
  hasPassword: boolean;
  signedInAt: Date | null;
}

const COLUMNS = `id, name, role, limited_to as "limitedTo", disabled, password_hash is not null as "hasPassword",
  signed_in_at as "signedInAt"`;

export const userName = (given: string): string => given.trim().normalize('NFC').toLowerCase();

export const listUsers = (database: Queryable): Promise<User[]> =>
  database.query(`select ${COLUMNS} from users order by name`);

export async function userNamed(database: Queryable, name: string): Promise<User> {
  const [user] = await database.query<User>(`select ${COLUMNS} from users where name = $1`, [userName(name)]);
  if (!user) throw new Refusal(`There is no user ${userName(name)}.`);
  return user;
}

/** Whether anyone is in charge of the whole installation. */
export async function hasAdministrator(database: Queryable): Promise<boolean> {
  const rows = await database.query(
    `select from users where role = 'administrator' and limited_to is null and not disabled`,
  );
  return rows.length > 0;
}

export async function addUser(session: Session, by: Actor, given: Grant & { name: string }): Promise<User> {
  const [name, limitedTo] = [userName(given.name), readLimits(given.limitedTo)];
  if (!/^[\p{L}\d][\p{L}\d._@+'-]{0,99}$/u.test(name))
    throw new Refusal('A user name is one word of up to 100 letters and digits, or an email address.');
  const [user] = await session.query<User>(
    `insert into users (name, role, limited_to) values ($1, $2, $3) on conflict (name) do nothing returning ${COLUMNS}`,
    [name, given.role, limitedTo],
  );
  if (!user) throw new Refusal(`There is a user ${name} already.`);
  await audit(session, by, 'user add', { user: name, role: user.role, limitedTo });
  return user;
}

/** A user is disabled, never deleted, so that a name in the audit log always means one person. */
export function changeUser(
  database: Database,
  by: Actor,
  name: string,
  change: Partial<Grant & { disabled: boolean }>,
): Promise<User> {
  return database.transaction(async (session) => {
    await session.lock(locks.users);
    const [before, hadAdministrator] = [await userNamed(session, name), await hasAdministrator(session)];
    const { role = before.role, limitedTo = before.limitedTo, disabled = before.disabled } = change;
    const after = { role, limitedTo: readLimits(limitedTo), disabled };
    // Disabling unties the provider's account, which is how a user who was given a new one gets back in.
    await session.query(
      'update users set role = $2, limited_to = $3, disabled = $4, provider_subject = case when not $4 then provider_subject end where id = $1',
      [before.id, role, after.limitedTo, disabled],
    );
    if (hadAdministrator && !(await hasAdministrator(session)))
      throw new Refusal(`${before.name} is the only administrator of the whole installation. Make another first.`);
    if (disabled) await endAccess(session, before);
    await audit(session, by, 'user set', { user: before.name, ...after });
    return { ...before, ...after };
  });
}

/** It ends the user's sessions and links, and lifts a lock-out. */
export async function setPassword(
  session: Session,
  by: Actor,
  user: Pick<User, 'id' | 'name'>,
  password: string,
): Promise<void> {
  await session.query('update users set password_hash = $2 where id = $1', [user.id, await hashPassword(password)]);
  await endAccess(session, user);
  await forgetTries(session, user.name);
  await audit(session, by, 'password set', { user: user.name });
}

export async function forgetTries(database: Queryable, name: string): Promise<void> {
  await database.query('delete from password_tries where name_hash = $1', [tokenHash(name)]);
}

async function endAccess(session: Session, { id }: Pick<User, 'id'>): Promise<void> {
  for (const table of ['sessions', 'invitations']) await session.query(`delete from ${table} where user_id = $1`, [id]);
}
