export * from './findings-csv';
export * from './findings-html';
