import { isoDate, type IsoDate } from '@claimwire/calendar';

export interface Moment {
  today: IsoDate;
  time: string;
}

/** The local day and time, with the day replaced if a replay names one. */
export function now(today?: IsoDate): Moment {
  const clock = new Date();
  return {
    today: today ?? (isoDate(clock.getFullYear(), clock.getMonth() + 1, clock.getDate()) as IsoDate),
    time: clock.toTimeString().slice(0, 8),
  };
}
