import { addDays, type IsoDate } from '@claimwire/calendar';
import { reinsuranceYearOf } from '@claimwire/rma-providers';
import { fromIso, toIso } from '../forms';
import type { RuleName } from '../rules';
import type { Draft, Examination } from './draft';

/** No sales period that is known runs longer, so a later day is on stale rates in any year. */
const MOST_DAYS = '1';

/** The last day on which rates may be bought. */
export function lastDayOfSale(found: Examination, plan: 'lrp' | 'lgm', year: string, salesDate: IsoDate): IsoDate {
  const name = `${plan}.sales-days`;
  const known = found.around.data.parameter(name, year, salesDate);
  const last = addDays(salesDate, Number(known ?? MOST_DAYS));
  if (!known && found.around.today === last)
    found.limit(plan === 'lrp' ? 'effectiveDate' : 'salesPeriod', [name], year);
  return last;
}

/** A file's time is that of its arrival here, in this machine's zone, and says nothing of when the sale was made. */
export function noteClosingHour(found: Examination, rule: RuleName): void {
  found.skip(rule, 'The hour at which sales close on their last day is not checked.');
}

function editSignature(draft: Draft, year: string, effective: IsoDate, last: IsoDate): void {
  if (!draft.values.SIGN_DT) return;
  const signed = toIso(draft.values.SIGN_DT);
  const days = draft.around.data.parameter('lrp.signing-days', year, effective);
  if (signed > last)
    draft.fault(
      'effectiveDate',
      'SIGN_DT',
      `SIGN_DT may not be after ${fromIso(last)}, when sales of this effective date ended.`,
    );
  else if (days && signed < addDays(last, -days))
    draft.fault(
      'effectiveDate',
      'SIGN_DT',
      `SIGN_DT may be at most ${days} days before ${fromIso(last)}, when sales end.`,
    );
}

/** An endorsement takes effect on the day of its rates, and is bought in their sales period. */
export function editLrpSale(draft: Draft): void {
  const { EFFECTIVE_DT } = draft.values;
  const [{ today }, year] = [draft.around, draft.keys.REINSURANCE_YEAR];
  if (!EFFECTIVE_DT || !year) return;
  const effective = toIso(EFFECTIVE_DT);
  const last = lastDayOfSale(draft, 'lrp', year, effective);
  if (draft.touches('SIGN_DT')) editSignature(draft, year, effective, last);
  if (!draft.introduces('EFFECTIVE_DT')) return;
  if (today < effective || today > last) {
    const sold = last === effective ? 'only on that day' : `from that day to ${fromIso(last)}`;
    draft.fault(
      'effectiveDate',
      'EFFECTIVE_DT',
      `An endorsement effective ${EFFECTIVE_DT} is sold ${sold}, and the date of submission is ${fromIso(today)}.`,
    );
  } else if (reinsuranceYearOf(effective) !== +year) {
    draft.fault(
      'year',
      'EFFECTIVE_DT',
      `${EFFECTIVE_DT} is in reinsurance year ${reinsuranceYearOf(effective)}, not ${year}.`,
    );
  } else if (today === last && today > effective) noteClosingHour(draft, 'effectiveDate');
}
