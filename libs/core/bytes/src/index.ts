export * from './source';
export * from './sink';
