import { SWEEP_IS_LATE, type Installation } from '@claimwire/installation';
import { countOf } from '@claimwire/standard';
import { reaches, type Caller } from './caller';
import { basePath } from './drop-paths';
import { settingsOf, storedDrops } from './drop-rows';
import { INBOX, type DropSecrets, type DropSettings } from './drop-settings';
import { describeSecrets } from './secrets';

interface Activity {
  /** The last time that its incoming folder was listed. */
  lastSweepAt: Date | null;
  /** A plain sentence. It stays after the drop has recovered: `state` says whether it still holds. */
  lastError: string | null;
  lastErrorAt: Date | null;
  /** Files that are in the incoming folder and not yet taken. */
  waitingFiles: number;
  takenFiles: number;
  waitingDeliveries: number;
  failingDeliveries: number;
}

/** A drop as users see it. */
export interface Drop extends DropSettings, Activity {
  name: string;
  /** The inbox, which can't be removed, and of which only the timing, the marker and the year can be changed. */
  builtIn: boolean;
  /** Such as `sftp://fund@example.org:22`, or a folder's path. */
  address: string;
  /** Where each secret is kept, such as `stored encrypted` or `variable SUDS_PASSWORD`. Never the secret. */
  secrets: Partial<Record<keyof DropSecrets, string>>;
  state: 'working' | 'failing' | 'paused' | 'unwatched';
  /** The state as a sentence, with the next step. */
  status: string;
}

type ActivityRow = Activity & { id: number; failing: boolean; late: boolean };

const ACTIVITY = `
  select d.id, w.swept_at as "lastSweepAt", w.error as "lastError", w.error_at as "lastErrorAt",
         coalesce(w.waiting, 0) as "waitingFiles", w.failing_since is not null as failing,
         w.drop_id is null or ${SWEEP_IS_LATE} as late,
         (select count(*) from taken_files where drop_id = d.id) as "takenFiles", open.*
  from drops d left join drop_sweeps w on w.drop_id = d.id,
  lateral (select count(*) as "waitingDeliveries", count(error) as "failingDeliveries"
           from deliveries where drop_id = d.id and next_try_at is not null) open`;

/** The drops within the given books, the inbox first. */
export async function listDrops({ database, settings }: Installation, books?: Caller['books']): Promise<Drop[]> {
  const drops = await storedDrops(database, settings);
  const rows = await database.query<ActivityRow>(ACTIVITY);
  return drops
    .filter((drop) => reaches(books, drop.limitedTo))
    .map((drop) => {
      const { id, failing, late, ...activity } = rows.find((row) => row.id === drop.id) as ActivityRow;
      const { name, username, host, port, path } = drop;
      const remotePath = path === '.' ? '' : path.startsWith('/') ? path : `/~/${path}`;
      return {
        name,
        builtIn: name === INBOX,
        address: drop.kind === 'sftp' ? `sftp://${username}@${host}:${port}${remotePath}` : basePath(settings, drop),
        ...stateOf(drop, { id, failing, late, ...activity }),
        ...settingsOf(drop),
        secrets: describeSecrets(drop.secrets),
        ...activity,
      };
    });
}

function stateOf({ paused }: DropSettings, activity: ActivityRow): Pick<Drop, 'state' | 'status'> {
  const { late, failing, lastError, failingDeliveries, waitingFiles } = activity;
  if (paused) return { state: 'paused', status: 'It is paused. Nothing is taken or delivered until it is resumed.' };
  if (late)
    return { state: 'unwatched', status: 'It has not been swept lately. It is watched while "claimwire serve" runs.' };
  if (failing) return { state: 'failing', status: `${lastError} It will be tried again.` };
  if (failingDeliveries > 0) {
    const status = `${countOf(failingDeliveries, 'file')} could not be delivered yet. The deliveries say why.`;
    return { state: 'failing', status };
  }
  const waiting = waitingFiles > 0 ? `, and waits for ${countOf(waitingFiles, 'file')} to finish arriving` : '';
  return { state: 'working', status: `It is working${waiting}.` };
}
