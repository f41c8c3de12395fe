import type { Settings } from '@claimwire/settings';
import { basePath, dropRoot, folderPath, isWithin } from '../drop-paths';
import type { StoredDrop } from '../drop-rows';
import { INBOX } from '../drop-settings';
import { revealSecret } from '../secrets';
import { FolderPlace } from './folder-place';
import type { Place } from './place';
import { SftpPlace } from './sftp-place';

/** Connects to a drop. The signal abandons a connection that is still being made. */
export async function openPlace(settings: Settings, drop: StoredDrop, signal?: AbortSignal): Promise<Place> {
  if (drop.kind === 'folder') {
    const base = basePath(settings, drop);
    return FolderPlace.open(base, drop.name === INBOX || isWithin(base, dropRoot(settings)));
  }
  const account = {
    host: drop.host as string,
    port: drop.port as number,
    username: drop.username as string,
    hostKey: drop.hostKey as string,
    password: await revealSecret(settings, drop.secrets.password),
    privateKey: await revealSecret(settings, drop.secrets.privateKey),
    passphrase: await revealSecret(settings, drop.secrets.passphrase),
  };
  return SftpPlace.open(account, (folder) => folderPath(settings, drop, folder), signal);
}
