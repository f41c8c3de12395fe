import { sumOf } from '../amounts';
import { namedCoverage } from '../codes';
import type { Claim, HeldDetail } from '../server/outcomes';
import { count, countOf, dollars } from '../wording';

/** A row's details come by a request of their own, so it may lack them for a moment. */
export type SelectedRow = Partial<HeldDetail> & { id: number; code: string };

const UNKNOWN_CLAIM = ['uds.report.claim-unknown', 'activity.claim.unknown'];
const MOST_NAMED = 8;

export const numberOf = ({ claim, policy = '' }: Partial<HeldDetail>): string => claim || policy;

const numbersOf = (rows: readonly SelectedRow[]): string[] => [...new Set(rows.map(numberOf))];

/** Only rows that share one wrong number can all be meant for the same claim. */
export const mayBePointed = (rows: readonly SelectedRow[]): boolean =>
  rows.every(({ code, claim }) => UNKNOWN_CLAIM.includes(code) && claim !== undefined) && numbersOf(rows).length === 1;

export function summaryOf(rows: readonly SelectedRow[]): string {
  const numbers = numbersOf(rows).filter(Boolean);
  const more = numbers.length > MOST_NAMED ? ` and ${count(numbers.length - MOST_NAMED)} more` : '';
  const claims = `${numbers.length === 1 ? 'claim' : 'claims'} ${numbers.slice(0, MOST_NAMED).join(', ')}${more}`;
  const total = dollars(sumOf(rows.map(({ amount }) => amount)));
  return `${countOf(rows.length, 'row')}${numbers.length > 0 ? ` on ${claims}` : ''}, for ${total} in all.`;
}

/** What the rows name and the claim lacks, which is the best sign that it is not the one meant. */
export function mismatchesOf(rows: readonly SelectedRow[], { parts }: Pick<Claim, 'parts'>): string[] {
  const said = rows.flatMap(({ claimant = '', coverage }) => {
    // A row that has no name for its claimant gives the number.
    const isNumbered = /^\d+$/.test(claimant) && Number(claimant) > 0;
    const own = parts.filter((part) => !isNumbered || part.claimant === claimant);
    if (own.length === 0) return `This claim has no claimant ${claimant}.`;
    if (!coverage || own.some((part) => part.coverage === coverage)) return [];
    return `This claim has no coverage ${namedCoverage(coverage)}${isNumbered ? ` for claimant ${claimant}` : ''}.`;
  });
  return [...new Set(said)];
}
