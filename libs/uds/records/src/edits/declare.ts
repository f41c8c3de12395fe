import type { Severity } from '@claimwire/findings';
import type { UdsRule } from './inspection';

type Declare = (
  code: string,
  source: string,
  summary: string,
  advice: string,
  more?: Pick<UdsRule, 'fixed' | 'refuses'>,
) => UdsRule;

const declare =
  (severity: Severity): Declare =>
  (code, place, summary, advice, more) => {
    const source = place === 'Claimwire' ? place : `UDS manual ${place}`;
    return { code, severity, source, summary, advice, ...more };
  };

/** Each takes a code, a place in the manual (or `Claimwire`), what the rule asks, and what to do about a finding. */
export const error = declare('error');
export const hold = declare('hold');
export const warning = declare('warning');

export const fixed = { fixed: true } as const;
export const wholeBatch = { fixed: true, refuses: 'always' } as const;
