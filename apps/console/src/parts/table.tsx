import {
  getCoreRowModel,
  getFilteredRowModel,
  getSortedRowModel,
  useReactTable,
  type ColumnDef,
  type RowSelectionState,
  type SortingState,
} from '@tanstack/react-table';
import { Fragment, useState, type ReactNode } from 'react';
import { sumOf } from '../amounts';
import { exportOf } from '../csv';
import { saveBlob } from '../server/client';
import { count, countOf, money } from '../wording';
import { valueOf, type Column } from './columns';
import { Pager, usePaging } from './pager';
import { announce } from './toast';

const PAGE_ROWS = 50;
/** Fewer are taken in at a glance. */
const ROWS_WORTH_FILTERING = 6;
const ORDERS = { asc: 'ascending', desc: 'descending' } as const;

/** For rows that the server sorts, filters and totals. Columns go by their `sort`. */
interface Served<Row> {
  sorting: SortingState;
  onSort(sorting: SortingState): void;
  matching: number;
  totals: Record<string, string>;
  all(): Promise<Row[]>;
}

interface Props<Row> {
  rows: readonly Row[];
  columns: (Column<Row> | false)[];
  /** Needed wherever rows come and go while one may be selected, or a dialog open on one. */
  keyOf?(row: Row): string | number;
  empty?: ReactNode;
  /** The server has more pages, so that sorting, filtering and exporting reach only these rows. */
  partial?: boolean;
  /** The page has a search box of its own for these rows. */
  searched?: boolean;
  served?: Served<Row>;
  /** What is said under a row, across the whole table. */
  remarkOn?(row: Row): string;
  /** Gives each row a box to tick, and what can be done with those that are ticked and pass the filter. */
  selection?: { nameOf(row: Row): string; actions(rows: Row[]): ReactNode };
}

const idOf = <Row,>([heading, , , options]: Column<Row>): string => options?.sort ?? heading;

export function Table<Row>({
  rows,
  columns,
  keyOf,
  empty,
  partial,
  searched,
  served,
  remarkOn,
  selection,
}: Props<Row>): ReactNode {
  const shown = columns.filter((column) => column !== false);
  const [ownSorting, setOwnSorting] = useState<SortingState>([]);
  const [filter, setFilter] = useState('');
  const [rowSelection, onRowSelectionChange] = useState<RowSelectionState>({});
  const sorting = served?.sorting ?? ownSorting;
  const table = useReactTable({
    data: rows as Row[],
    columns: shown.map((column): ColumnDef<Row> => ({
      id: idOf(column),
      accessorFn: (row) => valueOf(column, row),
      enableSorting: column[2] !== 'buttons' && (!served || column[3]?.sort !== undefined),
      enableGlobalFilter: column[2] !== 'buttons',
      sortDescFirst: column[2] === 'number',
      sortingFn:
        column[2] === 'number' ? (a, b, id) => Number(a.getValue(id)) - Number(b.getValue(id)) : 'alphanumeric',
    })),
    state: { sorting, globalFilter: filter, rowSelection },
    onSortingChange: (change) =>
      (served?.onSort ?? setOwnSorting)(typeof change === 'function' ? change(sorting) : change),
    onRowSelectionChange,
    globalFilterFn: (row, id, text: string) => comparable(row.getValue(id)).includes(comparable(text)),
    getRowId: (row, at) => String(keyOf?.(row) ?? at),
    manualSorting: served !== undefined,
    enableMultiSort: false,
    autoResetAll: false,
    getCoreRowModel: getCoreRowModel(),
    getSortedRowModel: getSortedRowModel(),
    getFilteredRowModel: getFilteredRowModel(),
  });
  const paging = usePaging([filter, sorting, Math.ceil(rows.length / PAGE_ROWS)]);
  if (rows.length === 0) return empty;

  const passing = table.getRowModel().rows;
  const [start, end] = [paging.after ?? 0, (paging.after ?? 0) + PAGE_ROWS];
  const ticked = table.getFilteredSelectedRowModel().rows.map(({ original }) => original);
  const download = async (): Promise<void> => {
    const all = (await served?.all()) ?? passing.map(({ original }) => original);
    const exported = shown.filter(([, , look]) => look !== 'buttons');
    const lines = [
      exported.map(([heading]) => heading),
      ...all.map((row) => exported.map((column) => valueOf(column, row))),
    ];
    saveBlob(new Blob([exportOf(lines)], { type: 'text/csv' }), `${document.title.split(' · ')[0]}.csv`);
  };
  const totalOf = (column: Column<Row>): string =>
    served?.totals[idOf(column)] ?? sumOf(passing.map((row) => row.getValue(idOf(column))));
  return (
    <>
      {(selection || (!served && !searched && (filter || rows.length >= ROWS_WORTH_FILTERING))) && (
        <div className="table-tools">
          <input
            type="search"
            aria-label={partial ? 'Filter this page' : 'Filter the rows'}
            placeholder={partial ? 'Filter this page' : 'Filter the rows'}
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
          {ticked.length > 0 && (
            <div className="actions">
              {count(ticked.length)} selected {selection?.actions(ticked)}
            </div>
          )}
        </div>
      )}
      <div className="scrolls" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {selection && (
                <td className="tight">
                  <input
                    type="checkbox"
                    aria-label="Select all"
                    checked={table.getIsAllRowsSelected()}
                    onChange={table.getToggleAllRowsSelectedHandler()}
                  />
                </td>
              )}
              {table.getAllColumns().map((column, at) => {
                const [[heading, , look], order] = [shown[at], column.getIsSorted()];
                return (
                  <th key={column.id} scope="col" className={look} aria-sort={order ? ORDERS[order] : undefined}>
                    {column.getCanSort() && rows.length > 1 ? (
                      <button type="button" onClick={column.getToggleSortingHandler()}>
                        {heading}
                      </button>
                    ) : (
                      <span className={look === 'buttons' ? 'unseen' : undefined}>{heading}</span>
                    )}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {passing.slice(start, end).map((row) => (
              <Fragment key={row.id}>
                <tr>
                  {selection && (
                    <td className="tight">
                      <input
                        type="checkbox"
                        aria-label={`Select ${selection.nameOf(row.original)}`}
                        checked={row.getIsSelected()}
                        onChange={row.getToggleSelectedHandler()}
                      />
                    </td>
                  )}
                  {shown.map(([heading, cell, look]) => (
                    <td key={heading} className={look}>
                      {cell(row.original)}
                    </td>
                  ))}
                </tr>
                {remarkOn?.(row.original) && (
                  <tr className="remark">
                    <td colSpan={table.getAllColumns().length + (selection ? 1 : 0)}>{remarkOn(row.original)}</td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
          {rows.length > 1 && shown.some(([, , , options]) => options?.totalled) && (
            <tfoot>
              <tr>
                {selection && <td />}
                {shown.map((column, at) => (
                  <td key={column[0]} className={column[2]}>
                    {column[3]?.totalled ? money(totalOf(column)) : at === 0 && (partial ? 'This page' : 'Total')}
                  </td>
                ))}
              </tr>
            </tfoot>
          )}
        </table>
      </div>
      <div className="table-foot">
        <span className="muted">
          {filter && `${count(passing.length)} of `}
          {countOf(served?.matching ?? rows.length, 'row')}
          {partial && ' on this page'}
        </span>
        <button
          type="button"
          className="quiet"
          onClick={() => void download().catch((error: Error) => announce(error.message, 'bad'))}
        >
          Export CSV
        </button>
        <Pager paging={paging} next={end < passing.length ? end : null} />
      </div>
    </>
  );
}

/** So that `4,700` finds an amount. */
const comparable = (text: string): string => text.trim().toLowerCase().replaceAll(',', '');
