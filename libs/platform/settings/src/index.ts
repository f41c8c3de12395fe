export * from './settings';
export * from './logger';
export * from './clock';
export * from './file-source';
export * from './file-sink';
export * from './services';
