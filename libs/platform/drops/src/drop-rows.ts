import { Refusal } from '@claimwire/findings';
import type { Installation } from '@claimwire/installation';
import { repositoryOf, type Queryable } from '@claimwire/postgres';
import type { Settings } from '@claimwire/settings';
import { reaches, type Caller } from './caller';
import { dropDefaults, INBOX, type DropSettings } from './drop-settings';
import { dropEntity, type DropRow } from './entities';

/** A drop as ingest needs it. It must not be shown: `Drop` is what users see. */
export type StoredDrop = DropSettings & Omit<DropRow, 'settings' | 'removedAt'>;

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
  const drops = await repositoryOf(database, dropEntity);
  const read = (): Promise<DropRow[]> =>
    drops.createQueryBuilder('d').where('d.removedAt is null').orderBy('d.name').getMany();
  let rows = await read();
  if (!rows.some(({ name }) => name === INBOX)) {
    await drops
      .createQueryBuilder()
      .insert()
      .values({ name: INBOX, settings: inbox, secrets: {} })
      .orIgnore()
      .execute();
    rows = await read();
  }
  return rows
    .sort((a, b) => Number(b.name === INBOX) - Number(a.name === INBOX))
    .map(({ id, name, revision, createdAt, settings, secrets }) => ({
      ...dropDefaults(settings.kind),
      ...settings,
      ...{ id, name, revision, createdAt, secrets },
      ...(name === INBOX && { path: dataDirectory }),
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
