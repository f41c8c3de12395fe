import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The bulk tables have no foreign keys, which would cost a lookup for every row that COPY brings. */
const recordTables = (name: string): string => `
  create table ${name} (
    book_id integer not null,
    batch_id integer not null,
    line integer not null,
    kind text collate "C" not null,
    owner text collate "C" not null,
    key text collate "C" not null,
    data text not null,
    primary key (book_id, kind, owner, key)
  );
  create table ${name}_history (
    id bigint generated always as identity,
    book_id integer not null,
    batch_id integer not null,
    line integer not null,
    ended_by integer not null,
    kind text collate "C" not null,
    owner text collate "C" not null,
    key text collate "C" not null,
    data text not null,
    primary key (book_id, kind, owner, id)
  );`;

/** What the books hold: accepted records, held records, the journal, and the reference tables that they are judged by. */
export class Books1797800000001 implements MigrationInterface {
  readonly name = 'Books1797800000001';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table books (
        id integer generated always as identity primary key,
        name text collate "C" not null unique,
        severities json not null default '{}'
      );

      ${recordTables('records')}
      create index records_by_batch on records (batch_id);
      ${recordTables('issued')}

      create table holds (
        id bigint generated always as identity primary key,
        book_id integer not null,
        batch_id integer not null,
        line integer not null,
        code text not null,
        message text not null,
        awaits text collate "C" not null,
        data text not null,
        outcome text check (outcome in ('released', 'rejected')),
        reason text,
        settled_by integer
      );
      create index holds_open on holds (book_id, awaits) where outcome is null;
      create index holds_by_batch on holds (batch_id);

      create table journal (
        id bigint generated always as identity,
        cents bigint not null,
        book_id integer not null,
        batch_id integer not null,
        line integer not null,
        date date not null,
        original_date date,
        account text collate "C" not null,
        part text collate "C" not null,
        kind text collate "C" not null,
        detail text not null,
        primary key (book_id, account, date, id)
      );
      create index journal_by_date on journal (book_id, (date + 0));

      create function refuse_change() returns trigger language plpgsql as $$
      begin
        raise exception '% is append-only: % is refused', tg_table_name, tg_op;
      end $$;
      create trigger journal_is_append_only before update or delete or truncate on journal
        for each statement execute function refuse_change();

      create table reference_versions (
        name text not null,
        version integer not null,
        stamp uuid not null default gen_random_uuid(),
        built_in boolean not null,
        whole boolean not null,
        source text not null,
        sha256 text not null,
        row_count integer not null,
        loaded_at timestamptz not null default now(),
        primary key (name, version)
      );
      create table reference_rows (
        name text collate "C" not null,
        version integer not null,
        position integer not null,
        key text collate "C" not null,
        identity text collate "C" not null,
        data text not null,
        primary key (name, key, version, position)
      );
    `);
  }

  async down(): Promise<void> {
    throw new Error('The first schema can not be undone. Restore a backup instead.');
  }
}
