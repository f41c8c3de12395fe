import type { MigrationInterface, QueryRunner } from 'typeorm';

const GRANT = `role text not null check (role in ('viewer', 'submitter', 'operator', 'administrator')),
        limited_to text[] check (cardinality(limited_to) > 0)`;

/** Who may do what, and what they did. Passwords, keys, sessions and links are stored only as hashes. */
export class Access1797800000002 implements MigrationInterface {
  readonly name = 'Access1797800000002';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table users (
        id integer generated always as identity primary key,
        name text not null unique,
        ${GRANT},
        password_hash text,
        disabled boolean not null default false,
        created_at timestamptz not null default now(),
        signed_in_at timestamptz
      );

      create table sessions (
        token_hash text primary key,
        user_id integer not null references users,
        expires_at timestamptz not null
      );

      create table invitations (
        token_hash text primary key,
        user_id integer references users,
        expires_at timestamptz not null
      );

      create table password_tries (
        name_hash text primary key,
        tries integer not null,
        expires_at timestamptz not null
      );

      create table api_keys (
        id integer generated always as identity primary key,
        name text not null,
        ${GRANT},
        token_hash text not null unique,
        created_at timestamptz not null default now(),
        expires_at timestamptz,
        used_at timestamptz,
        revoked_at timestamptz
      );

      create table audit (
        id bigint generated always as identity primary key,
        at timestamptz not null default clock_timestamp(),
        actor text not null,
        address text,
        action text not null,
        book text collate "C",
        detail json not null
      );
      create index audit_by_time on audit (at);
      create trigger audit_is_append_only before update or delete or truncate on audit
        for each statement execute function refuse_change();
    `);
  }

  async down(): Promise<void> {
    throw new Error('The audit log can not be undone. Restore a backup instead.');
  }
}
