export * from './table';
export * from './limits';
export * from './open-table';
export * from './cells';
export * from './dates';
export { readTime, splitStamp } from './times';
export type { Cell, Rows } from './output-cell';
export * from './write-csv';
export * from './write-xlsx';
