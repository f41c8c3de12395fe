import { Refusal } from '@claimwire/findings';
import { DateReader } from '@claimwire/tables';
import {
  isRecordType,
  locationTable,
  recordTypes,
  stateTable,
  type RecordType,
  type UdsHeader,
} from '@claimwire/uds-records';
import type { BatchOptions } from '../options';

/** A header whose recipient is empty if each row is to be routed to its own fund. */
export type BatchPlan = UdsHeader;

const isIn = ({ rows }: typeof stateTable, code: string): boolean => rows.some(([known]) => known === code);

export const isLocation = (text: string): boolean =>
  isIn(stateTable, text.slice(0, 2)) && isIn(locationTable, text.slice(2));

export function recordTypeOf(given = ''): RecordType {
  const type = given.trim().toUpperCase();
  if (isRecordType(type)) return type;
  throw new Refusal(`Give the record type with --type: one of ${recordTypes.join(', ')}.`);
}

function batchNumberOf(given: string): number | undefined {
  return /^\d{1,3}(\.0+)?$/.test(given.trim()) ? Number(given) : undefined;
}

/** Checks what was said of a batch, and tells all that is missing or wrong at once. */
export function planBatch(given: BatchOptions, today: string): BatchPlan {
  const dates = new DateReader({ today, dropTime: true });
  const type = recordTypeOf(given.type);
  const faults: string[] = [];
  const need = <T>(value: T | undefined | false, option: string): T => {
    if (value === undefined || value === false) faults.push(option);
    return value as T;
  };
  const [naic, sender, recipient] = [given.estate, given.sender, given.recipient].map((text) =>
    (text ?? '').trim().toUpperCase(),
  );
  const date = (option: 'prepared' | 'from' | 'through', fallback?: string): string =>
    need(given[option] ? dates.read(given[option]).value : fallback, `--${option} with a date as YYYY-MM-DD`);

  need(/^[0-9A-Z]{1,5}$/.test(naic), "--estate with the insurer's NAIC number, such as 21040");
  need(isLocation(sender), '--sender with a state and a location code, such as CA01');
  need(
    isLocation(recipient) || (recipient === '' && !'CIM'.includes(type)),
    '--recipient with a state and a location code, such as NY10',
  );
  const batchNumber = need(batchNumberOf(given.batch ?? ''), '--batch with a number from 1 to 999');
  const preparedDate = date('prepared', today);
  // Only a fund's report has a period of its own.
  const throughDate = date('through', type === 'C' ? undefined : (preparedDate ?? today));
  const fromDate = date('from', type === 'C' ? undefined : (throughDate ?? today));
  need(!(fromDate > throughDate), '--from with a date no later than --through');
  if (faults.length > 0) throw new Refusal(`To write UDS, give ${faults.join('; ')}.`);
  return {
    naic: naic.padStart(5, '0'),
    type,
    sender,
    recipient,
    batchNumber,
    preparedDate,
    fromDate,
    throughDate,
    replacement: given.replacement ?? false,
  };
}
