export * from './gateway';
export * from './gateway-settings';
