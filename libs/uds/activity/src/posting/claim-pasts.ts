import { groupBy, pastPaymentsIn, type Claim } from '@claimwire/uds-claims';
import {
  firstHeardOf,
  isPayment,
  isRecovery,
  loadHistories,
  type ClaimPosition,
  type HeardOf,
  type History,
  type Judging,
} from '@claimwire/uds-ledger';
import type { ActivityItem } from '../item';
import type { ClaimContext } from './claim-book';
import type { HeldRecords } from './held-rows';

export interface ClaimRows {
  claim: Claim;
  rows: ActivityItem[];
}

/** Whether a row must see entries that a report has summed up already. */
function looksBack({ row }: ActivityItem, reported: string, { lastCheck = '' }: ClaimPosition): boolean {
  if (row.date <= reported || row.kind === 'recode' || isRecovery(row.kind)) return true;
  return isPayment(row.kind) && (row.voids !== undefined || (row.fields?.checkNumber ?? '') <= lastCheck);
}

/** Reads as much of each claim's past as its rows need. */
export class ClaimPasts {
  private heardOf?: HeardOf;

  constructor(
    private readonly judging: Judging,
    private readonly held: HeldRecords,
  ) {}

  /** By account. */
  async load(given: readonly ClaimRows[]): Promise<Map<string, ClaimContext>> {
    const { book, reported, estate } = this.judging;
    const rowsOn = new Map(given.map(({ claim, rows }) => [claim.account, rows]));
    const needsWhole = (account: string, position: ClaimPosition): boolean =>
      rowsOn.get(account)?.some((item) => looksBack(item, reported as string, position)) === true;
    const claims = given.map(({ claim }) => claim);
    const histories = await loadHistories(book, claims, { reported, needsWhole });
    const splits = given.filter(({ rows }) => rows.some(({ row }) => row.paidBefore === 'history'));
    const accounts = splits.map(({ claim }) => claim.account);
    const past = groupBy(await book.records.find('history', accounts), (record) => record.owner);
    if (estate.barDate) this.heardOf ??= await firstHeardOf(book);
    const heardOf = await this.heardOf?.(claims);
    return new Map(
      claims.map(({ account }) => [
        account,
        {
          history: histories.get(account) as History,
          heardOf: heardOf?.get(account),
          pastPayments: past.has(account) ? pastPaymentsIn(past.get(account) ?? []) : [],
          hasHeldPastPayments: this.held.pastPayments.has(account),
        },
      ]),
    );
  }
}
