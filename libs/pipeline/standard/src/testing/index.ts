export * from './rehearsal';
export { memoryBook } from './memory-book';
