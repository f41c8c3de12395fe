export * from './money';
export * from './dates';
export * from './entry';
