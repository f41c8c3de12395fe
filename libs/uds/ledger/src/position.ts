import type { IsoDate } from '@claimwire/calendar';
import type { Cents } from '@claimwire/money';
import type { Adjustments } from './adjustments';
import type { ClaimFigures } from './claim-figures';
import type { FieldValues } from './claim-kinds';

export interface PartPosition extends ClaimFigures {
  /** The fund has set the loss reserve itself. */
  ownReserve?: boolean;
  /** The batches whose A records gave it a reserve to adopt. */
  sentIn?: number[];
  /** Statutory deductibles applied. */
  deducted?: Cents;
  /** The day on which a recode emptied it. */
  recodedOn?: IsoDate;
}

/** The fund's word that a claim or a claimant is at the cap, and with 091 what it is worth. */
export interface CapMark {
  part: string;
  value?: Cents;
}

/** Where a claim stands in the fund's books. It is plain JSON, so a report can keep it and a later fold resume from it. */
export interface ClaimPosition {
  /** Absent in one that format 1 kept, from which no fold may resume. */
  ownOrder?: true;
  /** Absent until the fund closes or reopens the claim. */
  status?: 'open' | 'closed';
  parts: Record<string, PartPosition>;
  adjustments?: Record<string, Adjustments>;
  /** Claimants whose return premium is settled. */
  settled?: string[];
  /** By claimant, or under '' for the whole claim. */
  marks?: Record<string, CapMark>;
  /** The highest check number paid. A higher one can't be a repeat, so earlier periods needn't be read for it. */
  lastCheck?: string;
  claim?: FieldValues;
  claimants?: Record<string, FieldValues>;
}
