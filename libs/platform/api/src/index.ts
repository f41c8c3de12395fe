export * from './access';
export * from './batches';
export * from './catalogue';
export * from './conversion';
export * from './drops';
export * from './fields';
export * from './overview';
export * from './rating';
