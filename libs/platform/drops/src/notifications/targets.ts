import { audit } from '@claimwire/access';
import { Refusal } from '@claimwire/findings';
import type { Installation } from '@claimwire/installation';
import { repositoryOf, type Queryable } from '@claimwire/postgres';
import { randomUUID } from 'node:crypto';
import { auditedBook, reaches, requireReach, type Caller } from '../caller';
import { targetEntity, type StoredTarget } from '../entities';
import { readInput } from '../input';
import { dropLocks } from '../locks';
import { changeSecrets, describeSecrets } from '../secrets';
import { tryStep, type Trial } from '../try-drop';
import { storedTargets, type Notice } from './notices';
import { sendNotice, signingKey } from './send';
import {
  checkTarget,
  newTarget,
  targetChange,
  targetDefaults,
  type NewTarget,
  type TargetChange,
  type TargetSecrets,
  type TargetSettings,
} from './target-settings';

export const MOST_TARGETS = 100;

const SERVER = ['url', 'host', 'port', 'security', 'username', 'tokenUrl'] as const;

interface Activity {
  lastSentAt: Date | null;
  /** Why the latest try failed. Null if it did not. */
  lastError: string | null;
  waitingNotifications: number;
}

/** Where notifications go, as users see it. */
export interface Target extends TargetSettings, Activity {
  name: string;
  /** The webhook's address, or the email's recipients. */
  address: string;
  /** Where each secret is kept. Never the secret. */
  secrets: Partial<Record<keyof TargetSecrets, string>>;
  state: 'working' | 'failing' | 'paused';
  status: string;
}

/** The notification targets within the given books. */
export async function listTargets({ database }: Installation, books?: Caller['books']): Promise<Target[]> {
  const rows = await database.query<Omit<StoredTarget, 'id' | 'createdAt'> & Activity>(
    `select name, settings, secrets, n.* from notification_targets t,
     lateral (select max(sent_at) as "lastSentAt", count(next_try_at) as "waitingNotifications",
                     (array_agg(error order by tried_at desc nulls last))[1] as "lastError"
              from notifications where target_id = t.id) n order by name`,
  );
  return rows
    .filter(({ settings }) => reaches(books, settings.limitedTo))
    .map(({ name, settings, secrets, ...activity }) => ({
      name,
      address: settings.url ?? settings.to.join(', '),
      ...stateOf(settings, activity),
      ...settings,
      secrets: describeSecrets(secrets),
      ...activity,
    }));
}

function stateOf({ paused }: TargetSettings, { lastError, lastSentAt }: Activity): Pick<Target, 'state' | 'status'> {
  if (paused) return { state: 'paused', status: 'It is paused, and is not told of what happens meanwhile.' };
  if (lastError) return { state: 'failing', status: lastError };
  return { state: 'working', status: lastSentAt ? 'It is working.' : 'There has been nothing to tell it yet.' };
}

/** Adds an email or webhook target. It is told of batches that are answered from now on. */
export async function addTarget(installation: Installation, by: Caller, given: NewTarget): Promise<Target> {
  const { name, kind, ...change } = readInput(newTarget, given);
  await amongTargets(installation, async (session, targets) => {
    if (targets.some((target) => target.name === name)) throw new Refusal(`There is a target named ${name} already.`);
    if (targets.length >= MOST_TARGETS) throw new Refusal(`There are ${MOST_TARGETS} targets, which is the limit.`);
    const start = { settings: targetDefaults(kind), secrets: {} };
    const { settings, secrets } = await applyChange(installation, by, start, change);
    await (await repositoryOf(session, targetEntity)).insert({ name, settings, secrets });
    await audit(session, by, 'notify add', audited(name, settings));
  });
  return shownTarget(installation, name);
}

/** Changes the settings that are given. An API user who changes the server or the address must give the secret again. */
export async function changeTarget(
  installation: Installation,
  by: Caller,
  name: string,
  given: TargetChange,
): Promise<Target> {
  const change = readInput(targetChange, given);
  await amongTargets(installation, async (session, targets) => {
    const target = pickTarget(targets, by, name);
    const { settings, secrets } = await applyChange(installation, by, target, change);
    await (await repositoryOf(session, targetEntity)).update(target.id, { settings, secrets });
    await session.query('update notifications set next_try_at = now() where target_id = $1 and next_try_at > now()', [
      target.id,
    ]);
    await audit(session, by, 'notify set', { ...audited(name, settings), given: Object.keys(change) });
  });
  return shownTarget(installation, name);
}

/** Removes a target, and what it had yet to be told. */
export function removeTarget(installation: Installation, by: Caller, name: string): Promise<void> {
  return amongTargets(installation, async (session, targets) => {
    const { id, settings } = pickTarget(targets, by, name);
    await (await repositoryOf(session, targetEntity)).delete(id);
    await audit(session, by, 'notify remove', { book: auditedBook(settings.limitedTo), name });
  });
}

/** Sends a test message from this process, now. */
export async function testTarget({ database, settings }: Installation, by: Caller, name: string): Promise<Trial> {
  const target = pickTarget(await storedTargets(database), by, name);
  await audit(database, by, 'notify test', { book: auditedBook(target.settings.limitedTo), name });
  const text = `The target ${name} is told of: ${target.settings.events.join(', ')}.`;
  const notice: Notice = { type: 'test', summary: 'A test from Claimwire', text, data: { target: name } };
  const trial: Trial = { ok: true, steps: [] };
  await tryStep(trial, async () => {
    await sendNotice(settings, target, { id: randomUUID(), queuedAt: new Date(), notice });
    return `The ${target.settings.kind === 'email' ? 'mail server' : 'webhook'} accepted a test message.`;
  });
  return trial;
}

function amongTargets(
  { database }: Installation,
  work: (session: Queryable, targets: StoredTarget[]) => Promise<void>,
): Promise<void> {
  return database.transaction(async (session) => {
    await session.lock(dropLocks.settings, 'targets');
    await work(session, await storedTargets(session));
  });
}

function pickTarget(targets: readonly StoredTarget[], by: Caller, name: string): StoredTarget {
  const target = targets.find((each) => each.name === name && reaches(by.books, each.settings.limitedTo));
  if (!target) throw new Refusal(`There is no notification target named "${name.slice(0, 60)}".`);
  return target;
}

type Stored = Pick<StoredTarget, 'settings' | 'secrets'>;

async function applyChange(
  installation: Installation,
  by: Caller,
  before: Stored,
  { password, secret, clientSecret, refreshToken, ...change }: TargetChange,
): Promise<Stored> {
  if (typeof secret === 'string') signingKey(secret);
  const merged = { ...before.settings, ...change };
  const redirected = SERVER.some((key) => merged[key] !== before.settings[key]);
  const secrets = await changeSecrets(
    installation.settings,
    by,
    before.secrets,
    { password, secret, clientSecret, refreshToken },
    redirected,
  );
  const settings = checkTarget(merged, secrets);
  requireReach(by, settings.limitedTo);
  return { settings, secrets };
}

/** A webhook's path may hold a token, and the audit log is kept for good. */
function audited(name: string, settings: TargetSettings): Record<string, unknown> {
  return {
    book: auditedBook(settings.limitedTo),
    name,
    ...settings,
    url: settings.url && new URL(settings.url).origin,
  };
}

async function shownTarget(installation: Installation, name: string): Promise<Target> {
  return (await listTargets(installation)).find((target) => target.name === name) as Target;
}
