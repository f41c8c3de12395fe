import {
  admDatesTable,
  admKey,
  admOffersTable,
  generalRows,
  LAST_KNOWN_YEAR,
  rowsInCounty,
  rowsOfContract,
} from '@claimwire/rma-providers';
import type { Row, TableDefinition } from '@claimwire/standard';
import { lgmMarginsTable } from '../adm/lgm-tables';
import { lrpRatesTable } from '../adm/lrp-tables';
import { fromIso, LRP, toIso, type Values } from '../forms';
import type { ReferenceData } from '../reference-data';
import type { Draft } from './draft';

const run = (first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, at) => String(first + at));

/** The exhibit's types and practices by plan and commodity. A flat LRP premium that names no type has the first. */
export const offers: Readonly<Record<string, { types: string[]; practices?: string[] } | undefined>> = {
  '81 0801': { types: ['810', '809', ...run(811, 816)] },
  '81 0802': { types: ['820'] },
  '81 0804': { types: ['997'] },
  '81 0815': { types: ['997'] },
  '82 0803': { types: ['807', '808'], practices: run(901, 912) },
  '82 0815': { types: run(804, 806), practices: run(801, 812) },
  '82 0847': { types: ['997'], practices: run(901, 912) },
};

/** The LRP types that came after the exhibit, by their first year: unborn animals, and cull cows. */
const laterTypes: Readonly<Record<string, Record<number, string[]> | undefined>> = {
  '81 0801': { 2021: run(817, 819), 2026: run(820, 823) },
  '81 0802': { 2026: ['821'] },
  '81 0815': { 2021: ['821'] },
};

function offerIn(year: string, name: string): (typeof offers)[string] {
  const later = Object.entries(laterTypes[name] ?? {}).flatMap(([first, types]) => (first <= year ? types : []));
  const offer = offers[name];
  return offer && later.length > 0 ? { ...offer, types: [...offer.types, ...later] } : offer;
}

export const offerKey = (keys: Values, ...more: string[]): string =>
  admKey(keys.REINSURANCE_YEAR, keys.COMMODITY_CODE, keys.INSURANCE_PLAN_CD, keys.LOCATION_STATE, ...more);

const inCounty = new WeakMap<readonly Row[], Map<string, Row[]>>();

/** An ADM table's rows for a commodity and plan in a county. The same array comes back while the table's does. */
export function admRows(data: ReferenceData, table: TableDefinition, keys: Values, ...more: string[]): readonly Row[] {
  const rows = data.rows(table, offerKey(keys, ...more));
  if (rows.length === 0) return rows;
  const counties = inCounty.get(rows) ?? new Map<string, Row[]>();
  const found =
    counties.get(keys.LOCATION_COUNTY) ??
    rowsOfContract(rowsInCounty(rows, keys.LOCATION_COUNTY), keys.REINSURANCE_YEAR);
  inCounty.set(rows, counties.set(keys.LOCATION_COUNTY, found));
  return found;
}

/** An LRP crop policy has no practice of its own, so any of its type's will do. */
const isFor =
  (keys: Values) =>
  (row: Row): boolean =>
    (!keys.TYPE_CODE || row['Type Code'] === keys.TYPE_CODE) &&
    (keys.INSURANCE_PLAN_CD === LRP || row['Practice Code'] === keys.PRACTICE_CODE);

function isRated({ around: { data, today }, keys }: Draft): boolean {
  if (keys.INSURANCE_PLAN_CD === LRP)
    return data.isRated(offerKey(keys), keys.TYPE_CODE ?? '', keys.LOCATION_COUNTY, today);
  return admRows(data, lgmMarginsTable, keys, keys.TYPE_CODE, keys.PRACTICE_CODE).length > 0;
}

const isPlaced = (keys: Values): boolean =>
  Boolean(
    keys.REINSURANCE_YEAR &&
    keys.COMMODITY_CODE &&
    keys.INSURANCE_PLAN_CD &&
    keys.LOCATION_STATE &&
    keys.LOCATION_COUNTY,
  );

/** Loaded tables outrank the exhibit's lists. */
export function editOffer(draft: Draft, commodityTag: string): void {
  const { keys } = draft;
  const { COMMODITY_CODE: commodity, INSURANCE_PLAN_CD: plan, TYPE_CODE: type, PRACTICE_CODE: practice } = keys;
  if (
    !isPlaced(keys) ||
    ![commodityTag, 'LOCATION_COUNTY', 'TYPE_CODE', 'PRACTICE_CODE'].some((tag) => draft.presents(tag))
  )
    return;
  const hasOffers = draft.consults(admOffersTable, 'offerPlace');
  if (hasOffers && admRows(draft.around.data, admOffersTable, keys).some(isFor(keys))) return;
  const offer = offerIn(keys.REINSURANCE_YEAR, `${plan} ${commodity}`);
  const wrongType = Boolean(type) && !offer?.types.includes(type);
  const wrongPractice = Boolean(practice) && offer?.practices?.includes(practice) === false;
  if ((offer && !wrongType && !wrongPractice && !hasOffers) || isRated(draft)) return;
  const hasTables = hasOffers || draft.around.data.has(plan === LRP ? lrpRatesTable : lgmMarginsTable);
  if (offer && wrongType && !hasTables && +keys.REINSURANCE_YEAR > LAST_KNOWN_YEAR)
    return draft.skip(
      'offer',
      `The types of ${keys.REINSURANCE_YEAR} are not known until its offers or rates are loaded.`,
    );
  const under = `for commodity ${commodity} under plan ${plan}`;
  if (!offer) draft.fault('offer', commodityTag, `Commodity ${commodity} is not insured under plan ${plan}.`);
  else if (wrongType)
    draft.fault(
      'offer',
      'TYPE_CODE',
      `TYPE_CODE must be one of ${offer.types.toSorted().join(', ')} ${under}, or one in the loaded rates.`,
    );
  else if (wrongPractice)
    draft.fault(
      'offer',
      'PRACTICE_CODE',
      `PRACTICE_CODE must be from ${offer.practices?.[0]} to ${offer.practices?.at(-1)} ${under}.`,
    );
  else
    draft.fault(
      'offerPlace',
      commodityTag,
      `ADM 2 has no such offer ${under} in county ${keys.LOCATION_COUNTY} of state ${keys.LOCATION_STATE}.`,
    );
}

export function editSalesClosing(draft: Draft): void {
  if (!draft.presents('INS_SIGN_DT') || !isPlaced(draft.keys) || !draft.consults(admDatesTable, 'salesClosed')) return;
  const rows = admRows(draft.around.data, admDatesTable, draft.keys).filter(isFor(draft.keys));
  const closing = generalRows(rows)
    .map((row) => row['Modified Sales Closing Date'] || row['Sales Closing Date'])
    .sort()
    .at(-1);
  if (closing && toIso(draft.values.INS_SIGN_DT) > closing) {
    draft.fault(
      'salesClosed',
      'INS_SIGN_DT',
      `INS_SIGN_DT may not be after the sales closing date, ${fromIso(closing)}.`,
    );
  }
}
