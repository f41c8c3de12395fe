import type { Rule } from '@claimwire/findings';
import type { JudgeContext, Judgement, WritableBook } from '@claimwire/standard';
import {
  batchLog,
  fundsOf,
  logRecord,
  originOf,
  saveEstate,
  sortable,
  UdsItem,
  wholeBookOf,
  type Estate,
  type Fund,
} from '@claimwire/uds-claims';
import {
  awaitEstate,
  beginJudging,
  judgementOf,
  seeingOwnEntries,
  wholeBatch,
  type Judging,
} from '@claimwire/uds-ledger';
import { checkedRecords, headerOf, isDiscontinued, parseUdsName, type UdsHeader } from '@claimwire/uds-records';
import type { Arriving } from './admission';
import { admissionOf } from './admissions';
import { addressingFaults, replacedBatches, sequenceFaults, type BatchFault } from './batch-control';
import { noteOutgoing } from './outgoing';
import { retryHeld } from './retry';
import { discontinuedCode } from './rules/batch-rules';
import { supersede } from './supersede';

/** Raises faults of the whole batch, and says what they do to it. An operator's release overrides a hold. */
export async function weigh(
  { book, batch, findings }: JudgeContext,
  faults: readonly BatchFault[],
): Promise<Judgement | undefined> {
  const released =
    faults.length > 0 && (await wholeBookOf(book).records.find('release', [sortable(batch.id)])).length > 0;
  const severities = faults
    .filter(({ rule }) => !released || findings.severityOf(rule) !== 'hold')
    .map(({ rule, message }) => findings.add(rule, { message }));
  if (severities.includes('error')) return wholeBatch('refused');
  return severities.includes('hold') ? wholeBatch('waiting') : undefined;
}

/** The fund that a header names, or else the first, which will find the file misaddressed. */
export async function fundAddressed(
  book: WritableBook,
  { sender, recipient }: Pick<UdsHeader, 'sender' | 'recipient'>,
): Promise<Fund<WritableBook> | undefined> {
  const funds = await fundsOf(book);
  return (
    funds.find(({ estate }) => estate.us === recipient) ?? funds.find(({ estate }) => estate.us === sender) ?? funds[0]
  );
}

/** Judges a UDS batch against its estate. */
export async function judgeUds(given: JudgeContext): Promise<Judgement> {
  const { batch, findings, source, today } = given;
  if (batch.type === 'D') return { accepted: 0, rejected: 0, held: 0, kept: true };
  const header = headerOf(batch);
  const fund = await fundAddressed(given.book, header);
  if (!fund) return awaitEstate(given, header);
  const { estate, book } = fund;
  const context = { ...given, book };

  const log = await batchLog(book, header.sender);
  const replaced = replacedBatches(header, log);
  const sequence = { log, replaced, today, otherNumbers: () => otherNumbers(context, header) };
  const stopped =
    (await weigh(context, addressingFaults(estate, header))) ??
    (await weigh(context, await sequenceFaults(estate, header, sequence)));
  if (stopped) return stopped;

  const judging = await beginJudging(context, estate, batch.id, findings);
  const closing = seeingOwnEntries(judging);
  const superseded = replaced.length > 0 ? await supersede(judging, header, replaced) : undefined;
  if (!(await admitRecords(context, [judging, closing], { header, superseded }))) return wholeBatch('refused');

  // The bar date of a row that this batch frees goes by the log.
  const total = batch.figures[0]?.value;
  await book.records.add([
    logRecord({ ...header, batchId: batch.id, file: source.name, received: today, records: batch.total, total }),
  ]);
  if ('ABE'.includes(header.type)) await learnReceiver(judging, header);
  if ('ABE'.includes(header.type) || (header.type === 'G' && estate.role === 'fund')) await retryHeld(closing);
  await closing.postPending();
  return judgementOf(
    judging,
    batch,
    replaced.map(({ file, batchId }) => ({ label: 'Replaces', value: `${file} (batch ${batchId})` })),
  );
}

async function otherNumbers(context: JudgeContext, { sender, recipient }: UdsHeader): Promise<number[]> {
  return (await context.otherFiles()).flatMap(({ name, judged }) => {
    const named = parseUdsName(name);
    return named?.sender === sender && (!judged || named.recipient !== recipient) ? [named.batchNumber] : [];
  });
}

/** False if a record turns out to condemn the whole batch. */
async function admitRecords(
  context: JudgeContext,
  [judging, closing]: readonly Judging[],
  arriving: Arriving,
): Promise<boolean> {
  const [{ dispositions, estate }, { header }] = [judging, arriving];
  const admission = await admissionOf(judging, header.type, arriving);
  const origin = originOf(header);
  let sound = true;
  for await (const page of checkedRecords(context)) {
    const items: UdsItem[] = [];
    for (let index = 0; index < page.count; index++) {
      const item = new UdsItem(page.lines[index], page.text(index), origin);
      const reason = page.holds.get(index);
      if (reason) dispositions.hold(item, reason.code, reason.message);
      else if (!usesOldCode(estate, header, item) || dispositions.raise(item, discontinuedCode, oldCodeSeen(item)))
        items.push(item);
      else if (isError(judging, discontinuedCode)) sound = false;
    }
    await admission.admit(items);
    await dispositions.flush();
  }
  await admission.finish?.(closing);
  await dispositions.flush();
  if (estate.role === 'receiver' && header.sender === estate.us)
    await noteOutgoing(context, dispositions.rejectedLines);
  return sound;
}

const isError = (judging: Judging, rule: Rule): boolean => judging.findings.severityOf(rule) === 'error';

/** Payment history is from the days of the old codes, so only B and C records are asked. */
function usesOldCode(estate: Estate, { type, fromDate }: UdsHeader, item: UdsItem): boolean {
  const current = type === 'B' || (type === 'C' && fromDate > estate.liquidated);
  return current && isDiscontinued(item.get('transactionCode'));
}

function oldCodeSeen(item: UdsItem): ReturnType<UdsItem['at']> {
  return item.at(
    'transactionCode',
    `Code ${item.get('transactionCode')} is discontinued, and this is not a C file that runs from the day of liquidation.`,
  );
}

async function learnReceiver({ book, estate }: Judging, header: UdsHeader): Promise<void> {
  if (estate.role !== 'fund' || estate.receiver) return;
  estate.receiver = header.sender;
  await saveEstate(book, estate);
}
