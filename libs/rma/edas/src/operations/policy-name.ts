import { Refusal } from '@claimwire/findings';

/** `31-0001234` for `31-1234`. */
export function readPolicyName(given: unknown): string {
  const [, state, number] = /^(\d{1,2})-(\d{1,7})$/.exec(String(given)) ?? [];
  if (!state) throw new Refusal('--policy must be the state code and the policy number, such as 31-0001234.');
  return `${state.padStart(2, '0')}-${number.padStart(7, '0')}`;
}
