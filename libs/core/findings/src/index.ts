export * from './rule';
export * from './findings';
export * from './refusal';
export * from './mask';
