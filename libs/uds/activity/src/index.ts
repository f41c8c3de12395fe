export * from './generate';
export * from './item';
export * from './posting/held-rows';
export * from './posting/judge';
export * from './posting/posting';
export * from './reading/actions';
export * from './reading/check';
export * from './rules';
