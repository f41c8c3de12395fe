import type { OpenSink, Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import type { SeverityOverrides } from '@claimwire/findings';
import type { Book, Records, WritableBook, WritableRecords } from './book';
import type { Arguments, Parameter } from './parameters';
import type { Reference } from './reference';
import type { Threads } from './threads';

export const roles = ['viewer', 'submitter', 'operator', 'administrator'] as const;
export type Role = (typeof roles)[number];

/**
 * Something that a user can ask of a book. Each becomes a command and an API route.
 * It throws a Refusal for a request that can't be met; nothing is then changed.
 */
export type Operation = Query | Instruction | Report;

interface OperationBase {
  /** Such as `estate add`. Two may share a command if their required parameters tell them apart. */
  readonly command: string;
  readonly summary: string;
  readonly parameters: readonly Parameter[];
  /** The least role that may ask. */
  readonly role: Role;
  /** It writes files, so the command takes `--out DIR`. */
  readonly writesFiles?: boolean;
  /** Its answer stands by itself, so the command writes the files only if it is given `--out`. */
  readonly filesOnRequest?: boolean;
  book(args: Arguments): string;
}

/**
 * Reads a book as it stands, and changes nothing. If `book` gives only the start of a name, such as `estate:`, it runs
 * on each such book: the lists in its data are joined, and so are its texts.
 */
export interface Query extends OperationBase {
  readonly kind: 'query';
  /** What to say, and give, when there is no book to run on. */
  readonly whenNone?: Outcome;
  run(context: QueryContext): Promise<Outcome>;
  /** Stands in for that joining: it is given all such books that the caller may read, in order of name. */
  runAcross?(books: readonly Book[], context: Omit<QueryContext, 'book' | 'fileOf'>): Promise<Outcome>;
}

/** Changes a book. It is archived like a file, and takes its turn among the book's batches. */
export interface Instruction extends OperationBase {
  readonly kind: 'instruction';
  /** It takes one or more files, which this describes. They are archived with it. */
  readonly takesFiles?: string;
  run(context: InstructionContext): Promise<Outcome>;
}

/** Issues files that the book must remember having issued. It takes its turn, and runs in the reports service. */
export interface Report extends OperationBase {
  readonly kind: 'report';
  run(context: ReportContext): Promise<Outcome>;
}

export interface Outcome {
  /** For `--json` and the API. Money is a string such as `875.00`. No personal numbers, unless a parameter `unmasks`. */
  data: Record<string, unknown>;
  /** For people. */
  text: string;
  /** Some of what was asked for is still held, or was rejected. */
  unfinished?: boolean;
}

interface OperationContext {
  readonly args: Arguments;
  readonly today: IsoDate;
  readonly reference: Reference;
  /** The file that a batch of this book came in. */
  fileOf(batchId: number): Promise<Source>;
}

export interface QueryContext extends OperationContext {
  readonly book: Book;
  readonly output: OpenSink;
  shared(name: string): Promise<Records>;
}

export interface InstructionContext extends OperationContext {
  /** Who or what gave the instruction. */
  readonly by: string;
  readonly files: readonly Source[];
  readonly batchId: number;
  readonly book: WritableBook;
  shared(name: string): Promise<WritableRecords>;
  setSeverities(overrides: SeverityOverrides): Promise<void>;
  /** Has the book's waiting batches, or one of them, judged again before any later one. Returns how many. */
  retryWaiting(batchId?: number): Promise<number>;
  /** Rejects a waiting batch for good. False if this book has no such batch. */
  rejectWaiting(batchId: number, reason: string): Promise<boolean>;
  /** The ids of this book's waiting batches. */
  waitingBatches(): Promise<number[]>;
}

export interface ReportContext extends OperationContext {
  readonly batchId: number;
  readonly book: Book & { readonly issued: WritableRecords };
  readonly output: OpenSink;
  readonly threads?: Threads;
  /** Gives out again, byte for byte, the files of an earlier report of this book. */
  reissue(batchId: number): Promise<void>;
  /** The files of an earlier report of this book, to be read. */
  filesOf(batchId: number): Promise<Source[]>;
}
