import type { Entry } from '@claimwire/journal';
import type { Cents } from '@claimwire/money';
import { claimantIn } from '@claimwire/uds-claims';
import { adjust } from './adjustments';
import { lapseHighLevel, moveLossReserve } from './adopted-reserves';
import { noFigures } from './claim-figures';
import { claimKinds, type ClaimDetail, type ClaimEntry, type ClaimKind } from './claim-kinds';
import { inOwnOrder } from './order';
import type { ClaimPosition, PartPosition } from './position';

/** Whether an entry opens or closes its claim. */
export function statusAfter(kind: string): ClaimPosition['status'] {
  if (kind === 'reopen') return 'open';
  return kind === 'close' || kind === 'close-bar-date' || kind === 'premium-close' ? 'closed' : undefined;
}

/** A return premium closes one claimant at a time. */
export const settlesClaimant = ({ entry, detail }: ClaimEntry): boolean =>
  (entry.kind === 'return-premium' && entry.cents > 0) || detail.closes === true;

/**
 * A claim's figures on the fund's side: a fold over its entries in their own order.
 * To put back what a voided payment drew, the fold must have seen that payment.
 */
export class FundFold {
  /** What each payment since the last close drew from its reserve, by the payment's id. */
  private readonly drawn = new Map<string, Cents>();

  constructor(
    /** A claim that came in an E record is closed until the fund reopens it. */
    private readonly closedAtFirst = false,
    readonly position: ClaimPosition = { ownOrder: true, parts: {} },
  ) {}

  get closed(): boolean {
    return this.position.status ? this.position.status === 'closed' : this.closedAtFirst;
  }

  /** Whether an entry on this part would find its claim closed. */
  isClosedFor(part: string): boolean {
    return this.closed || this.position.settled?.includes(claimantIn(part)) === true;
  }

  part(part: string): PartPosition {
    return (this.position.parts[part] ??= noFigures());
  }

  applyAll(entries: readonly Entry[]): this {
    for (const each of inOwnOrder(entries)) this.apply(each);
    return this;
  }

  apply(each: ClaimEntry): void {
    const { entry, detail } = each;
    const kind = entry.kind as ClaimKind;
    const { column, draws } = claimKinds[kind];
    if (column) this.part(entry.part)[column] += entry.cents;
    if (draws && !detail.moved && !this.closed) this.draw(each, draws);
    if (settlesClaimant(each) && !this.isClosedFor(entry.part))
      (this.position.settled ??= []).push(claimantIn(entry.part));
    this.applyEffect(kind, each);
    adjust(this.position, entry.part, kind, entry.cents);
    // A coverage that was recoded away is in use again once the fund pays or reserves on it.
    const used = (column || kind.endsWith('reserve')) && !detail.moved && !detail.adopted;
    if (used && this.part(entry.part).recodedOn) delete this.part(entry.part).recodedOn;
    this.remember(entry.part, detail, column?.endsWith('Paid'));
  }

  private applyEffect(kind: ClaimKind, each: ClaimEntry): void {
    const { part, cents } = each.entry;
    const status = statusAfter(kind);
    if (status) return this.setStatus(status);
    switch (kind) {
      case 'reserve':
        return this.setLossReserve(each);
      case 'expense-reserve':
        this.part(part).expenseReserve = this.closed ? 0 : cents;
        return;
      case 'at-cap':
      case 'at-cap-amount':
        return this.mark(part, kind === 'at-cap' ? undefined : cents);
      case 'recode':
        return this.recode(each);
      case 'deductible':
      case 'premium-deductible':
        this.part(part).deducted = (this.part(part).deducted ?? 0) + cents;
    }
  }

  /** Adopted reserves come first in the order, so the fund's own always take their place. */
  private setLossReserve({ entry, detail }: ClaimEntry): void {
    const part = this.part(entry.part);
    if (this.closed) return;
    part.lossReserve = entry.cents;
    if (!detail.adopted) part.ownReserve = true;
    else if (entry.cents === 0) return;
    else part.sentIn = [...(part.sentIn ?? []), entry.batchId as number];
    lapseHighLevel(this.position.parts, entry.part);
  }

  private draw({ entry, detail }: ClaimEntry, reserve: 'lossReserve' | 'expenseReserve'): void {
    const { id, voids, reissue } = detail;
    const part = this.part(entry.part);
    if (reissue) {
      if (reissue !== true) this.drawn.set(id as string, this.drawn.get(reissue) ?? 0);
    } else if (voids !== undefined) {
      part[reserve] += this.drawn.get(voids) ?? 0;
    } else if (entry.cents > 0 && (part[reserve] > 0 || detail.drew)) {
      const drawn = Math.min(part[reserve], entry.cents);
      part[reserve] -= drawn;
      if (id !== undefined) this.drawn.set(id, detail.drew ?? drawn);
    }
  }

  private setStatus(status: 'open' | 'closed'): void {
    this.position.status = status;
    if (status === 'open') return;
    delete this.position.marks;
    this.drawn.clear();
    for (const part of Object.values(this.position.parts)) part.lossReserve = part.expenseReserve = 0;
  }

  /** The whole claim's value includes its claimants', so the two kinds of mark never stand together. */
  private mark(part: string, value?: Cents): void {
    if (this.closed) return;
    const { marks = {} } = this.position;
    const claimant = claimantIn(part);
    this.position.marks = { ...(claimant === '' || marks[''] ? {} : marks), [claimant]: { part, value } };
  }

  private recode({ entry, detail }: ClaimEntry): void {
    const target = detail.to as string;
    const [from, to] = [this.part(entry.part), this.part(target)];
    moveLossReserve(from, to);
    to.expenseReserve += from.expenseReserve;
    from.expenseReserve = 0;
    from.recodedOn = entry.originalDate ?? entry.date;
    delete to.recodedOn;
    const { marks } = this.position;
    const mark = marks?.[claimantIn(entry.part)];
    if (!marks || mark?.part !== entry.part) return;
    delete marks[claimantIn(entry.part)];
    marks[claimantIn(target)] ??= { ...mark, part: target };
  }

  private remember(part: string, { claim, claimant, fields }: ClaimDetail, paid?: boolean): void {
    const { position } = this;
    if (paid && (fields?.checkNumber ?? '') > (position.lastCheck ?? '')) position.lastCheck = fields?.checkNumber;
    if (claim) position.claim = { ...position.claim, ...claim };
    if (claimant)
      (position.claimants ??= {})[claimantIn(part)] = { ...position.claimants[claimantIn(part)], ...claimant };
  }
}
