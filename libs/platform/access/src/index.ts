export * from './audit';
export * from './entities';
export * from './grant';
export * from './invitations';
export * from './keys';
export * from './provider-users';
export * from './sessions';
export * from './users';
