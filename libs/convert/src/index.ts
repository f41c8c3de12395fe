export * from './findings-csv';
export * from './findings-html';
export * from './options';
export * from './rules';
export * from './convert';
export * from './split';
export * from './show';
export * from './import/draft-mapping';
