import type { OpenSink, Source } from '@claimwire/bytes';
import { addDays, type IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { reinsuranceYearOf } from '@claimwire/rma-providers';
import { formatScaled, lrpPremium, roundedProduct, subsidise } from '@claimwire/rma-rating';
import { fromIso, type Values } from './forms';

export interface EdasGeneration {
  /** How many policies, each with its entity and one LRP premium. */
  records: number;
  seed: number;
  /** The share of policies, from 0 to 1, that have one fault. */
  faultShare?: number;
  provider?: string;
}

export interface GeneratedEdas {
  file: Source;
  /** The synthetic rates that price it, to be loaded first. */
  rates: Source;
  /** The day on which it must be submitted. */
  today: IsoDate;
  faults: number;
}

const MAX_POLICIES = 9_999_999;
const TODAY = '2018-07-02';
const SUBSIDY_RATE = 130_000;
const AGENTS = 40;
const WRITE_CHARACTERS = 1 << 20;

// prettier-ignore
const places = [
  { state: '31', abbreviation: 'NE', county: '109', city: 'Lincoln', zip: '68508' },
  { state: '19', abbreviation: 'IA', county: '169', city: 'Ames', zip: '50010' },
  { state: '20', abbreviation: 'KS', county: '177', city: 'Topeka', zip: '66603' },
  { state: '48', abbreviation: 'TX', county: '375', city: 'Amarillo', zip: '79101' },
];
const lastNames = ['Alder', 'Birchall', 'Coulee', 'Dunmore', 'Eastlake', 'Fenwick', 'Greaves', 'Holloway'];
const firstNames = ['Ada', 'Boyd', 'Cora', 'Dale', 'Elsa', 'Finn', 'Greta', 'Hugh'];

/** Weights are in hundredths and prices in thousandths. */
const offers = [
  { commodity: '0801', type: '810', light: 650, heavy: 900, expected: 151_325, head: 1000 },
  { commodity: '0802', type: '820', light: 1000, heavy: 1400, expected: 112_450, head: 2000 },
].flatMap((kind) =>
  [21, 26, 30, 34].flatMap((weeks) =>
    [80, 85, 90, 95].map((level) => ({
      ...kind,
      weeks,
      level,
      price: roundedProduct([kind.expected, level], 100),
      rate: (level - 78) * weeks * 61,
    })),
  ),
);

/** The minimal standard generator of Park and Miller, which gives whole numbers below a bound. */
function randomFrom(seed: number): (bound: number) => number {
  let state =
    (((Math.abs(Math.trunc(seed)) % 65_521) * 32_749 + Math.trunc(Math.abs(seed) / 65_521)) % 2_147_483_646) + 1;
  return (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
}

function section(name: string, depth: number, values: Values, inner = ''): string {
  const indent = '  '.repeat(depth);
  let xml = `${indent}<${name}>\n`;
  for (const tag in values) xml += `${indent}  <${tag}>${values[tag]}</${tag}>\n`;
  return `${xml}${inner}${indent}</${name}>\n`;
}

function ratesText(year: number): string {
  const rows = places.flatMap(({ state }) =>
    offers.map((offer) => ({
      'Reinsurance Year': year,
      'Commodity Code': offer.commodity,
      'Insurance Plan Code': '81',
      'State Code': state,
      'County Code': '998',
      'Type Code': offer.type,
      'Practice Code': '997',
      'Sales Effective Date': TODAY,
      'Endorsement Length Count': offer.weeks,
      'Coverage Price': formatScaled(offer.price, 3),
      'Target Low Weight': formatScaled(offer.light, 2),
      'Target High Weight': formatScaled(offer.heavy, 2),
      'Expected Ending Value Amount': formatScaled(offer.expected, 3),
      'Livestock Coverage Level Percent': formatScaled(offer.level, 2),
      'Livestock Rate': formatScaled(offer.rate, 6),
      'Cost Per Cwt Amount': formatScaled(roundedProduct([offer.price, offer.rate], 1e6), 3),
      'End Date': addDays(TODAY, offer.weeks * 7),
    })),
  );
  return [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))]
    .map((cells) => `${cells.join('|')}\n`)
    .join('');
}

// Social security numbers that start with 9 or 000 are never issued.
const agentSsn = (agent: number): string => `00099${String(agent + 1).padStart(4, '0')}`;
const addressOf = ({ city, abbreviation, county, zip }: (typeof places)[number]): Values => ({
  CITY: city,
  ADDRESS_STATE: abbreviation,
  ADDRESS_COUNTY: county,
  ZIP_CODE: zip,
  PHONE_NUMBER: '5555555555',
});

function agentXml(book: Values, agent: number): string {
  const place = places[agent % places.length];
  const detail = section('AGENT_DETAIL', 2, {
    DETAIL_NUM: '1',
    DIRECTORY_STATE: place.state,
    DIRECTORY_COUNTY: place.county,
    ACTIVE_FLAG: 'Y',
    INS_PLAN_LIST: '81,82',
    TYPE_ID_CODE: 'A',
    AGENT_ID_CODE: `AG${agent}`,
    AGENCY_NAME: 'Example Agency',
    AGENT_ADDRESS: `${agent + 1} Main St`,
    ...addressOf(place),
    FILE_RETENTION_FLG: 'Y',
  });
  return section(
    'AGENT',
    1,
    { ...book, AGENT_SSN: agentSsn(agent), LAST_NAME: lastNames[agent % 8], FIRST_NAME: firstNames[agent % 7] },
    detail,
  );
}

function policyXml(book: Values, number: number, random: (bound: number) => number, faulty: boolean): string {
  const agent = random(AGENTS);
  const [place, offer, date] = [places[agent % places.length], offers[random(offers.length)], fromIso(TODAY)];
  const terms = {
    head: 1 + random(offer.head),
    targetWeight: offer.light + random(offer.heavy - offer.light),
    coveragePrice: offer.price,
    share: 10_000,
  };
  const amounts = lrpPremium(terms, offer.rate);
  const faults: Values[] = [
    { TOTAL_PREMIUM: String(amounts.totalPremium + 1) },
    { SIGN_DT: '02/30/2018' },
    { SHARE: '1.5' },
    { DETAIL_NUM: '9' },
  ];
  const premium = section('PREMIUM', 4, {
    ENDORSEMENT_NUM: '1',
    SIGN_DT: date,
    AGENT_SSN: agentSsn(agent),
    DETAIL_NUM: '1',
    EFFECTIVE_DT: date,
    ENDORSEMENT_LENGTH: String(offer.weeks),
    NUMBER_HEAD: String(terms.head),
    TARGET_WEIGHT: formatScaled(terms.targetWeight, 2),
    COVERAGE_PRICE: formatScaled(offer.price, 3),
    SHARE: '1.000',
    INSURED_VALUE: String(amounts.insuredValue),
    TOTAL_PREMIUM: String(amounts.totalPremium),
    PRODUCER_PREMIUM: String(subsidise(amounts.totalPremium, SUBSIDY_RATE).producerPremium),
    ...(faulty && faults[random(faults.length)]),
  });
  const crop = {
    CROP_COMMODITY_CD: offer.commodity,
    INSURANCE_PLAN_CD: '81',
    CROP_YEAR: book.REINSURANCE_YEAR,
    LOCATION_COUNTY: place.county,
    TYPE_CODE: offer.type,
    INS_SIGN_DT: date,
    AGENT_ID_CODE: `AG${agent}`,
    AGENT_SIGN_DT: date,
  };
  const policy = {
    LOCATION_STATE: place.state,
    COMPANY: '001',
    POLICY_NUMBER: String(number),
    BRANCH_OFFICE: '01',
    APPENDIX_IV_REVIEW: '00',
  };
  const entity = {
    ...book,
    ID_TYPE: '1',
    ID_NUMBER: String(900_000_000 + number),
    ENTITY_TYPE: 'I',
    ENTITY_KEY_ID: String(number),
    LAST_NAME: lastNames[random(lastNames.length)],
    FIRST_NAME: firstNames[random(firstNames.length)],
    EMPLOYEE: 'N',
  };
  const detail = section('ENTITY_DETAIL', 2, {
    DETAIL_NUM: '1',
    ADDRESS_LINE_1: `${1 + random(9999)} County Road ${1 + random(99)}`,
    ...addressOf(place),
  });
  return section('ENTITY', 1, entity, detail + section('POLICY', 2, policy, section('CROP_POLICY', 3, crop, premium)));
}

/** Writes a synthetic file and its rates. The same options give the same bytes. */
export async function generateEdas(
  { records, seed, faultShare = 0, provider = 'AB' }: EdasGeneration,
  output: OpenSink,
): Promise<GeneratedEdas> {
  if (!Number.isInteger(records) || records < 1 || records > MAX_POLICIES)
    throw new Refusal('An eDAS file can have from 1 to 9,999,999 policies.');
  const year = reinsuranceYearOf(TODAY);
  const [book, random] = [{ INSURANCE_PROVIDER: provider, REINSURANCE_YEAR: String(year) }, randomFrom(seed)];
  const rateSink = await output(`${year}_A00630_LrpRate_Synthetic.txt`);
  await rateSink.write(ratesText(year));
  const rates = await rateSink.close();

  const sink = await output(`edas-${provider}-${year}.xml`);
  let xml = `<?xml version="1.0" encoding="UTF-8"?>\n<EDAS>\n${Array.from({ length: AGENTS }, (_, agent) => agentXml(book, agent)).join('')}`;
  let faults = 0;
  for (let number = 1; number <= records; number++) {
    const faulty = random(1_000_000) < faultShare * 1_000_000;
    faults += Number(faulty);
    xml += policyXml(book, number, random, faulty);
    if (xml.length < WRITE_CHARACTERS) continue;
    await sink.write(xml);
    xml = '';
  }
  await sink.write(`${xml}</EDAS>\n`);
  return { file: await sink.close(), rates, today: TODAY, faults };
}
