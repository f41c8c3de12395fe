import { formatScaled, parseScaled } from '@claimwire/fixed-width';
import { displayCents, type Cents } from '@claimwire/money';
import { TableRows } from '@claimwire/rma-providers';
import { report } from '../edits/edit';
import { accountOf, partsOfAccount, type Policy } from '../keys';
import { payment, PaymentType, type Payment } from '../layouts';
import { acreageTable, FACTOR_PLACES, policyKey, prorate, readSubsidyFactors, totalOf, WHOLE_FACTOR } from '../tables';
import { acceptedPayments, withAll } from './accepted-payments';
import { totalsOf, type Payments } from './payment-totals';
import { paymentRules } from './rules';
import type { Session, Sound } from './session';

type Sent = Sound<Payment>;

const NO_PAYMENTS: Payments = new Map();
const isSubsidy = (record?: Payment): boolean => record?.paymentType === PaymentType.stateSubsidy;
const subsidyIn = (payments = NO_PAYMENTS): Cents => totalsOf(payments).byType.get(PaymentType.stateSubsidy) ?? 0;

const companiesByBatch = new WeakMap<Session, Set<string>>();

/** What was billed is known by policy number alone, so a subsidy counts under whichever company it was sent. */
async function companiesOf(session: Session, sent: readonly Sent[]): Promise<Set<string>> {
  const companies =
    companiesByBatch.get(session) ??
    new Set((await session.book.journal.accounts()).flatMap((account) => partsOfAccount(account)[1] ?? []));
  for (const { record } of sent) companies.add(record.company);
  companiesByBatch.set(session, companies);
  return companies;
}

const accountsOf = ({ provider, state, policyNumber, cropYear }: Policy, companies: ReadonlySet<string>): string[] =>
  [...companies].map((company) => accountOf({ provider, state, company, policyNumber, cropYear }));

/** Holds the state subsidies of a page's policies, each policy's as a whole, against what it was billed. */
export class StateSubsidies {
  private constructor(
    private readonly session: Session,
    private readonly tables: TableRows,
    private readonly factors: ReadonlyMap<string, string>,
    private readonly companies: ReadonlySet<string>,
    private readonly payments: Map<string, Payments>,
  ) {}

  /** Undefined if no record changes a subsidy, or what was billed isn't known. */
  static async open(
    session: Session,
    sent: readonly Sent[],
    before: ReadonlyMap<string, Payments>,
  ): Promise<StateSubsidies | undefined> {
    const { reference, findings, year } = session;
    const concerned = sent.filter(
      ({ record }) => isSubsidy(record) || isSubsidy(before.get(accountOf(record))?.get(record.recordNumber)),
    );
    if (concerned.length === 0) return undefined;
    const tables = await TableRows.of(reference, [acreageTable]);
    if (!tables.consults(acreageTable, findings, paymentRules.stateSubsidy)) return undefined;
    await tables.fetch(acreageTable, () => concerned.map(({ record }) => policyKey(record)));
    const companies = await companiesOf(session, concerned);
    const accounts = new Set(concerned.flatMap(({ record }) => accountsOf(record, companies)));
    const payments = await acceptedPayments(session, [...accounts]);
    return new StateSubsidies(session, tables, await readSubsidyFactors(reference, year), companies, payments);
  }

  /** An account's records, less the subsidies that can't stand: all if they are right together, else each by itself. */
  allowed(account: string, sent: readonly Sent[]): Sent[] {
    let payments = this.payments.get(account) ?? NO_PAYMENTS;
    const concerned = sent.filter(({ record }) => isSubsidy(record) || isSubsidy(payments.get(record.recordNumber)));
    if (concerned.length === 0 || !this.fault(concerned[0].record, withAll(payments, concerned))) return [...sent];
    for (const each of concerned) {
      const trial = withAll(payments, [each]);
      const fault = this.fault(each.record, trial);
      // A zero withdraws a record, which must be possible whatever is left.
      const withdraws =
        each.record.paidAmount === 0 && subsidyIn(trial) <= subsidyIn(payments) && subsidyIn(trial) >= 0;
      const { findings } = this.session;
      if (
        !fault ||
        withdraws ||
        !report(findings, paymentRules.stateSubsidy, each.from, payment.fields.paidAmount, fault)
      )
        payments = trial;
    }
    return sent.filter(({ from }) => !from.rejected);
  }

  note(account: string, payments: Payments): void {
    this.payments.set(account, payments);
  }

  private fault(policy: Policy, payments: Payments): string | undefined {
    const elsewhere = accountsOf(policy, this.companies).filter((account) => account !== accountOf(policy));
    const sum = elsewhere.reduce(
      (total, account) => total + subsidyIn(this.payments.get(account)),
      subsidyIn(payments),
    );
    const billed = totalOf(this.tables.rows(acreageTable, policyKey(policy)), 'Producer Premium');
    const factor = parseScaled(this.factors.get(policy.state) ?? '', FACTOR_PLACES);
    const wouldBe = `This would bring the policy's state subsidy to ${displayCents(sum)}.`;
    if (sum === 0) return undefined;
    if (factor === undefined) {
      const reason = `No pro-ration factor is known for state ${policy.state} in ${this.session.year}.`;
      this.session.findings.skip(paymentRules.stateSubsidy, reason);
      return sum > 0 && sum <= billed
        ? undefined
        : `${wouldBe} It must be from 0 to the ${displayCents(billed)} billed.`;
    }
    const due = prorate(billed, factor, WHOLE_FACTOR);
    if (sum === due) return undefined;
    return `${wouldBe} It must be ${displayCents(due)}: ${displayCents(billed)} billed, times ${formatScaled(factor, FACTOR_PLACES)}.`;
  }
}
