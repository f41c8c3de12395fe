import { addDays, type IsoDate } from '@claimwire/calendar';
import type { UdsRecord } from '../layouts';
import { compensationValues } from './builders';

/** Gives a whole number below the bound, the next of a sequence that depends only on the seed and the stream. */
export type Draw = (bound: number) => number;

export function drawsOf(seed: number, stream: number): Draw {
  let state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(stream + 1, 0x85ebca6b);
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 1) % bound;
  };
}

export const pick = <T>(draw: Draw, choices: readonly T[]): T => choices[draw(choices.length)];

const LAST_NAMES =
  'ARDEN BELLWOOD CALLOWAY DUNMORE ELLERY FAIRLIE GRANTHAM HOLLIS IBARRA JESSUP KOWAL LINDQVIST MERCADO NAKAI OKAFOR PRUITT'.split(
    ' ',
  );
const FIRST_NAMES = 'ALEX BRETT CASEY DANA ELLIS FRANCES GLEN HARPER JORDAN KIM LEE MORGAN NOEL PAT QUINN ROBIN'.split(
  ' ',
);
const TRADES = ['ROOFING LLC', 'FREIGHT INC', 'BAKERY', 'MACHINE WORKS'];
const STREETS = ['ELM ST', 'MILL RD', 'HARBOR AVE', 'QUARRY LN', 'STATION RD', 'ORCHARD DR'];
const CITIES = ['FAIRVIEW', 'MILLBROOK', 'RIVERTON', 'OAK HILL', 'LAKESIDE', 'GREENFIELD'];

const LINES = [
  { prefix: 'HO', coverages: ['635005', '635010', '635030'], business: false },
  { prefix: 'PA', coverages: ['785005', '785020', '785050'], business: false },
  { prefix: 'GL', coverages: ['605005', '605015'], business: true },
  { prefix: 'WC', coverages: ['965005', '965010'], business: true },
];

export interface Estate {
  seed: number;
  /** Where the insureds and claimants live. */
  state: string;
  /** The days before the liquidation, from the nearest back. */
  daysBefore: readonly IsoDate[];
}

const DAYS_OF_HISTORY = 1200;

export const estateOf = (seed: number, state: string, liquidated: IsoDate): Estate => ({
  seed,
  state,
  daysBefore: Array.from({ length: DAYS_OF_HISTORY }, (_, days) => addDays(liquidated, -days)),
});

export type ClaimRow = Partial<UdsRecord<'A'>>;

/** The rows of one claim: the same for the same estate and number, whichever file asks. */
export function claimRows({ seed, state, daysBefore }: Estate, number: number): ClaimRow[] {
  const draw = drawsOf(seed, number);
  const line = pick(draw, LINES);
  const serial = String(number + 1).padStart(8, '0');
  const [expired, intoTerm] = [40 + draw(700), draw(366)];
  const lost = expired + 365 - intoTerm;
  const claim: ClaimRow = {
    policyNumber: `${line.prefix}-${serial}`,
    claimNumber: `CL${serial}`,
    longClaimNumber: draw(25) === 0 ? `LEGACY-${line.prefix}-${serial}-${1000 + draw(9000)}` : '',
    insuredName1: pick(draw, LAST_NAMES) + (line.business ? ` ${pick(draw, TRADES)}` : ''),
    insuredName2: line.business ? '' : pick(draw, FIRST_NAMES),
    insuredAddress1: `${1 + draw(900)} ${pick(draw, STREETS)}`,
    insuredCity: pick(draw, CITIES),
    insuredState: state,
    insuredZip: String(10_000 + draw(80_000)),
    dateOfLoss: daysBefore[lost],
    claimReportDate: daysBefore[lost - draw(30)],
    policyEffectiveDate: daysBefore[expired + 365],
    policyExpirationDate: daysBefore[expired],
    suitIndicator: draw(10) === 0 ? 'Y' : 'N',
  };
  const rows: ClaimRow[] = [];
  for (let claimant = 1, claimants = draw(5) === 0 ? 2 : 1; claimant <= claimants; claimant++) {
    const person: ClaimRow = {
      claimantNumber: `0000${claimant}`,
      claimantName1: pick(draw, LAST_NAMES),
      claimantName2: pick(draw, FIRST_NAMES),
      claimantAddress1: `${1 + draw(900)} ${pick(draw, STREETS)}`,
      claimantCity: pick(draw, CITIES),
      claimantState: state,
      claimantZip: String(10_000 + draw(80_000)),
      claimantIdIndicator: 'S',
      // No social security number starts with 9, and no taxpayer number has 00 in the middle.
      claimantId: `9${claimant}${draw(10)}00${1000 + draw(9000)}`,
      claimantBirthDate: `${1945 + draw(50)}-0${1 + draw(9)}-${10 + draw(18)}`,
    };
    for (const coverageCode of line.coverages.slice(0, 1 + draw(line.coverages.length))) {
      const reserve = { coverageCode, transactionAmount: 50_000 + draw(5_000_000) };
      rows.push(Object.assign(reserve, claim, person, line.prefix === 'WC' && compensationValues));
    }
  }
  return rows;
}

/** The claims of an A file of so many records. The last may be cut short. */
export function* claimsOf(estate: Estate, records: number, first = 0): Generator<ClaimRow[]> {
  for (let number = first, left = records; left > 0; number++) {
    const rows = claimRows(estate, number).slice(0, left);
    left -= rows.length;
    yield rows;
  }
}
