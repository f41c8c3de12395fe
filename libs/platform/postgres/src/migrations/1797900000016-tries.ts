import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Work that was begun and has not ended. A row that outlives its process tells that the process died at it. */
export class Tries1797900000016 implements MigrationInterface {
  readonly name = 'Tries1797900000016';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query('create table unfinished_tries (work text primary key, begun integer not null)');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table unfinished_tries');
  }
}
