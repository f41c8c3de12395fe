import { addDays, type IsoDate } from '@claimwire/calendar';

export interface FederalCalendar {
  /** Monday to Friday, unless a federal holiday is observed on it. */
  isWorkday(date: IsoDate): boolean;
  /** The day that is so many workdays after the given one, which itself never counts. */
  addWorkdays(date: IsoDate, count: number): IsoDate;
}

export async function federalCalendar(): Promise<FederalCalendar> {
  const { allForYear } = (await import('@18f/us-federal-holidays')).default;
  const observed = new Map<number, Set<IsoDate>>();
  const holidaysOf = (year: number): Set<IsoDate> => {
    // A New Year's Day on a Saturday is observed in the year before.
    const days = observed.get(year) ?? new Set([...allForYear(year), ...allForYear(year + 1)].map((h) => h.dateString));
    observed.set(year, days);
    return days;
  };
  const isWorkday = (date: IsoDate): boolean =>
    new Date(date).getUTCDay() % 6 !== 0 && !holidaysOf(+date.slice(0, 4)).has(date);
  return {
    isWorkday,
    addWorkdays(date, count) {
      let day = date;
      for (let left = count; left > 0;) {
        day = addDays(day, 1);
        if (isWorkday(day)) left--;
      }
      return day;
    },
  };
}
