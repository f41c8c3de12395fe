import { bufferSource, collect, memorySinks, type Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import { Findings, type SeverityOverrides } from '@claimwire/findings';
import { takenBack, type WritableBook, type WritableRecords } from '../book';
import { checkFile, recognise, type CheckedBatch } from '../check-file';
import { findOperation } from '../find-operation';
import {
  bookkeepingOf,
  differencesInKept,
  keepAccounts,
  keepEveryAccount,
  noticingChanges,
  touchesEveryAccount,
} from '../keep-accounts';
import type { Outcome } from '../operation';
import { parseArguments } from '../parameters';
import { BuiltInReference } from '../reference';
import { settleJudgement, verdictOf } from '../settle';
import type { AnsweredBatch, FileContext, Slice, Standard, SubmitOptions } from '../standard';
import type { Verdict } from '../verdict';
import { copyBook, emptyBook, memoryBook, memoryRecords, type BookContents } from './memory-book';

export interface Rehearsed {
  batches: Verdict[];
  outputs: Map<string, Buffer>;
}

interface Pending {
  standard: Standard;
  context: FileContext;
  batch: CheckedBatch & { id: number };
  slices: Slice[];
}

async function* each(slices: readonly Slice[]): AsyncIterable<Slice> {
  yield* slices.toSorted((a, b) => a.group - b.group);
}

/**
 * Takes a standard through its stages in memory, for the unit tests of its rules.
 * It stands in for no server: the system tests run the same standards on real ones.
 */
export class Rehearsal {
  readonly reference = new BuiltInReference();
  time = '12:00:00';
  private books = new Map<string, BookContents>();
  private lastId = 0;
  private waiting: Pending[] = [];
  private readonly kept: { id: number; book: string; bytes: Buffer }[] = [];
  private readonly files: { book: string; name: string; judged: boolean }[] = [];
  private readonly sources = new Map<number, Source>();
  private readonly reports = new Map<number, Map<string, Buffer>>();

  constructor(
    private readonly standards: readonly Standard[],
    public today: IsoDate,
  ) {}

  /** What a book, or the shared state of that name, holds now. */
  contents(book: string): BookContents {
    if (!this.books.has(book)) this.books.set(book, emptyBook());
    return this.books.get(book) as BookContents;
  }

  async check(name: string, content: Buffer | string, options: SubmitOptions = {}): Promise<Verdict[]> {
    const context = this.fileContext(name, content, options);
    const recognised = await recognise(this.standards, context.source);
    return (await checkFile(recognised, context)).map((batch) => verdictOf(name, recognised?.standard.name, batch));
  }

  async submit(
    name: string,
    content: Buffer | string,
    options: SubmitOptions = {},
    mapping?: Source,
  ): Promise<Rehearsed> {
    const context = { ...this.fileContext(name, content, options), mapping };
    const recognised = await recognise(this.standards, context.source, mapping);
    const slices: Slice[][] = [];
    const checked = await checkFile(recognised, context, {
      severities: async (book) => this.contents(book).severities,
      keep: async (index, group, bytes) => void (slices[index] ??= []).push({ group, bytes: Buffer.from(bytes) }),
    });
    const batches: Verdict[] = [];
    const answered: AnsweredBatch[] = [];
    for (const [index, fresh] of checked.entries()) {
      const batch = { ...(JSON.parse(JSON.stringify(fresh)) as CheckedBatch), id: ++this.lastId };
      const [fromCheck, fromJudge]: Slice[][] = [slices[index] ?? [], []];
      this.sources.set(batch.id, context.source);
      this.files.push({ book: batch.book, name, judged: true });
      const verdict =
        recognised && !batch.refused
          ? await this.judge({ standard: recognised.standard, context, batch, slices: fromCheck }, fromJudge)
          : verdictOf(name, recognised?.standard.name, batch);
      batches.push({ ...verdict, id: batch.id });
      answered.push({
        ...batch,
        ...verdict,
        id: batch.id,
        checkSlices: () => each(fromCheck),
        judgeSlices: () => each(fromJudge),
      });
    }
    const outputs = new Map<string, Buffer>();
    if (batches.some((batch) => batch.status !== 'duplicate')) {
      await recognised?.standard.answer?.({ ...context, batches: answered, output: memorySinks(outputs) });
    }
    return { batches, outputs };
  }

  /** Runs a command such as `estate add`, with its options as a user would type them. */
  async run(
    command: string,
    given: Record<string, unknown>,
    files: readonly Source[] = [],
  ): Promise<Outcome & { outputs: Map<string, Buffer> }> {
    const operation = findOperation(this.standards, command, given);
    const args = parseArguments(operation.parameters, given);
    const [name, batchId, outputs] = [operation.book(args), ++this.lastId, new Map<string, Buffer>()];
    const before = this.snapshot();
    const retried: Pending[] = [];
    const take = (wanted: (batch: Pending['batch']) => boolean): Pending[] => {
      const taken = this.waiting.filter(({ batch }) => batch.book === name && wanted(batch));
      this.waiting = this.waiting.filter((pending) => !taken.includes(pending));
      return taken;
    };
    try {
      const touched = new Map<string, string>();
      const context = {
        args,
        files,
        by: 'a test',
        batchId,
        today: this.today,
        reference: this.reference,
        book: { ...this.open(name, batchId, touched), issued: this.book(name, batchId).issued },
        output: memorySinks(outputs),
        shared: (shared: string) => this.shared(shared, batchId),
        fileOf: async (id: number) => this.sources.get(id) as Source,
        setSeverities: async (overrides: SeverityOverrides) => void (this.contents(name).severities = overrides),
        retryWaiting: async (id?: number) => retried.push(...take((batch) => batch.id === (id ?? batch.id))),
        rejectWaiting: async (id: number) => take((batch) => batch.id === id).length > 0,
        waitingBatches: async () =>
          this.waiting.filter(({ batch }) => batch.book === name).map(({ batch }) => batch.id),
        filesOf: async (id: number) =>
          [...(this.reports.get(id) ?? [])].map(([file, bytes]) => bufferSource(file, bytes)),
        reissue: async (id: number) => this.reports.get(id)?.forEach((bytes, file) => outputs.set(file, bytes)),
      };
      const names = [...this.books.keys()].filter((each) => each.startsWith(name) && !each.endsWith(':')).sort();
      const outcome = await (operation.kind === 'query' && operation.runAcross && name.endsWith(':')
        ? operation.runAcross(
            names.map((each) => this.book(each)),
            context,
          )
        : operation.run(context));
      await this.keep(name, touched);
      this.reports.set(batchId, outputs);
      for (const pending of retried) await this.judge(pending, []);
      return { ...outcome, outputs };
    } catch (error) {
      this.books = before;
      throw error;
    }
  }

  private async judge(pending: Pending, answerSlices: Slice[]): Promise<Verdict> {
    const { standard, context, batch, slices } = pending;
    const verdict = verdictOf(context.source.name, standard.name, batch);
    const read = [context.source, ...(context.mapping ? [context.mapping] : [])];
    const bytes = Buffer.concat(await Promise.all(read.map((source) => collect(source.chunks()))));
    const undone = await this.book(batch.book).records.owners(takenBack(0).kind, '', Infinity);
    if (
      this.kept.some(
        (earlier) => !undone.includes(String(earlier.id)) && earlier.book === batch.book && earlier.bytes.equals(bytes),
      )
    ) {
      return { ...verdict, status: 'duplicate', findings: [], findingCounts: {}, skipped: [] };
    }
    const before = this.snapshot();
    const touched = new Map<string, string>();
    const book = this.open(batch.book, batch.id, touched);
    const findings = new Findings(book.severities, batch);
    const judgement = await standard.judge({
      ...context,
      batch,
      book,
      findings,
      slices: () => each(slices),
      otherFiles: async () =>
        this.files.filter((file) => file.book === batch.book && file.name !== context.source.name),
      shared: (name) => this.shared(name, batch.id),
      keep: async (slice) => void answerSlices.push({ group: 0, bytes: Buffer.from(slice) }),
    });
    if (judgement.kept && !judgement.whole && !context.options.dryRun) {
      this.kept.push({ id: batch.id, book: batch.book, bytes });
      await this.keep(batch.book, touched);
    } else {
      this.books = before;
    }
    if (judgement.whole === 'waiting' && !context.options.dryRun) this.waiting.push(pending);
    const figures = [...batch.figures, ...(judgement.figures ?? [])];
    return { ...verdict, ...settleJudgement(batch.total, judgement), ...findings.summary(), figures };
  }

  /** Where a book's kept tables differ from its journal. */
  async differencesInKept(name: string): Promise<string[]> {
    const keeping = bookkeepingOf(this.standards, name);
    return keeping ? differencesInKept(keeping, this.book(name)) : [];
  }

  book(name: string, batchId = 0): ReturnType<typeof memoryBook> {
    return memoryBook(name, this.contents(name), batchId);
  }

  private open(name: string, batchId: number, touched: Map<string, string>): WritableBook {
    return noticingChanges(this.book(name, batchId), bookkeepingOf(this.standards, name), touched);
  }

  /** What the ledger service does once a batch is judged. */
  private async keep(name: string, touched: ReadonlyMap<string, string>): Promise<void> {
    const keeping = bookkeepingOf(this.standards, name);
    if (!keeping || touched.size === 0) return;
    await (touchesEveryAccount([...touched])
      ? keepEveryAccount(keeping, this.book(name))
      : keepAccounts(keeping, this.book(name), [...touched]));
  }

  private async shared(name: string, batchId: number): Promise<WritableRecords> {
    return memoryRecords(this.contents(name).records, batchId);
  }

  private snapshot(): Map<string, BookContents> {
    return new Map([...this.books].map(([name, contents]) => [name, copyBook(contents)]));
  }

  private fileContext(name: string, content: Buffer | string, options: SubmitOptions): FileContext {
    return {
      source: bufferSource(name, content),
      today: this.today,
      time: this.time,
      options,
      reference: this.reference,
    };
  }
}
