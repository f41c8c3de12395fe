import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The mappings that are saved by name. Each is a file in the archive. */
export class Mappings1797900000015 implements MigrationInterface {
  readonly name = 'Mappings1797900000015';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table mappings (
        name text collate "C" primary key,
        file text not null,
        sha256 text not null,
        size integer not null,
        saved_by text not null,
        saved_at timestamptz not null
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table mappings');
  }
}
