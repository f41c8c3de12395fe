import type { OpenSink, Source } from '@claimwire/bytes';
import { addDays, daysBetween, endOfMonth, type IsoDate } from '@claimwire/calendar';
import { formatCents } from '@claimwire/money';
import { claimsOf, drawsOf, isWorkersCompensation, pick, syntheticEstate, type ClaimRow } from '@claimwire/uds-records';

export interface ActivityGeneration {
  records: number;
  seed: number;
  /** The share of rows, from 0 to 1, that have a fault which rejects them. */
  faultShare?: number;
  /** The size of the generated A file, of the same seed, whose claims the rows are on. By default `records`. */
  claimRecords?: number;
  naic?: string;
  /** The rows are dated from this day to the end of its month. */
  from?: IsoDate;
}

const HEADER =
  'id,estate,claim,claimant,coverage,action,date,amount,check,payee,expense_code,recovery_code,service_from,service_through';
const LIQUIDATED = '2018-01-01';
const LEAST_ROWS_ON_A_COVERAGE = 4;
/** Each month has check numbers of its own, or its payments would be held as repeats of the month before. */
const CHECKS_IN_A_MONTH = 100_000_000;
const ROWS_PER_WRITE = 10_000;
const VENDORS = ['FAIRVIEW CLINIC', 'MILLBROOK AUTO BODY', 'RIVERTON LAW OFFICE', 'LAKESIDE ADJUSTERS'];
/** Each replaces the cell at its place. */
const FAULTS: readonly (readonly [number, string])[] = [
  [4, '555120'],
  [5, 'paymnet'],
  [6, '2018-02-30'],
  [7, '12.3.4'],
];

/** Writes a month of a fund's activity. The same options give the same bytes. */
export async function generateActivity(options: ActivityGeneration, output: OpenSink): Promise<Source> {
  const { records, seed, faultShare = 0, claimRecords = records, naic = '21040', from = LIQUIDATED } = options;
  const draw = drawsOf(seed, -7);
  const days = Array.from({ length: daysBetween(from, endOfMonth(from)) + 1 }, (_, day) => addDays(from, day));
  const rowsEach = Math.max(LEAST_ROWS_ON_A_COVERAGE, Math.ceil(records / claimRecords));
  const monthsSince = (Number(from.slice(0, 4)) - Number(LIQUIDATED.slice(0, 4))) * 12 + Number(from.slice(5, 7)) - 1;
  const lastCheck = 100_000 + monthsSince * CHECKS_IN_A_MONTH;
  const sink = await output(`activity-${naic}-${from.slice(0, 7)}-${seed}.csv`);
  let [count, text] = [0, `${HEADER}\r\n`];
  for (const claim of claimsOf(syntheticEstate(seed, 'NY', LIQUIDATED), claimRecords)) {
    for (const part of claim) {
      for (let step = 0; step < rowsEach && count < records; step++) {
        const date = days[Math.floor(((step + draw(100) / 100) * days.length) / rowsEach)];
        const cells = [
          `${from.slice(0, 7)}-${++count}`,
          naic,
          part.claimNumber,
          Number(part.claimantNumber),
          part.coverageCode,
          ...actionCells(part, step, date, lastCheck + count, draw),
        ];
        if (draw(1e6) < faultShare * 1e6) {
          const [place, fault] = pick(draw, FAULTS);
          cells[place] = fault;
        }
        text += `${cells.join()}\r\n`;
        if (count % ROWS_PER_WRITE > 0) continue;
        await sink.write(text);
        text = '';
      }
    }
    if (count === records) break;
  }
  await sink.write(text);
  return sink.close();
}

/** A reserve, a payment, and then a mix. A recovery is small enough for that payment to cover it. */
function actionCells(
  part: ClaimRow,
  step: number,
  date: IsoDate,
  check: number,
  draw: (bound: number) => number,
): (string | number)[] {
  const row = (
    action: string,
    cents: number,
    payee = '',
    expense = '',
    recovery = '',
    service = '',
  ): (string | number)[] => [
    action,
    date,
    formatCents(cents),
    payee && check,
    payee,
    expense,
    recovery,
    service,
    service,
  ];
  const roll = step === 1 ? 99 : draw(100);
  if (step === 0 || roll < 15) return row('reserve', 50_000 + draw(5_000_000));
  if (roll < 25) return row('expense-reserve', 10_000 + draw(500_000));
  if (roll < 40) return row('dcc-expense', 5_000 + draw(200_000), pick(draw, VENDORS), '04');
  if (roll < 48) return row('ao-expense', 5_000 + draw(50_000), pick(draw, VENDORS));
  if (roll < 52 && step === 2) return row('recovery', 100 + draw(9_900), pick(draw, VENDORS), '', '3');
  const service = isWorkersCompensation(part.coverageCode as string) ? date : '';
  return row('payment', 10_000 + draw(400_000), `${part.claimantName1} ${part.claimantName2}`, '', '', service);
}
