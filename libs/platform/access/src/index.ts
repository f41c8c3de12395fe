export * from './audit';
export * from './grant';
export * from './invitations';
export * from './keys';
export * from './provider-users';
export * from './sessions';
export * from './users';
