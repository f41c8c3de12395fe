import type { Reading } from './cells';

const DAY_SECONDS = 86_400;
const MAX_CHARACTERS = 80;

const CLOCK = String.raw`(?<hour>\d\d?)(?:(?<mark>[:.])(?<minute>\d\d)(?:\k<mark>(?<second>\d\d)(?:[.,:](?<fraction>\d+))?)?)?`;
const HALF = String.raw`(?: ?(?<half>[AP])\.?M\.?)?`;
const ZONE = String.raw`(?: ?(?:Z|UTC?|GMT|(?:[ECMPAH]|AK)[SD]?T))?(?: ?[+-]\d\d?(?::?\d\d)?)?`;
const TIME_ALONE = new RegExp(`^${CLOCK}${HALF}${ZONE}$`, 'i');
/** After a space or a T; after a colon, as SAS writes; or after a dash, as DB2 does. */
const TIME_AFTER_DATE = new RegExp(
  String.raw`(?<=\d)(?:T|,? (?:at )?|:(?=\d\d:\d\d:)|-(?=\d\d\.\d\d\.\d\d))(?=\d\d?(?:[:.]\d\d| ?[AP]\.?M))${CLOCK}${HALF}${ZONE}$`,
  'i',
);
const COMPACT_STAMP = /^(\d{8})[T ]?(\d\d)(\d\d)(\d\d)(?:\.\d+)?Z?$/;
const COMPACT_TIME = /^(\d\d?)(\d\d)$|^(\d\d?)(\d\d)(\d\d)$/;
const SERIAL_WITH_TIME = /^(\d{5})(\.\d+)$/;
const NOT_A_TIME = { problem: 'is not a time of day. Write it like 16:30, 16:30:05 or 4:30 PM.' };

export interface Stamp {
  date: string;
  /** Seconds after midnight, by the clock as written: a time zone is not applied. NaN for a time that no clock shows. */
  seconds?: number;
}

function onClock(hour: number, minute: number, second: number, half?: string): number {
  if (minute > 59 || second > 59 || hour > 23) return NaN;
  const isAfternoon = half?.toUpperCase() === 'P';
  if (half && hour > 12 && !isAfternoon) return NaN;
  return (half ? (hour % 12) + (isAfternoon ? 12 : 0) : hour) * 3600 + minute * 60 + second;
}

const secondsOf = ({ hour, minute = '0', second = '0', half }: Record<string, string | undefined>): number =>
  onClock(Number(hour), Number(minute), Number(second), half);

const ofDayFraction = (fraction: string): number =>
  Math.min(Math.round(Number(fraction) * DAY_SECONDS), DAY_SECONDS - 1);

/** Parts a cell into its date and the time of day that follows it, if one does. */
export function splitStamp(cell: string): Stamp {
  const text = cell.trim().replace(/\s+/g, ' ');
  if (text.length > MAX_CHARACTERS) return { date: text };
  const compact = COMPACT_STAMP.exec(text);
  if (compact)
    return { date: compact[1], seconds: onClock(Number(compact[2]), Number(compact[3]), Number(compact[4])) };
  const serial = SERIAL_WITH_TIME.exec(text);
  if (serial) return { date: serial[1], seconds: ofDayFraction(serial[2]) };
  const time = TIME_AFTER_DATE.exec(text);
  return time?.groups ? { date: text.slice(0, time.index), seconds: secondsOf(time.groups) } : { date: text };
}

/** A column of times, as seconds after midnight: a clock's time, `1630`, Excel's fraction of a day, or a date with a time. */
export function readTime(cell: string): Reading<number> {
  const seconds = secondsIn(cell.trim().replace(/\s+/g, ' '));
  return seconds === undefined || Number.isNaN(seconds) ? NOT_A_TIME : { value: seconds };
}

function secondsIn(text: string): number | undefined {
  if (/^0(?:\.\d+)?$/.test(text)) return ofDayFraction(text);
  const compact = COMPACT_TIME.exec(text)?.slice(1).filter(Boolean).map(Number);
  if (compact) return onClock(compact[0], compact[1], compact[2] ?? 0);
  const clock = TIME_ALONE.exec(text)?.groups;
  if (clock) return clock.minute || clock.half ? secondsOf(clock) : undefined;
  return splitStamp(text).seconds;
}
