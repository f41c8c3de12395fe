import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const WAITS_MS = [10, 30, 100, 300, 1000, 2000, 3000];
const SYSTEM_AND_ADMINISTRATORS = ['S-1-5-18', 'S-1-5-32-544'];

/** On Windows a virus scanner or the indexer holds each new file open for a moment, and it can't be renamed meanwhile. */
export async function whenReleased<T>(change: () => Promise<T>, platform = process.platform): Promise<T> {
  for (const wait of platform === 'win32' ? WAITS_MS : []) {
    try {
      return await change();
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await sleep(wait);
    }
  }
  return change();
}

export const renameFile = (from: string, to: string): Promise<void> => whenReleased(() => rename(from, to));

/** Makes a folder, if it is new, its owner's alone. Windows ignores the mode, so there its access list is replaced. */
export async function makePrivateFolder(path: string): Promise<void> {
  const made = await mkdir(path, { recursive: true, mode: 0o700 });
  if (!made || process.platform !== 'win32') return;
  const run = (program: string, ...args: string[]): Promise<{ stdout: string }> =>
    promisify(execFile)(join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', program), args, {
      windowsHide: true,
    });
  try {
    const user = /S-1-[\d-]+/.exec((await run('whoami.exe', '/user')).stdout)?.[0];
    if (!user) throw new Error('The user is not known.');
    const grants = [user, ...SYSTEM_AND_ADMINISTRATORS].map((sid) => `*${sid}:(OI)(CI)F`);
    await run('icacls.exe', path, '/inheritance:r', '/grant:r', ...grants);
  } catch {
    // Some disks and shares have no access lists.
    process.stderr.write(`${path} could not be made private. It will hold personal data, so check who may read it.\n`);
  }
}

/** Windows's shells leave `*` and `?` to the program. What matches nothing is passed on, to be reported as missing. */
export function expandWildcards(paths: readonly string[], platform = process.platform): string[] {
  return paths.flatMap((path) => {
    const [folder, name] = [dirname(path), basename(path)];
    if (platform !== 'win32' || !/[*?]/.test(name) || !existsSync(folder)) return [path];
    const escaped = name.replace(/[.+^${}()|[\]\\]/g, '\\$&');
    const pattern = new RegExp(`^${escaped.replaceAll('*', '.*').replaceAll('?', '.')}$`, 'iu');
    const names = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && pattern.test(entry.name))
      .map((entry) => entry.name);
    return names.length > 0 ? names.sort().map((each) => join(folder, each)) : [path];
  });
}
