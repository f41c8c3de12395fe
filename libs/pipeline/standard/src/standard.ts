import type { OpenSink, Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import type { Findings, FindingSummary, Rule } from '@claimwire/findings';
import type { Book, WritableBook, WritableRecords } from './book';
import type { Bookkeeping } from './bookkeeping';
import type { Operation } from './operation';
import type { Reference, TableDefinition, TableVersions } from './reference';
import type { Threads } from './threads';
import type { Figure, Status, Tally } from './verdict';

/**
 * All that the services know of a standard. A file meets `recognise` in ingest, `check` in the validator, `judge` in
 * rules and `answer` in reports. These may run in different processes, and again after a crash, so nothing passes
 * between them but the file, `facts` and slices.
 */
export interface Standard {
  readonly name: string;
  /** How the rule reference heads this standard's page. */
  readonly title: string;
  readonly rules: readonly Rule[];
  readonly tables: readonly TableDefinition[];
  readonly operations: readonly Operation[];
  /** Standards that share a kind of book give the same one, or only one of them does. */
  readonly bookkeeping?: Bookkeeping;
  /** Looks at the name and the first bytes only. It claims a broken file too, if it is plainly meant as one of ours. */
  recognise(source: Source, mapping?: Source): Promise<Recognition | undefined>;
  /** Only for a standard that reads a sender's own columns through a mapping. It throws a Refusal for one that is faulty. */
  checkMapping?(mapping: Source): Promise<void>;
  /** Every edit that needs no stored state. A Refusal thrown here rejects the whole file with its message. */
  check(context: CheckContext): Promise<void>;
  /** The edits against a book's state. It runs in one transaction, after all earlier batches of the book are posted. */
  judge(context: JudgeContext): Promise<Judgement>;
  /** Writes the files that go back to the sender, once every batch of the file has its verdict. */
  answer?(context: AnswerContext): Promise<void>;
  /** Works out a book's figures again from its journal, and says what doesn't tie. It is asked about every book. */
  verify?(book: Book, context: VerifyContext): Promise<string[]>;
  /** Lines of a file as people may see them, with personal numbers masked and every position kept. */
  excerpt?(source: Source, lines: readonly number[]): Promise<Map<number, string>>;
}

export interface VerifyContext {
  /** The versions that had been loaded by the time a batch was judged. */
  versionsAt(batchId: number): Promise<TableVersions>;
  /** The tables up to these versions, over today's built-in rows. */
  reference(versions: TableVersions): Promise<Reference>;
  /** Lists something that an earlier release booked, and this one would not. It stands, and is no problem. */
  differs(text: string): void;
}

export interface Recognition {
  type: string;
  /** The book that the file is for, or the start that all its books share (`provider:`) if only `check` can tell. */
  books: string;
  /** Of a ZIP that the standard claims: the entries that are data files in their own right, to be taken in after it. */
  encloses?: readonly string[];
}

/** What was said about a file when it was handed in. */
export interface SubmitOptions {
  /** Judge it, and keep nothing. */
  dryRun?: boolean;
  /** The reinsurance year, for a file that doesn't name its own. */
  year?: number;
  /** The sender may write only to books whose names start with one of these. Absent means any. */
  allowedBooks?: string[];
  /** It came by a drop and stops within a line, so its upload may have been cut short. */
  endsWithinLine?: boolean;
  /** The mapping that it is read with, as that stood when the file came. */
  mapping?: KeptFile;
  /** The file that it is a mended copy of. */
  unmended?: KeptFile;
}

/** A file in the archive. */
export interface KeptFile {
  name: string;
  sha256: string;
  size: number;
}

export interface FileContext {
  readonly source: Source;
  readonly mapping?: Source;
  /** The day on which the file arrived, or the day given for a replay. */
  readonly today: IsoDate;
  /** The time of day at which it arrived, as `HH:MM:SS`. */
  readonly time: string;
  readonly options: SubmitOptions;
  readonly reference: Reference;
  readonly threads?: Threads;
}

export interface CheckContext extends FileContext {
  /** False under the `check` command, which has no later stage: the work of making slices can be left out. */
  readonly keeping: boolean;
  /**
   * The file's batch for a book, begun at the first call. Records whose book can't be told go in the book '', where all
   * are rejected and `judge` is never called.
   */
  batch(book: string, type: string): Promise<OpenBatch>;
}

export interface BatchCheck {
  readonly book: string;
  readonly type: string;
  total: number;
  rejected: number;
  held: number;
  /** The whole batch is rejected, and is not judged. */
  refused: boolean;
  /** Totals to show beside the counts. */
  figures: Figure[];
  /** A little JSON for `judge` and `answer`, such as the header. No personal data. */
  facts?: unknown;
}

export interface OpenBatch extends BatchCheck {
  readonly findings: Findings;
  /** Hands up to a few megabytes on to `judge` and `answer`. They come back by `group`, then in the order given. */
  keep(slice: Buffer, group?: number): Promise<void>;
}

export interface Slice {
  group: number;
  bytes: Buffer;
}

export interface JudgeContext extends FileContext {
  readonly batch: Readonly<BatchCheck> & { readonly id: number };
  /** Holds what `check` found already. */
  readonly findings: Findings;
  readonly book: WritableBook;
  /** What `check` kept. */
  slices(): AsyncIterable<Slice>;
  /** The names of the book's other recent files, those that wait behind this one included. */
  otherFiles(): Promise<{ name: string; judged: boolean }[]>;
  /** State that crosses books. It is locked from this call until the batch commits, so ask only when it is needed. */
  shared(name: string): Promise<WritableRecords>;
  /** Hands up to a few megabytes on to `answer`. They survive a dry run. */
  keep(slice: Buffer): Promise<void>;
}

/** The final counts, with those that `check` rejected. They must add up to the batch's total. */
export interface Judgement {
  accepted: number;
  rejected: number;
  held: number;
  /** How many of those held were on the list already, from an earlier batch, and were not added again. */
  heldBefore?: number;
  /** Of those rejected, how many were in each insurance plan, where a record tells its plan. */
  rejectedByPlan?: Record<string, number>;
  /** Something was stored, so the same bytes are a duplicate from now on. If false, all writes are rolled back. */
  kept: boolean;
  /** `refused` rejects the whole batch. `waiting` holds it whole, to be judged again when an instruction says so. */
  whole?: 'refused' | 'waiting';
  /** More totals to show. */
  figures?: Figure[];
}

export interface AnsweredBatch extends FindingSummary {
  readonly id: number;
  readonly book: string;
  readonly type: string;
  readonly status: Status;
  readonly records: Tally;
  readonly facts?: unknown;
  /** What `check` kept. */
  checkSlices(): AsyncIterable<Slice>;
  /** What `judge` kept: nothing for a batch that was refused or is a duplicate. */
  judgeSlices(): AsyncIterable<Slice>;
}

export interface AnswerContext extends FileContext {
  /** In the order in which `check` began them. `answer` is not called if all are duplicates: the first answer stands. */
  readonly batches: readonly AnsweredBatch[];
  readonly output: OpenSink;
}
