import type { IsoDate } from '@claimwire/calendar';
import { CentsTotal } from '@claimwire/money';
import type { Book } from '@claimwire/standard';
import { claimAccount, UdsItem, waivedFor, waiversIn } from '@claimwire/uds-claims';
import { isPayment, isRecovery, nothingToReverse, numberTaken, recoveryAbovePaid } from '@claimwire/uds-ledger';
import { ActivityItem } from '../item';
import {
  awaitsHeldRow,
  claimBarred,
  claimUnknown,
  lossNotCovered,
  numberShared,
  overCap,
  shareUnknown,
} from '../rules/book-rules';

/** What these rules wait for can come by itself. Any other hold is a person's to decide. */
const PASSING = new Set<string>(
  [
    claimUnknown,
    numberShared,
    overCap,
    lossNotCovered,
    claimBarred,
    recoveryAbovePaid,
    nothingToReverse,
    awaitsHeldRow,
    shareUnknown,
  ].map(({ code }) => code),
);

export const mayPassByItself = ({ hold, heldFor, released }: ActivityItem): boolean =>
  hold ? released === true || PASSING.has(hold.code) : !heldFor;

/** Only a row that had never been judged is rejected by a later try. Money that was sound when it came waits for a person. */
export const mayBeRejected = ({ hold, released }: ActivityItem): boolean =>
  !hold || released === true || [claimUnknown, numberShared, awaitsHeldRow].some(({ code }) => code === hold.code);

/** What an estate has on its list of held records, as far as new activity must know. */
export interface HeldRecords {
  /** Oldest first. */
  rows: ActivityItem[];
  /** The accounts that held G records wait for. */
  pastPayments: Set<string>;
  /** The coverages of the A and E records that have a set-up's number, by that number written like an account. */
  claims: Map<string, string[]>;
}

/** `released` are the ids of the holds that an operator is releasing now. */
export async function loadHeld(book: Book, released: ReadonlySet<number> = new Set()): Promise<HeldRecords> {
  const held: HeldRecords = { rows: [], pastPayments: new Set(), claims: new Map() };
  let waivers: Map<number, string[]> | undefined;
  for await (const holds of book.holds.open()) {
    waivers ??= await waiversIn(book);
    for (const hold of holds) {
      if (!UdsItem.isHeldIn(hold)) {
        held.rows.push(
          new ActivityItem(hold.line, hold.data, hold, waivedFor(hold, waivers, released), released.has(hold.id)),
        );
        continue;
      }
      const item = UdsItem.from(hold);
      if (item.type === 'G') held.pastPayments.add(hold.awaits);
      if (hold.code !== numberTaken.code) continue;
      const name = claimAccount(item.get('claimNumber'));
      held.claims.set(name, [...(held.claims.get(name) ?? []), item.get('coverageCode')]);
    }
  }
  return held;
}

export interface HeldMoney {
  rows: number;
  /** Net of voids and reimbursements that give an amount. */
  payments: bigint;
  recoveries: bigint;
}

/** The fund's held rows that are dated by this day. */
export async function heldThrough(book: Book, through: IsoDate): Promise<HeldMoney> {
  const [payments, recoveries] = [new CentsTotal(), new CentsTotal()];
  const ids = new Set<string>();
  for (const { row } of (await loadHeld(book)).rows) {
    // Format 1 held a row again each time that it was sent.
    if (row.date > through || ids.has(row.id)) continue;
    ids.add(row.id);
    if (isPayment(row.kind) && !row.newCheck) payments.add(row.cents ?? 0);
    if (isRecovery(row.kind)) recoveries.add(-(row.cents ?? 0));
  }
  return { rows: ids.size, payments: payments.value, recoveries: recoveries.value };
}
