import { Refusal } from '@claimwire/findings';
import { describeError, readSettings } from '@claimwire/settings';
import type { Standard } from '@claimwire/standard';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Installation } from './installation';
import { openBackup, restore } from './restore';
import { verify, type Verification } from './verify';

export type BackupCheck = Partial<Verification> & { madeAt?: string; problems: string[] };

/**
 * Restores a backup into an embedded database of its own, verifies that, and removes it. No service is started and no
 * setting is read, so it touches no drop, mail server, broker or other database.
 */
export async function checkBackup(
  standards: readonly Standard[],
  directory: string,
  identity?: string,
): Promise<BackupCheck> {
  const backup = await openBackup(directory, identity).catch((error: unknown) =>
    error instanceof Refusal ? error : Promise.reject(error),
  );
  if (backup instanceof Refusal) return { problems: [backup.message] };
  const { madeAt } = backup.manifest;
  const scratch = await mkdtemp(join(tmpdir(), 'claimwire-backup-check-'));
  let installation: Installation | undefined;
  try {
    const opened = (installation = await Installation.open(
      readSettings({ CLAIMWIRE_LOG_LEVEL: 'silent' }, { data: join(scratch, 'data') }),
      standards,
    ));
    return await restore(opened, backup).then(
      async () => ({ madeAt, ...(await verify(opened)) }),
      (error: unknown) => ({ madeAt, problems: [`It could not be restored: ${describeError(error)}`] }),
    );
  } finally {
    await installation?.close();
    await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
