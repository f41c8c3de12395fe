import { maskNumber, maskWhole } from '@claimwire/findings';
import type { Field } from './forms';

const LIKE_A_NUMBER = /\d{3}[- .]\d\d[- .]\d{4}|\d\d-\d{7}|\d{8,}/g;
const LIKE_A_PASSWORD = /[0-9A-F]{24,}/gi;

/** Hides whatever looks like a personal number or a password that has landed in the wrong place. Lengths are kept. */
export const maskStrays = (text: string): string =>
  text.replace(LIKE_A_PASSWORD, maskWhole).replace(LIKE_A_NUMBER, maskNumber);

export function maskValue(field: Field | undefined, value: string): string {
  if (field?.secret === 'password') return '********';
  if (field?.secret === 'number') return value.length > 11 ? maskWhole(value) : maskNumber(value);
  return maskStrays(value);
}
