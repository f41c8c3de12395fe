import { Refusal } from '@claimwire/findings';
import { randomBytes } from 'node:crypto';
import pg from 'pg';
import type { Database } from '../database';
import { locks } from '../locks';
import { connectionAdvice } from '../plain-errors';
import { requireViews } from './views';

export interface SqlLogin {
  host: string;
  port: number;
  database: string;
  user: string;
  password: string;
}

const LOGIN_PREFIX = 'books_';
const LONGEST_NAME = 63;

/** An idle transaction would hold up the next upgrade. */
const LOGIN_SETTINGS = [
  'default_transaction_read_only = on',
  'search_path = books',
  "statement_timeout = '10min'",
  "idle_in_transaction_session_timeout = '10min'",
];

const newPassword = (): string => randomBytes(24).toString('hex');

const creation = (role: string, password: string): string[] => [
  `create role ${pg.escapeIdentifier(role)} login connection limit 20 password ${pg.escapeLiteral(password)};`,
  ...LOGIN_SETTINGS.map((setting) => `alter role ${pg.escapeIdentifier(role)} set ${setting};`),
];

/** The last covers views that are made later, as they are by a restore. */
const grants = (role: string, owner: string): string[] => [
  `grant usage on schema books to ${pg.escapeIdentifier(role)};`,
  `grant select on all tables in schema books to ${pg.escapeIdentifier(role)};`,
  `alter default privileges for role ${pg.escapeIdentifier(owner)} in schema books grant select on tables to ${pg.escapeIdentifier(role)};`,
];

/** The roles that can read the schema `books`, and nothing else. Each has rights of its own, and belongs to no other role. */
export class SqlLogins {
  private constructor(
    private readonly owner: pg.Client,
    private readonly url: string,
    private readonly about: { user: string; database: string; schema: number; mayCreate: boolean },
  ) {}

  /** One process at a time changes roles. */
  static async with<T>(database: Database, work: (logins: SqlLogins) => Promise<T>): Promise<T> {
    const owner = await database.connect();
    try {
      await owner.query('select pg_advisory_lock($1, 0)', [locks.sqlLogins]);
      await requireViews(owner);
      const { rows } = await owner.query<SqlLogins['about']>(
        `select current_user as "user", current_database() as database, current_schema()::regnamespace::oid as schema,
                rolsuper or rolcreaterole as "mayCreate" from pg_roles where rolname = current_user`,
      );
      return await work(new SqlLogins(owner, database.url, rows[0]));
    } finally {
      await owner.end();
    }
  }

  async list(): Promise<string[]> {
    return (await this.readers()).filter((role) => role.startsWith(LOGIN_PREFIX));
  }

  /** A login that there is already gets a new password. */
  async add(name: string): Promise<SqlLogin> {
    const [user, password] = [roleOf(name), newPassword()];
    if (!this.about.mayCreate) throw this.needsAdministrator(user, 'The tool then signs in with that password.');
    if ((await this.exists(user)) && !(await this.list()).includes(user))
      throw new Refusal(`The server has a role ${user} that is no login to these books. Choose another name.`);
    await this.give(user, password);
    return { host: this.owner.host, port: this.owner.port, database: this.about.database, user, password };
  }

  async remove(name: string): Promise<string> {
    const user = roleOf(name);
    if (!(await this.list()).includes(user))
      throw new Refusal(`There is no login ${user}. "claimwire sql-login list" has them all.`);
    const role = pg.escapeIdentifier(user);
    await this.owner.query(`
      alter default privileges in schema books revoke all on tables from ${role};
      revoke all on all tables in schema books from ${role};
      revoke all on schema books from ${role}`);
    if (!this.about.mayCreate)
      throw new Refusal(
        `${user} can no longer read the books. To remove the role itself, an administrator must run: drop role ${role};`,
      );
    await this.owner.query(`drop role ${role}`);
    return user;
  }

  /** A connection for `claimwire sql`: by the URL that is given, or as a role whose password lasts only while it signs in. */
  async signIn(givenUrl?: string): Promise<pg.Client> {
    if (givenUrl) return this.connect(givenUrl, 'CLAIMWIRE_SQL_URL');
    // Roles belong to the whole server, which may have several installations.
    const user = `claimwire_sql_${this.about.database}`.slice(0, LONGEST_NAME);
    if (!this.about.mayCreate)
      throw this.needsAdministrator(
        user,
        "Then set CLAIMWIRE_SQL_URL to DATABASE_URL with that role's name and password.",
      );
    const url = new URL(this.url.replace(/^(\w+:\/\/)(?:[^/?#]*@)?/, '$1'));
    const password = newPassword();
    url.pathname = encodeURI(this.about.database);
    url.searchParams.set('user', user);
    url.searchParams.set('password', password);
    await this.give(user, password);
    try {
      return await this.connect(url.href, `the role ${user}`);
    } finally {
      await this.owner.query(`alter role ${pg.escapeIdentifier(user)} password null`);
    }
  }

  private async connect(url: string, called: string): Promise<pg.Client> {
    const client = new pg.Client({
      connectionString: url,
      application_name: 'claimwire sql',
      connectionTimeoutMillis: 30_000,
    });
    client.on('error', () => undefined);
    try {
      await client.connect().catch((error: Error) => {
        const advice = connectionAdvice(error).replaceAll('DATABASE_URL', 'CLAIMWIRE_SQL_URL');
        throw new Refusal(`Signing in with ${called} failed (${error.message}). ${advice}`);
      });
      const { rows } = await client.query<{ user: string; database: string; more: boolean }>(
        `select session_user as "user", current_database() as database, exists (
           select from pg_class c, pg_roles r where c.relnamespace = $1 and c.relkind = 'r' and pg_has_role(session_user, r.oid, 'member')
           and (r.rolsuper or has_any_column_privilege(r.oid, c.oid, 'select, insert, update'))) as more`,
        [this.about.schema],
      );
      const [{ user, database, more }] = rows;
      if (database !== this.about.database)
        throw new Refusal(`${called} names another database than ${this.about.database}.`);
      if (more)
        throw new Refusal(
          `The role ${user} can reach Claimwire's own tables, which hold personal numbers. SQL needs a role that has only the schema books.`,
        );
      return client;
    } catch (error) {
      await client.end();
      throw error;
    }
  }

  private async give(role: string, password: string): Promise<void> {
    const statements = (await this.exists(role))
      ? [`alter role ${pg.escapeIdentifier(role)} password ${pg.escapeLiteral(password)};`]
      : creation(role, password);
    if (!(await this.readers()).includes(role)) statements.push(...grants(role, this.about.user));
    await this.owner.query(statements.join(''));
  }

  private needsAdministrator(role: string, then: string): Refusal {
    const statements = [...creation(role, 'CHOOSE ONE'), ...grants(role, this.about.user)];
    return new Refusal(
      [
        `The database user ${this.about.user} may not create roles. An administrator must run, in the database ${this.about.database}:`,
        ...statements.map((statement) => `  ${statement}`),
        then,
      ].join('\n'),
    );
  }

  private async exists(role: string): Promise<boolean> {
    return (await this.owner.query('select from pg_roles where rolname = $1', [role])).rowCount === 1;
  }

  private async readers(): Promise<string[]> {
    const { rows } = await this.owner.query<{ name: string }>(
      `select distinct pg_get_userbyid(grantee) as name from pg_namespace, aclexplode(nspacl) where nspname = 'books' and grantee <> nspowner order by 1`,
    );
    return rows.map(({ name }) => name);
  }
}

function roleOf(name: string): string {
  const role = name.startsWith(LOGIN_PREFIX) ? name : LOGIN_PREFIX + name;
  if (/^[a-z0-9_]+$/.test(role) && role !== LOGIN_PREFIX && role.length <= LONGEST_NAME) return role;
  throw new Refusal(
    `A login's name has up to ${LONGEST_NAME - LOGIN_PREFIX.length} small letters, digits and underscores, unlike "${name}".`,
  );
}
