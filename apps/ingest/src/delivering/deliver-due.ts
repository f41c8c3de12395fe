import {
  putByRenaming,
  putDirectly,
  sentenceOf,
  WatchedByAnother,
  type DeliveryFolder,
  type Place,
  type StoredDrop,
} from '@claimwire/drops';
import { Refusal } from '@claimwire/findings';
import type { Installation } from '@claimwire/installation';
import type { ArchivedFile } from '@claimwire/postgres';
import { freeName } from '../remote-files';
import { NEXT_TRY } from '../rounds';

const DELIVERIES_IN_A_TURN = 200;

interface DueDelivery extends ArchivedFile {
  id: number;
  folder: DeliveryFolder;
  batchId: number;
}

/** Makes a drop's deliveries whose time has come, oldest first. One that fails is tried again later, without end. */
export async function deliverDue(
  installation: Installation,
  drop: StoredDrop,
  connect: () => Promise<Place>,
  signal: AbortSignal,
): Promise<void> {
  const { database, log } = installation;
  const due = await database.query<DueDelivery>(
    `select id, folder, name, sha256, size, submission_id as "batchId" from deliveries
     where drop_id = $1 and next_try_at <= now() order by id limit ${DELIVERIES_IN_A_TURN}`,
    [drop.id],
  );
  for (const delivery of due) {
    const { id, batchId, folder, size } = delivery;
    const about = { service: 'ingest', drop: drop.name, deliveryId: id, batchId, folder };
    const wanted = await database.query('select from deliveries where id = $1 and next_try_at is not null', [id]);
    if (signal.aborted) return;
    if (wanted.length === 0) continue;
    let place: Place | undefined, name: string;
    try {
      name = await deliver(installation, drop, (place = await connect()), delivery);
    } catch (failure) {
      if (signal.aborted || failure instanceof WatchedByAnother) return;
      const error = sentenceOf(failure);
      const unreachable = place === undefined;
      log.warn({ ...about, error }, 'A delivery failed. It will be tried again.');
      // If the drop can't be reached, all its deliveries have failed, and none need try to sign in again.
      await database.query(
        `update deliveries set tries = tries + 1, error = $2, next_try_at = ${NEXT_TRY}
         where ${unreachable ? 'drop_id' : 'id'} = $1 and next_try_at is not null`,
        [unreachable ? drop.id : id, error],
      );
      if (unreachable) return;
      continue;
    }
    await database.query(
      `update deliveries set tries = tries + 1, error = null, next_try_at = null, delivered_at = now(), delivered_as = $2
       where id = $1`,
      [id, name],
    );
    log.info({ ...about, bytes: size }, 'File delivered.');
  }
}

/** Gives the name under which the file now is. If it is there from a try whose end we missed, it is not sent again. */
async function deliver(
  { archive, database }: Installation,
  drop: StoredDrop,
  place: Place,
  file: DueDelivery,
): Promise<string> {
  const folder = drop[file.folder];
  if (!folder) throw new Refusal(`The drop no longer has a folder for ${file.folder}. Give it one, or cancel this.`);
  const { name, there } = await freeName(place, folder, file.name, file);
  if (there) return name;
  const upload = { folder, name, size: file.size, chunks: () => archive.open(file).chunks() };
  const direct = await database.query(
    'select from drop_sweeps where drop_id = $1 and writes_directly_in_revision = $2',
    [drop.id, drop.revision],
  );
  if (direct.length === 0) {
    if (await putByRenaming(place, upload, `.claimwire-${file.id}-${file.sha256.slice(0, 8)}`)) return name;
    // Remembered until the drop is changed, so that only its first file is uploaded twice.
    await database.query('update drop_sweeps set writes_directly_in_revision = $2 where drop_id = $1', [
      drop.id,
      drop.revision,
    ]);
  }
  await putDirectly(place, upload);
  return name;
}
