import type { MigrationInterface, QueryRunner } from 'typeorm';

const RECORD = 'line, kind, owner, key, data';
const DAY = (column: string): string => `${column} - date '2000-01-01'`;

/** For each table: its book, its batch, and the rest of what a row says. */
const TOTALLED: Record<string, [book: string, batch: string, content: string]> = {
  records: ['book_id', 'batch_id', RECORD],
  records_history: ['book_id', 'batch_id', `${RECORD}, ended_by`],
  issued: ['book_id', 'batch_id', RECORD],
  issued_history: ['book_id', 'batch_id', `${RECORD}, ended_by`],
  journal: [
    'book_id',
    'batch_id',
    `id, line, account, part, kind, cents, ${DAY('date')}, ${DAY('original_date')}, detail`,
  ],
  holds: ['book_id', 'batch_id', 'id, line, code, data, outcome'],
  judgements: ['0', 'batch_id', 'id, status, kept, superseded, result'],
  answers: ['0', 'submission_id', 'last_judgement_id, answer'],
};

/** The setting decides if it is there. A service of release 0.1.0, still at work during an upgrade, is known by its name. */
const BY_CLAIMWIRE = `coalesce(nullif(current_setting('claimwire.control_totals', true), ''), current_setting('application_name')) in ('on', 'claimwire')`;

function totalsOf(table: string, rows: string, sign = ''): string {
  const [book, batch, content] = TOTALLED[table];
  return `select '${table}'::text as "table", ${book} as book_id, ${batch} as batch_id, ${sign}count(*) as "rows",
                 ${sign}sum(hashtextextended(concat_ws(chr(31), ${content}), 0)) as hash from ${rows} group by 2, 3`;
}

const triggersOf = (table: string): string => `
  create or replace function total_${table}() returns trigger language plpgsql as $$
  begin
    if tg_op <> 'INSERT' then insert into control_totals ${totalsOf(table, 'former', '-')}; end if;
    if tg_op <> 'DELETE' then insert into control_totals ${totalsOf(table, 'present')}; end if;
    return null;
  end $$;
  ${Object.entries({
    insert: 'new table as present',
    update: 'old table as former new table as present',
    delete: 'old table as former',
  })
    .map(
      ([change, rows]) => `create trigger total_${change} after ${change} on ${table} referencing ${rows}
        for each statement when (${BY_CLAIMWIRE}) execute function total_${table}();`,
    )
    .join('\n')}`;

/**
 * Control totals follow every change that Claimwire makes to the books, and no change that anyone else makes, so `verify`
 * can tell. They start from the rows as they stand. The rest is what backups, drops, mail and sign-in must remember.
 */
export class Upkeep1797900000019 implements MigrationInterface {
  readonly name = 'Upkeep1797900000019';

  async up(runner: QueryRunner): Promise<void> {
    const tables = Object.keys(TOTALLED);
    await runner.query(`
      create table control_totals (
        "table" text not null,
        book_id integer not null,
        batch_id integer not null,
        "rows" bigint not null,
        hash numeric not null
      );
      ${tables.map(triggersOf).join('\n')}
      create view present_totals as ${tables.map((table) => totalsOf(table, table)).join(' union all ')};
      insert into control_totals select * from present_totals;

      create table backups (
        id integer generated always as identity primary key,
        begun_at timestamptz not null,
        path text not null,
        error text
      );

      alter table drop_sweeps add writes_directly_in_revision integer;
      alter table notifications add sent_to text[] not null default '{}';
      alter table users add provider_subject text unique;
    `);
  }

  async down(): Promise<void> {
    throw new Error('The control totals can not be undone. Restore a backup instead.');
  }
}
