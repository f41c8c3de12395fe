import { Refusal } from '@claimwire/findings';
import { locks } from '@claimwire/postgres';
import { makePrivateFolder, renameFile } from '@claimwire/settings';
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { backUp, type Backup } from './backup';
import { MANIFEST, readManifest, type Manifest } from './backup-folder';
import type { Installation } from './installation';

export interface SeriesOptions {
  encryptTo?: readonly string[];
  /** How many good backups to keep. Absent: all. */
  keep?: number;
  /** Gives the problems of a new backup, before it counts as good. */
  check?(directory: string): Promise<string[]>;
}

/** Only folders with such names are ever removed. */
const MEMBER = /^\d{4}-\d\d-\d\dT\d{6}\.\d{3}Z(?:-(unfinished|faulty))?$/;

async function members(series: string, kind?: 'unfinished' | 'faulty'): Promise<string[]> {
  const names = (await readdir(series)).filter((name) => MEMBER.test(name) && MEMBER.exec(name)?.[1] === kind);
  return names.sort().map((name) => join(series, name));
}

/** The folder itself if it is a backup, or else the latest good one of the series in it. */
export async function backupAt(directory: string): Promise<string> {
  if (existsSync(join(directory, MANIFEST))) return directory;
  return (await members(directory).catch(() => [])).at(-1) ?? directory;
}

const filesIn = ({ tables }: Manifest): number => tables.find(({ name }) => name === 'submissions')?.rows ?? 0;

/** An installation only gains files. One that has fewer must neither pass for the series' latest, nor push its backups out. */
function behind(manifest: Manifest, latest?: { directory: string; manifest: Manifest }): string[] {
  if (!latest || filesIn(manifest) >= filesIn(latest.manifest)) return [];
  return [
    `This installation has fewer files and requests (${filesIn(manifest)}) than ${latest.directory} (${filesIn(latest.manifest)}). ` +
      'It is another installation, or an earlier copy. Check the data directory, or name a new folder for its backups.',
  ];
}

async function remove(directory: string): Promise<void> {
  // Without its manifest, what a crash leaves of it can't pass for a backup.
  await rm(join(directory, MANIFEST), { force: true });
  await rm(directory, { recursive: true, force: true });
}

/** Adds a backup to a folder of them, named for its moment. Only a good one takes the place of an older good one. */
export async function backUpInSeries(
  installation: Installation,
  series: string,
  options: SeriesOptions,
): Promise<Backup> {
  const lock = await installation.database.connect();
  try {
    const { rows } = await lock.query<{ ours: boolean }>('select pg_try_advisory_lock($1, hashtext($2)) as ours', [
      locks.backup,
      series,
    ]);
    if (!rows[0].ours) throw new Refusal(`Another backup into ${series} is under way.`);
    if (existsSync(join(series, MANIFEST)))
      throw new Refusal(`${series} is a backup itself. Name another folder for the series.`);
    await makePrivateFolder(series);
    return await addMember(installation, series, options);
  } finally {
    await lock.end();
  }
}

async function addMember(
  installation: Installation,
  series: string,
  { encryptTo, keep, check }: SeriesOptions,
): Promise<Backup> {
  for (const directory of await members(series, 'unfinished')) await remove(directory);
  const good: { directory: string; manifest: Manifest }[] = [];
  for (const directory of await members(series)) {
    const manifest = await readManifest(directory).catch(() => undefined);
    if (manifest) good.push({ directory, manifest });
  }
  const name = join(series, new Date().toISOString().replaceAll(':', ''));
  const backup = await backUp(installation, `${name}-unfinished`, { encryptTo, earlier: good.at(-1) });
  const found = [...backup.problems, ...behind(backup.manifest, good.at(-1))];
  const problems = found.length > 0 ? found : ((await check?.(backup.directory)) ?? []);
  const faulty = await members(series, 'faulty');
  const directory = problems.length > 0 ? `${name}-faulty` : name;
  await renameFile(backup.directory, directory);
  for (const each of faulty) await remove(each);
  const surplus = keep && problems.length === 0 ? good.slice(0, Math.max(0, good.length + 1 - keep)) : [];
  for (const each of surplus) await remove(each.directory);
  return { ...backup, directory, problems };
}
