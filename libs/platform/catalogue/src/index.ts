export * from './findings-files';
export * from './all-rules';
export * from './rule-reference';
