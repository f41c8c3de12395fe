// Gets a checkout ready to run: installs when the lock file has changed, and builds when the source has.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
export const BUILD_STAMP = join(root, 'dist', '.built-from');

export function sourceDigest() {
  const hash = createHash('sha256');
  const folders = ['apps', 'libs'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  for (const name of [...folders.sort(), 'package.json', join('tools', 'build.mjs')]) {
    const found = statSync(join(root, name));
    if (found.isFile()) hash.update(`${name} ${found.size} ${found.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

/** Its output goes to stderr, so that `npm start` prints only the command's own result on stdout. */
function step(command, args) {
  const { status } = spawnSync(command, args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status !== 0) {
    console.error(`"${[command, ...args].join(' ')}" failed.`);
    process.exit(2);
  }
}

function isInstalled() {
  const installed = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(installed)) return false;
  const [wanted, present] = [join(root, 'package-lock.json'), installed].map(
    (path) => JSON.parse(readFileSync(path, 'utf8')).packages,
  );
  return Object.entries(wanted).every(
    ([path, entry]) => path === '' || entry.optional || present[path]?.version === entry.version,
  );
}

export function prepareWorkspace() {
  if (!isInstalled()) {
    console.error('Installing packages. This happens once.');
    // No dependency needs its install script, so none gets to run one.
    step('npm', [
      'ci',
      '--ignore-scripts',
      '--include=dev',
      '--include=optional',
      '--no-audit',
      '--no-fund',
      '--loglevel=error',
    ]);
  }
  if (!existsSync(BUILD_STAMP) || readFileSync(BUILD_STAMP, 'utf8') !== sourceDigest())
    step(process.execPath, [join('tools', 'build.mjs')]);
}
