import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Where files come from and go to, what was taken and delivered, and who is told. No secret is stored in the clear. */
export class Drops1797800000003 implements MigrationInterface {
  readonly name = 'Drops1797800000003';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table drops (
        id integer generated always as identity primary key,
        name text not null,
        settings json not null,
        secrets json not null,
        revision integer not null default 1,
        created_at timestamptz not null default clock_timestamp(),
        removed_at timestamptz
      );
      create unique index drops_by_name on drops (name) where removed_at is null;

      create table drop_sweeps (
        drop_id integer primary key references drops,
        watched_at timestamptz not null default now(),
        swept_at timestamptz,
        waiting integer not null default 0,
        failing_since timestamptz,
        error text,
        error_at timestamptz
      );

      create table taken_files (
        id integer generated always as identity primary key,
        drop_id integer not null references drops,
        name text not null,
        stamp text not null,
        sha256 text not null,
        submission_ids integer[] not null,
        taken_at timestamptz not null default clock_timestamp(),
        gone_at timestamptz
      );
      create unique index taken_files_still_there on taken_files (drop_id, name) where gone_at is null;
      create index taken_files_by_submission on taken_files using gin (submission_ids);

      create index answers_by_time on answers (answered_at);
      create table routed_answers (
        submission_id integer not null,
        last_judgement_id integer not null,
        primary key (submission_id, last_judgement_id)
      );

      create table deliveries (
        id integer generated always as identity primary key,
        drop_id integer not null references drops,
        submission_id integer not null references submissions,
        books text[] not null,
        folder text not null check (folder in ('answers', 'rejects', 'outgoing')),
        name text not null,
        sha256 text not null,
        size bigint not null,
        queued_at timestamptz not null default clock_timestamp(),
        tries integer not null default 0,
        next_try_at timestamptz default clock_timestamp(),
        error text,
        delivered_at timestamptz,
        delivered_as text
      );
      create index deliveries_to_make on deliveries (drop_id) where next_try_at is not null;
      create index deliveries_by_submission on deliveries (submission_id);
      create index deliveries_by_hash on deliveries (sha256);

      create table notification_targets (
        id integer generated always as identity primary key,
        name text not null unique,
        settings json not null,
        secrets json not null,
        created_at timestamptz not null default clock_timestamp()
      );

      create table notifications (
        id uuid primary key default gen_random_uuid(),
        target_id integer not null references notification_targets on delete cascade,
        subject_key text not null,
        notice json not null,
        queued_at timestamptz not null default clock_timestamp(),
        tries integer not null default 0,
        tried_at timestamptz,
        next_try_at timestamptz default clock_timestamp(),
        error text,
        sent_at timestamptz,
        unique (target_id, subject_key)
      );
      create index notifications_to_send on notifications (target_id) where next_try_at is not null;
    `);
  }

  async down(): Promise<void> {
    throw new Error('The record of deliveries can not be undone. Restore a backup instead.');
  }
}
