import { countOf, type JudgeContext, type Judgement } from '@claimwire/standard';
import { findEstate } from '@claimwire/uds-claims';
import { judgementOf, beginJudging, wholeBatch, awaitEstate } from '@claimwire/uds-ledger';
import { rowGroups } from '../row-slices';
import { notAFund } from '../rules/book-rules';
import { ActivityPosting } from './posting';

/** Judges a fund's activity against its claims, and posts it. */
export async function judgeActivity(context: JudgeContext): Promise<Judgement> {
  const { book, batch, findings } = context;
  const estate = await findEstate(book);
  if (!estate) return awaitEstate(context);
  if (estate.role !== 'fund') {
    findings.add(notAFund, {
      message: `In estate ${estate.naic} we are the receiver, and claim activity is a fund's to record.`,
    });
    return wholeBatch('refused');
  }
  const judging = await beginJudging(book, estate, batch.id, findings);
  const posting = new ActivityPosting(judging, true);
  for await (const items of rowGroups(context.slices(), (item, { code, message }) =>
    judging.dispositions.hold(item, code, message),
  )) {
    await posting.post(items);
    await judging.dispositions.flush();
  }
  await judging.dispositions.flush();
  const repeats =
    posting.repeats > 0
      ? [{ label: 'Posted before', value: `${countOf(posting.repeats, 'row')}, which changed nothing` }]
      : [];
  return judgementOf(judging, batch, repeats);
}
