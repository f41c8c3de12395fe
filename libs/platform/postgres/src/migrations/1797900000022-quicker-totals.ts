import type { MigrationInterface, QueryRunner } from 'typeorm';

const joined = (...values: string[]): string => values.map((value) => `(${value})::text`).join(' || chr(31) || ');
const day = (column: string): string => `${column} - date '2000-01-01'`;

const RECORD = joined('line', 'kind', 'owner', 'key', 'data');

/** The text of a row, exactly as `present_totals` has it. There a null is left out with its separator. */
const CONTENT = {
  records: RECORD,
  issued: RECORD,
  journal: `${joined('id', 'line', 'account', 'part', 'kind', 'cents', day('date'))}
    || coalesce(chr(31) || (${day('original_date')})::text, '') || chr(31) || detail`,
};

function triggerFunction([table, content]: [string, string]): string {
  const add = (rows: string, sign: string): string =>
    `insert into control_totals select '${table}', book_id, batch_id, ${sign}count(*), ${sign}sum(hashtextextended(${content}, 0))
     from ${rows} group by 2, 3`;
  return `create or replace function total_${table}() returns trigger language plpgsql as $$
    begin
      if tg_op <> 'INSERT' then ${add('former', '-')}; end if;
      if tg_op <> 'DELETE' then ${add('present', '')}; end if;
      return null;
    end $$;`;
}

/** The bulk tables' control totals, worked out without `concat_ws`, which takes twice as long. The totals are the same. */
export class QuickerTotals1797900000022 implements MigrationInterface {
  readonly name = 'QuickerTotals1797900000022';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(Object.entries(CONTENT).map(triggerFunction).join('\n'));
  }

  /** The earlier schema works with these functions as they are. */
  async down(): Promise<void> {}
}
