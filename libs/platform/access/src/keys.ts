import { Refusal } from '@claimwire/findings';
import type { Database, Queryable } from '@claimwire/postgres';
import { audit } from './audit';
import { readLimits, type Actor, type Grant, type Principal } from './grant';
import { newToken, tokenHash } from './secrets';

export interface ApiKey extends Grant {
  id: number;
  name: string;
  createdAt: Date;
  expiresAt: Date | null;
  /** To the minute. */
  usedAt: Date | null;
  revokedAt: Date | null;
}

const COLUMNS = `id, name, role, limited_to as "limitedTo", created_at as "createdAt", expires_at as "expiresAt",
  used_at as "usedAt", revoked_at as "revokedAt"`;

export const listKeys = (database: Queryable): Promise<ApiKey[]> =>
  database.query(`select ${COLUMNS} from api_keys order by revoked_at is not null, id`);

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
    const [key] = await session.query<ApiKey>(
      `insert into api_keys (name, role, limited_to, token_hash, expires_at)
       values ($1, $2, $3, $4, now() + make_interval(days => $5)) returning ${COLUMNS}`,
      [name, given.role, limitedTo, tokenHash(secret), given.days],
    );
    await audit(session, by, 'key add', { key: key.id, name, role: key.role, limitedTo });
    return { key, secret };
  });
}

export function revokeKey(database: Database, by: Actor, id: number): Promise<ApiKey> {
  return database.transaction(async (session) => {
    const [key] = await session.query<ApiKey>(
      `update api_keys set revoked_at = now() where id = $1::bigint and revoked_at is null returning ${COLUMNS}`,
      [id],
    );
    if (!key) throw new Refusal(`There is no key ${id} in use.`);
    await audit(session, by, 'key revoke', { key: id, name: key.name });
    return key;
  });
}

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
