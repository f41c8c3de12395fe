import { Refusal } from '@claimwire/findings';
import pg from 'pg';
import { MAKE_VIEWS, MAY_MAKE_VIEWS } from '../migrations/1797900000021-views';

/** Another installation in the same database may have taken the schema, so the test is that the view reads our own table. */
const ARE_OURS = `exists (
  select from pg_depend d join pg_rewrite r on d.classid = 'pg_rewrite'::regclass and r.oid = d.objid join pg_class v on v.oid = r.ev_class
  where d.refobjid = 'claims'::regclass and v.relnamespace = to_regnamespace('books'))`;

/** Makes the views if the migration had no right to. */
export async function requireViews(owner: pg.Client): Promise<void> {
  const { rows } = await owner.query<{ ours: boolean; may: boolean; taken: boolean; user: string }>(
    `select ${ARE_OURS} as ours, ${MAY_MAKE_VIEWS} as may, to_regnamespace('books') is not null as taken, current_user as "user"`,
  );
  const [{ ours, may, taken, user }] = rows;
  if (ours) return;
  if (may) return void (await owner.query(MAKE_VIEWS));
  throw new Refusal(
    taken
      ? "The schema books in this database is not this Claimwire's. Give Claimwire a database of its own."
      : `The database user ${user} may not create the schema books. An administrator must run, in this database: ` +
          `create schema books authorization ${pg.escapeIdentifier(user)};`,
  );
}
