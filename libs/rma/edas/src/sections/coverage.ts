import type { IsoDate } from '@claimwire/calendar';
import { LRP } from '../forms';
import { sharedClassOf } from '../livestock';
import { coversOf, holderOf, monthsCovered, type Cover } from '../state/insured';
import { recordKinds } from '../state/record-kinds';
import type { Act } from './handler';

/** Another provider's policy numbers are its own affair. */
const placeOf = (other: Cover, provider: string): string =>
  other.provider === provider ? `on policy ${other.policy}` : 'with another provider';

function editOverlap(act: Act, cover: Cover, others: readonly Cover[]): void {
  const { commodity, plan, county, policy, provider } = cover;
  for (const other of others) {
    if (!other.active) continue;
    const elsewhere = other.provider !== provider || other.policy !== policy;
    if (other.plan !== plan) {
      if (act.limit('bothPlans', ['both-plans'], act.around.year) !== 'never') continue;
      act.fault(
        'bothPlans',
        undefined,
        `The producer has commodity ${commodity} active under plan ${other.plan} ${placeOf(other, provider)}.`,
      );
    } else if (elsewhere && other.county === county && other.policy.slice(0, 2) === policy.slice(0, 2)) {
      act.fault(
        'duplicateCoverage',
        undefined,
        `The producer has commodity ${commodity} covered under plan ${plan} in this county ${placeOf(other, provider)}.`,
      );
    }
  }
}

function monthsOf(act: Act, { months, head, provider, policy, commodity, plan }: Cover): string[] {
  if (months || head === 0) return months ?? [];
  const owned = provider === act.around.provider ? act.around.accepted.owned(recordKinds.policy, policy) : undefined;
  if (owned?.size)
    return monthsCovered(
      owned,
      (premium) => premium.COMMODITY_CODE === commodity && premium.INSURANCE_PLAN_CD === plan,
    );
  act.skip('bothPlans', "The end months of the producer's premiums with another provider are not known.");
  return [];
}

/** Once both plans may be held, they may not insure one class of livestock for the same end month. */
function editEndMonths(act: Act, cover: Cover, covers: readonly Cover[]): void {
  const kind = sharedClassOf(cover.commodity);
  const rivals = covers.filter((other) => kind && other.plan !== cover.plan && sharedClassOf(other.commodity) === kind);
  const rule = rivals.length > 0 && act.limit('bothPlans', ['both-plans'], act.around.year);
  if (!rule || rule === 'never') return;
  for (const other of rivals.filter(({ provider }) => rule === 'other-months' || provider !== cover.provider)) {
    const month = monthsOf(act, other).find((each) => monthsOf(act, cover).includes(each));
    const place = placeOf(other, cover.provider);
    if (month)
      act.fault(
        'bothPlans',
        undefined,
        `The producer has commodity ${other.commodity} insured for ${month} under plan ${other.plan} ${place}.`,
      );
  }
}

function editHeadInYear(
  act: Act,
  { commodity, plan, policy, provider }: Cover,
  others: readonly Cover[],
  day?: IsoDate,
): void {
  const name = `${plan === LRP ? 'lrp' : 'lgm'}.head-per-year.${commodity}`;
  const limit = act.mostHead('headPerYear', name, act.around.year, day);
  const counted = others.filter(
    (other) => other.plan === plan && (plan === LRP || (other.provider === provider && other.policy === policy)),
  );
  const head = counted.reduce((sum, other) => sum + other.head, 0);
  if (head > limit) {
    const [who, tag] = plan === LRP ? ['producer', 'NUMBER_HEAD'] : ['policy', 'TARGET_MARKET_2'];
    act.fault(
      'headPerYear',
      tag,
      `This would bring the ${who} to ${head} of commodity ${commodity} for the crop year. The limit is ${limit}.`,
    );
  }
}

export interface Scrutiny {
  /** Only this commodity and plan have changed. */
  commodity?: string;
  plan?: string;
  overlap: boolean;
  head: boolean;
  months?: boolean;
  /** The day of the sale, if one is being judged. */
  day?: IsoDate;
}

/** Edits a policy, as it has just been enrolled, against all else that its producer has covered. */
export function editCoverage(
  act: Act,
  policy: string,
  { commodity, plan, overlap, head, months, day }: Scrutiny = { overlap: true, head: true, months: true },
): void {
  const covers = coversOf(act.around, holderOf(act.around, policy));
  for (const cover of covers) {
    if (cover.provider !== act.around.provider || cover.policy !== policy) continue;
    if (cover.commodity !== (commodity ?? cover.commodity) || cover.plan !== (plan ?? cover.plan)) continue;
    const others = covers.filter((other) => other.commodity === cover.commodity);
    if (overlap && cover.active) editOverlap(act, cover, others);
    if (head && cover.head > 0) editHeadInYear(act, cover, others, day);
    if (months) editEndMonths(act, cover, covers);
  }
}
