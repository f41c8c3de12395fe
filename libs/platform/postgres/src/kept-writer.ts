import type { IsoDate } from '@claimwire/calendar';
import { CentsTotal } from '@claimwire/money';
import { summedColumns, type AnyKeptTable, type KeptRow, type KeptValue } from '@claimwire/standard';
import { Conditions } from './conditions';
import { CopyRows } from './copy-rows';
import { snakeCase } from './entities';
import { namedRows } from './find-named';
import type { Session } from './session';

/** So much of a table's rows is worth a COPY. */
const COPIED_BYTES = 1 << 19;

const listOf = (columns: readonly string[]): string => columns.map((column) => `"${snakeCase(column)}"`).join();

/** Writes one book's rows to the kept tables, in bulk. */
export class KeptWriter {
  private readonly waiting = new Map<AnyKeptTable, CopyRows>();
  /** What has been added to each summary since the last flush, by its key. */
  private readonly pending = new Map<AnyKeptTable, Map<string, { key: KeptValue[]; sums: CentsTotal[] }>>();

  constructor(
    protected readonly session: Session,
    protected readonly bookId: number,
  ) {}

  async remove(table: AnyKeptTable, accounts: readonly string[], resumed: ReadonlyMap<string, IsoDate>): Promise<void> {
    const { dated } = table;
    const byDay = new Map<IsoDate, string[]>();
    for (const account of accounts) {
      const day = (dated && resumed.get(account)) || '-infinity';
      if (!byDay.get(day)?.push(account)) byDay.set(day, [account]);
    }
    for (const [day, some] of byDay) await this.removeAfter(table, some, day);
  }

  async add(table: AnyKeptTable, rows: readonly object[]): Promise<void> {
    if (rows.length === 0) return;
    const [columns, types] = [Object.keys(table.columns), Object.values(table.columns)];
    const copied = this.waiting.get(table) ?? new CopyRows(columns.length + 1);
    this.waiting.set(table, copied);
    for (const row of rows as readonly KeptRow[]) {
      copied.row().integer(this.bookId);
      for (let at = 0; at < columns.length; at++) {
        const [value, type] = [row[columns[at]], types[at]];
        if (type === 'text') copied.text(value as string);
        else if (type === 'money' || type === 'id') copied.bigint(value as number);
        else if (type === 'count') copied.integer(value as number);
        else if (type === 'date') copied.date(value as IsoDate | undefined);
        else copied.flag(value as boolean);
      }
    }
    if (table.summary) this.noteSums(table.summary, rows as readonly KeptRow[]);
    if (copied.size >= COPIED_BYTES) await this.copy(table, copied);
  }

  async clear(table: AnyKeptTable): Promise<void> {
    const { name, summary } = table;
    this.waiting.delete(table);
    await this.session.send(`delete from ${name} where book_id = $1`, [this.bookId]);
    if (!summary) return;
    this.pending.delete(summary);
    await this.clear(summary);
  }

  async flush(): Promise<void> {
    for (const [table, rows] of this.waiting) await this.copy(table, rows);
    for (const [summary, groups] of this.pending) {
      const rows = [...groups.values()].map(({ key, sums }) => [...key, ...sums.map(({ value }) => String(value))]);
      const types = [...summary.key.map(() => 'text'), ...summedColumns(summary).map(() => 'bigint')];
      const given = `select $1::int, * from unnest(${types.map((type, at) => `$${at + 2}::${type}[]`).join()})`;
      await this.session.send(addingTo(summary, given), [
        this.bookId,
        ...types.map((_, at) => rows.map((row) => row[at])),
      ]);
    }
    this.pending.clear();
  }

  private async removeAfter(table: AnyKeptTable, accounts: readonly string[], day: IsoDate): Promise<void> {
    const { name, dated, summary } = table;
    const where = new Conditions().and('book_id = (select ?::int)', this.bookId);
    if (dated) where.and(`"${snakeCase(dated)}" > ?::date`, day);
    const rows = { table: name, columns: 'ctid', where, by: 'account', then: listOf(table.key.slice(1)) };
    const found = await namedRows(this.session, rows, accounts);
    const removal = `delete from ${name} where ctid = any(array(${found.text}))`;
    if (!summary) return this.session.send(removal, found.values, found.plan);
    const negated = summedColumns(summary).map((column) => `-sum("${snakeCase(column)}")`);
    const sums = `select $1::int, ${listOf(summary.key)}, ${negated.join()} from gone group by ${listOf(summary.key)}`;
    await this.session.send(
      `with gone as (${removal} returning *) ${addingTo(summary, sums)}`,
      found.values,
      found.plan,
    );
  }

  private async copy(table: AnyKeptTable, rows: CopyRows): Promise<void> {
    this.waiting.delete(table);
    await this.session.copy(`${table.name} (book_id, ${listOf(Object.keys(table.columns))})`, rows.finish());
  }

  private noteSums(summary: AnyKeptTable, rows: readonly KeptRow[]): void {
    const summed = summedColumns(summary);
    const groups = this.pending.get(summary) ?? new Map<string, { key: KeptValue[]; sums: CentsTotal[] }>();
    this.pending.set(summary, groups);
    for (const row of rows) {
      const key = summary.key.map((column) => row[column]);
      const name = key.join('\0');
      let group = groups.get(name);
      if (!group) groups.set(name, (group = { key, sums: summed.map(() => new CentsTotal()) }));
      for (let at = 0; at < summed.length; at++) group.sums[at].add(row[summed[at]] as number);
    }
  }
}

/** A statement that adds the rows of a query to a summary. */
function addingTo(summary: AnyKeptTable, rows: string): string {
  const summed = summedColumns(summary).map((column) => `"${snakeCase(column)}"`);
  return `insert into ${summary.name} as old (book_id, ${listOf(summary.key)}, ${summed.join()}) ${rows}
    on conflict (book_id, ${listOf(summary.key)}) do update set ${summed.map((column) => `${column} = old.${column} + excluded.${column}`).join()}`;
}
