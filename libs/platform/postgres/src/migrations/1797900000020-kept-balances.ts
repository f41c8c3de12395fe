import type { MigrationInterface, QueryRunner } from 'typeorm';

const texts = (names: string): string =>
  names
    .split(' ')
    .map((name) => `"${name}" text collate "C" not null`)
    .join();

/** In cents. */
const AMOUNTS =
  'loss_reserve expense_reserve loss_paid expense_paid recovered return_premium_paid deductibles over_cap offsets'
    .split(' ')
    .map((name) => `${name} bigint not null`)
    .join();

const COUNTS = 'active integer not null, open integer not null, closed integer not null, entered integer not null';

/** The tables that the ledger keeps beside the journal. They start empty: `kept_books` says which books are still to be built. */
export class KeptBalances1797900000020 implements MigrationInterface {
  readonly name = 'KeptBalances1797900000020';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table kept_books (
        book_id integer primary key,
        version integer not null,
        built_through text collate "C",
        from_format_1 boolean not null
      );
      insert into kept_books select id, 0, '', true from books;

      create table corrected_figures (
        book_id integer not null, ${texts('account text')},
        primary key (book_id, account)
      );

      create table claims (
        ${AMOUNTS}, book_id integer not null, date_of_loss date, last_entry date, at_cap boolean not null,
        ${texts('account fund status type claim long_claim fund_claim policy reference insured claimants words checks')},
        primary key (book_id, account)
      );

      create table coverages (
        ${AMOUNTS}, book_id integer not null, active integer not null,
        ${texts('account claimant coverage fund name sent_to snapshots')},
        primary key (book_id, account, claimant, coverage, fund)
      );

      create table movements (
        ${AMOUNTS}, book_id integer not null, since date, through date not null, ${COUNTS},
        ${texts('account month claimant coverage fund')},
        primary key (book_id, account, through, claimant, coverage, fund)
      );
      -- The month comes first, so that stale statistics can't lure a search by account into using it.
      create index movements_by_month on movements (month, book_id);

      create table monthly_totals (
        ${AMOUNTS}, book_id integer not null, ${COUNTS}, ${texts('month fund coverage')},
        primary key (book_id, month, fund, coverage)
      );

      create table claim_funds (
        sent_in bigint not null, book_id integer not null, first_entry date, closed_on date, transferred_on date,
        reopened boolean not null, at_cap boolean not null, ${texts('account fund')},
        primary key (book_id, account, fund)
      );

      create table supplemental_entries (
        entry_id bigint not null, book_id integer not null, date date, ${texts('account')},
        primary key (book_id, account, entry_id)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'drop table kept_books, corrected_figures, claims, coverages, movements, monthly_totals, claim_funds, supplemental_entries',
    );
  }
}
