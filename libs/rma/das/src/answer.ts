import type { Sink } from '@claimwire/bytes';
import { countOf, textTable, type AnswerContext, type AnsweredBatch } from '@claimwire/standard';
import { describeType, typeOf } from './check';
import { ControlFields, yearOf } from './control-fields';
import { dasLayouts, fundDesignation, RECORD_LENGTH } from './layouts';
import { sortedPages } from './sorting';

const LINE_BYTES = RECORD_LENGTH + 1;
const { rejectedFlag, batchNumber } = fundDesignation.fields;

interface Counts {
  batchNumber: string;
  types: Map<string, { passed: number; rejected: number }>;
}

type Answers = Record<'acp' | 'rej' | 'fun', Sink>;

/** Writes the accepted, rejected and fund files, and the report on them. */
export async function answer(context: AnswerContext): Promise<void> {
  const open = (extension: string): Promise<Sink> => context.output(`${context.source.name}.${extension}`);
  const answers = { acp: await open('acp'), rej: await open('rej'), fun: await open('fun') };
  const heading = `DAS findings for ${context.source.name}\nReceived ${context.today} at ${context.time}, for reinsurance year ${yearOf(context)}.`;
  const sections = [context.options.dryRun ? `${heading}\nThis was a dry run: nothing was kept.` : heading];
  for (const batch of context.batches) {
    const provider = batch.book ? `Provider ${batch.book.split(':')[1]}` : 'Lines with no provider';
    if (batch.status === 'duplicate') sections.push(`${provider}: taken in before, so its first answer stands.`);
    else sections.push(...describeBatch(provider, batch, await distribute(stampedRecords(context, batch), answers)));
  }
  for (const sink of Object.values(answers)) await sink.close();
  const report = await open('report.txt');
  await report.write(`${sections.join('\n\n')}\n`);
  await report.close();
}

/** A batch that was never judged has no number, and all of it is rejected. */
async function* stampedRecords(context: AnswerContext, batch: AnsweredBatch): AsyncIterable<Buffer> {
  let wasJudged = false;
  for await (const { bytes } of batch.judgeSlices()) {
    wasJudged = true;
    yield bytes;
  }
  if (wasJudged) return;
  const control = new ControlFields(context, 0);
  for await (const page of sortedPages(batch.checkSlices())) {
    yield Buffer.from(page.map((line) => control.stamp({ ...line, rejected: true })).join(''), 'latin1');
  }
}

async function distribute(stamped: AsyncIterable<Buffer>, answers: Answers): Promise<Counts> {
  const counts: Counts = { batchNumber: '0000', types: new Map() };
  for await (const bytes of stamped) {
    const lines: Record<keyof Answers, Buffer[]> = { acp: [], rej: [], fun: [] };
    counts.batchNumber = batchNumber.raw(bytes);
    for (let at = 0; at < bytes.length; at += LINE_BYTES) {
      const line = bytes.subarray(at, at + LINE_BYTES);
      const type = typeOf(line.toString('latin1', 0, 2));
      const isRejected = rejectedFlag.is(line, 0, 'Y');
      const count = counts.types.get(type) ?? { passed: 0, rejected: 0 };
      count[isRejected ? 'rejected' : 'passed']++;
      counts.types.set(type, count);
      lines[isRejected ? 'rej' : 'acp'].push(line);
      if (!isRejected && type === fundDesignation.name) lines.fun.push(line);
    }
    for (const name of ['acp', 'rej', 'fun'] as const) await answers[name].write(Buffer.concat(lines[name]));
  }
  return counts;
}

function describeBatch(provider: string, batch: AnsweredBatch, counts: Counts): string[] {
  const byType = [...counts.types]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([type, { passed, rejected }]) => {
      const [accepted, notValidated] = dasLayouts.has(type) ? [passed, 0] : [0, passed];
      return { label: describeType(type), numbers: [passed + rejected, accepted, rejected, notValidated] };
    });
  const total = {
    label: 'All',
    numbers: [0, 1, 2, 3].map((at) => byType.reduce((sum, row) => sum + row.numbers[at], 0)),
  };
  const findings = batch.findings.map(({ line, field, position, severity, code, message }) =>
    [line, field, position, severity, code, message].map((cell) => String(cell ?? '')),
  );
  const unlisted = Object.values(batch.findingCounts).reduce((sum, count) => sum + count, 0) - findings.length;
  const table = (headings: string[], rows: string[][]): string[] =>
    rows.length > 0 ? [textTable(headings, rows)] : [];
  return [
    `${provider}, batch ${counts.batchNumber}: ${batch.status}`,
    ...table(
      ['Records', 'Received', 'Accepted', 'Rejected', 'Not validated'],
      [...byType, total].map(({ label, numbers }) => [label, ...numbers.map(String)]),
    ),
    ...table(
      ['Rule', 'Findings'],
      Object.entries(batch.findingCounts).map(([code, count]) => [code, String(count)]),
    ),
    ...table(['Line', 'Field', 'Position', 'Severity', 'Rule', 'Message'], findings),
    ...(unlisted > 0 ? [`${countOf(unlisted, 'more finding')} of the same rules are counted, and not listed.`] : []),
    ...table(
      ['Edit that could not run', 'Why'],
      batch.skipped.map(({ code, reason }) => [code, reason]),
    ),
  ];
}
