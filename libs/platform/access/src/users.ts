import { Refusal } from '@claimwire/findings';
import { locks, repositoryOf, type Database, type Queryable, type Session } from '@claimwire/postgres';
import { audit } from './audit';
import { invitationEntity, sessionEntity, userEntity, type UserRow } from './entities';
import { readLimits, type Actor, type Grant } from './grant';
import { hashPassword, tokenHash } from './secrets';

export interface User extends Grant {
  id: number;
  name: string;
  disabled: boolean;
  hasPassword: boolean;
  signedInAt: Date | null;
}

const userOf = ({ id, name, role, limitedTo, disabled, passwordHash, signedInAt }: UserRow): User => ({
  id,
  name,
  role,
  limitedTo,
  disabled,
  hasPassword: passwordHash !== null,
  signedInAt,
});

export const userName = (given: string): string => given.trim().normalize('NFC').toLowerCase();

export async function listUsers(database: Queryable): Promise<User[]> {
  return (await (await repositoryOf(database, userEntity)).find({ order: { name: 'ASC' } })).map(userOf);
}

export async function userNamed(database: Queryable, name: string): Promise<User> {
  const user = await (await repositoryOf(database, userEntity)).findOneBy({ name: userName(name) });
  if (!user) throw new Refusal(`There is no user ${userName(name)}.`);
  return userOf(user);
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
  const users = await repositoryOf(session, userEntity);
  const added = await users
    .createQueryBuilder()
    .insert()
    .values({ name, role: given.role, limitedTo })
    .orIgnore()
    .execute();
  if ((added.raw as unknown[]).length === 0) throw new Refusal(`There is a user ${name} already.`);
  const user = await userNamed(session, name);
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
    await (
      await repositoryOf(session, userEntity)
    ).update(before.id, { ...after, ...(disabled && { providerSubject: null }) });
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
  await (await repositoryOf(session, userEntity)).update(user.id, { passwordHash: await hashPassword(password) });
  await endAccess(session, user);
  await forgetTries(session, user.name);
  await audit(session, by, 'password set', { user: user.name });
}

export async function forgetTries(database: Queryable, name: string): Promise<void> {
  await database.query('delete from password_tries where name_hash = $1', [tokenHash(name)]);
}

async function endAccess(session: Session, { id }: Pick<User, 'id'>): Promise<void> {
  await (await repositoryOf(session, sessionEntity)).delete({ userId: id });
  await (await repositoryOf(session, invitationEntity)).delete({ userId: id });
}
