import { EVERY_COUNTY } from '@claimwire/rma-providers';
import { Examination, type Surroundings } from '../edits/draft';
import { normalise, type Form, type Values } from '../forms';
import type { RuleName } from '../rules';
import { hasError } from '../section';
import type { LgmMarket } from './lgm-market';

export interface Market extends Surroundings {
  readonly market: LgmMarket;
}

/** A premium or an indemnity being worked out, whether for a file, a spreadsheet or `verify`. It needs no book. */
export class Pricing<S extends Market = Market> extends Examination<S> {
  /** Amounts are filled in, and not compared. */
  quote = false;

  constructor(
    around: S,
    readonly form: Form,
    public keys: Values,
  ) {
    super(around);
  }

  get failed(): boolean {
    return this.faults.length > 0 && hasError(this.faults);
  }
}

/** Fills in what was worked out. An input field that says otherwise is a fault that gives the right value; a quote just gets it. */
export function settle(pricing: Pricing, rule: RuleName, values: Values, worked: Values): void {
  for (const tag in worked) {
    const field = pricing.form.byTag.get(tag);
    const right = worked[tag];
    if (field?.picture.numeric && right.length > field.picture.size && normalise(field, right) === undefined) {
      pricing.fault(rule, tag, `${tag} comes to ${right}, which is more than the field holds.`);
    } else if (field?.input && !pricing.quote && values[tag] !== right)
      pricing.fault(rule, tag, `${tag} must be ${right}.`);
    else values[tag] = right;
  }
}

/** A yearly parameter without which nothing can be worked out. */
export function neededParameter(pricing: Pricing, ...names: string[]): string | undefined {
  const [{ data }, year] = [pricing.around, pricing.keys.REINSURANCE_YEAR];
  for (const name of names) {
    const value = data.parameter(name, year);
    if (value) return value;
  }
  return pricing.fault(
    'rate',
    undefined,
    `The parameter ${names.at(-1)} has no value for ${year}. Load it into the rma-parameters table.`,
  );
}

export function describeOffer(keys: Values): string {
  const type = keys.TYPE_CODE ? `, type ${keys.TYPE_CODE}` : '';
  const county = keys.LOCATION_COUNTY === EVERY_COUNTY ? '' : `county ${keys.LOCATION_COUNTY} of `;
  return `commodity ${keys.COMMODITY_CODE}${type} in ${county}state ${keys.LOCATION_STATE}`;
}
