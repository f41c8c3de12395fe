export * from './move-in';
