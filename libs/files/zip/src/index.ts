export * from './limits';
export * from './open-zip';
export * from './write-zip';
