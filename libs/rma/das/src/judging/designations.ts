import type { IsoDate } from '@claimwire/calendar';
import { admDatesTable, TableRows } from '@claimwire/rma-providers';
import type { Row } from '@claimwire/standard';
import type { Acceptance } from '../control-fields';
import { readNamedCrops, type NamedCrops } from '../crops';
import { admKeysOf, cutoffOf, readCutoffDays, salesClosingDate, type Cutoff, type CutoffDays } from '../cutoff';
import { isPrimary, isSubsequent } from '../edits/added-county-edits';
import { isOfContract } from '../edits/designation-edits';
import { report } from '../edits/edit';
import { fundDesignation, isGiven, SENDER_LENGTH, type Designation } from '../layouts';
import { acreageTable, policyKey } from '../tables';
import { addedCountyFaults, referenceOf, type Fault } from './added-counties';
import { Contracts, type Designated } from './contracts';
import { addedCountyRules, cutoffRules } from './rules';
import type { Session, Sound } from './session';

const { fields } = fundDesignation;
const NOT_PART_OF_A_DESIGNATION = ['recordNumber', 'cutoffDate', 'highRiskCutoff'];
const DESIGNATING_KEYS = fundDesignation.list
  .filter(({ key, end }) => end <= SENDER_LENGTH && !NOT_PART_OF_A_DESIGNATION.includes(key))
  .map(({ key }) => key as keyof Designation);

/** An optional code may be blank in one record and zeros in the other. */
const plain = (value: string | undefined): string => (value === '000' ? '' : (value ?? ''));
const isSame = (a: Designation, b: Designation): boolean =>
  DESIGNATING_KEYS.every((key) => plain(a[key]) === plain(b[key]));
const fundsOf = ({ primaryFund, highRiskFund }: Designation): string =>
  primaryFund + (highRiskFund && ` (high risk ${highRiskFund})`);

const withType = (record: Designation, typeCode: string): Designation =>
  Object.create(record, { typeCode: { value: typeCode }, practiceCode: { value: '' } }) as Designation;

/** A county may give up its primary flag before another takes it, and a primary comes before those that refer to it. */
const turnOf = ({ record }: Sound<Designation>): number => (isSubsequent(record) ? 2 : isPrimary(record) ? 1 : 0);

/** Judges type 09 records, and gives what DAS adds to each accepted one, by line. */
export async function judgeDesignations(
  session: Session,
  sent: readonly Sound<Designation>[],
): Promise<Map<number, Acceptance>> {
  const accepted = new Map<number, Acceptance>();
  if (sent.length === 0) return accepted;
  const { book, reference, year } = session;
  const records = sent.map(({ record }) => record);
  const contracts = await Contracts.load(book.records, [...records, ...records.filter(isSubsequent).map(referenceOf)]);
  const earlier = records.flatMap((record) => contracts.get(record)?.record ?? []);
  const tables = await TableRows.of(reference, [admDatesTable, acreageTable]);
  await tables.fetch(admDatesTable, () => [...records, ...earlier].flatMap((record) => admKeysOf(record, year)));
  await tables.fetch(acreageTable, () => records.map(policyKey));
  const timing = new Timing(
    session,
    tables,
    await readCutoffDays(reference, year),
    await readNamedCrops(reference, year),
  );

  for (const { from, record } of sent.toSorted((a, b) => turnOf(a) - turnOf(b))) {
    const prior = contracts.get(record);
    const cutoff = timing.cutoffOf(record);
    const isResent = prior !== undefined && isSame(prior.record, record);
    const faults = isResent ? [] : [...timing.faults(record, cutoff, prior), ...addedCountyFaults(record, contracts)];
    for (const [rule, field, message] of faults) report(session.findings, rule, from, field, message);
    if (!from.rejected && prior?.line !== undefined && fundsOf(prior.record) !== fundsOf(record)) {
      const message = `This replaces fund ${fundsOf(prior.record)}, given on line ${prior.line}, with ${fundsOf(record)}.`;
      report(session.findings, cutoffRules.superseded, from, fields.primaryFund, message);
    }
    if (from.rejected) continue;
    const acceptance = {
      cutoff: cutoff?.final,
      firstDate: prior?.firstDate ?? session.today,
      firstBatch: prior?.firstBatch ?? session.batchNumber,
    };
    contracts.accept(from, record, acceptance);
    accepted.set(from.line, acceptance);
  }
  await contracts.save(book.records);
  return accepted;
}

/** Whether a designation, or a change to one, has come in time. */
class Timing {
  constructor(
    private readonly session: Session,
    private readonly tables: TableRows,
    private readonly days: CutoffDays,
    private readonly crops: NamedCrops,
  ) {}

  cutoffOf(record: Designation): Cutoff | undefined {
    return cutoffOf(record, this.datesOf(record), this.days, this.crops);
  }

  *faults(record: Designation, cutoff: Cutoff | undefined, prior: Designated | undefined): Iterable<Fault> {
    const { today, year, findings } = this.session;
    if (prior?.record.alternateCrop) {
      const message = `The alternate crop designation that was accepted on ${prior.firstDate} can't be changed.`;
      return yield [cutoffRules.alternateChanged, fields.alternateCrop, message];
    }
    if (!cutoff && this.tables.has(admDatesTable)) {
      const message = `No sales closing date is known in ${year} for crop ${record.cropCode} and plan ${record.planCode} in this county, with the type and practice given.`;
      return yield [cutoffRules.unknown, fields.cropCode, message];
    }
    if (!cutoff) {
      const { unknown, late, changed, alternateEarly } = cutoffRules;
      this.tables.consults(
        admDatesTable,
        findings,
        unknown,
        late,
        changed,
        alternateEarly,
        addedCountyRules.primaryChanged,
      );
      return;
    }
    const normal = cutoff.normal ?? cutoff.final;
    if (record.alternateCrop && today <= normal) {
      yield [
        cutoffRules.alternateEarly,
        fields.alternateCrop,
        `An alternate crop is allowed only after the normal cutoff, ${normal}.`,
      ];
    }
    if (prior) yield* this.changeFaults(record, cutoff, prior);
    else if (today > cutoff.final && !record.alternateCrop && !isSubsequent(record)) {
      const unextended = record.agreementType && cutoff.final === cutoff.normal;
      const hint = unextended
        ? ' An agreement extends it only with its number, date and processing flag, and not if of type GP, HR, UA or SP.'
        : '';
      yield [cutoffRules.late, fields.primaryFund, `The cutoff for this designation was ${cutoff.final}.${hint}`];
    }
  }

  private *changeFaults(record: Designation, cutoff: Cutoff, prior: Designated): Iterable<Fault> {
    const { today } = this.session;
    const priorCutoff = this.cutoffOf(prior.record)?.final ?? prior.cutoff ?? cutoff.final;
    const tooLate = (date: IsoDate): string =>
      `The designation to fund ${fundsOf(prior.record)} could be changed only until ${date}.`;
    if (today > priorCutoff && isPrimary(prior.record)) {
      return yield [
        addedCountyRules.primaryChanged,
        fields.addedCounty,
        `This is a primary county. ${tooLate(priorCutoff)}`,
      ];
    }
    if (today > cutoff.final) return yield [cutoffRules.changed, fields.primaryFund, tooLate(cutoff.final)];
    const isExtendedByAgreement = today > (cutoff.normal ?? '');
    if (today <= priorCutoff || isExtendedByAgreement) return;
    if (this.isSpringAfterFall(record, prior, priorCutoff)) yield* this.fallAcreageFaults(record);
    else yield [cutoffRules.changed, fields.primaryFund, tooLate(priorCutoff)];
  }

  private isSpringAfterFall(record: Designation, prior: Designated, fallCutoff: IsoDate): boolean {
    const isLaterType = isGiven(record.typeCode) && this.closingDateOf(record) > this.closingDateOf(prior.record);
    return isLaterType && record.typeCode !== prior.record.typeCode && prior.firstDate <= fallCutoff;
  }

  private *fallAcreageFaults(record: Designation): Iterable<Fault> {
    if (!this.tables.consults(acreageTable, this.session.findings, cutoffRules.fallPlanted)) return;
    const acreage = this.tables.rows(acreageTable, policyKey(record));
    const spring = this.closingDateOf(record);
    const fall = acreage.filter((row) => {
      const closing = isOfContract(record, row) && this.closingDateOf(withType(record, row['Type Code']));
      return closing && closing < spring;
    });
    const planted = fall.find((row) => Number(row.Acres) > 0);
    if (fall.length > 0 && !planted) return;
    const cause = planted
      ? `${planted.Acres} acres of fall type ${planted['Type Code']} are reported`
      : 'no report of zero acres for the fall type is known';
    yield [cutoffRules.fallPlanted, fields.typeCode, `The fund can't be changed for the spring type: ${cause}.`];
  }

  private datesOf(record: Designation): readonly Row[] | undefined {
    if (!this.tables.has(admDatesTable)) return undefined;
    return this.tables.rows(admDatesTable, ...admKeysOf(record, this.session.year));
  }

  private closingDateOf(record: Designation): IsoDate {
    return salesClosingDate(record, this.datesOf(record) ?? []) ?? '';
  }
}
