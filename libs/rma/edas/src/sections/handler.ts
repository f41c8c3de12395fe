import type { Values } from '../forms';
import { Pricing } from '../pricing/pricing';
import type { Section } from '../section';
import type { Judging } from '../state/judging';
import type { RecordKind } from '../state/record-kinds';

/** One section being judged. If it ends with an error, all that it wrote is undone. */
export class Act extends Pricing<Judging> {
  /** Output fields that are given back but not stored. */
  outputs?: Values;
  /** It is only validated or quoted. */
  trial = false;
  /** A modify that changes nothing, as on the way to a section beneath. What has happened since is not held against it. */
  unchanged = false;
  /** RMA has authorized it. */
  approved = false;

  constructor(
    judging: Judging,
    readonly section: Section,
    /** Its transaction's place in the file. */
    readonly ordinal: number,
    keys: Values,
  ) {
    super(judging, section.form, keys);
  }
}

export interface Address {
  recordKind: RecordKind;
  owner: string;
  key: string;
}

/** Knows how one subject is stored, and its edits against what else is stored. */
export interface SectionHandler {
  address(keys: Values): Address;
  /** Faults a section whose parents, which it names by its keys, have not been accepted. */
  place?(act: Act): void;
  /** The accepted record, where that is more than what is at its address. */
  read?(judging: Judging, keys: Values): Values | undefined;
  /** The keys of those that a parent has. */
  list?(judging: Judging, parent: Values): Values[];
  /** Edits and stores it. It may add output fields to `values`, which are its own until it returns. */
  save(act: Act, values: Values, before?: Values): void;
  /** Whether deleting it would delete a premium, which RMA must authorize. */
  hasPremium?(judging: Judging, keys: Values): boolean;
  /** Deletes it with all that is beneath it. */
  remove(act: Act, stored: Values): void;
  /** Moves it, with all that is beneath it, to `act.keys`. */
  rekey?(act: Act, from: Values): void;
  /** Gives it to another provider. */
  handOver?(judging: Judging, keys: Values, provider: string): void;
  setCancelled?(act: Act, stored: Values, cancelled: boolean): void;
  /** Output fields that follow from other records. */
  describe?(judging: Judging, keys: Values, stored: Values): Values | undefined;
  isCancelled?(judging: Judging, keys: Values, stored: Values): boolean;
}

export function put({ around }: Act, { recordKind, owner, key }: Address, values: Values | undefined): void {
  around.accepted.set(recordKind, owner, key, values);
}

export const read = (handler: SectionHandler, judging: Judging, keys: Values): Values | undefined => {
  if (handler.read) return handler.read(judging, keys);
  const { recordKind, owner, key } = handler.address(keys);
  return judging.accepted.get(recordKind, owner, key);
};

/** Whether a save brings a new value to any of these tags. */
export const changes = (values: Values, before: Values | undefined, tags: readonly string[]): boolean =>
  !before || tags.some((tag) => values[tag] !== before[tag]);
