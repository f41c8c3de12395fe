import type { Rule } from '@claimwire/findings';
import {
  claimantIn,
  claimantNamed,
  claimantsIn,
  coverageIn,
  describeAccount,
  nameIn,
  NO_POLICY,
  partIn,
  partOf,
  valueIn,
  type Claim,
  type Seen,
  type UdsItem,
} from '@claimwire/uds-claims';
import { isClaimLevel, UNKNOWN } from '@claimwire/uds-records';
import * as rules from '../rules/report-rules';
import { nameInReport, type Match } from './find-claims';

export interface Strangeness {
  rule: Rule;
  seen: Seen;
}

const RETURNED_AS_SENT = ['policyNumber', 'longClaimNumber', 'receiverClaimNumber', 'catastrophicLossCode'];

/** The record's part, with the number that its claimant's name has on this claim. */
export function partByName({ text }: UdsItem, claim: Claim): string {
  const [part, name] = [partIn(text), nameIn(text, 'claimant')];
  if (
    claimantIn(part) === '' ||
    (nameIn(claim.recordFor(part) ?? claim.lead, 'claimant') === name && claim.recordFor(part))
  )
    return part;
  const named = claimantNamed(name, claimantIn(part), claimantsIn(claim.rows));
  return named ? partOf(named.number, coverageIn(part)) : part;
}

/** What the receiver doesn't know of a record: its claim, its claimant or its coverage. */
export function strangeness(item: UdsItem, { claim, likeness }: Match, part: string): Strangeness | undefined {
  if (!claim) {
    const name = nameInReport(item);
    const message = likeness
      ? `${describeAccount(name)} is not the one that the receiver has under that number. They differ in ${likeness.differences}.`
      : name === NO_POLICY
        ? `The record has no policy number, and ${nameIn(item.text, 'insured')} is not the insured of just one such claim.`
        : `${describeAccount(name)} is not among those that the receiver has sent.`;
    return {
      rule: rules.reportedClaimUnknown,
      seen: item.at(name.startsWith('policy:') ? 'policyNumber' : 'claimNumber', message),
    };
  }
  const code = item.get('transactionCode');
  const marksClaimant = (code === '090' || code === '091') && Number(claimantIn(part)) > 0;
  if (claim.parts.has(part) || (isClaimLevel(code) && !marksClaimant)) return undefined;
  const [named, claimant, coverage] = [describeAccount(claim.account), claimantIn(part), coverageIn(part)];
  if (!claim.recordFor(part))
    return {
      rule: rules.reportedClaimantUnknown,
      seen: item.at('claimantNumber', `${named} has no claimant ${claimant}.`),
    };
  // An unearned premium is reported under its policy type, whatever coverage its B record had.
  const sameType = claim.premium && [...claim.parts.keys()].some((each) => each.slice(0, 9) === part.slice(0, 9));
  if (coverage === '' || sameType) return undefined;
  return {
    rule: rules.reportedCoverageChanged,
    seen: item.at('coverageCode', `${named}, claimant ${claimant} was not sent with coverage ${coverage}.`),
  };
}

/** How a record departs from the claim that it is on. A fund may correct a name (Q.9), but not give it another claimant's. */
export function departures(item: UdsItem, { claim, likeness, byOwnNumber }: Match): Strangeness[] {
  if (!claim) return [];
  const found: Strangeness[] = [];
  const part = partIn(item.text);
  const named = byOwnNumber || !claim.recordFor(part) ? part : partByName(item, claim);
  if (named !== part) {
    const message = `${nameIn(item.text, 'claimant')} is claimant ${claimantIn(named)} of this claim, and not ${claimantIn(part)}.`;
    found.push({ rule: rules.reportedClaimantDiffers, seen: item.at('claimantNumber', message) });
  }
  if (likeness?.differing.some((fact) => fact !== 'policy'))
    found.push({
      rule: rules.reportedClaimDiffers,
      seen: item.at('claimNumber', `The fund and the receiver differ in ${likeness.differences}.`),
    });
  const sent = claim.recordFor(part) ?? claim.lead;
  if (sent[0] === 'C' || claim.premium) return found;
  const differs = (key: string): boolean => {
    const [given, returned] = [valueIn(sent, key), item.get(key)];
    return (
      given !== '' &&
      given !== UNKNOWN &&
      given !== returned &&
      !claim.rows.some((row) => valueIn(row.data, key) === returned)
    );
  };
  const key = RETURNED_AS_SENT.find(differs);
  if (key)
    found.push({
      rule: rules.reportedIdentifierChanged,
      seen: item.at(key, `It was sent to the fund as "${valueIn(sent, key)}".`),
    });
  return found;
}
