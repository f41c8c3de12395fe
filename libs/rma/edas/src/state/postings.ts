import type { IsoDate } from '@claimwire/calendar';
import type { Posting } from '@claimwire/journal';
import { scaled } from '@claimwire/rma-rating';
import { LRP, toIso, type Values } from '../forms';
import type { Change } from './accepted-records';
import { recordKinds } from './record-kinds';

type Amount = Pick<Posting, 'kind' | 'part' | 'cents' | 'detail'> & { dated?: string };

export function amountsOf(key: string, values: Values | undefined): Amount[] {
  if (!values) return [];
  const [prefix, plan, number] = key.split('|');
  const approval = `${plan === LRP ? 'LRP' : 'LGM'} ${number}`;
  switch (prefix) {
    case 'premium': {
      const detail = `approval ${values.APPROVAL_NUMBER}`;
      return [
        { kind: 'premium', part: approval, cents: scaled(values.TOTAL_PREMIUM, 2), detail },
        { kind: 'subsidy', part: approval, cents: scaled(values.SUBSIDY, 2), detail },
      ];
    }
    case 'indemnity':
      return [
        {
          kind: 'indemnity',
          part: approval,
          cents: scaled(values.INDEMNITY, 2),
          detail: `claim ${values.CLAIM_NUMBER}`,
        },
      ];
    case 'payment': {
      const detail = `record ${values.RECORD_NUMBER}`;
      return [
        {
          kind: 'payment',
          part: values.PAYMENT_TYPE,
          cents: scaled(values.PAID_AMOUNT, 2),
          detail,
          dated: values.PAID_DT,
        },
      ];
    }
    case 'disbursement': {
      const detail = `record ${values.RECORD_NUMBER}, claim ${values.CLAIM_NUMBER}`;
      return [
        {
          kind: 'disbursement',
          part: values.TOTAL_LOSS_CODE,
          cents: scaled(values.TOTAL_AMOUNT, 2),
          detail,
          dated: values.DRAFT_ISSUED_DT,
        },
      ];
    }
    default:
      return [];
  }
}

/**
 * The ledger follows from the stored records: each change posts what the record comes to now, less what it came to
 * before. So a modify, a delete, a new key and a new provider need no posting code of their own.
 */
export function postingsOf(changes: readonly Change[], date: IsoDate): Posting[] {
  const postings: Posting[] = [];
  for (const { recordKind, owner, key, before, after, step } of changes) {
    if (recordKind !== recordKinds.policy) continue;
    const amounts = amountsOf(key, after);
    for (const old of amountsOf(key, before)) {
      const same = amounts.find(({ kind, part }) => kind === old.kind && part === old.part);
      if (same) same.cents -= old.cents;
      else amounts.unshift({ ...old, cents: -old.cents });
    }
    for (const { kind, part, cents, detail, dated } of amounts) {
      const originalDate = dated && toIso(dated) !== date ? toIso(dated) : undefined;
      if (cents !== 0)
        postings.push({ account: owner, part, kind, date, originalDate, cents, line: step.line, detail });
    }
  }
  return postings;
}
