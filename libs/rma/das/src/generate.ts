import type { OpenSink, Source } from '@claimwire/bytes';
import { addDays, daysBetween, type IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { reinsuranceYearOf } from '@claimwire/rma-providers';
import { bookOfBusiness, dasLayouts, fundDesignation, payment, supplementalPolicy } from './layouts';

export interface DasGeneration {
  records: number;
  seed: number;
  /** The share of records, from 0 to 1, that have a fault which rejects them. */
  faultShare?: number;
  /** The day on which the file is to be submitted. It sets the crop year, and no payment is later. */
  today?: IsoDate;
  provider?: string;
}

const DEFAULT_DAY = '2010-03-01';
const MAX_RECORDS = 20_000_000;
const WRITE_CHARACTERS = 1 << 20;
/** Iowa, Illinois, Kansas, Minnesota and Nebraska, each of which has every odd county code up to 163. */
const STATES = ['19', '17', '20', '27', '31'];
const ODD_COUNTIES = 82;
/** Corn, soybeans, wheat and grain sorghum. */
const CROPS = ['0041', '0081', '0011', '0051'];
const FAULTS = [
  ['state', '00'],
  ['policyNumber', '12O4567'],
  ['cropYear', '1980'],
  ['cropYear', '    '],
] as const;

/** A linear congruential generator, of which only the high bits are used. */
class Dice {
  constructor(private state: number) {}

  next(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }
}

/** Writes a synthetic file of all four record types. The same options give the same bytes. */
export async function generateDas(options: DasGeneration, output: OpenSink): Promise<Source> {
  const { records, seed, faultShare = 0, today = DEFAULT_DAY, provider = 'AB' } = options;
  if (!Number.isInteger(records) || records < 1 || records > MAX_RECORDS) {
    throw new Refusal(`A generated DAS file has from 1 to ${MAX_RECORDS.toLocaleString('en-US')} records.`);
  }
  if (!(faultShare >= 0 && faultShare <= 1)) throw new Refusal('The share of faults must be from 0 to 1.');
  const dice = new Dice(Math.imul(seed, 0x9e3779b1));
  const sink = await output(`das-${provider}-${reinsuranceYearOf(today)}-${seed}.txt`);
  const firstPolicy = dice.between(1, 2_000_000);
  let waiting = '';
  for (let written = 0, policy = firstPolicy; written < records; policy++) {
    for (const line of policyRecords(dice, provider, policy, today).slice(0, records - written)) {
      const isFaulty = Math.floor(++written * faultShare) > Math.floor((written - 1) * faultShare);
      waiting += `${isFaulty ? spoil(line, dice) : line}\n`;
    }
    if (waiting.length < WRITE_CHARACTERS && written < records) continue;
    await sink.write(waiting);
    waiting = '';
  }
  return sink.close();
}

function spoil(line: string, dice: Dice): string {
  const [key, text] = dice.pick(FAULTS);
  const { start, end } = (dasLayouts.get(line.slice(0, 2)) ?? payment).fields[key];
  return line.slice(0, start) + text + line.slice(end);
}

/** At least three records, so that the policy numbers never run out. */
function policyRecords(dice: Dice, provider: string, number: number, today: IsoDate): string[] {
  const year = reinsuranceYearOf(today);
  const [state, county] = [dice.pick(STATES), String(dice.between(1, ODD_COUNTIES) * 2 - 1)];
  const policy = { provider, state, company: '001', policyNumber: String(number), cropYear: String(year) };
  const crops = CROPS.slice(0, dice.between(1, CROPS.length)).map((cropCode) => ({
    cropCode,
    planCode: dice.pick(['44', '25', '42', '12']),
    premium: dice.between(300, 24_000),
  }));
  const yearStart = `${year - 1}-07-01`;
  const payments = Array.from({ length: dice.between(1, 2) }, (_, at) => ({
    recordNumber: String(at + 1),
    paymentType: '00',
    paidAmount: dice.between(5_000, crops[0].premium * 20),
    paidDate: addDays(yearStart, dice.between(0, daysBetween(yearStart, today))),
  }));

  const lines = crops.map(({ cropCode, planCode }) =>
    fundDesignation.write({
      ...policy,
      county,
      cropCode,
      planCode,
      typeCode: '0',
      practiceCode: '0',
      recordNumber: '1',
      primaryFund: dice.pick(['C', 'C', 'C', 'A', 'D']),
      rateState: state,
      rateCounty: county,
    }),
  );
  lines.push(...payments.map((each) => payment.write({ ...policy, ...each })));
  if (dice.next() < 0.2) {
    const acres = dice.between(40, 1200);
    const amounts = {
      acres: acres * 100,
      liability: acres * 90,
      premium: acres * 4,
      indemnity: dice.pick([0, 0, acres * 30]),
    };
    const terms = { reinsuredFlag: '0', privatePolicy: 'HL1', mpciFlag: 'Y', recordNumber: '1', coverageLevel: 8500 };
    lines.push(supplementalPolicy.write({ ...policy, ...terms, ...amounts, county, cropCode: crops[0].cropCode }));
  }
  const cropSlots = crops.flatMap((crop, at) =>
    Object.entries({ ...crop, coverageFlag: 'N' }).map(([key, value]) => [key + (at + 1), value]),
  );
  const claim = dice.next() < 0.15 && {
    claimNumber1: String(number),
    lossCredit1: 0,
    indemnity1: dice.between(500, 90_000),
  };
  const paidAmount = payments.reduce((sum, each) => sum + each.paidAmount, 0);
  return [...lines, bookOfBusiness.write({ ...policy, paidAmount, ...Object.fromEntries(cropSlots), ...claim })];
}
