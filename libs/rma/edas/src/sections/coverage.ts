import { LRP } from '../forms';
import { coversOf, holderOf, type Cover } from '../state/insured';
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

function editHeadInYear(act: Act, { commodity, plan, policy, provider }: Cover, others: readonly Cover[]): void {
  const name = `${plan === LRP ? 'lrp' : 'lgm'}.head-per-year.${commodity}`;
  const limit = act.limit(name, act.around.year, 'headPerYear');
  if (!limit) return;
  const counted = others.filter(
    (other) => other.plan === plan && (plan === LRP || (other.provider === provider && other.policy === policy)),
  );
  const head = counted.reduce((sum, other) => sum + other.head, 0);
  if (head > +limit) {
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
}

/** Edits a policy, as it has just been enrolled, against all else that its producer has covered. */
export function editCoverage(
  act: Act,
  policy: string,
  { commodity, plan, overlap, head }: Scrutiny = { overlap: true, head: true },
): void {
  const covers = coversOf(act.around, holderOf(act.around, policy));
  for (const cover of covers) {
    if (cover.provider !== act.around.provider || cover.policy !== policy) continue;
    if (cover.commodity !== (commodity ?? cover.commodity) || cover.plan !== (plan ?? cover.plan)) continue;
    const others = covers.filter((other) => other.commodity === cover.commodity);
    if (overlap && cover.active) editOverlap(act, cover, others);
    if (head && cover.head > 0) editHeadInYear(act, cover, others);
  }
}
