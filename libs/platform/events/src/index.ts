export * from './dead-letters';
export * from './event';
export * from './outbox';
export * from './transport';
export * from './open-transport';
export { KeepsKilling } from './fatal-tries';
