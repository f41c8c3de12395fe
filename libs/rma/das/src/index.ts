export * from './das';
export * from './generate';
export * from './layouts';
export { dasForm, maskedLine } from './record-form';
