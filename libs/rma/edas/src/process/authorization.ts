import type { Field, Values } from '../forms';
import { MAX_WRONG_AUTHORIZATIONS } from '../limits';
import { Process } from '../section';
import type { Act } from '../sections/handler';
import { HEAD, policyName, recordKinds } from '../state/record-kinds';

const TAG = 'AUTHORIZATION_NUM';

/** A change of key that an administrator has recorded. */
export interface KeyChange {
  field: Field;
  from: string;
  to: string;
}

const useOf = (act: Act): string => `${act.around.batchId}.${act.ordinal}`;

/** The authorization that a section names. One transaction may use it, in as many of its sections as need it. */
export function findAuthorization(act: Act): Values | undefined {
  const { accepted, wrongAuthorizations, provider, year } = act.around;
  const number = act.section.values[TAG];
  if (wrongAuthorizations.size >= MAX_WRONG_AUTHORIZATIONS) {
    return act.fault(
      'authorizationInvalid',
      TAG,
      `No more numbers are tried in this file, which has had ${MAX_WRONG_AUTHORIZATIONS} wrong ones.`,
    );
  }
  const found = accepted.get(recordKinds.authorization, number);
  if (!found) {
    wrongAuthorizations.add(number);
    return act.fault(
      'authorizationInvalid',
      TAG,
      `This number has not been issued to provider ${provider} for ${year}.`,
    );
  }
  if (found.USED && found.USED !== useOf(act))
    return act.fault('authorizationInvalid', TAG, `This number was used in batch ${found.USED.split('.')[0]}.`);
  if (act.section.change < found.LEVEL)
    return act.fault('authorizationInvalid', TAG, `This number goes with change flag ${found.LEVEL}.`);
  return found;
}

/** The section gives either the old or the new value of the key, and the authorization the other. */
export function keyChangeOf(act: Act, authorization: Values): KeyChange | undefined {
  const { form, values, process } = act.section;
  const { TAG: tag, FROM: from, TO: to, LEVEL: level } = authorization;
  const field = form.keys.find((key) => key.tag === tag);
  const refuse = (why: string): undefined =>
    act.fault('authorizationInvalid', TAG, `This number is for a change of ${tag}, ${why}.`);
  if (!field || field.level === 'NA') return refuse(`which is not a key that this ${form.name} can change`);
  if (process !== Process.modify && process !== Process.validateModify)
    return refuse('so the process flag must be 2 or 5');
  if (+level < field.level) return refuse(`which in this ${form.name} needs an authorization of level ${field.level}`);
  // Only the provider that holds a record may give it away.
  if (values[tag] !== from && (values[tag] !== to || tag === 'INSURANCE_PROVIDER'))
    return refuse(`but not this ${tag}`);
  return { field, from, to };
}

/** Marks an authorization as used, once a section has changed something under it. */
export function useAuthorization(act: Act, authorization: Values, keys: Values): void {
  if (authorization.POLICY && authorization.POLICY !== policyName(keys)) {
    return act.fault('authorizationInvalid', TAG, `This number is only for policy ${authorization.POLICY}.`);
  }
  act.around.accepted.set(recordKinds.authorization, authorization.NUMBER, HEAD, {
    ...authorization,
    USED: useOf(act),
  });
}
