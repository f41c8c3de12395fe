export * from './sniff';
export * from './decode';
export * from './windows-1252';
export * from './utf8';
export * from './fold';
export * from './file-name';
export * from './terminal';
