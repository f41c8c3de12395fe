/** One page of rows that were fetched with a limit one higher, which tells whether there are more. */
export function pageOf<Row extends { id: number }>(rows: Row[], limit: number): [page: Row[], next: number | null] {
  return rows.length > limit ? [rows.slice(0, limit), rows[limit - 1].id] : [rows, null];
}
