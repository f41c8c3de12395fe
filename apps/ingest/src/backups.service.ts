import { queueNotice, sentenceOf, storedTargets } from '@claimwire/drops';
import { Refusal } from '@claimwire/findings';
import {
  BackupFolder,
  backUpInSeries,
  checkBackup,
  Installation,
  noteBackup,
  readManifest,
} from '@claimwire/installation';
import { locks } from '@claimwire/postgres';
import { now, type BackupSchedule } from '@claimwire/settings';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { existsSync } from 'node:fs';
import { Rounds } from './rounds';

const LOOK_MS = 60_000;
const RETRY_HOURS = 1;

interface Standing {
  /** Null if there has been none. */
  hoursSinceGood: number | null;
  hoursSinceTry: number | null;
  failed: boolean | null;
  hasData: boolean;
}

/** Makes and checks a backup whenever the last good one is old enough, and tells of one that failed or is overdue. */
@Injectable()
export class BackupsService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly rounds: Rounds;

  constructor(private readonly installation: Installation) {
    this.rounds = new Rounds(installation.log);
  }

  onApplicationBootstrap(): void {
    const schedule = this.installation.settings.backups;
    if (!schedule) return;
    this.rounds.every(LOOK_MS, 'make a backup', () => this.backUpIfDue(schedule));
    this.rounds.every(LOOK_MS, 'look for a late backup', () => this.tellOfTrouble(schedule));
  }

  onModuleDestroy(): Promise<void> {
    return this.rounds.stop();
  }

  private async standing({ directory }: BackupSchedule): Promise<Standing> {
    const hoursSince = (moment: string): string => `extract(epoch from now() - ${moment})::float / 3600`;
    const [standing] = await this.installation.database.query<Standing>(
      `select ${hoursSince('max(begun_at) filter (where error is null)')} as "hoursSinceGood", ${hoursSince('max(begun_at)')} as "hoursSinceTry",
              (array_agg(error is not null order by id desc))[1] as failed, exists (select from submissions) as "hasData"
       from backups where path = $1`,
      [directory],
    );
    return standing;
  }

  private async backUpIfDue(schedule: BackupSchedule): Promise<void> {
    const lock = await this.installation.database.connect();
    try {
      const { rows } = await lock.query<{ ours: boolean }>('select pg_try_advisory_lock($1, 0) as ours', [
        locks.backup,
      ]);
      const { hoursSinceTry, failed, hasData } = await this.standing(schedule);
      if (rows[0].ours && hasData && (hoursSinceTry ?? Infinity) >= (failed ? RETRY_HOURS : schedule.hours))
        await this.backUp(schedule);
    } finally {
      await lock.end();
    }
  }

  private async backUp(schedule: BackupSchedule): Promise<void> {
    const { installation } = this;
    const begunAt = new Date();
    const problems = await this.problemsOfNew(schedule).catch((error: unknown) => [sentenceOf(error)]);
    if (problems.length > 0 && this.rounds.signal.aborted) return;
    await noteBackup(installation, begunAt, schedule.directory, problems);
    if (problems.length === 0) return installation.log.info({ service: 'ingest' }, 'A backup was made and checked.');
    installation.log.error({ service: 'ingest', error: problems[0] }, 'A backup failed.');
    await this.tellOfTrouble(schedule);
  }

  private async problemsOfNew({ directory, encryptTo, identity, keep }: BackupSchedule): Promise<string[]> {
    // It is not made, or a share that is not mounted would seem to be getting backups.
    if (!existsSync(directory)) throw new Refusal(`The folder for backups, ${directory}, is not there.`);
    const check = async (backup: string): Promise<string[]> =>
      encryptTo.length > 0 && !identity
        ? new BackupFolder(backup, true).faults(await readManifest(backup))
        : (await checkBackup(this.installation.standards, backup, identity)).problems;
    return (await backUpInSeries(this.installation, directory, { encryptTo, keep, check })).problems;
  }

  private async tellOfTrouble(schedule: BackupSchedule): Promise<void> {
    const { database } = this.installation;
    const { hoursSinceGood, failed } = await this.standing(schedule);
    if (!failed && (hoursSinceGood ?? 0) < 2 * schedule.hours) return;
    const hours = hoursSinceGood === null ? null : Math.floor(hoursSinceGood);
    await queueNotice(
      database,
      await storedTargets(database),
      { key: now().today, books: [] },
      {
        type: 'backup.failed',
        summary: hours === null ? 'There is no good backup' : `The last good backup is ${hours} hours old`,
        text: 'The tries go on. For the cause, look for "A backup failed." in the log.',
        data: { hoursSinceGood: hours },
      },
    );
  }
}
