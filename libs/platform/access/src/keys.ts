import { Refusal } from '@claimwire/findings';
import { repositoryOf, type Database, type Queryable } from '@claimwire/postgres';
import { audit } from './audit';
import { keyEntity, type KeyRow } from './entities';
import { readLimits, type Actor, type Grant, type Principal } from './grant';
import { newToken, tokenHash } from './secrets';

export type ApiKey = Omit<KeyRow, 'tokenHash'>;

/** Those in use come first. */
export async function listKeys(database: Queryable): Promise<ApiKey[]> {
  const keys = await (await repositoryOf(database, keyEntity)).find({ order: { id: 'ASC' } });
  return [...keys.filter(({ revokedAt }) => !revokedAt), ...keys.filter(({ revokedAt }) => revokedAt)];
}

/** The secret is given out this once. Its prefix lets a scanner find one that has leaked. */
export function addKey(
  database: Database,
  by: Actor,
  given: Grant & { name: string; days?: number },
): Promise<{ key: ApiKey; secret: string }> {
  const secret = `cwk_${newToken()}`;
  return database.transaction(async (session) => {
    const [name, limitedTo] = [given.name.trim(), readLimits(given.limitedTo)];
    if (!/^\P{C}{1,100}$/u.test(name))
      throw new Refusal('A key needs a name of up to 100 characters that says what uses it.');
    const keys = await repositoryOf(session, keyEntity);
    const { identifiers } = await keys
      .createQueryBuilder()
      .insert()
      .values({
        name,
        role: given.role,
        limitedTo,
        tokenHash: tokenHash(secret),
        expiresAt: () => 'now() + make_interval(days => :days)',
      })
      .setParameter('days', given.days ?? null)
      .execute();
    const key = await keys.findOneByOrFail({ id: identifiers[0].id as number });
    await audit(session, by, 'key add', { key: key.id, name, role: key.role, limitedTo });
    return { key, secret };
  });
}

export function revokeKey(database: Database, by: Actor, id: number): Promise<ApiKey> {
  return database.transaction(async (session) => {
    const keys = await repositoryOf(session, keyEntity);
    const { affected } = await keys
      .createQueryBuilder()
      .update({ revokedAt: () => 'now()' })
      .where('id = cast(:id as bigint) and revoked_at is null', { id })
      .execute();
    if (!affected) throw new Refusal(`There is no key ${id} in use.`);
    const key = await keys.findOneByOrFail({ id });
    await audit(session, by, 'key revoke', { key: id, name: key.name });
    return key;
  });
}

/** It runs at every request, so it is one statement of plain SQL. */
export async function holderOfKey(database: Queryable, secret: string): Promise<Principal | undefined> {
  const [key] = await database.query<Principal>(
    `with found as (
       select * from api_keys where token_hash = $1 and revoked_at is null and coalesce(expires_at > now(), true)
     ), noted as (
       update api_keys set used_at = now() where id in (select id from found where coalesce(used_at < now() - interval '1 minute', true))
     )
     select 'key' as kind, id, name, format('key %s (%s)', id, name) as actor, role, limited_to as "limitedTo" from found`,
    [tokenHash(secret)],
  );
  return key;
}
