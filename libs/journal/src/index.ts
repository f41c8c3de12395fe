export * from './money';
export * from './dates';
export * from './entry';
export * from './claim-kinds';
export * from './claim-figures';
export * from './fund-fold';
export * from './receiver-fold';
