import { countOf, type JudgeContext, type Judgement } from '@claimwire/standard';
import { judgementOf, openDesk, wholeBatch } from '../desk';
import { findEstate } from '../estate';
import { notAFund } from '../rules/activity-book-rules';
import { awaitEstate } from '../uds/judge';
import { ActivityPosting } from './posting';
import { rowGroups } from './row-slices';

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
  const desk = await openDesk(book, estate, batch.id, findings);
  const posting = new ActivityPosting(desk, true);
  for await (const items of rowGroups(context.slices(), (item, { code, message }) =>
    desk.clerk.hold(item, code, message),
  )) {
    await posting.post(items);
    await desk.clerk.flush();
  }
  await desk.clerk.flush();
  const repeats =
    posting.repeats > 0
      ? [{ label: 'Posted before', value: `${countOf(posting.repeats, 'row')}, which changed nothing` }]
      : [];
  return judgementOf(desk, batch, repeats);
}
