export * from './rehearsal';
