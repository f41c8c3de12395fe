import type { Settings } from '@claimwire/settings';
import { isAbsolute, posix, relative, resolve, sep } from 'node:path';
import type { Caller } from './caller';
import { foldersOf, writtenFolders, type DropSettings } from './drop-settings';
import { refuseAny } from './input';

type NamedDrop = DropSettings & { name: string };

/** The one folder of the server in which the API may make folder drops. */
export const dropRoot = ({ dataDirectory }: Settings): string =>
  resolve(process.env.CLAIMWIRE_DROP_ROOT?.trim() || resolve(dataDirectory, 'drops'));

export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A path that is not absolute is kept so, and read from the root, so that it survives a move of the data directory. */
export const basePath = (settings: Settings, { path }: DropSettings): string => resolve(dropRoot(settings), path);

/** The full path of one of a drop's folders, on whichever machine it is. */
export function folderPath(settings: Settings, drop: DropSettings, folder: string): string {
  if (drop.kind === 'folder') return resolve(basePath(settings, drop), folder);
  return posix.join(folder.startsWith('/') ? '/' : drop.path, folder, '.');
}

/** A folder drop reads and deletes what it finds, so it must not reach what its maker could not. */
export function checkReach(settings: Settings, by: Caller, drop: DropSettings): void {
  if (drop.kind !== 'folder') return;
  const root = dropRoot(settings);
  const outside = foldersOf(drop)
    .map((folder) => folderPath(settings, drop, folder))
    .filter((path) => !isWithin(path, root));
  refuseAny([
    !by.local &&
      (outside.length > 0 || !isWithin(basePath(settings, drop), root)) &&
      `Only the command line can put a folder drop outside ${root}. Give a path within it, such as receiver-ca.`,
    outside.some((path) => isWithin(path, settings.dataDirectory) || isWithin(path, settings.archiveDirectory)) &&
      `That folder holds Claimwire's own data. Use one within ${root}, or one elsewhere.`,
  ]);
}

/** Two watchers of one folder would each take a file, and an answer written to a watched folder would be answered. */
export function checkOverlap(settings: Settings, drop: NamedDrop, others: readonly NamedDrop[]): void {
  const addressOf = (each: DropSettings, folder: string): string =>
    [each.username, each.host?.toLowerCase(), each.port, folderPath(settings, each, folder)].join('\n');
  const watches = (watcher: DropSettings, user: DropSettings, folders: readonly string[]): boolean =>
    folders.some((folder) => watcher.incoming && addressOf(watcher, watcher.incoming) === addressOf(user, folder));
  const clash = others.find((other) => watches(other, drop, foldersOf(drop)) || watches(drop, other, foldersOf(other)));
  refuseAny([
    watches(drop, drop, writtenFolders(drop)) && 'The incoming folder must differ from those that are written to.',
    clash && `The drop ${clash.name} uses one of these folders, and an incoming folder can't be shared.`,
  ]);
}
