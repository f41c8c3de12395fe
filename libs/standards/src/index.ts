export * from './findings-files';
export * from './registry';
