export * from './load-file';
export * from './reference-store';
export * from './shared-cache';
export * from './versions';
