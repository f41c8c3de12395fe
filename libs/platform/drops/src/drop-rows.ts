import { Refusal } from '@claimwire/findings';
import type { Installation } from '@claimwire/installation';
import type { Queryable } from '@claimwire/postgres';
import type { Settings } from '@claimwire/settings';
import { reaches, type Caller } from './caller';
import { dropDefaults, INBOX, type DropSecrets, type DropSettings } from './drop-settings';

/** A drop as ingest needs it. It must not be shown: `Drop` is what users see. */
export interface StoredDrop extends DropSettings {
  id: number;
  name: string;
  /** Goes up with each change. */
  revision: number;
  createdAt: Date;
  secrets: DropSecrets;
}

type DropRow = Omit<StoredDrop, keyof DropSettings> & { settings: DropSettings };

const inbox: DropSettings = {
  ...dropDefaults('folder'),
  incoming: INBOX,
  outgoing: null,
  limitedTo: null,
  pollSeconds: 1,
  settleSeconds: 2,
};

/** Every drop, the inbox first. Its row is made when it is first needed, and its path is this process's data directory. */
export async function storedDrops(database: Queryable, { dataDirectory }: Settings): Promise<StoredDrop[]> {
  const read = (): Promise<DropRow[]> =>
    database.query(
      `select id, name, revision, created_at as "createdAt", settings, secrets
       from drops where removed_at is null order by name <> $1, name`,
      [INBOX],
    );
  let rows = await read();
  if (rows[0]?.name !== INBOX) {
    await database.query(`insert into drops (name, settings, secrets) values ($1, $2, '{}') on conflict do nothing`, [
      INBOX,
      inbox,
    ]);
    rows = await read();
  }
  return rows.map(({ settings, ...row }) => ({
    ...dropDefaults(settings.kind),
    ...settings,
    ...row,
    ...(row.name === INBOX && { path: dataDirectory }),
  }));
}

/** A drop that is beyond the caller's limits is refused in the same words as one that does not exist. */
export function pickDrop(drops: readonly StoredDrop[], by: Caller, name: string): StoredDrop {
  const drop = drops.find((each) => each.name === name && reaches(by.books, each.limitedTo));
  if (!drop) throw new Refusal(`There is no drop named "${name.slice(0, 60)}".`);
  return drop;
}

export async function dropNamed({ database, settings }: Installation, by: Caller, name: string): Promise<StoredDrop> {
  return pickDrop(await storedDrops(database, settings), by, name);
}

export function settingsOf(drop: StoredDrop): DropSettings {
  const names = Object.keys(dropDefaults(drop.kind)) as (keyof DropSettings)[];
  return Object.fromEntries(names.map((name) => [name, drop[name]])) as DropSettings;
}

/** How a submission names the drop that it came by. */
export const originOf = ({ name }: StoredDrop): string => (name === INBOX ? INBOX : `drop ${name}`);
