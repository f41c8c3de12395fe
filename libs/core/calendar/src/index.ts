/** A calendar day as `YYYY-MM-DD`, which sorts as text. It has no time and no zone. */
export type IsoDate = string;

const DAY_MS = 86_400_000;

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isCalendarDate(year: number, month: number, day: number): boolean {
  return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** The date, or undefined if the calendar has no such day. */
export function isoDate(year: number, month: number, day: number): IsoDate | undefined {
  if (!isCalendarDate(year, month, day)) return undefined;
  return `${String(year).padStart(4, '0')}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}

export function isIsoDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && isCalendarDate(+text.slice(0, 4), +text.slice(5, 7), +text.slice(8));
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

/** The same day of a later or earlier month, or that month's last day if it is shorter. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  const index = +date.slice(0, 4) * 12 + +date.slice(5, 7) - 1 + months;
  const [year, month] = [Math.floor(index / 12), (index % 12) + 1];
  return isoDate(year, month, Math.min(+date.slice(8), daysInMonth(year, month))) as IsoDate;
}

export function endOfMonth(date: IsoDate): IsoDate {
  return date.slice(0, 8) + daysInMonth(+date.slice(0, 4), +date.slice(5, 7));
}
