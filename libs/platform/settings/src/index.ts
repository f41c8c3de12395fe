export * from './clock';
export * from './file-sink';
export * from './file-source';
export * from './logger';
export * from './services';
export * from './settings';
export * from './windows-files';
