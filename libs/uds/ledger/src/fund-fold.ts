import type { IsoDate } from '@claimwire/calendar';
import type { Cents } from '@claimwire/money';
import { claimantIn } from '@claimwire/uds-claims';
import { noFigures, type ClaimFigures } from './claim-figures';
import {
  claimKinds,
  detailOf,
  type ClaimDetail,
  type ClaimEntry,
  type ClaimKind,
  type FieldValues,
} from './claim-kinds';

export interface PartPosition extends ClaimFigures {
  /** The day for which each reserve in force was set, which a late one must not be older than. */
  lossReserveSet?: IsoDate;
  expenseReserveSet?: IsoDate;
  /** Statutory deductibles applied. */
  deducted?: Cents;
  /** The day on which a recode emptied it. */
  recodedOn?: IsoDate;
}

/** Where a claim stands in the fund's books. It is plain JSON, so a report can keep it and a later fold resume from it. */
export interface ClaimPosition {
  /** Absent until the fund closes or reopens the claim. */
  status?: 'open' | 'closed';
  parts: Record<string, PartPosition>;
  /** Claimants whose return premium is settled. */
  settled?: string[];
  /** The fund has said that the claim is at the cap, and with 091 what it is worth. */
  atCap?: { part: string; value?: Cents; reserveChanged?: boolean };
  claim?: FieldValues;
  claimants?: Record<string, FieldValues>;
}

/**
 * A claim's figures on the fund's side: a fold over its entries in order of date, then arrival.
 * To put back what a voided payment drew, the fold must have seen that payment.
 */
export class FundFold {
  /** What each payment since the last close drew from its reserve, by the payment's id. */
  private readonly drawn = new Map<string, Cents>();

  constructor(
    /** A claim that came in an E record is closed until the fund reopens it. */
    private readonly closedAtFirst = false,
    readonly position: ClaimPosition = { parts: {} },
  ) {}

  get closed(): boolean {
    return this.position.status ? this.position.status === 'closed' : this.closedAtFirst;
  }

  /** Whether an entry on this part would find its claim closed. A return premium closes one claimant at a time. */
  isClosedFor(part: string): boolean {
    return this.closed || this.position.settled?.includes(claimantIn(part)) === true;
  }

  /** The transaction code that this kind of entry would have now. */
  codeFor(kind: ClaimKind, part: string): string | undefined {
    const { code, closedCode } = claimKinds[kind];
    return closedCode && this.isClosedFor(part) ? closedCode : code;
  }

  part(part: string): PartPosition {
    return (this.position.parts[part] ??= noFigures());
  }

  /** Returns the transaction code of the entry, which follows the state that it found the claim in. */
  apply(entry: ClaimEntry, detail: ClaimDetail = detailOf(entry)): string | undefined {
    const kind = entry.kind as ClaimKind;
    const code = this.codeFor(kind, entry.part);
    const { column, draws } = claimKinds[kind];
    if (column) this.part(entry.part)[column] += entry.cents;
    if (draws && !detail.moved && !this.closed) this.draw(entry, draws, detail);
    this.applyEffect(kind, entry, detail);
    // A coverage that was recoded away is in use again once the fund pays or reserves on it.
    const used = (column || kind.endsWith('reserve')) && !detail.moved && !detail.adopted;
    if (used && this.part(entry.part).recodedOn) delete this.part(entry.part).recodedOn;
    this.remember(entry.part, detail);
    return code;
  }

  private applyEffect(kind: ClaimKind, entry: ClaimEntry, detail: ClaimDetail): void {
    switch (kind) {
      case 'reserve':
        return detail.adopted ? this.adoptReserve(entry) : this.setReserve(entry, 'lossReserve');
      case 'expense-reserve':
        return this.setReserve(entry, 'expenseReserve');
      case 'close':
      case 'close-bar-date':
      case 'premium-close':
        return this.close();
      case 'reopen':
        this.position.status = 'open';
        return;
      case 'at-cap':
      case 'at-cap-amount':
        if (!this.closed)
          this.position.atCap = { part: entry.part, value: kind === 'at-cap' ? undefined : entry.cents };
        return;
      case 'recode':
        return this.recode(entry, detail.to as string);
      case 'deductible':
      case 'premium-deductible':
        this.part(entry.part).deducted = (this.part(entry.part).deducted ?? 0) + entry.cents;
        if (detail.closes) this.settle(entry.part);
        return;
      case 'return-premium':
        return this.settle(entry.part);
    }
  }

  /** The receiver's figure is only a starting point: it gives way to anything that the fund has done. */
  private adoptReserve(entry: ClaimEntry): void {
    const part = this.part(entry.part);
    if (!this.closed && !part.lossReserveSet && !part.recodedOn && part.lossPaid === 0) part.lossReserve = entry.cents;
  }

  private setReserve(entry: ClaimEntry, reserve: 'lossReserve' | 'expenseReserve'): void {
    const part = this.part(entry.part);
    const setOn = reserve === 'lossReserve' ? 'lossReserveSet' : 'expenseReserveSet';
    const meantFor = entry.originalDate ?? entry.date;
    if (this.closed || meantFor < (part[setOn] ?? '')) return;
    part[reserve] = entry.cents;
    part[setOn] = meantFor;
    if (reserve === 'lossReserve' && this.position.atCap) this.position.atCap.reserveChanged = true;
  }

  private draw(entry: ClaimEntry, reserve: 'lossReserve' | 'expenseReserve', { id, voids }: ClaimDetail): void {
    const part = this.part(entry.part);
    if (voids !== undefined) {
      part[reserve] += this.drawn.get(voids) ?? 0;
    } else if (entry.cents > 0 && part[reserve] > 0) {
      const drawn = Math.min(part[reserve], entry.cents);
      part[reserve] -= drawn;
      if (id !== undefined) this.drawn.set(id, drawn);
    }
  }

  private close(): void {
    this.position.status = 'closed';
    delete this.position.atCap;
    this.drawn.clear();
    for (const part of Object.values(this.position.parts)) part.lossReserve = part.expenseReserve = 0;
  }

  private settle(part: string): void {
    if (!this.isClosedFor(part)) (this.position.settled ??= []).push(claimantIn(part));
  }

  private recode(entry: ClaimEntry, target: string): void {
    const [from, to] = [this.part(entry.part), this.part(target)];
    to.lossReserve += from.lossReserve;
    to.expenseReserve += from.expenseReserve;
    to.lossReserveSet ??= from.lossReserveSet;
    to.expenseReserveSet ??= from.expenseReserveSet;
    from.lossReserve = from.expenseReserve = 0;
    from.recodedOn = entry.date;
    delete to.recodedOn;
    if (this.position.atCap?.part === entry.part) this.position.atCap.part = target;
  }

  private remember(part: string, { claim, claimant }: ClaimDetail): void {
    const { position } = this;
    if (claim) position.claim = { ...position.claim, ...claim };
    if (claimant)
      (position.claimants ??= {})[claimantIn(part)] = { ...position.claimants[claimantIn(part)], ...claimant };
  }
}
