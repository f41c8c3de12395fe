import type { IsoDate } from '@claimwire/calendar';
import { isCompensation, lossCapOf } from '@claimwire/uds-activity';
import { coverageIn, type Estate } from '@claimwire/uds-claims';
import type { FundFold } from '@claimwire/uds-ledger';
import { isHighLevelCoverage } from '@claimwire/uds-records';
import type { Transaction } from './c-line';

/** The month's 090s and 091s: the claim is open, and is paid and reserved up to the cap or the fund has said that it will be. */
export function atCap(estate: Estate, { closed, position }: FundFold, date: IsoDate): Transaction[] {
  if (closed || (!position.marks && estate.cap === undefined && estate.compensationCap === undefined)) return [];
  const incurred = Object.entries(position.parts).filter(([, part]) => part.lossPaid + part.lossReserve > 0);
  const lines = [false, true].flatMap((compensation) => {
    const cap = lossCapOf(estate, compensation);
    const parts = incurred.filter(([part]) => isCompensation(part) === compensation);
    const total = parts.reduce((sum, [, part]) => sum + part.lossPaid + part.lossReserve, 0);
    return cap === undefined || parts.length === 0 ? [] : [{ reached: total >= cap, parts }];
  });
  const reached = lines.find((line) => line.reached);
  // The fund's word stands until a new reserve leaves the claim under a cap that we know.
  const marks = Object.values(position.marks ?? {})
    .filter(({ reserveChanged }) => reached || !reserveChanged || lines.length === 0)
    .sort((a, b) => (a.part < b.part ? -1 : 1));
  if (marks.length > 0)
    return marks.map(({ part, value }) => ({
      code: value === undefined ? '090' : '091',
      part,
      date,
      cents: value ?? 0,
    }));
  if (!reached) return [];
  const [[part], other] = reached.parts;
  return [{ code: '090', part: other || isHighLevelCoverage(coverageIn(part)) ? '' : part, date, cents: 0 }];
}
