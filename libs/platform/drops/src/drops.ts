import { audit } from '@claimwire/access';
import { Refusal } from '@claimwire/findings';
import { mappingNamed, type Installation } from '@claimwire/installation';
import { repositoryOf, type Queryable } from '@claimwire/postgres';
import { auditedBook, requireReach, type Caller } from './caller';
import { checkOverlap, checkReach } from './drop-paths';
import { pickDrop, settingsOf, storedDrops, type StoredDrop } from './drop-rows';
import {
  checkDrop,
  dropChange,
  dropDefaults,
  INBOX,
  newDrop,
  presets,
  type DropChange,
  type DropSecrets,
  type DropSettings,
  type NewDrop,
} from './drop-settings';
import { dropEntity } from './entities';
import { readInput, refuseAny } from './input';
import { listDrops, type Drop } from './list-drops';
import { dropLocks } from './locks';
import { changeSecrets } from './secrets';

export const MOST_DROPS = 500;

const INBOX_SETTINGS = ['pollSeconds', 'settleSeconds', 'marker', 'year', 'mapping'];
const ACCOUNT = ['host', 'port', 'username', 'hostKey'] as const;
const PLACES = ['path', 'incoming', 'answers', 'rejects', 'outgoing', 'taken'] as const;

/** Adds a drop, which ingest then watches within a second or two. It does not connect: `testDrop` does. */
export async function addDrop(installation: Installation, by: Caller, given: NewDrop): Promise<Drop> {
  const { name, kind, preset, ...change } = readInput(newDrop, given);
  await amongDrops(installation, async (session, drops) => {
    refuseAny([
      drops.some((drop) => drop.name === name) && `There is a drop named ${name} already.`,
      drops.length >= MOST_DROPS && `There are ${MOST_DROPS} drops, which is the limit.`,
      preset && kind !== 'sftp' && `The preset ${preset} is for an SFTP drop.`,
    ]);
    const start = { ...dropDefaults(kind), ...(kind === 'folder' && { path: name }), ...(preset && presets[preset]) };
    const { settings, secrets } = await applyChange(installation, by, start, {}, change);
    checkReach(installation.settings, by, settings);
    checkOverlap(installation.settings, { ...settings, name }, drops);
    await (await repositoryOf(session, dropEntity)).insert({ name, settings, secrets });
    await audit(session, by, 'drop add', { book: auditedBook(settings.limitedTo), name, ...settings });
  });
  return shownDrop(installation, name);
}

/** Changes the settings that are given. An API user who changes the server or the account must give the secrets again. */
export async function changeDrop(
  installation: Installation,
  by: Caller,
  name: string,
  given: DropChange,
): Promise<Drop> {
  const change = readInput(dropChange, given);
  await amongDrops(installation, async (session, drops) => {
    const drop = pickDrop(drops, by, name);
    const before = settingsOf(drop);
    const { settings, secrets } = await applyChange(installation, by, before, drop.secrets, change);
    const changed = (Object.keys(settings) as (keyof DropSettings)[]).filter(
      (key) => JSON.stringify(settings[key]) !== JSON.stringify(before[key]),
    );
    if (name === INBOX) {
      if (changed.some((key) => !INBOX_SETTINGS.includes(key)))
        throw new Refusal(
          'The inbox is built in. Only its timing, its marker, its year and its mapping can be changed.',
        );
    } else if (PLACES.some((key) => changed.includes(key))) {
      checkReach(installation.settings, by, settings);
    }
    checkOverlap(
      installation.settings,
      { ...settings, name },
      drops.filter((other) => other !== drop),
    );
    await (await repositoryOf(session, dropEntity)).update(drop.id, { settings, secrets, revision: drop.revision + 1 });
    // The change may be the cure, so what has failed need not sit out its wait.
    await session.query('update deliveries set next_try_at = now() where drop_id = $1 and next_try_at > now()', [
      drop.id,
    ]);
    await audit(session, by, 'drop set', {
      book: auditedBook(settings.limitedTo),
      name,
      ...Object.fromEntries(changed.map((key) => [key, settings[key]])),
      secretsChanged: Object.keys(change).filter((key) => !(key in settings)),
    });
  });
  return shownDrop(installation, name);
}

/** Stops watching a drop, forgets its secrets, and cancels what it has yet to deliver. Its files and its record stay. */
export function removeDrop(
  installation: Installation,
  by: Caller,
  name: string,
): Promise<{ cancelledDeliveries: number }> {
  return amongDrops(installation, async (session, drops) => {
    const { id, limitedTo } = pickDrop(drops, by, name);
    if (name === INBOX) throw new Refusal("The inbox is built in, and can't be removed.");
    await (await repositoryOf(session, dropEntity)).update(id, { removedAt: () => 'now()', secrets: {} });
    const { length: cancelledDeliveries } = await session.query(
      'update deliveries set next_try_at = null where drop_id = $1 and next_try_at is not null returning id',
      [id],
    );
    await audit(session, by, 'drop remove', { book: auditedBook(limitedTo), name, cancelledDeliveries });
    return { cancelledDeliveries };
  });
}

/** Runs with the drops standing still. */
export function amongDrops<T>(
  { database, settings }: Installation,
  work: (session: Queryable, drops: StoredDrop[]) => Promise<T>,
): Promise<T> {
  return database.transaction(async (session) => {
    await session.lock(dropLocks.settings);
    return work(session, await storedDrops(session, settings));
  });
}

async function applyChange(
  installation: Installation,
  by: Caller,
  before: DropSettings,
  kept: DropSecrets,
  { password, privateKey, passphrase, ...change }: DropChange,
): Promise<{ settings: DropSettings; secrets: DropSecrets }> {
  const merged = { ...before, ...change };
  const redirected = ACCOUNT.some((key) => merged[key] !== before[key]);
  const given = { password, privateKey, passphrase };
  const secrets = await changeSecrets(installation.settings, by, kept, given, redirected);
  const settings = checkDrop(merged, secrets);
  requireReach(by, settings.limitedTo);
  await mappingNamed(installation.database, change.mapping);
  return { settings, secrets };
}

async function shownDrop(installation: Installation, name: string): Promise<Drop> {
  return (await listDrops(installation)).find((drop) => drop.name === name) as Drop;
}
