import type { Cents } from '@claimwire/money';
import { providerBookkeeping, type EndorsementRow } from '@claimwire/rma-providers';
import { scaled } from '@claimwire/rma-rating';
import { LRP, toIso, type Values } from '../forms';
import { HEAD, recordKinds } from './record-kinds';

const cents = (dollars: string | undefined): Cents => (dollars ? scaled(dollars, 2) : 0);

/** It serves the whole of a provider's book, so DAS gives none. */
export const bookkeeping = providerBookkeeping({
  kind: recordKinds.policy.kind,

  describe(records) {
    const stored = new Map(records.map(({ key, data }) => [key, data]));
    const valuesAt = (key: string): Values => JSON.parse(stored.get(key) ?? '{}') as Values;
    const endorsements = records
      .filter(({ key }) => key.startsWith('premium|'))
      .map(({ owner, key }): EndorsementRow => {
        const [[, plan, number], premium] = [key.split('|'), valuesAt(key)];
        const [, commodity = '', , county = ''] = (premium.CROP ?? '').split('|');
        return {
          account: owner,
          plan: plan === LRP ? 'LRP' : 'LGM',
          number,
          approval: premium.APPROVAL_NUMBER ?? '',
          commodity,
          county,
          effectiveDate: premium.EFFECTIVE_DT ? toIso(premium.EFFECTIVE_DT) : premium.SALES_DATE || undefined,
          endDate: premium.END_DT ? toIso(premium.END_DT) : undefined,
          liability: cents(premium.INSURED_VALUE ?? premium.LIABILITY),
          premium: cents(premium.TOTAL_PREMIUM),
          subsidy: cents(premium.SUBSIDY),
          indemnity: cents(valuesAt(`indemnity|${plan}|${number}`).INDEMNITY),
        };
      });
    return { company: valuesAt(HEAD).COMPANY ?? '', endorsements };
  },
});
