import {
  Claim,
  claimantIn,
  coverageIn,
  locationIn,
  maskFreeText,
  nameIn,
  partOf,
  referenceOf,
  valueIn,
  type Estate,
} from '@claimwire/uds-claims';
import { isHighLevelCoverage } from '@claimwire/uds-records';
import { marksAtCap } from '../caps';
import { claimKinds, detailOf, shownCheck, type ClaimDetail, type ClaimKind, type FieldValues } from '../claim-kinds';
import { inBookingOrder } from '../codes';
import { standingEntries } from '../order';
import { isAtCap } from '../receiver-fold';
import {
  addAmounts,
  emptyPart,
  foldByMonth,
  FundMonths,
  ReceiverMonths,
  statusIn,
  type MonthlyFold,
  type Picture,
} from './months';
import type { ClaimFundRow, ClaimRow, CoverageRow, MovementRow, SupplementalRow } from './tables';

/** Only numbers and names can be searched for, so that a search can't be used to test for a social security number. */
const searchedIn = (line: string): string[] => [
  valueIn(line, 'claimNumber'),
  valueIn(line, 'longClaimNumber'),
  valueIn(line, 'receiverClaimNumber'),
  valueIn(line, 'tpaClaimNumber'),
  valueIn(line, 'policyNumber'),
  nameIn(line, 'insured'),
];

export const checkWord = (check: string): string => ` ${shownCheck(check.trim()).toUpperCase()} `;

/** A name that fills its first field runs on into the second. */
export function payeeIn({ payeeName1 = '', payeeName2 = '' }: FieldValues = {}): string {
  return payeeName1.length === 30 ? payeeName1 + payeeName2 : `${payeeName1} ${payeeName2}`.trim();
}

/** The rows of a page of claims. */
export class ClaimRows {
  readonly claims: ClaimRow[] = [];
  readonly coverages: CoverageRow[] = [];
  readonly movements: MovementRow[] = [];
  readonly claimFunds: ClaimFundRow[] = [];
  readonly supplemental: SupplementalRow[] = [];

  /** `before` is the claim's row as it was, which a resumed fold needs. */
  addFundClaim(estate: Estate, claim: Claim, account: string, months: FundMonths, before?: ClaimRow): void {
    const { movements, picture } = foldByMonth(estate, claim, account, months);
    const { fold, ordered, history } = months;
    const isReported = !claim.premium && picture.open === 1;
    const atCap = isReported && marksAtCap(estate, fold, () => [history.start(), ordered]).length > 0;
    const fundClaim = fold.position.claim?.fundClaimNumber ?? claim.fundNumber;
    this.add(
      claim,
      account,
      { movements, picture, months, before, details: ordered.map(({ detail }) => detail) },
      { fund: estate.us, fundClaim, atCap },
      (part) => {
        if (
          !isReported ||
          !coverageIn(part) ||
          fold.position.parts[part]?.recodedOn ||
          !(claim.parts.has(part) || fold.position.parts[part])
        )
          return '';
        return isHighLevelCoverage(coverageIn(part)) ? 'left-out' : 'given';
      },
    );
    if (ordered.length === 0 || (!claim.premium && !claim.closedAtFirst && !fold.position.status)) return;
    for (const { entry, code } of inBookingOrder(history.start(), ordered))
      if (code && code === claimKinds[entry.kind as ClaimKind].closedCode)
        this.supplemental.push({ account, entryId: entry.id as number, date: entry.date });
  }

  addReceiverClaim(estate: Estate, claim: Claim, months: ReceiverMonths, before?: ClaimRow): void {
    const { account } = claim;
    const { movements, picture } = foldByMonth(estate, claim, account, months);
    const sent = new Map(
      claim.rows.filter(({ data }) => data[0] === 'A').map((row) => [locationIn(row.data), row.batchId]),
    );
    const funds = [...new Set([...sent.keys(), ...months.funds.keys()])].map((fund): ClaimFundRow => {
      const standing = months.funds.get(fund);
      const { firstEntry, closedOn, transferredOn, reopened = false } = standing ?? {};
      return {
        account,
        fund,
        sentIn: sent.get(fund) ?? 0,
        firstEntry,
        closedOn,
        transferredOn,
        reopened,
        atCap: standing ? isAtCap(standing) : false,
      };
    });
    this.claimFunds.push(...funds);
    const all = new Set([...claim.rows.map(({ data }) => locationIn(data)), ...months.funds.keys()]);
    const details = standingEntries(months.entries).flatMap((entry) =>
      /"f(ields|undClaim)"/.test(entry.detail) ? [detailOf(entry)] : [],
    );
    const fundClaim = details.findLast((detail) => detail.fundClaim)?.fundClaim ?? before?.fundClaim ?? '';
    const own = { fund: [...all].sort().join(' '), fundClaim, atCap: funds.some(({ atCap }) => atCap) };
    this.add(claim, account, { movements, picture, months, before, details }, own, () => '');
  }

  private add(
    claim: Claim,
    account: string,
    folded: Folded,
    own: Pick<ClaimRow, 'fund' | 'fundClaim' | 'atCap'>,
    snapshotsOf: (part: string) => CoverageRow['snapshots'],
  ): void {
    const { picture, months, before } = folded;
    for (const movement of folded.movements) this.movements.push(movement);
    const parts = [...picture.parts.values()];
    for (const [part, { data }] of claim.parts) {
      const [claimant, coverage] = [claimantIn(part), coverageIn(part)];
      if (!parts.some((each) => each.claimant === claimant && each.coverage === coverage))
        parts.push(emptyPart(claimant, coverage, locationIn(data)));
    }
    const lines = claim.rows.map(({ data }) => data);
    const names = lines.map((line) => nameIn(line, 'claimant'));
    for (const amounts of parts) {
      const part = partOf(amounts.claimant, amounts.coverage);
      const record = claim.parts.get(part)?.data;
      const name = names[lines.indexOf(record ?? claim.recordFor(part) ?? claim.lead)];
      const { claimant, coverage, fund, active } = amounts;
      // prettier-ignore
      this.coverages.push(addAmounts({
        account, name, sentTo: record ? locationIn(record) : '', snapshots: snapshotsOf(part), claimant, coverage, fund, active,
        lossReserve: 0, expenseReserve: 0, lossPaid: 0, expensePaid: 0, recovered: 0, returnPremiumPaid: 0,
        deductibles: 0, overCap: 0, offsets: 0,
      }, amounts));
    }

    const [claimants, reference] = [distinct(names).filter(Boolean), referenceOf(claim) ?? ''];
    const { payees, checks } = wordsOfEntries(folded);
    const searched = lines.map(searchedIn);
    const words = [own.fundClaim, reference, ...claimants];
    for (const values of searched) words.push(...values);
    const [number, longClaim, , , policy, insured] = searched[lines.indexOf(claim.lead)];
    // prettier-ignore
    const row: ClaimRow = {
      account, fund: own.fund, status: statusIn(picture), type: claim.premium ? 'premium' : 'loss',
      claim: number, longClaim, fundClaim: own.fundClaim, policy, reference, insured, claimants: claimants.join('\n'),
      dateOfLoss: valueIn(claim.lead, 'dateOfLoss') || undefined,
      lastEntry: months.entries.at(-1)?.date ?? before?.lastEntry,
      atCap: own.atCap,
      words: [distinct(words).join(' ').toUpperCase(), ...payees].join('\n'), checks,
      lossReserve: 0, expenseReserve: 0, lossPaid: 0, expensePaid: 0, recovered: 0, returnPremiumPaid: 0,
      deductibles: 0, overCap: 0, offsets: 0,
    };
    for (const part of parts) addAmounts(row, part);
    this.claims.push(row);
  }
}

/** A set costs more than it saves on the few words that most claims have. */
const distinct = (words: string[]): string[] =>
  words.length > 40 ? [...new Set(words)] : words.filter((word, at) => words.indexOf(word) === at);

interface Folded {
  movements: MovementRow[];
  picture: Picture;
  months: MonthlyFold;
  details: ClaimDetail[];
  before?: ClaimRow;
}

function wordsOfEntries({ details, before }: Folded): { payees: string[]; checks: string } {
  if (details.length === 0 && !before) return { payees: [], checks: '' };
  const payees = new Set(before?.words.split('\n').slice(1));
  const named = new Set<string>();
  const checks = new Set(before?.checks.split(' '));
  for (const { fields, fundClaim } of details) {
    if (fundClaim) payees.add(fundClaim.toUpperCase());
    if (fields?.payeeName1) named.add(payeeIn(fields));
    if (fields?.checkNumber) for (const word of checkWord(fields.checkNumber).trim().split(' ')) checks.add(word);
  }
  for (const payee of named) payees.add(maskFreeText(payee).toUpperCase());
  checks.delete('');
  return { payees: [...payees].sort(), checks: checks.size > 0 ? ` ${[...checks].sort().join(' ')} ` : '' };
}
