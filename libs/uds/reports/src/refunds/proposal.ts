import type { Entry } from '@claimwire/journal';
import { displayCents, type Cents } from '@claimwire/money';
import type { StoredRecord } from '@claimwire/standard';
import { claimantIn, coverageIn, nameIn, valueIn, type Claim, type Estate } from '@claimwire/uds-claims';
import {
  certifiedIn,
  certifyingRecords,
  premiumCapOf,
  premiumDeductibleOf,
  standingEntries,
  type ClaimKind,
} from '@claimwire/uds-ledger';
import { UNKNOWN } from '@claimwire/uds-records';

const SUBJECT_TO_AUDIT = '5';

/** What is proposed for one claimant of a policy. */
export interface Refund {
  claimant: string;
  coverage: string;
  /** The two name fields of a C record. */
  payee: [string, string];
  certified: Cents;
  /** What the books have already: paid, deducted, or noted as above the cap. */
  settled: Cents;
  deductible: Cents;
  refund: Cents;
  excess: Cents;
  /** Nothing is paid on the policy, and no other row would close it. */
  closes?: boolean;
  /** Why nothing is proposed. */
  leftOut?: string;
  note?: string;
}

export interface RefundTerms {
  estate: Estate;
  /** The deductible comes off what the cap leaves, and not off the whole. */
  capFirst: boolean;
  /** A record of the policy is held. */
  held: boolean;
}

/** What remains to be done on a policy. A claimant who is settled in full is not listed. */
export function refundsOn(claim: Claim, entries: readonly Entry[], { estate, capFirst, held }: RefundTerms): Refund[] {
  const standing = standingEntries(entries);
  const of = (kind: ClaimKind, claimant?: string): Entry[] =>
    standing.filter((entry) => entry.kind === kind && (!claimant || claimantIn(entry.part) === claimant));
  const booked = (kind: ClaimKind, claimant?: string): Cents =>
    of(kind, claimant).reduce((sum, { cents }) => sum + cents, 0);
  const [cap = Infinity, statutory] = [premiumCapOf(estate), premiumDeductibleOf(estate)];
  const policy = { paid: booked('return-premium'), deducted: booked('premium-deductible') };
  const claimants = [...new Set([...claim.parts.keys()].map(claimantIn))].sort();
  const refunds: Refund[] = [];

  for (const claimant of claimants) {
    const records = certifyingRecords(claim, claimant);
    const finals = records.filter(({ data }) => valueIn(data, 'transactionCode') === '815');
    const lead = largest(finals) ?? (claim.rows.find(({ key }) => claimantIn(key) === claimant) as StoredRecord);
    const [paid, deducted] = [booked('return-premium', claimant), booked('premium-deductible', claimant)];
    const [certified, noted] = [certifiedIn(records), booked('premium-excess', claimant)];
    const line: Refund = {
      ...{ claimant, coverage: coverageIn(lead.key), payee: payeeIn(lead.data) },
      ...{ certified, settled: paid + deducted + noted, deductible: 0, refund: 0, excess: 0 },
    };
    const open = certified - paid - deducted;
    if (finals.length > 0 && open === 0 && paid + deducted > 0) continue;
    if (of('premium-close').length > 0) line.leftOut = 'The policy was closed without payment.';
    else if (of('premium-no-coverage', claimant).length > 0) line.leftOut = 'The fund has found no coverage.';
    else if (held) line.leftOut = 'A record of the policy is held. Release or reject it first.';
    else line.leftOut = whyNotPayable(finals, line, open, paid + deducted);
    if (!line.leftOut) {
      const taken = statutory?.per === 'policy' ? policy.deducted : deducted;
      line.deductible = within(open, (statutory?.cents ?? 0) - taken);
      policy.deducted += line.deductible;
      line.refund = within(open - line.deductible, cap - policy.paid - (capFirst ? policy.deducted : 0));
      policy.paid += line.refund;
      line.excess = Math.max(0, open - line.deductible - line.refund - noted);
      if (line.deductible + line.refund + line.excess === 0) continue;
      if (claimants.length > 1 && (line.excess > 0 || (line.deductible > 0 && statutory?.per === 'policy')))
        line.note = "The policy's claimants share its limits, which are applied in the order of their numbers.";
    }
    refunds.push(line);
  }
  // An 840 closes its claim by itself only if it is less than the statutory deductible.
  const last = refunds.at(-1);
  const reached =
    statutory?.per === 'policy' ? policy.deducted === statutory.cents : last?.deductible === statutory?.cents;
  if (last && reached && policy.paid === 0 && refunds.every(({ deductible, excess }) => deductible > 0 && excess === 0))
    last.closes = of('return-premium').length === 0;
  return refunds;
}

const within = (wanted: Cents, room: Cents): Cents => Math.max(0, Math.min(wanted, room));

const largest = (records: readonly StoredRecord[]): StoredRecord | undefined =>
  records.toSorted((a, b) => certifiedIn([b]) - certifiedIn([a]))[0];

/** The claimant may be a finance company (7.6, Q.4), so the insured stands in only where there is none. */
function payeeIn(record: string): [string, string] {
  const who =
    nameIn(record, 'claimant') === '' && valueIn(record, 'financeCompanyCode') === '' ? 'insured' : 'claimant';
  return [valueIn(record, `${who}Name1`), valueIn(record, `${who}Name2`)];
}

function whyNotPayable(
  finals: readonly StoredRecord[],
  { payee, certified }: Refund,
  open: Cents,
  settled: Cents,
): string | undefined {
  if (finals.length === 0) return 'The receiver has not sent its final calculation (815).';
  if (finals.some(({ data }) => valueIn(data, 'cancellationCode') === SUBJECT_TO_AUDIT))
    return 'Its 815 says that the policy is subject to audit. Ask the receiver.';
  if (settled > 0 && open < 0)
    return `${displayCents(settled)} is paid or deducted, which is more than the ${displayCents(certified)} certified.`;
  if (open <= 0) return 'The receiver has certified no return premium.';
  if (payee[0] === '' || payee[0] === UNKNOWN) return 'The B record does not say whom to pay. Ask the receiver.';
  if (finals.some(({ data }) => payeeIn(data).join() !== payee.join()))
    return "The claimant's B records name different payees.";
  return undefined;
}
