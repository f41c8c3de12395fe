import type { MigrationInterface, QueryRunner } from 'typeorm';
import { MAKE_VIEWS, MAY_MAKE_VIEWS } from './1797900000021-views';

const columns = (names: string, type: string): string =>
  names
    .split(' ')
    .map((name) => `"${name}" ${type} not null`)
    .join();

const texts = (names: string): string => columns(names, 'text collate "C"');
const cents = (names: string): string => columns(names, 'bigint');

/** The tables that the ledger keeps for providers, and the schema `books`, which shows all the kept tables to people. */
export class BooksSchema1797900000021 implements MigrationInterface {
  readonly name = 'BooksSchema1797900000021';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      insert into kept_books select id, 0, '', false from books where name like 'provider:%' on conflict do nothing;

      create table policies (
        ${cents('premium subsidy payment indemnity disbursement credit_memo crop_liability crop_premium crop_payment crop_indemnity')},
        book_id integer not null, last_entry date, ${texts('account company')},
        primary key (book_id, account)
      );

      create table endorsements (
        ${cents('liability premium subsidy indemnity')}, book_id integer not null, effective_date date, end_date date,
        ${texts('account plan number approval commodity county')},
        primary key (book_id, account, plan, number)
      );

      create table policy_movements (
        ${cents('cents')}, book_id integer not null, date date not null, ${texts('account kind code')},
        primary key (book_id, account, date, kind, code)
      );
    `);
    // A user who may not make a schema can still keep the books. `claimwire sql` says what it lacks, and makes the views later.
    const [{ may }] = (await runner.query(`select ${MAY_MAKE_VIEWS} as may`)) as { may: boolean }[];
    if (may) await runner.query(MAKE_VIEWS);
  }

  async down(): Promise<void> {
    throw new Error('The schema books can not be undone. Restore a backup instead.');
  }
}
