export * from './books';
export * from './installation';
export * from './intake';
export * from './operations';
export * from './verdicts';
export * from './file-context';
export * from './tables';
