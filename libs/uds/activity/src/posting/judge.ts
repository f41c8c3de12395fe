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
  const judging = await beginJudging(context, estate, batch.id, findings);
  const posting = await ActivityPosting.begin(judging);
  for await (const items of rowGroups(context.slices())) await posting.post(items);
  await posting.finish();
  const repeats =
    posting.ids.repeats > 0
      ? [{ label: 'Posted before', value: `${countOf(posting.ids.repeats, 'row')}, which changed nothing` }]
      : [];
  return judgementOf(judging, batch, repeats);
}
