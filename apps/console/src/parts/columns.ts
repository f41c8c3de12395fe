import { isValidElement, type ReactNode } from 'react';
import { money } from '../wording';

export interface ColumnOptions<Row> {
  /** What is sorted, filtered and exported, where that is not the cell's own text. */
  value?(row: Row): string;
  /** The server's name for it, in a table that the server sorts. */
  sort?: string;
  /** Its values are amounts that add up. */
  totalled?: boolean;
}

export type Column<Row> = [
  heading: string,
  cell: (row: Row) => ReactNode,
  look?: 'number' | 'tight' | 'buttons',
  options?: ColumnOptions<Row>,
];

export const moneyColumn = <Row>(
  heading: string,
  amount: (row: Row) => string | null | undefined,
  options?: ColumnOptions<Row>,
): Column<Row> => [
  heading,
  (row) => money(amount(row) ?? undefined),
  'number',
  { value: (row) => amount(row) ?? '', totalled: true, ...options },
];

function textOf(node: ReactNode): string {
  if (Array.isArray(node)) return node.map(textOf).join('');
  if (isValidElement<{ children?: ReactNode }>(node))
    return `${node.type === 'small' || node.type === 'div' ? ' ' : ''}${textOf(node.props.children)}`;
  return typeof node === 'string' || typeof node === 'number' ? String(node) : '';
}

export function valueOf<Row>([, cell, look, options]: Column<Row>, row: Row): string {
  if (options?.value) return options.value(row);
  const text = textOf(cell(row)).trim();
  return look === 'number' ? text.replaceAll(',', '').replace('−', '-') : text;
}
