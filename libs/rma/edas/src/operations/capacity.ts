import { displayCents, formatCents } from '@claimwire/money';
import { fiscalYearOf, readParameters } from '@claimwire/rma-providers';
import { scaled } from '@claimwire/rma-rating';
import type { Outcome, QueryContext } from '@claimwire/standard';
import type { Values } from '../forms';
import { capacityCounter } from '../state/capacity';
import { SHARED_STATE, recordKinds } from '../state/record-kinds';

export async function showCapacity(context: QueryContext): Promise<Outcome> {
  const fiscalYear = Number(context.args.fiscalYear ?? fiscalYearOf(context.today));
  const parameter = await readParameters(context.reference);
  const [counter] = await (
    await context.shared(SHARED_STATE)
  ).find(recordKinds.counter.kind, [capacityCounter(fiscalYear)]);
  const used = counter ? Number((JSON.parse(counter.data) as Values).VALUE) : 0;
  const [budgetText, expenseRate = '0'] = [
    parameter('capacity.budget', fiscalYear),
    parameter('capacity.expense-rate', fiscalYear),
  ];
  const data = { fiscalYear, budget: null, used: formatCents(used), remaining: null, expenseRate };
  const text = `Fiscal year ${fiscalYear}: ${displayCents(used)} of underwriting capacity used`;
  if (budgetText === undefined) return { data, text: `${text}. No budget is set, so there is no limit.` };
  const budget = scaled(budgetText, 2);
  const remaining = Math.max(0, budget - used);
  return {
    data: { ...data, budget: formatCents(budget), remaining: formatCents(remaining) },
    text: `${text}, and ${displayCents(remaining)} of ${displayCents(budget)} remains.`,
  };
}
