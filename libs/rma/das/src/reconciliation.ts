import type { Field } from '@claimwire/fixed-width';
import type { Cents } from '@claimwire/money';
import { TableRows } from '@claimwire/rma-providers';
import type { Reference } from '@claimwire/standard';
import { bookOfBusiness, CLAIM_SLOTS, CROP_SLOTS, isGiven, type PolicySummary } from './layouts';
import { centsIn, claimsTable, policyKey, premiumsTable } from './tables';

/** An amount on which a type 70 record and our own figures disagree. */
export interface Difference {
  subject: 'paid' | 'premium' | 'claim';
  /** Such as `Premium of crop 0041`. */
  item: string;
  field: Field;
  reported: Cents;
  expected: Cents;
}

const { fields } = bookOfBusiness;
export const PAID_ITEM = 'Paid amount';

export async function fetchPremiumsAndClaims(
  reference: Reference,
  summaries: readonly PolicySummary[],
): Promise<TableRows> {
  const tables = await TableRows.of(reference, [premiumsTable, claimsTable]);
  for (const table of [premiumsTable, claimsTable]) await tables.fetch(table, () => summaries.map(policyKey));
  return tables;
}

/** `paid` is the policy's total of payment type 00. Premiums and claims are compared only if their tables are loaded. */
export function differencesOf(summary: PolicySummary, paid: Cents, tables: TableRows): Difference[] {
  const items = new Map<string, Difference>();
  const entry = (subject: Difference['subject'], item: string, field: Field): Difference => {
    if (!items.has(item)) items.set(item, { subject, item, field, reported: 0, expected: 0 });
    return items.get(item) as Difference;
  };
  const premium = (crop: string, field: Field = fields.premium1): Difference =>
    entry('premium', `Premium of crop ${crop}`, field);
  const credit = (claim: string, field: Field = fields.lossCredit1): Difference =>
    entry('claim', `Loss credit of claim ${claim}`, field);
  const indemnity = (claim: string, field: Field = fields.indemnity1): Difference =>
    entry('claim', `Indemnity of claim ${claim}`, field);
  Object.assign(entry('paid', PAID_ITEM, fields.paidAmount), { reported: summary.paidAmount, expected: paid });

  const premiums = tables.rows(premiumsTable, policyKey(summary));
  for (const slot of tables.has(premiumsTable) ? CROP_SLOTS : []) {
    const crop = summary[`cropCode${slot}`];
    if (isGiven(crop)) premium(crop, fields[`premium${slot}`]).reported += (summary[`premium${slot}`] as number) * 100;
  }
  for (const row of premiums) premium(row['Crop Code']).expected += centsIn(row, 'Total Premium');

  const claims = tables.rows(claimsTable, policyKey(summary));
  for (const slot of tables.has(claimsTable) ? CLAIM_SLOTS : []) {
    const claim = summary[`claimNumber${slot}`];
    if (!isGiven(claim)) continue;
    credit(claim, fields[`lossCredit${slot}`]).reported += (summary[`lossCredit${slot}`] as number) * 100;
    indemnity(claim, fields[`indemnity${slot}`]).reported += (summary[`indemnity${slot}`] as number) * 100;
  }
  for (const row of claims) {
    credit(row['Claim Number']).expected += centsIn(row, 'Loss Credit');
    indemnity(row['Claim Number']).expected += centsIn(row, 'Total Indemnity');
  }
  return [...items.values()].filter(({ reported, expected }) => reported !== expected);
}
