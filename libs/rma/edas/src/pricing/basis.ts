import type { TableVersions } from '@claimwire/standard';
import type { Values } from '../forms';
import type { ReferenceData } from '../reference-data';
import { conservationTable } from '../tables';
import { IN_VIOLATION, programsIn } from './subsidy';

/*
 * A premium and an indemnity keep what they were worked out on, so that `verify` can do it again: TABLES, OFFER and, on
 * a premium, PROGRAMS. Those of release 0.1.0 have none of these.
 */

/** In the order of the stored TABLES, so a new one goes last. */
const PRICING_TABLES = [
  'rma-parameters',
  'adm-subsidies',
  'adm-lrp-rates',
  'adm-lrp-ending-values',
  'adm-lgm-margins',
  'adm-lgm-draws',
];
/** A change of key moves a premium, which keeps its price. */
const OFFER_TAGS = ['LOCATION_STATE', 'LOCATION_COUNTY', 'TYPE_CODE', 'PRACTICE_CODE'];

export function basisOf({ reference: { versions } }: ReferenceData, keys: Values, premium: Values): Values {
  return {
    TABLES: PRICING_TABLES.map((name) => versions?.[name] ?? 0).join(' '),
    OFFER: OFFER_TAGS.map((tag) => keys[tag] ?? premium[tag]).join(' '),
  };
}

export const versionsIn = (tables: string): TableVersions =>
  Object.fromEntries(tables.split(' ').map((version, at) => [PRICING_TABLES[at], +version]));

export const offerIn = (offer: string): Values =>
  Object.fromEntries(offer.split(' ').map((code, at) => [OFFER_TAGS[at], code]));

/** A program counts only for what is bought after it, so a changed premium keeps those that it was `sold` with. */
export function programsOf(data: ReferenceData, entity: Values, sold = entity.PRGM_IND_CD_LIST): string {
  const violates = data.rows(conservationTable, entity.ID_NUMBER).length > 0;
  return [...programsIn(sold).filter((program) => program !== IN_VIOLATION), ...(violates ? [IN_VIOLATION] : [])].join(
    ',',
  );
}
