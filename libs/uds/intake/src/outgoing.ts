import type { OpenSink } from '@claimwire/bytes';
import { Refusal, type SeverityOverrides } from '@claimwire/findings';
import type { AnswerContext, AnsweredBatch, JudgeContext } from '@claimwire/standard';
import {
  checkedRecords,
  layoutOf,
  udsLine,
  writeUds,
  proveUds,
  type RecordType,
  type UdsHeader,
} from '@claimwire/uds-records';

/** Tells `answer` that this is the receiver's own batch, to go on to its fund without these lines. */
export function noteOutgoing(context: JudgeContext, rejectedLines: readonly number[]): Promise<void> {
  return context.keep(Buffer.from(JSON.stringify({ rejectedLines, severities: context.book.severities })));
}

/** Writes the file that goes to the fund: the records that were not rejected, in the manual's strict form. */
export async function answerUds(context: AnswerContext): Promise<void> {
  const { source, batches, output, options, reference } = context;
  const [batch] = batches;
  if (options.dryRun || (batch.status !== 'accepted' && batch.status !== 'partial' && batch.status !== 'held')) return;
  for await (const { bytes } of batch.judgeSlices()) {
    const { rejectedLines, severities } = JSON.parse(bytes.toString()) as {
      rejectedLines: number[];
      severities: SeverityOverrides;
    };
    if (!batch.facts) return copy(context, output);
    const written = await writeUds(
      output,
      batch.facts as UdsHeader,
      strictLines(context, batch, new Set(rejectedLines)),
    );
    await proveUds(written.source, reference, severities).catch((error: Error) => {
      throw new Error(`${source.name} could not be made fit to send: ${error.message}`);
    });
  }
}

async function copy({ source }: AnswerContext, output: OpenSink): Promise<void> {
  const sink = await output(source.name);
  for await (const chunk of source.chunks()) await sink.write(chunk);
  await sink.close();
}

/** A value that a relaxed rule let in, and that has no strict form, goes on as it came. */
function strictLine(type: RecordType, line: string): string {
  try {
    return udsLine(type, layoutOf(type).read(line));
  } catch (error) {
    if (error instanceof Refusal) return line;
    throw error;
  }
}

async function* strictLines(
  { source }: AnswerContext,
  batch: AnsweredBatch,
  rejected: ReadonlySet<number>,
): AsyncIterable<string[]> {
  const { type } = batch.facts as UdsHeader;
  const checked = { ...batch, ...batch.records, refused: false, figures: [] };
  for await (const page of checkedRecords({ source, batch: checked, slices: batch.checkSlices })) {
    const lines: string[] = [];
    for (let index = 0; index < page.count; index++) {
      if (!rejected.has(page.lines[index])) lines.push(strictLine(type, page.text(index)));
    }
    yield lines;
  }
}
