import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What carries a file from ingest to its answer. Each stage adds rows of its own, and changes no other's. */
export class Pipeline1797800000000 implements MigrationInterface {
  readonly name = 'Pipeline1797800000000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table submissions (
        id integer generated always as identity primary key,
        name text not null,
        sha256 text not null,
        size bigint not null,
        standard text,
        type text not null,
        books text collate "C",
        request json,
        problem text,
        origin text not null,
        options json not null,
        today date not null,
        time text not null,
        received_at timestamptz not null default now()
      );
      create index submissions_by_hash on submissions (sha256);

      create table batches (
        id integer primary key,
        submission_id integer not null references submissions,
        position integer not null,
        book text collate "C" not null,
        checked json not null,
        checked_at timestamptz not null default clock_timestamp(),
        unique (submission_id, position)
      );
      create index batches_by_book on batches (book, submission_id);

      create table check_slices (
        id bigint generated always as identity primary key,
        submission_id integer not null,
        position integer not null,
        group_number integer not null,
        bytes bytea not null
      );
      alter table check_slices alter bytes set storage external;
      create index check_slices_by_batch on check_slices (submission_id, position);

      create sequence judgement_ids as integer;
      create table judgements (
        id integer primary key,
        batch_id integer not null references batches,
        status text not null check (status in ('accepted', 'partial', 'rejected', 'held', 'duplicate')),
        kept boolean not null,
        waiting boolean not null,
        duplicate_of integer references batches,
        superseded boolean not null default false,
        result json not null,
        judged_at timestamptz not null default clock_timestamp()
      );
      create unique index judgements_in_force on judgements (batch_id) where not superseded;

      create table judge_slices (
        id bigint generated always as identity primary key,
        submission_id integer not null,
        judgement_id integer not null,
        purpose text not null check (purpose in ('ledger', 'answer')),
        group_number integer not null default 0,
        bytes bytea not null
      );
      alter table judge_slices alter bytes set storage external;
      create index judge_slices_by_judgement on judge_slices (judgement_id);

      create table postings (
        judgement_id integer primary key references judgements,
        posted_at timestamptz not null default clock_timestamp()
      );

      create table answers (
        submission_id integer not null references submissions,
        last_judgement_id integer not null references judgements,
        answer json not null,
        answered_at timestamptz not null default clock_timestamp(),
        primary key (submission_id, last_judgement_id)
      );

      create table outbox (
        id bigint generated always as identity primary key,
        service text not null,
        owner integer not null,
        event json not null,
        created_at timestamptz not null default clock_timestamp()
      );

      create table dead_letters (
        id integer generated always as identity primary key,
        service text not null,
        submission_id integer,
        event json not null,
        error text not null,
        failed_at timestamptz not null default now(),
        replayed_at timestamptz,
        withdrawn_because text
      );
    `);
  }

  async down(): Promise<void> {
    throw new Error('The first schema can not be undone. Restore a backup instead.');
  }
}
