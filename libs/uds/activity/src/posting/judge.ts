import { displayCents } from '@claimwire/money';
import { countOf, readingAhead, type JudgeContext, type Judgement, type WritableBook } from '@claimwire/standard';
import { Dispositions, findEstate, fundsOf, type Fund, type Seen } from '@claimwire/uds-claims';
import { awaitEstate, beginJudging, judgementOf, wholeBatch } from '@claimwire/uds-ledger';
import type { ActivityItem } from '../item';
import type { NameFilter } from '../name-filter';
import { rowGroups, type RowGroup } from '../row-slices';
import { fundUnclear, notAFund } from '../rules/book-rules';
import { ActivityPosting, type LookedUp } from './posting';
import { rowsByFund } from './row-funds';

/** A group of rows, parted by their funds. */
interface Group {
  unclear: [ActivityItem, Seen][];
  shares: [ActivityPosting, LookedUp][];
}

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
  const postingFor = async (fund: Fund<WritableBook>, names?: NameFilter): Promise<ActivityPosting> => {
    let posting = postings.get(fund);
    if (posting) return posting;
    const judging = await beginJudging({ ...context, book: fund.book }, fund.estate, batch.id, findings);
    postings.set(fund, (posting = await ActivityPosting.begin(judging)));
    if (names) await posting.names.learnNamesIn(names);
    return posting;
  };
  const lookUp = async ({ items, names }: RowGroup): Promise<Group> => {
    const group: Group = { unclear: [], shares: [] };
    for (const [fund, rows] of await rowsByFund(funds, items, (item, seen) => group.unclear.push([item, seen]))) {
      const posting = await postingFor(fund, names);
      group.shares.push([posting, await posting.lookUp(rows)]);
    }
    return group;
  };
  for await (const { unclear, shares } of readingAhead(rowGroups(context.slices()), lookUp)) {
    for (const [item, seen] of unclear) dispositions.refuse(item, fundUnclear, seen);
    for (const [posting, rows] of shares) await posting.post(rows);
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
