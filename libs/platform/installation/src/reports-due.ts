import { memorySinks } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import type { Installation } from './installation';
import { runOperation } from './operations';

export interface DueReport {
  estate: string;
  from: IsoDate;
  through: IsoDate;
  dueBy: IsoDate;
  status: 'upcoming' | 'due' | 'overdue';
}

/** The next C report of each estate in which we are a fund. */
export async function reportsDue(installation: Installation): Promise<DueReport[]> {
  const { data } = await runOperation(installation, 'report due', {}, { origin: 'calendar' }, memorySinks(new Map()));
  return (data.due as DueReport[]).map(({ estate, from, through, dueBy, status }) => ({
    estate,
    from,
    through,
    dueBy,
    status,
  }));
}
