export * from './command';
export * from './site';
export * from './cluster';
export * from './servers';
export * from './waiting';
export * from './estate';
