import { displayCents } from '@claimwire/money';
import { federalCalendar, fetching } from '@claimwire/rma-providers';
import { inRuns, readingAhead, type JudgeContext, type Judgement } from '@claimwire/standard';
import { LGM, LRP } from './forms';
import { LgmMarket } from './pricing/lgm-market';
import { prefetch } from './process/prefetch';
import { judgeTransaction } from './process/transaction';
import { ReferenceData } from './reference-data';
import { report } from './report';
import { rules } from './rules';
import { packReplies, unpackTransactions, type Reply } from './slices';
import type { Judging } from './state/judging';
import { commit, openProviderYear } from './state/open';
import { receiveAll } from './state/transfers';
import { answerXml, type Answer } from './xml/response';

const FIGURES = {
  premium: 'Premium',
  subsidy: 'Subsidy',
  payment: 'Payments',
  indemnity: 'Indemnities',
  disbursement: 'Disbursements',
};

const PLANS = new Map([
  [LRP, 'LRP'],
  [LGM, 'LGM'],
]);

async function beginJudging(context: JudgeContext): Promise<Judging> {
  const { reference, today, findings } = context;
  const [data, calendar] = [await ReferenceData.open(reference), await federalCalendar()];
  const providerYear = await openProviderYear(context, context.batch.id);
  const workdays = Number(data.parameter('fund.lockdown-workdays', providerYear.year) ?? 0);
  const lockdown = calendar.addWorkdays(today, workdays);
  return {
    ...providerYear,
    today,
    findings,
    data,
    calendar,
    lockdown,
    market: new LgmMarket(reference),
    wrongAuthorizations: new Set(),
  };
}

export async function judge(context: JudgeContext): Promise<Judgement> {
  const { book, findings, today, time } = context;
  const judging = await beginJudging(context);
  const { accepted, batchId } = judging;
  const judgement: Judgement = { accepted: 0, rejected: 0, held: 0, kept: false };
  const posted = new Map<string, bigint>();
  const rejectedByPlan: Record<string, number> = {};
  const tally = ({ section, faults, flag, children }: Answer, planAbove?: string): void => {
    if (!section) return;
    const plan = PLANS.get(section.values.INSURANCE_PLAN_CD) ?? planAbove;
    judgement[flag === 'N' ? 'rejected' : 'accepted']++;
    if (flag === 'N' && plan) rejectedByPlan[plan] = (rejectedByPlan[plan] ?? 0) + 1;
    report(findings, section, faults);
    for (const child of children) tally(child, plan);
  };

  for (const message of (await receiveAll(judging)).waiting) findings.add(rules.transferWaiting, { message });
  // Taking in a transfer is not the file's doing, so it doesn't make the file a duplicate. If undone, it is done again.
  await commit(judging, book, today);

  for await (const transactions of readingAhead(context.slices(), unpackTransactions)) {
    const replies: Reply[] = [];
    await prefetch(judging, transactions);
    for await (const run of inRuns(transactions))
      for (const transaction of run) {
        const [mark, { ordinal }] = [accepted.mark(), transaction];
        const answer = await fetching(
          () => judgeTransaction(judging, transaction),
          () => accepted.undo(mark),
        );
        tally(answer);
        replies.push({ ordinal, xml: Buffer.from(answerXml(answer, { today, time, batchId, ordinal })) });
        judging.market.trim();
      }
    const [packed, postings] = await Promise.all([packReplies(replies), commit(judging, book, today)]);
    await context.keep(packed);
    judging.data.trim();
    judgement.kept ||= postings !== undefined;
    for (const { kind, cents } of postings ?? []) posted.set(kind, (posted.get(kind) ?? 0n) + BigInt(cents));
  }
  const figures = Object.entries(FIGURES).filter(([kind]) => posted.has(kind));
  return {
    ...judgement,
    rejectedByPlan,
    figures: figures.map(([kind, label]) => ({ label, value: displayCents(posted.get(kind) ?? 0n) })),
  };
}
