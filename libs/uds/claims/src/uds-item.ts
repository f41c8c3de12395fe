import type { Hold } from '@claimwire/standard';
import { layoutOf, udsFileName, type RecordType, type UdsHeader } from '@claimwire/uds-records';
import { valueIn } from './claim';
import type { Item, Seen } from './dispositions';

const HOLD_PREFIX = 'uds:';
export const ORIGIN_LENGTH = 25;

/** What names a batch: its estate, type, sender, recipient, number and prepared date, as its file name starts. */
export const originOf = (header: UdsHeader): string => udsFileName(header).slice(0, ORIGIN_LENGTH);
export const senderIn = (origin: string): string => origin.slice(6, 10);

/** One UDS record, with the batch that it came in. */
export class UdsItem implements Item {
  constructor(
    readonly line: number,
    readonly text: string,
    readonly origin: string,
    readonly hold?: Hold,
    readonly waived?: readonly string[],
    readonly released?: boolean,
  ) {}

  static isHeldIn = (hold: Hold): boolean => hold.data.startsWith(HOLD_PREFIX);

  static from(hold: Hold, waived?: readonly string[], released?: boolean): UdsItem {
    const kept = hold.data.slice(HOLD_PREFIX.length);
    return new UdsItem(hold.line, kept.slice(ORIGIN_LENGTH), kept.slice(0, ORIGIN_LENGTH), hold, waived, released);
  }

  get type(): RecordType {
    return this.text[0] as RecordType;
  }

  get data(): string {
    return HOLD_PREFIX + this.origin + this.text;
  }

  get(key: string): string {
    return valueIn(this.text, key);
  }

  /** A finding's place and value. The field must not be a personal one. */
  at(key: string, message: string): Seen {
    const field = layoutOf(this.type).fields[key];
    return { field: field.name, position: field.position, length: field.length, value: field.text(this.text), message };
  }
}
