import type { AnswerContext, AnsweredBatch } from '@claimwire/standard';
import { unpackReplies, unpackTransactions, type Reply } from './slices';
import { answerXml, noteXml, rejectedAnswer } from './xml/response';

const REPLIES_IN_A_WRITE = 500;

/** A batch's replies, a slice at a time. One that was never judged has every section rejected. */
async function* repliesOf(batch: AnsweredBatch, { today, time }: AnswerContext): AsyncGenerator<Reply[], undefined> {
  if (batch.status === 'duplicate') return;
  let judged = false;
  for await (const slice of batch.judgeSlices()) {
    judged = true;
    yield await unpackReplies(slice);
  }
  if (judged) return;
  for await (const slice of batch.checkSlices()) {
    const transactions = await unpackTransactions(slice);
    yield transactions.map(({ ordinal, section }) => ({
      ordinal,
      xml: Buffer.from(answerXml(rejectedAnswer(section), { today, time, batchId: batch.id, ordinal })),
    }));
  }
}

/** The replies of all batches, in the file's order. */
async function* inFileOrder(context: AnswerContext): AsyncIterable<Buffer> {
  const queues: { slices: AsyncGenerator<Reply[], undefined>; replies: Reply[]; at: number }[] = [];
  for (const batch of context.batches) {
    const slices = repliesOf(batch, context);
    const { value: replies } = await slices.next();
    if (replies) queues.push({ slices, replies, at: 0 });
  }
  const ready: Buffer[] = [];
  while (queues.length > 0) {
    const next = queues.reduce((a, b) => (b.replies[b.at].ordinal < a.replies[a.at].ordinal ? b : a));
    ready.push(next.replies[next.at++].xml);
    if (next.at === next.replies.length) {
      const { value: replies } = await next.slices.next();
      if (replies) Object.assign(next, { replies, at: 0 });
      else queues.splice(queues.indexOf(next), 1);
    }
    if (ready.length === REPLIES_IN_A_WRITE || queues.length === 0) yield Buffer.concat(ready.splice(0));
  }
}

function notesOnTheFile(batches: readonly AnsweredBatch[]): string {
  const notes = batches.flatMap(({ status, book, findings }) => {
    if (status === 'duplicate') {
      return [
        noteXml(
          'warning',
          'duplicate',
          '',
          `The sections for ${book.replaceAll(':', ' ')} were taken in before, and are not answered again.`,
        ),
      ];
    }
    const general = findings.filter(({ code, line }) => code.startsWith('file.') || line === undefined);
    return general.map(({ severity, code, message }) => noteXml(severity, code, '', message));
  });
  return [...new Set(notes)].map((note) => `  ${note}`).join('');
}

export async function answer(context: AnswerContext): Promise<void> {
  const sink = await context.output(`${context.source.name.replace(/\.xml$/i, '')}.response.xml`);
  await sink.write(`<?xml version="1.0" encoding="UTF-8"?>\n<EDAS>\n${notesOnTheFile(context.batches)}`);
  for await (const xml of inFileOrder(context)) await sink.write(xml);
  await sink.write('</EDAS>\n');
  await sink.close();
}
