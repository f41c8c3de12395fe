import { Refusal } from '@claimwire/findings';
import type { Queryable } from '@claimwire/postgres';
import { audit } from './audit';
import { userName } from './users';

export interface ProviderAccount {
  /** The issuer and its own id for the account, which it never gives to another. */
  subject: string;
  /** Absent if the provider gave none that can be believed. */
  name?: string;
}

/**
 * The user whom an account at the office's provider stands for. The first sign-in finds the user by name, and ties the
 * two: a name such as an email address may later be given to someone else.
 */
export async function userOfAccount(
  database: Queryable,
  { subject, name = '' }: ProviderAccount,
  address: string,
): Promise<string> {
  await database.query(
    `update users set provider_subject = $1
     where name = $2 and provider_subject is null and not disabled and not exists (select from users where provider_subject = $1)`,
    [subject, userName(name)],
  );
  const [user] = await database.query<{ name: string }>(
    'select name from users where provider_subject = $1 and not disabled',
    [subject],
  );
  if (user) return user.name;
  await audit(database, { actor: 'unknown', address }, 'provider sign-in refused', { name: userName(name), subject });
  throw new Refusal(
    name
      ? `The provider knows you as ${userName(name)}, but no Claimwire user goes with that account. Ask an administrator.`
      : 'The provider gave no confirmed name for your account. Ask an administrator.',
  );
}
