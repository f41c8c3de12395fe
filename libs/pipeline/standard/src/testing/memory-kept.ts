import {
  summedColumns,
  type AnyKeptTable,
  type Bounds,
  type KeptRow,
  type KeptTable,
  type KeptValue,
  type Selection,
  type Sums,
  type WritableKept,
} from '../kept';

/** The rows of each table, by its name. A list is replaced and never changed, so a copy of the map is a snapshot. */
export type KeptContents = Map<string, readonly KeptRow[]>;

/** An absent date comes first. */
function compare(a: KeptValue = '', b: KeptValue = ''): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const byColumns =
  (columns: readonly string[]) =>
  (a: Record<string, unknown>, b: Record<string, unknown>): number =>
    columns.reduce((order, column) => order || compare(a[column] as KeptValue, b[column] as KeptValue), 0);

function passes(value: KeptValue, test: KeptValue | Bounds<KeptValue>): boolean {
  if (typeof test !== 'object') return test === undefined || value === test;
  const holds = (bound: KeptValue, accepts: (order: number) => boolean): boolean =>
    bound === undefined || (value !== undefined && accepts(compare(value, bound)));
  return (
    (test.in?.includes(value) ?? true) &&
    holds(test.not, (order) => order !== 0) &&
    holds(test.from, (order) => order >= 0) &&
    holds(test.after, (order) => order > 0) &&
    holds(test.through, (order) => order <= 0)
  );
}

function sumRows(table: AnyKeptTable, by: readonly string[], rows: readonly KeptRow[]): Record<string, unknown>[] {
  const groups = new Map<string, Record<string, unknown>>();
  const summed = summedColumns(table);
  for (const row of rows) {
    const key = by.map((column) => row[column]).join('\0');
    const sums = groups.get(key) ?? Object.fromEntries(by.map((column) => [column, row[column]]));
    for (const column of summed) sums[column] = ((sums[column] as bigint) ?? 0n) + BigInt(row[column] as number);
    sums.rows = ((sums.rows as number) ?? 0) + 1;
    groups.set(key, sums);
  }
  return [...groups.values()].sort(byColumns(by));
}

function picked(row: KeptRow, columns: readonly string[]): KeptRow {
  const some: KeptRow = {};
  for (const column of columns) some[column] = row[column];
  return some;
}

export function memoryKept(contents: KeptContents): WritableKept {
  const changed = new Set<AnyKeptTable>();
  const rowsOf = ({ name }: AnyKeptTable): readonly KeptRow[] => contents.get(name) ?? [];
  const write = (table: AnyKeptTable, rows: readonly KeptRow[]): void => {
    contents.set(table.name, rows);
    changed.add(table);
  };
  const select = <Row>(of: KeptTable<Row>, given: Selection<Row> = {}): KeptRow[] => {
    const [table, { where = {}, containing = [], order, limit, columns }] = [
      of as AnyKeptTable,
      given as Selection<KeptRow>,
    ];
    const rank = (row: KeptRow, other: KeptValue): number =>
      order ? compare(row[order.by], other) * (order.descending ? -1 : 1) : 0;
    const follows = (row: KeptRow): boolean =>
      !order?.after || (rank(row, order.after.value) || compare(row.account, order.after.account)) > 0;
    const tests = Object.entries(where);
    return rowsOf(table)
      .filter((row) => tests.every(([column, test]) => passes(row[column], test)) && follows(row))
      .filter((row) =>
        containing.every((choices) => choices.some(([column, text]) => (row[column] as string).includes(text))),
      )
      .sort((a, b) => rank(a, order && b[order.by]) || byColumns(table.key)(a, b))
      .slice(0, limit)
      .map((row) => (columns ? picked(row, columns) : { ...row }));
  };
  return {
    find: async <Row>(table: KeptTable<Row>, selection: Selection<Row>) => select(table, selection) as Row[],
    async *scan<Row>(table: KeptTable<Row>, selection?: Selection<Row>) {
      // Short pages, so that a test meets their boundaries.
      for (const rows = select(table, selection); rows.length > 0;) yield rows.splice(0, 2) as Row[];
    },
    sums: async <Row, By extends keyof Row & string>(
      table: KeptTable<Row>,
      by: readonly By[],
      selection?: Selection<Row>,
    ) => sumRows(table as AnyKeptTable, by, select(table, { ...selection, columns: undefined })) as Sums<Row, By>[],
    async remove(table, accounts, resumed) {
      const stays = (row: KeptRow): boolean =>
        table.dated !== undefined && (row[table.dated] as string) <= (resumed.get(row.account as string) ?? '');
      write(
        table,
        rowsOf(table).filter((row) => !accounts.includes(row.account as string) || stays(row)),
      );
    },
    async add(table, rows) {
      const all = [...rowsOf(table), ...(rows as KeptRow[])];
      if (new Set(all.map((row) => table.key.map((column) => row[column]).join('\0'))).size < all.length)
        throw new Error(`Two rows of ${table.name} have one key.`);
      write(table, all);
    },
    clear: async (table) => write(table, []),
    async flush() {
      for (const table of changed) {
        if (!table.summary) continue;
        const sums = sumRows(table.summary, table.summary.key, rowsOf(table));
        const numbers = sums.map((row) =>
          Object.entries(row).map(([column, value]) => [column, typeof value === 'bigint' ? Number(value) : value]),
        );
        contents.set(
          table.summary.name,
          numbers.map((row) => Object.fromEntries(row) as KeptRow),
        );
      }
      changed.clear();
    },
  };
}
