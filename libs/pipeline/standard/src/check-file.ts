import type { Source } from '@claimwire/bytes';
import { containerOf } from '@claimwire/containers';
import { Findings, Refusal, type FindingSummary, type Rule, type SeverityOverrides } from '@claimwire/findings';
import { bookNotAllowed, emptyFile, unknownFile, unreadableFile } from './file-rules';
import type { BatchCheck, FileContext, OpenBatch, Recognition, Standard } from './standard';
import { describeStranger } from './strangers';

export interface Recognised extends Recognition {
  standard: Standard;
}

export type CheckedBatch = BatchCheck & FindingSummary;

/** Where the validator keeps slices and finds a book's settings. The `check` command has neither. */
export interface CheckStorage {
  severities(book: string): Promise<SeverityOverrides>;
  keep(batchIndex: number, group: number, slice: Buffer): Promise<void>;
}

/** A file can't make more batches than this, which bounds the memory that its findings take. */
export const MAX_BOOKS_IN_A_FILE = 500;

export async function recognise(
  standards: readonly Standard[],
  source: Source,
  mapping?: Source,
): Promise<Recognised | undefined> {
  if (source.size === 0 || (await containerOf(source)).kind === 'closed') return undefined;
  for (const standard of standards) {
    const recognition = await standard.recognise(source, mapping);
    if (recognition) return { ...recognition, standard };
  }
  return undefined;
}

/** Refuses a faulty mapping before any file is read with it. */
export async function checkMapping(standards: readonly Standard[], mapping: Source): Promise<void> {
  for (const standard of standards) await standard.checkMapping?.(mapping);
}

export const isAllowed = (book: string, allowed?: readonly string[]): boolean =>
  allowed === undefined || allowed.some((start) => book.startsWith(start));

/** Runs a file's stateless edits. There is always at least one batch, whatever the file holds. */
export async function checkFile(
  recognised: Recognised | undefined,
  context: FileContext,
  storage?: CheckStorage,
): Promise<CheckedBatch[]> {
  const batches = new Map<string, OpenBatch>();
  const batch = async (book: string, type: string): Promise<OpenBatch> => {
    const known = batches.get(book);
    if (known) return known;
    if (book && batches.size >= MAX_BOOKS_IN_A_FILE) {
      throw new Refusal(
        `The file names more than ${MAX_BOOKS_IN_A_FILE} estates or provider years, which is the limit.`,
      );
    }
    const findings = new Findings(book && storage ? await storage.severities(book) : {});
    const index = batches.size;
    const keep = async (slice: Buffer, group = 0): Promise<void> => storage?.keep(index, group, slice);
    const begun = { book, type, total: 0, rejected: 0, held: 0, refused: false, figures: [], findings, keep };
    batches.set(book, begun);
    return begun;
  };

  if (!recognised) {
    const empty = context.source.size === 0;
    const unmapped = context.mapping ? `No row of it has the columns of the mapping ${context.mapping.name}. ` : '';
    const message = empty ? 'The file is empty.' : unmapped + (await describeStranger(context.source));
    (await batch('', '')).findings.add(empty ? emptyFile : unknownFile, { message });
  } else {
    try {
      await recognised.standard.check({ ...context, keeping: storage !== undefined, batch });
      if (batches.size === 0) throw new Refusal('The file has no records.');
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (batches.size === 0) await batch('', recognised.type);
      for (const each of batches.values()) {
        each.findings.add(unreadableFile, { line: error.line, message: error.message });
        each.refused = true;
      }
    }
  }
  return [...batches.values()].map((each) => finish(each, context.options.allowedBooks));
}

function finish(batch: OpenBatch, allowedBooks?: readonly string[]): CheckedBatch {
  const { book, type, total, rejected, held, figures, facts, findings } = batch;
  const forbidden = book !== '' && !isAllowed(book, allowedBooks);
  if (forbidden)
    findings.add(bookNotAllowed, { message: `This sender may not send for ${book.replaceAll(':', ' ')}.` });
  const refused = batch.refused || forbidden || book === '';
  return { book, type, total, rejected, held, refused, figures, facts, ...findings.summary() };
}

/** A batch with no records, such as an instruction's. */
export function emptyBatch(book: string, type: string): CheckedBatch {
  return { book, type, total: 0, rejected: 0, held: 0, refused: false, figures: [], ...new Findings().summary() };
}

/** The one batch of a file that is refused before any standard reads it. */
export function refusedBatch(type: string, rule: Rule, message: string): CheckedBatch {
  const findings = new Findings();
  findings.add(rule, { message });
  return { ...emptyBatch('', type), ...findings.summary(), refused: true };
}
