import type { Rule } from '@claimwire/findings';
import type { JudgeContext, Judgement } from '@claimwire/standard';
import {
  sortable,
  findEstate,
  saveEstate,
  batchLog,
  logRecord,
  originOf,
  UdsItem,
  type Estate,
} from '@claimwire/uds-claims';
import { awaitEstate, judgementOf, beginJudging, wholeBatch, type Judging } from '@claimwire/uds-ledger';
import { checkedRecords, headerOf, isDiscontinued, type UdsHeader } from '@claimwire/uds-records';
import { admissionOf } from './admissions';
import { addressingFaults, replacedBatch, sequenceFaults, type BatchFault } from './batch-control';
import { noteOutgoing } from './outgoing';
import { retryHeldRecords } from './retry';
import { discontinuedCode } from './rules/batch-rules';
import { supersede } from './supersede';

/** Raises faults of the whole batch, and says what they do to it. An operator's release overrides a hold. */
export async function weigh(
  { book, batch, findings }: JudgeContext,
  faults: readonly BatchFault[],
): Promise<Judgement | undefined> {
  const released = faults.length > 0 && (await book.records.find('release', [sortable(batch.id)])).length > 0;
  const severities = faults
    .filter(({ rule }) => !released || findings.severityOf(rule) !== 'hold')
    .map(({ rule, message }) => findings.add(rule, { message }));
  if (severities.includes('error')) return wholeBatch('refused');
  return severities.includes('hold') ? wholeBatch('waiting') : undefined;
}

/** Judges a UDS batch against its estate. */
export async function judgeUds(context: JudgeContext): Promise<Judgement> {
  const { book, batch, findings, source, today } = context;
  if (batch.type === 'D') return { accepted: 0, rejected: 0, held: 0, kept: true };
  const header = headerOf(batch);
  const estate = await findEstate(book);
  if (!estate) return awaitEstate(context, header);

  const log = await batchLog(book, header);
  const replaced = replacedBatch(header, log);
  const stopped =
    (await weigh(context, addressingFaults(estate, header))) ??
    (await weigh(context, sequenceFaults(estate, header, log, replaced)));
  if (stopped) return stopped;

  const judging = await beginJudging(book, estate, batch.id, findings);
  const settleReplaced = replaced && (await supersede(judging, replaced));
  if (!(await admitRecords(context, judging, header, replaced?.batchId))) return wholeBatch('refused');
  await settleReplaced?.();
  if ('ABE'.includes(header.type)) {
    await learnReceiver(judging, header);
    await retryHeldRecords(judging);
  }
  const total = batch.figures[0]?.value;
  await book.records.add([
    logRecord({ ...header, batchId: batch.id, file: source.name, received: today, records: batch.total, total }),
  ]);
  return judgementOf(
    judging,
    batch,
    replaced ? [{ label: 'Replaces', value: `${replaced.file} (batch ${replaced.batchId})` }] : [],
  );
}

/** False if a record turns out to condemn the whole batch. */
async function admitRecords(
  context: JudgeContext,
  judging: Judging,
  header: UdsHeader,
  replacedId?: number,
): Promise<boolean> {
  const { dispositions, estate } = judging;
  const admission = await admissionOf(judging, header.type, { header, replacedId });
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
  await admission.finish?.();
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
