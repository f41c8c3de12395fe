import { NumberColumn } from '@claimwire/fixed-width';
import { isSnapshot, isUnearnedPremium } from '../codes/meanings';
import { REJECTED } from '../fates';
import { fundActivity } from '../layouts';
import { ClaimRegister } from './claim-keys';
import { error, fixed, warning } from './declare';
import type { Edit, Inspection } from './inspection';
import { Sightings } from './sightings';

export const snapshotRules = {
  duplicate: error(
    'uds.snapshot.duplicate',
    '13.5.5.1',
    'A file has one 130 and one 230 at most for each claim, claimant and coverage.',
    'Send only the reserve as it stood on the last day.',
    fixed,
  ),
  missing: warning(
    'uds.snapshot.missing',
    'section IV, item 8',
    'A claim that was open in the period has a loss snapshot (130) and an expense snapshot (230).',
    'Ask the fund for the reserves, even if they are zero.',
  ),
  closed: warning(
    'uds.snapshot.closed',
    '13.6, Q.6',
    'The snapshots of a claim that was closed are zero.',
    'Ask the fund whether the claim is closed.',
  ),
};

const f = fundActivity.fields;
const [LOSS_SNAPSHOT, EXPENSE_SNAPSHOT] = [1, 2];
const CLOSES = new Set([30, 31]);
const REOPEN = 50;
/** A claim with one of these was open for some of the period. */
const WHILE_OPEN = new Set([30, 31, 50, 90, 91, 130, 230, 310, 410, 450]);

/** The edits between the records of a C file, which may come in any order. */
export class SnapshotEdit implements Edit {
  private readonly register = new ClaimRegister(f);
  private readonly snapshots = new Sightings();
  private readonly openLine = new NumberColumn();
  private readonly kinds = new NumberColumn();
  private readonly reserveLine = new NumberColumn();
  private readonly lastClosed = new NumberColumn();
  private readonly lastReopened = new NumberColumn();

  record(record: Inspection): void {
    const code = record.number(f.transactionCode);
    const claim = code < 0 || isUnearnedPremium(code) ? -1 : this.register.enter(record);
    if (claim < 0) return;
    const [cents, date] = [record.cents(f.transactionAmount), record.date(f.transactionDate)];
    if (WHILE_OPEN.has(code) && !(cents < 0) && this.openLine.get(claim) === 0) this.openLine.set(claim, record.line);
    const status = CLOSES.has(code) ? this.lastClosed : code === REOPEN ? this.lastReopened : undefined;
    status?.set(claim, Math.max(date, status.get(claim)));
    if (!isSnapshot(code)) return;
    this.kinds.set(claim, this.kinds.get(claim) | (code === 130 ? LOSS_SNAPSHOT : EXPENSE_SNAPSHOT));
    if (cents > 0) this.reserveLine.set(claim, record.line);
    // One with the wrong date is rejected for that, and must not cost the right one its place.
    if (record.fates.of(record.line) === REJECTED) return;
    const coverage = Math.max(0, f.coverageCode.digits(record.bytes, record.at));
    const line = this.snapshots.before(claim, record.number(f.claimantNumber) * 1000 + code, coverage, record.line);
    if (line !== 0)
      record.fail(snapshotRules.duplicate, f.transactionCode, () => `Line ${line} has the same snapshot.`);
  }

  end(record: Inspection): void {
    const { claims } = this.register;
    for (let claim = 0; claim < claims.size; claim++) {
      const [kinds, openLine, reserveLine] = [
        this.kinds.get(claim),
        this.openLine.get(claim),
        this.reserveLine.get(claim),
      ];
      if (openLine !== 0 && kinds !== LOSS_SNAPSHOT + EXPENSE_SNAPSHOT) {
        const lacking = ['130 or 230', '230', '130'][kinds];
        record.failLine(
          snapshotRules.missing,
          openLine,
          () => `Claim ${claims.parts(claim)[0]} has no ${lacking} snapshot in this file.`,
        );
      }
      if (reserveLine !== 0 && this.lastClosed.get(claim) > this.lastReopened.get(claim)) {
        record.failLine(
          snapshotRules.closed,
          reserveLine,
          () => `Claim ${claims.parts(claim)[0]} is closed in this file, and still has a reserve.`,
        );
      }
    }
  }
}
