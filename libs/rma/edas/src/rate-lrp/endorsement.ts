import type { IsoDate } from '@claimwire/calendar';
import type { Finding } from '@claimwire/findings';
import { displayCents, formatCents } from '@claimwire/money';
import { scaled } from '@claimwire/rma-rating';
import { toIso, type Values } from '../forms';
import { LAMB } from '../livestock';
import { programsIn } from '../pricing/subsidy';
import { rules } from '../rules';
import type { Fault } from '../section';
import { columns } from './sheet';

/** Money is text such as `3040.00`. What could not be worked out is null. */
export interface RatedEndorsement {
  id: string;
  line: number;
  status: 'accepted' | 'rejected';
  effectiveDate: IsoDate | null;
  endDate: IsoDate | null;
  /** Whether today is in its sales period. */
  onSale: boolean;
  coverageLevel: string | null;
  rate: string | null;
  subsidyRate: string | null;
  insuredValue: string | null;
  totalPremium: string | null;
  subsidy: string | null;
  producerPremium: string | null;
  actualEndingValue: string | null;
  indemnity: string | null;
  /** Each step, as a line. */
  arithmetic: string[];
  findings: Finding[];
}

const columnOf = new Map(columns.map(({ tag, name }) => [tag, name]));
const money = (dollars?: string): string | null => (dollars === undefined ? null : formatCents(scaled(dollars, 2)));
export const shown = (dollars: string): string => displayCents(scaled(dollars, 2));

function arithmeticOf(values: Values): string[] {
  const { NUMBER_HEAD: head, TARGET_WEIGHT: weight, COVERAGE_PRICE: price, SHARE: share } = values;
  if (!values.SUBSIDY) return [];
  const [value, premium, subsidy] = [values.INSURED_VALUE, values.TOTAL_PREMIUM, values.SUBSIDY].map(shown);
  const basis =
    values.COMMODITY_CODE === LAMB
      ? `lamb, ${values.ENDORSEMENT_LENGTH} weeks`
      : `coverage level ${values.COVERAGE_LEVEL}`;
  const why = [basis, ...programsIn(values.PROGRAMS)].join(', ');
  const steps = [
    `Insured value: ${head} head x ${weight} cwt x ${price} x share ${share} = ${value}`,
    `Total premium: ${value} x rate 0${values.RATE} = ${premium}`,
    `Subsidy: ${premium} x ${values.SUBSIDY_RATE} (${why}) = ${subsidy}`,
    `Producer premium: ${premium} - ${subsidy} = ${shown(values.PRODUCER_PREMIUM)}`,
  ];
  if (!values.INDEMNITY) return steps;
  const fall = `max(0, ${price} - ${values.ACTUAL_END_VALUE})`;
  return [
    ...steps,
    `Indemnity: ${values.ENDING_NUMBER_HEAD} head x ${weight} cwt x ${fall} x share ${share} = ${shown(values.INDEMNITY)}`,
  ];
}

/** The edits speak of eDAS's tags, and the reader has columns. */
function findingOf(line: number, { rule, tag = '', message }: Fault): Finding {
  const { code, severity, source } = rules[rule];
  const inColumns = message.replace(/\b[A-Z]+(_[A-Z]+)+\b/g, (each) => columnOf.get(each) ?? each);
  return { code, severity, line, field: columnOf.get(tag), message: inColumns, source };
}

export function ratedEndorsement(
  line: number,
  values: Values,
  faults: readonly Fault[],
  onSale: boolean,
): RatedEndorsement {
  const findings = faults.map((fault) => findingOf(line, fault));
  return {
    id: values.ID ?? '',
    line,
    status: findings.some(({ severity }) => severity === 'error') ? 'rejected' : 'accepted',
    effectiveDate: values.EFFECTIVE_DT ? toIso(values.EFFECTIVE_DT) : null,
    endDate: values.END_DT ? toIso(values.END_DT) : null,
    onSale,
    coverageLevel: values.COVERAGE_LEVEL ?? null,
    rate: values.RATE ? `0${values.RATE}` : null,
    subsidyRate: values.SUBSIDY_RATE ?? null,
    insuredValue: money(values.INSURED_VALUE),
    totalPremium: money(values.TOTAL_PREMIUM),
    subsidy: money(values.SUBSIDY),
    producerPremium: money(values.PRODUCER_PREMIUM),
    actualEndingValue: values.ACTUAL_END_VALUE ?? null,
    indemnity: money(values.INDEMNITY),
    arithmetic: arithmeticOf(values),
    findings,
  };
}
