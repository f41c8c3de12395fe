export * from './decimal';
export * from './lrp';
export * from './margins';
export * from './lgm';
export * from './subsidy';
