export * from './audit';
export * from './grant';
export * from './invitations';
export * from './keys';
export * from './sessions';
export * from './users';
