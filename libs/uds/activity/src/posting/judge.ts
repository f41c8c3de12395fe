import { displayCents } from '@claimwire/money';
import { countOf, type JudgeContext, type Judgement, type WritableBook } from '@claimwire/standard';
import { Dispositions, findEstate, fundsOf, type Fund } from '@claimwire/uds-claims';
import { awaitEstate, beginJudging, judgementOf, wholeBatch } from '@claimwire/uds-ledger';
import { rowGroups } from '../row-slices';
import { fundUnclear, notAFund } from '../rules/book-rules';
import { ActivityPosting } from './posting';
import { rowsByFund } from './row-funds';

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
  const funds = await fundsOf(book);
  const postings = new Map<Fund<WritableBook>, ActivityPosting>();
  const dispositions = new Dispositions(book, findings);
  for await (const items of rowGroups(context.slices())) {
    for (const [fund, rows] of await rowsByFund(funds, items, (item, seen) =>
      dispositions.refuse(item, fundUnclear, seen),
    )) {
      if (!postings.has(fund))
        postings.set(
          fund,
          await ActivityPosting.begin(
            await beginJudging({ ...context, book: fund.book }, fund.estate, batch.id, findings),
          ),
        );
      await postings.get(fund)?.post(rows);
    }
  }
  let [repeats, payments, recoveries] = [0, 0n, 0n];
  for (const posting of postings.values()) {
    await posting.finish();
    dispositions.include(posting.judging.dispositions);
    repeats += posting.ids.repeats;
    payments += posting.posted.payments.value;
    recoveries -= posting.posted.recoveries.value;
  }
  const figures =
    repeats > 0 ? [{ label: 'Posted before', value: `${countOf(repeats, 'row')}, which changed nothing` }] : [];
  // The totals of `check` are of the rows that could be read, whatever became of them.
  if (dispositions.fresh.accepted < batch.total)
    figures.push({
      label: 'Of these, posted',
      value: `payments ${displayCents(payments)}, recoveries ${displayCents(recoveries)}`,
    });
  return judgementOf({ dispositions }, batch, figures);
}
