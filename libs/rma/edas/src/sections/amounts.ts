import { normalise, type Values } from '../forms';
import type { RuleName } from '../rules';
import type { Act } from './handler';

/** Fills in what was worked out. An input field that says otherwise is a fault that gives the right value; a quote just gets it. */
export function settle(act: Act, rule: RuleName, values: Values, worked: Values): void {
  for (const tag in worked) {
    const field = act.section.form.byTag.get(tag);
    const right = worked[tag];
    if (field?.picture.numeric && right.length > field.picture.size && normalise(field, right) === undefined) {
      act.fault(rule, tag, `${tag} comes to ${right}, which is more than the field holds.`);
    } else if (field?.input && !act.quote && values[tag] !== right) act.fault(rule, tag, `${tag} must be ${right}.`);
    else values[tag] = right;
  }
}

/** A yearly parameter without which nothing can be worked out. */
export function neededParameter(act: Act, ...names: string[]): string | undefined {
  const { data, year } = act.around;
  for (const name of names) {
    const value = data.parameter(name, year);
    if (value) return value;
  }
  return act.fault(
    'rate',
    undefined,
    `The parameter ${names.at(-1)} has no value for ${year}. Load it into the rma-parameters table.`,
  );
}

export const describeOffer = (keys: Values): string =>
  `commodity ${keys.COMMODITY_CODE}${keys.TYPE_CODE ? `, type ${keys.TYPE_CODE}` : ''} in county ${keys.LOCATION_COUNTY} of state ${keys.LOCATION_STATE}`;
